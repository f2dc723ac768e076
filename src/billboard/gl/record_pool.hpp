#pragma once

#include "billboard/visibility/draw_lists.hpp"
#include "support/gl/objects.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {

/// The GPU's mirror of the page cache: records stay here from frame to frame.
class RecordPool {
public:
    explicit RecordPool(const Gl& gl);

    /// False if the driver's largest buffer texture is too small for the cache.
    [[nodiscard]] bool canHold(const PageCache& cache) const { return cache.entryCount() <= mostEntries_; }

    /// Uploads the pages in view that have changed, and puts the pool on its unit.
    void update(const DrawLists& lists, DrawStats& stats);

private:
    void grow(std::size_t entries);
    void upload(const PageCache& cache, std::span<const std::uint32_t> entries, DrawStats& stats);

    const Gl* gl_;
    std::size_t mostEntries_;
    Buffer buffer_;
    Texture texture_;
    StreamBuffer staging_;
    std::vector<std::uint64_t> uploadedBuilds_; ///< For each entry that there is room for.
    std::vector<std::uint32_t> changed_;
    std::vector<Record> packed_;
};

/// How many records the driver's largest buffer texture holds.
std::size_t mostRecords(const Gl& gl);

} // namespace billboard::detail
