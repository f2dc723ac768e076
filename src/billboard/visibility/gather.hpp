#pragma once

#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// A page that may be in view.
struct GatheredPage {
    std::uint32_t entry;
    std::bitset<6> planes;    ///< Those of the frustum that it crosses.
    const Box* box = nullptr; ///< Round its positions, until its set changes. Null for transient billboards.
};

/// The first stage: finds the pages that may be in view, and keeps them in the page cache, up to date.
class Gatherer {
public:
    /// Each adds to the pages, to the lists' usage and to their counts.
    void addSet(const PagedStore& store, DrawLists& lists);
    void addTransient(DrawLists& lists);

    [[nodiscard]] std::span<const GatheredPage> pages() const { return pages_; }

    void clear(PageCache& cache);
    /// Also gives back the entries that it keeps for transient billboards.
    void leave(PageCache& cache);

private:
    std::vector<GatheredPage> pages_;
    std::vector<std::uint32_t> pinned_;
    std::vector<std::uint32_t> transientEntries_;
    std::vector<Record> packed_;
};

} // namespace billboard::detail
