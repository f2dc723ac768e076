#pragma once

#include "billboard/visibility/cull.hpp"

namespace billboard::detail {

/// Sorting is by depth, so a camera that slides without turning leaves the order as it is. This keeps the
/// sorted lists of the frame before. Only the billboards that come into view, change, or take another shape
/// are listed and sorted, and then merged in.
class KeptOrder {
public:
    /// Call before the lists are cleared. It takes their items.
    void takeLists(DrawLists& lists);
    /// Starts a frame in which these layers keep their order. With `continues`, the keys are as in the frame
    /// before.
    void begin(const DrawLists& lists, ByLayer<bool> layers, bool continues);
    [[nodiscard]] bool isOn() const { return ranges::count(layers_, true) > 0; }

    // Several threads may call these two, for different pages. Each adds to `out.stayed`.

    /// Whether the page's rows are all on their list already, and need not be culled again.
    bool keepsWholePage(const DrawLists& lists, const GatheredPage& gathered, Visible& out);
    /// Takes out of `visibility` the rows that are on their lists already.
    void keepRows(const DrawLists& lists, std::uint32_t entry, PageVisibility& visibility, Visible& out);

    /// Adds the items that stayed to a layer's sorted list of the others.
    void merge(DrawLists& lists, Layer layer);

private:
    using RowBits = std::array<std::uint64_t, pageSize / 64>;
    /// How a page's rows were last listed.
    struct Memory {
        std::uint64_t frame = 0;
        std::uint64_t reads = 0; ///< PageCache::readsOf then.
        ByLayer<std::uint8_t> counts{};
        std::uint8_t shapeOfAll = 0; ///< If not 0, every row has this.
        RowBits listed{};
        CachedPage::Column<std::uint8_t>
            shapes{}; ///< 0 for a row that was not listed, or must always be listed again.
    };

    [[nodiscard]] bool remembers(const DrawLists& lists, std::uint32_t entry) const;
    void keepAll(std::uint32_t entry, Visible& out);

    ByLayer<bool> layers_{};
    std::uint64_t frame_ = 1;
    ByLayer<ItemList> earlier_;
    std::vector<Memory> memories_; ///< By the page cache's entries, like the next.
    std::vector<RowBits> staying_;
};

} // namespace billboard::detail
