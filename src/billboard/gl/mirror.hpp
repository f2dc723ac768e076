#pragma once

#include "billboard/visibility/draw_item.hpp"

#include <cstring>
#include <utility>

namespace billboard::detail {

/// The CPU's copy of an array on the GPU. It is written again from the start, and says whether that changed
/// it.
template <class Item>
class Mirror {
public:
    void rewind() { size_ = 0; }
    void append(std::span<const Item> more) {
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the GPU gets the very bytes.
        const auto differs = [&] { return std::memcmp(&items_[size_], more.data(), more.size_bytes()) != 0; };
        if (!more.empty() && (size_ + more.size() > uploaded_ || differs())) {
            uploaded_ = 0;
            ranges::copy(more, ensureSize(items_, size_ + more.size()).subspan(size_).begin());
        }
        size_ += more.size();
    }
    [[nodiscard]] std::size_t size() const { return size_; }

    /// Calls `upload` with all of the items, unless the GPU has them already.
    template <class Upload>
    void uploadIfChanged(const Upload& upload) {
        if (size_ > uploaded_) {
            upload(std::span<const Item>(items_).first(size_));
            uploaded_ = size_;
        }
        if (capacity_ != items_.capacity()) { // It grew piece by piece, which may have left no room to spare.
            items_.reserve(size_ + std::max<std::size_t>(size_ / 2, 1024));
            capacity_ = items_.capacity();
        }
    }

private:
    std::vector<Item> items_;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    std::size_t uploaded_ = 0; ///< The GPU has this many of the first items.
};

} // namespace billboard::detail
