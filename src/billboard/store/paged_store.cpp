#include "billboard/store/paged_store.hpp"

#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"

#include <glm/vector_relational.hpp>

#include <atomic>
#include <utility>

namespace billboard::detail {
namespace {

constexpr std::size_t fewestPagesToRegroup = 8;
constexpr std::uint64_t framesBetweenRegroups = 120;

std::uint64_t newIdentity() {
    static std::atomic<std::uint64_t> count{0};
    return ++count;
}

void requireValid(const Billboard& billboard) {
    if (!isValid(billboard)) {
        throw Error(ErrorCode::invalidArgument,
                    "a billboard's numbers must be finite and under 1e15, and its axis must not be zero");
    }
}

/// Puts two zero bits after each of ten bits, for a Morton code.
std::uint32_t spreadBits(std::uint32_t bits) {
    bits = (bits | bits << 16U) & 0x030000FFU;
    bits = (bits | bits << 8U) & 0x0300F00FU;
    bits = (bits | bits << 4U) & 0x030C30C3U;
    return (bits | bits << 2U) & 0x09249249U;
}

std::size_t countOf(std::size_t items, std::size_t perContainer) {
    return (items + perContainer - 1) / perContainer;
}

} // namespace

void Bounds::include(const Bounds& other) {
    low = glm::min(low, other.low);
    high = glm::max(high, other.high);
    reach = std::max(reach, other.reach);
    pixelReach = std::max(pixelReach, other.pixelReach);
}

PagedStore::PagedStore() : identity_(newIdentity()) {}

BillboardId PagedStore::add(const Billboard& billboard) {
    requireValid(billboard);
    if (size_ == maxBillboards) {
        throw Error(ErrorCode::limitExceeded, "a set holds at most 16,777,215 billboards");
    }
    if (size_ == links_.size()) {
        billboards_.resize(size_ + 1);
        generations_.resize(size_ + 1);
        links_.push_back({size_, size_});
    }
    touch(size_);
    const std::uint32_t index = links_[size_++].index;
    billboards_[index] = billboard;
    ++countByKind_[static_cast<std::size_t>(billboard.kind)];
    scatter(size_ - 1);
    return BillboardId{(std::uint64_t{generations_[index]} + 1) << 32U | index};
}

std::uint32_t PagedStore::indexOf(BillboardId id) const {
    const auto bits = static_cast<std::uint64_t>(id);
    const auto index = static_cast<std::uint32_t>(bits);
    if (index >= links_.size() || links_[index].rank >= size_ || bits >> 32U != generations_[index] + 1U) {
        throw Error(ErrorCode::invalidArgument, "no billboard in the set has this id");
    }
    return index;
}

void PagedStore::update(BillboardId id, const Billboard& billboard) {
    requireValid(billboard);
    const std::uint32_t index = indexOf(id);
    const std::uint32_t rank = links_[index].rank;
    touch(rank);
    const Bounds& bounds = pages_[rank / pageSize].bounds;
    if (glm::any(glm::lessThan(billboard.position, bounds.low)) ||
        glm::any(glm::greaterThan(billboard.position, bounds.high))) {
        scatter(rank);
    }
    --countByKind_[static_cast<std::size_t>(billboards_[index].kind)];
    ++countByKind_[static_cast<std::size_t>(billboard.kind)];
    billboards_[index] = billboard;
}

void PagedStore::remove(BillboardId id) {
    const std::uint32_t index = indexOf(id);
    const std::uint32_t rank = links_[index].rank;
    touch(rank);
    touch(size_ - 1);
    // The last billboard fills the gap, so that pages stay full.
    const std::uint32_t last = links_[--size_].index;
    std::swap(links_[rank].index, links_[size_].index);
    std::swap(links_[index].rank, links_[last].rank);
    ++generations_[index];
    --countByKind_[static_cast<std::size_t>(billboards_[index].kind)];
    scatter(rank);
}

void PagedStore::reserve(std::size_t count) {
    count = std::min<std::size_t>(count, maxBillboards);
    billboards_.reserve(count);
    links_.reserve(count);
    generations_.reserve(count);
    pages_.reserve(countOf(count, pageSize));
}

void PagedStore::touch(std::uint32_t rank) {
    const std::uint32_t page = rank / pageSize;
    if (page >= pages_.size()) {
        pages_.resize(page + 1);
    }
    if (pages_[page].version != version_) {
        touched_.push_back(page);
        pages_[page].version = version_;
    }
}

void PagedStore::scatter(std::uint32_t rank) {
    scatteredPages_ += std::exchange(pages_[rank / pageSize].scattered, true) ? 0U : 1U;
}

void PagedStore::refresh() {
    // Billboards that jump about every frame must not cost a sort every frame.
    const bool due = size_ / 2 >= sizeAtRegroup_ || version_ >= versionAtRegroup_ + framesBetweenRegroups;
    if (due && scatteredPages_ > std::max(fewestPagesToRegroup, pages_.size() / 4)) {
        regroup();
    }
    for (; pages_.size() > countOf(size_, pageSize); pages_.pop_back()) {
        scatteredPages_ -= pages_.back().scattered ? 1U : 0U;
    }
    groups_.resize(countOf(pages_.size(), pagesPerGroup));
    std::erase_if(touched_, [&](std::uint32_t page) { return page >= pages_.size(); });
    std::sort(touched_.begin(), touched_.end());
    for (std::size_t i = 0; i < touched_.size(); ++i) {
        measure(touched_[i]);
        const std::size_t group = touched_[i] / pagesPerGroup;
        if (i + 1 == touched_.size() || touched_[i + 1] / pagesPerGroup != group) {
            groups_[group] = {};
            const std::size_t end = std::min(pages_.size(), (group + 1) * pagesPerGroup);
            for (std::size_t page = group * pagesPerGroup; page < end; ++page) {
                groups_[group].include(pages_[page].bounds);
            }
        }
    }
    touched_.clear();
    ++version_;
}

void PagedStore::measure(std::uint32_t page) {
    Bounds bounds;
    for (std::uint32_t rank = page * pageSize; rank < std::min(size_, (page + 1) * pageSize); ++rank) {
        const Billboard& billboard = billboards_[links_[rank].index];
        const float reach = reachOf(billboard);
        const bool inPixels = billboard.sizeUnit == SizeUnit::pixels;
        bounds.include(
            {billboard.position, billboard.position, inPixels ? 0.0F : reach, inPixels ? reach : 0.0F});
    }
    pages_[page].bounds = bounds;
}

void PagedStore::regroup() {
    for (std::uint32_t rank = 0; rank < size_; rank += pageSize) {
        touch(rank);
    }
    sortAlongCurve(std::span(links_).first(size_));
    for (std::uint32_t rank = 0; rank < links_.size(); ++rank) {
        links_[links_[rank].index].rank = rank;
    }
    for (Page& page : pages_) {
        page.scattered = false;
    }
    scatteredPages_ = 0;
    sizeAtRegroup_ = size_;
    versionAtRegroup_ = version_;
}

// Sorts by Morton code on a 1024-cell cube, then refines each distributioned cell on a cube of its own.
void PagedStore::sortAlongCurve(std::span<Link> links) const {
    Bounds bounds;
    for (const Link& link : links) {
        bounds.include({billboards_[link.index].position, billboards_[link.index].position});
    }
    const glm::dvec3 extent = bounds.high - bounds.low;
    const double side = std::max({extent.x, extent.y, extent.z});
    if (side < 1e-12) {
        return;
    }
    for (Link& link : links) {
        const glm::uvec3 cell((billboards_[link.index].position - bounds.low) * (1023.0 / side));
        link.rank = spreadBits(cell.x) | spreadBits(cell.z) << 1U | spreadBits(cell.y) << 2U;
    }
    const auto key = [](const Link& link) { return std::uint64_t{link.rank} << 32U | link.index; };
    std::sort(links.begin(), links.end(), [&](const Link& a, const Link& b) { return key(a) < key(b); });

    for (auto first = links.begin(); first != links.end();) {
        const auto end =
            std::find_if(first, links.end(), [&](const Link& link) { return link.rank != first->rank; });
        if (end - first > pageSize) {
            sortAlongCurve({first, end});
        }
        first = end;
    }
}

} // namespace billboard::detail
