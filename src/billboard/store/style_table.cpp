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
    for (std::uint32_t index = bucketOf(style); index != none; index = nodes_[index].next) {
        if (nodes_[index].style == style) {
            ++nodes_[index].users;
            return index;
        }
    }
    if (firstFree_ == none) {
        if (nodes_.size() == buckets_.size()) {
            rehash();
        }
        nodes_.push_back({style, 0, none});
        firstFree_ = static_cast<std::uint32_t>(nodes_.size() - 1);
    }
    const std::uint32_t index = std::exchange(firstFree_, nodes_[firstFree_].next);
    nodes_[index] = {style, 1, std::exchange(bucketOf(style), index)};
    return index;
}

void StyleTable::release(std::uint32_t index) {
    if (--nodes_[index].users == 0) {
        std::uint32_t* link = &bucketOf(nodes_[index].style);
        while (*link != index) {
            link = &nodes_[*link].next;
        }
        *link = std::exchange(nodes_[index].next, std::exchange(firstFree_, index));
    }
}

// Only when no node is free.
void StyleTable::rehash() {
    buckets_.assign(2 * buckets_.size(), none);
    for (std::uint32_t index = 0; index < nodes_.size(); ++index) {
        nodes_[index].next = std::exchange(bucketOf(nodes_[index].style), index);
    }
}

} // namespace billboard::detail
