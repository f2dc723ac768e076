#pragma once

#include <iterator>
#include <map>
#include <optional>

namespace billboard::detail {

/// A first-fit allocator of runs along a line, whose end may move out.
class FreeSpans {
public:
    /// The start of a free run that ends by `limit`.
    std::optional<int> allocate(int length, int limit) {
        for (auto [start, free] : gaps_) {
            if (free >= length) {
                gaps_.erase(start);
                if (free > length) {
                    gaps_[start + length] = free - length;
                }
                return start;
            }
        }
        if (length > limit - end_) {
            return std::nullopt;
        }
        end_ += length;
        return end_ - length;
    }

    void release(int start, int length) {
        auto after = gaps_.upper_bound(start);
        if (after != gaps_.end() && after->first == start + length) {
            length += after->second;
            after = gaps_.erase(after);
        }
        if (after != gaps_.begin() && std::prev(after)->first + std::prev(after)->second == start) {
            start = std::prev(after)->first;
            length += std::prev(after)->second;
            gaps_.erase(start);
        }
        if (start + length == end_) {
            end_ = start;
        } else {
            gaps_[start] = length;
        }
    }

    [[nodiscard]] int end() const { return end_; }

private:
    std::map<int, int> gaps_; ///< Start and length.
    int end_ = 0;
};

} // namespace billboard::detail
