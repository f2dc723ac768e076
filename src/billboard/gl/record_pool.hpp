#pragma once

#include "billboard/gl/texel_table.hpp"
#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// The GPU's mirror of the page cache: records stay here from frame to frame.
class RecordPool {
public:
    explicit RecordPool(const Gl& gl);

    /// False if the driver's largest texture, or its largest index, is too small for the cache.
    [[nodiscard]] bool canHold(const PageCache& cache) const { return cache.entryCount() <= mostEntries_; }

    /// Uploads the records in view that have changed.
    void update(const DrawLists& lists, DrawStats& stats);
    [[nodiscard]] const TexelTable& table() const { return table_; }
    void bind() const { table_.bind(); }

private:
    void stage(const PageCache& cache, std::uint32_t slot, std::uint32_t count, DrawStats& stats);
    void flush();

    TexelTable table_;
    std::size_t mostEntries_;
    std::vector<Record> staged_; ///< Neighbouring slots, which go up in one call.
    std::uint32_t firstStaged_ = 0;
    std::uint32_t stagedCount_ = 0;
};

} // namespace billboard::detail
