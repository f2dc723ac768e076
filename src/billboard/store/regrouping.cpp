// The part of PagedStore that keeps its pages small.
#include "billboard/store/paged_store.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <utility>

namespace billboard::detail {
namespace {

/// Fewer pages than this are culled quickly however they are grouped.
constexpr std::size_t fewestPagesToRegroup = 8;
// Billboards that jump about in every frame must not cost a sort in every frame.
constexpr std::uint64_t refreshesBetweenSettlings = 240;
constexpr std::uint64_t refreshesBetweenRegroupings = 30;
constexpr double toleratedSpread = 1.5;
/// How far a settled billboard may stray from its cell, in sides of the cell.
constexpr double homeSlack = 0.25;

} // namespace

void PagedStore::refresh() {
    if (std::exchange(changesAtRefresh_, status_->changes) != status_->changes) {
        measureRoamers();
    }
    const std::size_t roamers = entries_.size() - std::size_t{settledPages_} * pageSize;
    const std::size_t settled = size_ - roamers;
    const bool manyRoam = roamers > fewestPagesToRegroup * pageSize;
    const bool mostlyGaps =
        settledPages_ > fewestPagesToRegroup && 2 * settled < std::size_t{settledPages_} * pageSize;
    const bool maySettle =
        size_ / 2 >= sizeAtSettling_ || version_ >= versionAtSettling_ + refreshesBetweenSettlings;
    if (maySettle && (mostlyGaps || (manyRoam && 2 * roamers > settled))) {
        settleAll();
    } else if (manyRoam && roamingSpread_ > toleratedSpread * spreadAtRegrouping_ &&
               (spreadAtRegrouping_ == 0.0 ||
                version_ >= versionAtRegrouping_ + refreshesBetweenRegroupings)) {
        regroupFrom(settledPages_);
        measureRoamers();
        spreadAtRegrouping_ = roamingSpread_;
        versionAtRegrouping_ = version_;
    }
    status_->refreshes = ++version_;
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

void PagedStore::settleAll() {
    std::erase_if(entries_, [](const Entry& entry) { return entry.id == BillboardId{}; });
    regroupFrom(0);
    settledPages_ = size_ / pageSize; // What does not fill a page roams.
    for (Page& page : pages_) {
        const double slack = homeSlack * page.bounds.longestSide();
        page.home = {page.bounds.low - slack, page.bounds.high + slack};
    }
    mergeGroupsFrom(0);
    sizeAtSettling_ = size_;
    versionAtSettling_ = version_;
    roamingSpread_ = spreadAtRegrouping_ = 0.0;
}

void PagedStore::regroupFrom(std::uint32_t firstPage) {
    splitIntoPages(std::span(entries_).subspan(std::size_t{firstPage} * pageSize));
    pages_.resize(firstPage);
    pages_.resize((entries_.size() + pageSize - 1) / pageSize,
                  Page{.version = version_, .changed = Rows().set(), .bounds = {}, .home = {}});
    for (std::uint32_t rank = firstPage * pageSize; rank < entries_.size(); ++rank) {
        ranks_[indexOf(entries_[rank].id)] = rank;
        pages_[rank / pageSize].bounds.merge(boundsOf(at(rank)));
        ++pages_[rank / pageSize].count;
    }
    changesAtRefresh_ = ++status_->changes;
}

// A k-d tree built in place: part at the median of the longest side, on a boundary of groups or else of
// pages.
void PagedStore::splitIntoPages(std::span<Entry> entries) {
    constexpr std::size_t samples = 64;
    constexpr std::size_t groupSize = std::size_t{pageSize} * pagesPerGroup;
    if (entries.size() <= pageSize) {
        return;
    }
    Box box;
    for (std::size_t i = 0; i < samples; ++i) {
        // Strides of the golden ratio, which no pattern in the order of adding lines up with.
        box.include(entries[static_cast<std::size_t>(glm::fract(0.6180339887 * static_cast<double>(i)) *
                                                     static_cast<double>(entries.size()))]
                        .position);
    }
    const glm::dvec3 sides = box.high - box.low;
    const int axis = sides.x >= std::max(sides.y, sides.z) ? 0 : sides.z >= sides.y ? 2 : 1;
    const std::size_t unit = entries.size() > groupSize ? groupSize : pageSize;
    const std::size_t half = (entries.size() + unit - 1) / unit / 2 * unit;
    std::nth_element(
        entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(half), entries.end(),
        [axis](const Entry& a, const Entry& b) { return (&a.position.x)[axis] < (&b.position.x)[axis]; });
    splitIntoPages(entries.first(half));
    splitIntoPages(entries.subspan(half));
}

} // namespace billboard::detail
