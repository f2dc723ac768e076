#pragma once

#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// A page that may be in view.
struct GatheredPage {
    std::uint32_t entry;
    std::bitset<6> planes;       ///< Those of the frustum that it crosses.
    const Box* box = nullptr;    ///< Round its positions, until its set changes. Null unless it is a set's.
    bool isWholeEmitter = false; ///< Its first row stands for all of the emitter's particles.
};

/// Adds billboards of one kind to the counts.
void addCount(Kind kind, std::size_t count, DrawStats& stats);

/// The first stage: finds the pages that may be in view, and keeps them in the page cache, up to date.
class Gatherer {
public:
    /// Each adds to the pages, to the lists' usage and to their counts.
    void addSet(const PagedStore& store, DrawLists& lists);
    void addTransient(DrawLists& lists);
    /// Puts these before the transient billboards' pages.
    void insert(std::span<const GatheredPage> more) {
        if (const std::size_t wanted = pages_.size() + 2 * more.size(); wanted > pages_.capacity()) {
            pages_.reserve(2 * wanted);
        }
        pages_.insert(pages_.end() - static_cast<std::ptrdiff_t>(transientPages_), more.begin(), more.end());
    }

    [[nodiscard]] std::span<const GatheredPage> pages() const { return pages_; }

    void clear(PageCache& cache);
    /// Also gives back the entries that it keeps for transient billboards.
    void leave(PageCache& cache);

private:
    std::vector<GatheredPage> pages_;
    std::vector<std::uint32_t> pinned_;
    std::vector<std::uint32_t> transientEntries_;
    std::size_t transientPages_ = 0;
    std::vector<Record> packed_;
};

} // namespace billboard::detail
