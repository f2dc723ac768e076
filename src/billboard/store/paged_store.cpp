#include "billboard/store/paged_store.hpp"

#include "billboard/atlas/sprite_table.hpp"
#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"
#include "support/validate.hpp"

#include <atomic>
#include <utility>

namespace billboard::detail {
namespace {

std::uint64_t newSerial() {
    static std::atomic<std::uint64_t> count{0};
    return count.fetch_add(1, std::memory_order_relaxed) + 1;
}

void requireValid(const Billboard& billboard) {
    if (!isValid(billboard)) {
        throw Error(ErrorCode::invalidArgument,
                    "a billboard's numbers must be finite and under 1e15, and its axis must not be zero");
    }
}

} // namespace

bool Box::holds(const glm::dvec3& point) const {
    return point.x >= low.x && point.y >= low.y && point.z >= low.z && point.x <= high.x &&
           point.y <= high.y && point.z <= high.z;
}

double Box::longestSide() const {
    return std::max({high.x - low.x, high.y - low.y, high.z - low.z, 0.0});
}

Bounds boundsOf(const Billboard& billboard) {
    const float reach = reachOf(billboard);
    const bool inPixels = billboard.sizeUnit == SizeUnit::pixels;
    return {{billboard.position, billboard.position},
            inPixels ? 0.0F : reach,
            inPixels ? reach : 0.0F,
            spriteBit(billboard.sprite),
            std::abs(billboard.offset.x) + std::abs(billboard.offset.y)};
}

void PagedStore::setSparse(std::uint32_t index, const Billboard& billboard) {
    spins_.set(index, billboard.spin);
    headings_.set(index, billboard.heading);
    priorities_.set(index, billboard.priority);
    userData_.set(index, billboard.userData);
    extras_.set(index, billboard);
}

BillboardId PagedStore::add(const Billboard& billboard) {
    requireValid(billboard);
    if (size_ == maxBillboards) {
        throw Error(ErrorCode::limitExceeded, "a set holds at most 16,777,215 billboards");
    }
    if (firstFree_ == maxBillboards) {
        ranks_.push_back(freeBit | maxBillboards);
        firstFree_ = static_cast<std::uint32_t>(ranks_.size() - 1);
    }
    const std::uint32_t index = firstFree_;
    const std::uint32_t nextFree = ranks_[index] & ~freeBit;
    const BillboardId id = idOf(newSerial(), index);
    setSparse(index, billboard);
    append({billboard.position, billboard.size, billboard.color, styles_.acquire(Style::of(billboard)), id},
           boundsOf(billboard));
    firstFree_ = nextFree;
    ++size_;
    ++countByKind_[static_cast<std::size_t>(billboard.kind)];
    validateAfterChange(*this, size_);
    return id;
}

bool PagedStore::contains(BillboardId id) const {
    const std::uint32_t index = indexOf(id);
    return serialOf(id) != 0 && index < ranks_.size() && ranks_[index] < entries_.size() &&
           entries_[ranks_[index]].id == id;
}

std::uint32_t PagedStore::rankOf(BillboardId id) const {
    if (!contains(id)) {
        throw Error(ErrorCode::invalidArgument, "no billboard in the set has this id");
    }
    return ranks_[indexOf(id)];
}

void PagedStore::update(BillboardId id, const Billboard& billboard) {
    // Cache misses dominate an update, so prefetch the entry and its page together.
    if (const std::uint32_t index = indexOf(id); index < ranks_.size() && ranks_[index] < entries_.size()) {
        prefetch(ranks_[index]);
        prefetchAll(std::span(pages_).subspan(ranks_[index] / pageSize, 1));
    }
    requireValid(billboard);
    const Style style = Style::of(billboard);
    const std::uint32_t rank = rankOf(id);
    Entry& entry = entries_[rank];
    setSparse(indexOf(id), billboard);

    const bool restyled = !(style == styles_[entry.style]);
    if (restyled) {
        const std::uint32_t old = std::exchange(entry.style, styles_.acquire(style));
        --countByKind_[static_cast<std::size_t>(styles_[old].kind)];
        ++countByKind_[static_cast<std::size_t>(style.kind)];
        styles_.release(old);
    }
    const bool reshaped = restyled || entry.size != billboard.size || billboard.offset != glm::vec2(0.0F);
    entry = {billboard.position, billboard.size, billboard.color, entry.style, id};
    touch(rank);

    const Page& page = pages_[rank / pageSize];
    const bool strays = rank / pageSize < settledPages_ && !page.bounds.holds(billboard.position);
    if (strays && !page.home.holds(billboard.position)) {
        append(Entry(entry), boundsOf(billboard));
        takeOut(rank);
    } else if (strays || reshaped) {
        widen(rank, boundsOf(billboard));
    }
    validateAfterChange(*this, size_);
}

void PagedStore::remove(BillboardId id) {
    const std::uint32_t rank = rankOf(id);
    --countByKind_[static_cast<std::size_t>(styles_[entries_[rank].style].kind)];
    styles_.release(entries_[rank].style);
    takeOut(rank);
    ranks_[indexOf(id)] = freeBit | std::exchange(firstFree_, indexOf(id));
    --size_;
    validateAfterChange(*this, entries_.size());
}

// The version goes on counting, so that no cached page is taken for a new one.
void PagedStore::clear() {
    entries_.clear();
    ranks_.clear();
    pages_.clear();
    groups_.clear();
    styles_ = {};
    planner_.cancel();
    countByKind_ = {};
    size_ = settledPages_ = sizeAtSettling_ = 0;
    firstFree_ = maxBillboards;
    roamingSpread_ = spreadAtRegrouping_ = 0.0;
    ++status_->changes;
}

// By index, which no update or removal of another billboard changes.
void PagedStore::forEach(const std::function<void(BillboardId, const Billboard&)>& visit) const {
    for (std::size_t index = 0, end = ranks_.size(); index < std::min(end, ranks_.size()); ++index) {
        if (const std::uint32_t rank = ranks_[index]; (rank & freeBit) == 0) {
            visit(idAt(rank), at(rank));
        }
    }
}

void PagedStore::validate() const {
    [[maybe_unused]] std::size_t counted = 0;
    for (std::uint32_t rank = 0; rank < entries_.size(); ++rank) {
        [[maybe_unused]] const Page& page = pages_[rank / pageSize];
        const bool used = entries_[rank].id != BillboardId{};
        assert(used == (rank % pageSize < page.count));
        assert(used ? ranks_[indexOf(entries_[rank].id)] == rank : rank / pageSize < settledPages_);
        assert(!used || rank / pageSize >= settledPages_ || page.bounds.holds(entries_[rank].position));
        counted += used ? 1U : 0U;
    }
    assert(counted == size_ &&
           size_ == countByKind_[0] + countByKind_[1] + countByKind_[2] + countByKind_[3]);
}

void PagedStore::reserve(std::size_t count) {
    count = std::min<std::size_t>(count, maxBillboards);
    const std::size_t withRoamers = count + count / 8 + pageSize; // Memory that is not touched costs nothing.
    entries_.reserve(withRoamers);
    ranks_.reserve(count);
    pages_.reserve(withRoamers / pageSize + 1);
}

void PagedStore::touch(std::uint32_t rank) {
    Page& page = pages_[rank / pageSize];
    if (page.version != version_) {
        page.previousVersion = std::exchange(page.version, version_);
        page.changed.reset();
    }
    page.changed[rank % pageSize] = true;
    ++status_->changes;
}

void PagedStore::widen(std::uint32_t rank, const Bounds& bounds) {
    pages_[rank / pageSize].bounds.merge(bounds);
    groups_[rank / pageSize / pagesPerGroup].merge(bounds);
}

void PagedStore::append(const Entry& entry, const Bounds& bounds) {
    const auto rank = static_cast<std::uint32_t>(entries_.size());
    pages_.resize(rank / pageSize + 1);
    groups_.resize(rank / pageSize / pagesPerGroup + 1);
    entries_.push_back(entry);
    ranks_[indexOf(entry.id)] = rank;
    ++pages_.back().count;
    touch(rank);
    widen(rank, bounds);
}

// Swap and pop, so that no page has holes. The gap is filled from the end of its own page if that page is
// settled, and otherwise from the end of the store.
void PagedStore::takeOut(std::uint32_t rank) {
    const std::uint32_t page = rank / pageSize;
    const bool settled = page < settledPages_;
    const std::uint32_t last =
        settled ? page * pageSize + pages_[page].count - 1 : static_cast<std::uint32_t>(entries_.size() - 1);
    touch(rank);
    touch(last);
    if (last != rank) {
        entries_[rank] = entries_[last];
        ranks_[indexOf(entries_[rank].id)] = rank;
        widen(rank, boundsOf(at(rank)));
    }
    entries_[last].id = {};
    --pages_[last / pageSize].count;
    if (!settled) {
        entries_.pop_back();
        pages_.resize((entries_.size() + pageSize - 1) / pageSize);
    }
}

} // namespace billboard::detail
