// The part of PagedStore that regroups billboards, so that each page stays a small cell.
#include "billboard/store/paged_store.hpp"

#include "support/validate.hpp"

#include <algorithm>
#include <utility>

namespace billboard::detail {
namespace {

/// Fewer pages than this are culled quickly however they are grouped.
constexpr std::size_t fewestPagesToRegroup = 8;
// Billboards that jump about in every frame must not cost a sort in every frame.
constexpr std::uint64_t refreshesBetweenSettlings = 240;
constexpr std::uint64_t refreshesBetweenRegroupings = 30;
constexpr std::uint64_t mostViewsPerFrame = 8;
/// Each refresh plans one level of the k-d tree, or more if the set is small.
constexpr std::size_t leastPlannedPerRefresh = 100'000;
constexpr double toleratedSpread = 1.5;
/// How far a settled billboard may stray from its cell, in sides of the cell.
constexpr double homeSlack = 0.25;

} // namespace

void PagedStore::refresh(const void* view) {
    const std::size_t roamers = entries_.size() - std::size_t{settledPages_} * pageSize;
    const std::size_t settled = size_ - roamers;
    const bool manyRoam = roamers > fewestPagesToRegroup * pageSize;
    const bool mostlyGaps =
        settledPages_ > fewestPagesToRegroup && 2 * settled < std::size_t{settledPages_} * pageSize;
    const bool doubled = size_ / 2 >= sizeAtSettling_;
    const bool maySettle = doubled || version_ >= versionAtSettling_ + refreshesBetweenSettlings;
    const bool mayRegroup =
        spreadAtRegrouping_ == 0.0 || version_ >= versionAtRegrouping_ + refreshesBetweenRegroupings;
    const bool settles = maySettle && (mostlyGaps || (manyRoam && 2 * roamers > settled));
    const bool changed = status_->changesSeen != status_->changes;
    if (changed || view == firstView_ || version_ > versionAtFirstView_ + mostViewsPerFrame) {
        firstView_ = view;
        versionAtFirstView_ = version_;
    }
    const bool atOnce = settles && doubled; // That measures every page itself.
    if (changed && !atOnce) {
        measureRoamers();
    }
    const bool spread = manyRoam && mayRegroup && roamingSpread_ > toleratedSpread * spreadAtRegrouping_;
    if (atOnce) {
        settleAtOnce();
    } else if (!planner_.busy() && (settles || spread)) {
        startRegrouping(settles);
    } else if (planner_.busy() && view == firstView_) {
        advanceRegrouping(); // Finishing it outdates every view that was prepared before this one.
    }
    status_->changesSeen = status_->changes;
    ++version_;
}

void PagedStore::advanceRegrouping() {
    planner_.advance(std::span(plan_), std::max(plan_.size(), leastPlannedPerRefresh));
    if (!planner_.busy()) {
        reorderFrom(settling_ ? 0 : settledPages_ * pageSize);
        finishRegrouping();
    }
}

void PagedStore::measureRoamers() {
    roamingSpread_ = 0.0;
    for (std::size_t number = settledPages_; number < pages_.size(); ++number) {
        Page& page = pages_[number];
        if (page.version == version_) {
            Box box;
            for (const Entry& entry : std::span(entries_).subspan(number * pageSize, page.count)) {
                box.low = glm::min(box.low, entry.position);
                box.high = glm::max(box.high, entry.position);
            }
            static_cast<Box&>(page.bounds) = box;
        }
        roamingSpread_ += page.bounds.longestSide();
    }
    mergeGroupsFrom(settledPages_);
}

void PagedStore::mergeGroupsFrom(std::uint32_t firstPage) {
    const std::size_t firstGroup = firstPage / pagesPerGroup;
    groups_.resize(firstGroup);
    groups_.resize((pages_.size() + pagesPerGroup - 1) / pagesPerGroup);
    for (std::size_t page = firstGroup * pagesPerGroup; page < pages_.size(); ++page) {
        groups_[page / pagesPerGroup].merge(pages_[page].bounds);
    }
}

void PagedStore::startRegrouping(bool settles) {
    settling_ = settles;
    const std::span<const Entry> entries =
        std::span(entries_).subspan(settles ? 0 : std::size_t{settledPages_} * pageSize);
    plan_.clear();
    plan_.reserve(entries.size());
    Bounds all;
    for (const Page& page : std::span(pages_).subspan(settles ? 0 : settledPages_)) {
        all.merge(page.bounds);
    }
    const double perUnit = 4e9 / std::max(all.longestSide(), 1e-30);
    for (const Entry& entry : entries) {
        if (entry.id != BillboardId{}) {
            plan_.push_back({(entry.position - all.low) * perUnit, indexOf(entry.id)});
        }
    }
    planner_.start(plan_.size());
}

// Builds the whole k-d tree now, in place. Otherwise a newly filled set's pages could not be culled, and its
// first frames would upload every billboard.
void PagedStore::settleAtOnce() {
    if (entries_.size() > size_) {
        std::erase_if(entries_, [](const Entry& entry) { return entry.id == BillboardId{}; });
    }
    planner_.start(entries_.size());
    planner_.advance(std::span(entries_), SIZE_MAX);
    settling_ = true;
    finishRegrouping();
}

void PagedStore::finishRegrouping() {
    const std::uint32_t firstPage = settling_ ? 0 : settledPages_;
    rebuildPagesFrom(firstPage);
    if (settling_) {
        settledPages_ = size_ / pageSize; // What does not fill a page roams.
        sizeAtSettling_ = size_;
        versionAtSettling_ = version_;
    }
    mergeGroupsFrom(firstPage);
    roamingSpread_ = 0.0;
    for (const Page& page : std::span(pages_).subspan(settling_ ? pages_.size() : firstPage)) {
        roamingSpread_ += page.bounds.longestSide();
    }
    spreadAtRegrouping_ = roamingSpread_;
    versionAtRegrouping_ = version_;
    ++status_->changes;
    validateAfterChange(*this, 0);
}

// The set may have changed since planning began. Billboards not in the plan go last, and gaps are dropped.
void PagedStore::reorderFrom(std::uint32_t firstRank) {
    constexpr std::uint32_t moved = ~0U;
    const std::span<Entry> entries = std::span(entries_).subspan(firstRank);
    sources_.clear();
    sources_.reserve(entries.size());
    planned_.assign(entries.size(), false);
    for (const Planned& one : plan_) {
        if (const std::uint32_t rank = ranks_[one.index]; (rank & freeBit) == 0 && rank >= firstRank) {
            sources_.push_back(rank - firstRank);
            planned_[rank - firstRank] = true;
        }
    }
    std::size_t used = 0;
    for (const bool gaps : {false, true}) {
        used = sources_.size();
        for (std::uint32_t i = 0; sources_.size() < entries.size() && i < entries.size(); ++i) {
            if (!planned_[i] && (entries[i].id == BillboardId{}) == gaps) {
                sources_.push_back(i);
            }
        }
    }
    // In place, one cycle of the permutation at a time.
    for (std::uint32_t start = 0; start < entries.size(); ++start) {
        if (sources_[start] != moved) {
            const Entry first = entries[start];
            std::uint32_t place = start;
            for (; sources_[place] != start; place = std::exchange(sources_[place], moved)) {
                entries[place] = entries[sources_[place]];
            }
            entries[place] = first;
            sources_[place] = moved;
        }
    }
    entries_.resize(firstRank + used);
}

void PagedStore::rebuildPagesFrom(std::uint32_t firstPage) {
    pages_.resize(firstPage);
    const Entry* measured = nullptr; // Neighbours often have one size and style, and so one reach.
    Bounds own;
    for (std::uint32_t first = firstPage * pageSize; first < entries_.size(); first += pageSize) {
        Bounds bounds;
        const auto end = static_cast<std::uint32_t>(std::min<std::size_t>(first + pageSize, entries_.size()));
        for (std::uint32_t rank = first; rank < end; ++rank) {
            const Entry& entry = entries_[rank];
            detail::prefetch(
                &ranks_[indexOf(entries_[std::min<std::size_t>(rank + 16, entries_.size() - 1)].id)]);
            ranks_[indexOf(entry.id)] = rank;
            if (measured == nullptr || entry.style != measured->style || entry.size != measured->size ||
                !extras_.empty()) {
                measured = &entry;
                own = boundsOf(at(rank));
            }
            own.low = own.high = entry.position;
            bounds.merge(own);
        }
        const double slack = homeSlack * bounds.longestSide();
        pages_.push_back({.version = version_,
                          .changed = Rows().set(),
                          .bounds = bounds,
                          .count = end - first,
                          .home = {bounds.low - slack, bounds.high + slack}});
    }
}

} // namespace billboard::detail
