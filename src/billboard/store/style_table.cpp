#include "billboard/store/style_table.hpp"

#include "support/standard.hpp"

#include <utility>

namespace billboard::detail {

std::uint32_t& StyleTable::bucketOf(const Style& style) {
    std::uint64_t hash = 0;
    for (const std::uint32_t word : bitCast<std::array<std::uint32_t, sizeof(Style) / 4>>(style)) {
        hash = (hash + word) * 0x9E3779B97F4A7C15U; // Fibonacci hashing.
    }
    return buckets_[(hash >> 32U) * buckets_.size() >> 32U];
}

std::uint32_t StyleTable::acquire(const Style& style) {
    for (std::uint32_t index = bucketOf(style); index != none; index = slots_[index].next) {
        if (slots_[index].style == style) {
            ++slots_[index].users;
            return index;
        }
    }
    if (firstFree_ == none) {
        if (slots_.size() == buckets_.size()) {
            rehash();
        }
        slots_.push_back({style, 0, none});
        firstFree_ = static_cast<std::uint32_t>(slots_.size() - 1);
    }
    const std::uint32_t index = std::exchange(firstFree_, slots_[firstFree_].next);
    slots_[index] = {style, 1, std::exchange(bucketOf(style), index)};
    return index;
}

void StyleTable::release(std::uint32_t index) {
    if (--slots_[index].users == 0) {
        std::uint32_t* link = &bucketOf(slots_[index].style);
        while (*link != index) {
            link = &slots_[*link].next;
        }
        *link = std::exchange(slots_[index].next, std::exchange(firstFree_, index));
    }
}

// Only when no slot is free.
void StyleTable::rehash() {
    buckets_.assign(2 * buckets_.size(), none);
    for (std::uint32_t index = 0; index < slots_.size(); ++index) {
        slots_[index].next = std::exchange(bucketOf(slots_[index].style), index);
    }
}

} // namespace billboard::detail
