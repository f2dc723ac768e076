#pragma once

#include "billboard/billboard_set.hpp"
#include "billboard/store/extras.hpp"
#include "billboard/store/page_planner.hpp"
#include "billboard/store/style_table.hpp"
#include "support/prefetch.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <limits>
#include <span>

namespace billboard::detail {

constexpr std::uint32_t maxBillboards = (1U << 24U) - 1U;
using Rows = std::bitset<pageSize>;

/// An id is a serial number, which no other billboard of any set ever has, above 24 bits of index.
constexpr BillboardId idOf(std::uint64_t serial, std::uint32_t index) {
    return BillboardId{serial << 24U | index};
}
constexpr std::uint64_t serialOf(BillboardId id) {
    return static_cast<std::uint64_t>(id) >> 24U;
}

struct Box {
    glm::dvec3 low{std::numeric_limits<double>::max()};
    glm::dvec3 high{std::numeric_limits<double>::lowest()};

    [[nodiscard]] bool holds(const glm::dvec3& point) const;
    [[nodiscard]] double longestSide() const;
};

/// A box round some billboards' positions, and how far out of it they can draw.
struct Bounds : Box {
    float reach = 0.0F;
    float pixelReach = 0.0F;
    std::uint64_t spriteBits = 0;
    float offset = 0.0F; ///< The longest Billboard::offset.

    void merge(const Bounds& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
        reach = std::max(reach, other.reach);
        pixelReach = std::max(pixelReach, other.pixelReach);
        spriteBits |= other.spriteBits;
        offset = std::max(offset, other.offset);
    }
};

struct Page {
    std::uint64_t version = 0;         ///< Changes whenever a member does.
    std::uint64_t previousVersion = 0; ///< `changed` says what has happened since this one.
    Rows changed;
    Bounds bounds;
    std::uint32_t count = 0;
    Box home; ///< A settled billboard that leaves it becomes a roaming one.
};

/// What outlives a set, so that a view or a cache can tell what became of it.
struct SetStatus {
    std::uint64_t changes = 0;
    bool alive = true;
    std::uint64_t changesSeen = 0; ///< By the latest view to be prepared.
};

/// A BillboardSet's storage. A billboard keeps its id and index for life. Its rank is its present place in
/// `entries_`, and rank / pageSize is its page.
///
/// The settled pages come first. They are the leaves of a k-d tree, so each is a small cell however uneven
/// the scene is. A billboard that is new, or has strayed from its cell, is on the roaming pages after them,
/// which are regrouped by themselves. So those that move never spread the pages of those that stand still.
class PagedStore {
public:
    PagedStore() = default;
    PagedStore(const PagedStore&) = delete;
    PagedStore& operator=(const PagedStore&) = delete;
    ~PagedStore() { *status_ = {status_->changes + 1, false}; }
    static PagedStore& of(BillboardSet& set) { return *set.store_; }

    BillboardId add(const Billboard& billboard);
    void update(BillboardId id, const Billboard& billboard);
    void remove(BillboardId id);
    void reserve(std::size_t count);
    void clear();
    void forEach(const std::function<void(BillboardId, const Billboard&)>& visit) const;

    [[nodiscard]] bool contains(BillboardId id) const;
    /// Throws Error for an id that is not in the set.
    [[nodiscard]] std::uint32_t rankOf(BillboardId id) const;
    [[nodiscard]] BillboardId idAt(std::uint32_t rank) const { return entries_[rank].id; }
    [[nodiscard]] Billboard at(std::uint32_t rank) const {
        const Entry& entry = entries_[rank];
        const Style& s = styles_[entry.style];
        Billboard billboard{entry.position,
                            s.sprite,
                            s.kind,
                            s.sizeUnit,
                            entry.size,
                            s.axis,
                            s.anchor,
                            spins_.get(indexOf(entry.id)),
                            entry.color,
                            s.frame,
                            s.frameRate,
                            headings_.get(indexOf(entry.id)),
                            s.order,
                            s.castsShadow,
                            s.lit,
                            s.declutter,
                            priorities_.get(indexOf(entry.id)),
                            userData_.get(indexOf(entry.id))};
        extras_.copyTo(indexOf(entry.id), billboard);
        return billboard;
    }

    /// Prefetches the entry that `at` will read.
    void prefetch(std::uint32_t rank) const {
        detail::prefetch(&entries_[rank].position);
        detail::prefetch(&entries_[rank].id);
    }

    /// Brings the bounds up to date, and regroups where that has come to repay its cost.
    /// `view` tells one caller from another.
    void refresh(const void* view = nullptr);

    [[nodiscard]] std::uint32_t size() const { return size_; }
    [[nodiscard]] std::span<const Page> pages() const { return pages_; }
    [[nodiscard]] std::span<const Bounds> groups() const { return groups_; }
    [[nodiscard]] const std::array<std::size_t, 4>& countByKind() const { return countByKind_; }
    [[nodiscard]] std::shared_ptr<const SetStatus> status() const { return status_; }

    /// Asserts that ids, ranks and counts agree, and that each settled page's bounds hold its billboards.
    void validate() const;

private:
    struct Entry {
        glm::dvec3 position;
        glm::vec2 size;
        Color color;
        std::uint32_t style;
        BillboardId id;
    };
    static_assert(sizeof(Entry) == 48);

    /// By index. It takes no memory until a value is not zero.
    template <class T>
    struct SparseColumn {
        std::vector<T> values;

        [[nodiscard]] T get(std::uint32_t index) const { return index < values.size() ? values[index] : T{}; }
        void set(std::uint32_t index, T value) {
            if (index >= values.size() && value != T{}) {
                values.resize(index + 1);
            }
            if (index < values.size()) {
                values[index] = value;
            }
        }
    };

    static std::uint32_t indexOf(BillboardId id) { return static_cast<std::uint32_t>(id) & maxBillboards; }
    /// Marks an index that is not in use. The rest of its `ranks_` entry is the next free index.
    static constexpr std::uint32_t freeBit = 1U << 31U;

    void touch(std::uint32_t rank);
    void widen(std::uint32_t rank, const Bounds& bounds);
    void append(const Entry& entry, const Bounds& bounds);
    void takeOut(std::uint32_t rank);
    void setSparse(std::uint32_t index, const Billboard& billboard);

    // In regrouping.cpp.
    void measureRoamers();
    void startRegrouping(bool settles);
    void advanceRegrouping();
    void settleAtOnce();
    void finishRegrouping();
    void reorderFrom(std::uint32_t firstRank);
    void rebuildPagesFrom(std::uint32_t firstPage);
    void mergeGroupsFrom(std::uint32_t firstPage);

    std::vector<Entry> entries_;       ///< By rank. A settled page may have room left at its end.
    std::vector<std::uint32_t> ranks_; ///< By index.
    SparseColumn<float> spins_;
    SparseColumn<float> headings_;
    SparseColumn<float> priorities_;
    SparseColumn<std::uint32_t> userData_;
    ExtrasColumn extras_;
    StyleTable styles_;
    std::vector<Page> pages_;
    std::vector<Bounds> groups_;
    std::array<std::size_t, 4> countByKind_{};
    std::shared_ptr<SetStatus> status_ = std::make_shared<SetStatus>();

    std::uint32_t size_ = 0;
    std::uint32_t firstFree_ = maxBillboards;
    std::uint32_t settledPages_ = 0;
    std::uint32_t sizeAtSettling_ = 0;
    std::uint64_t version_ = 1; ///< Counts refreshes.
    std::uint64_t versionAtSettling_ = 0;
    std::uint64_t versionAtRegrouping_ = 0;
    const void* firstView_ = nullptr; ///< The view that seems to be prepared first in each frame.
    std::uint64_t versionAtFirstView_ = 0;
    double roamingSpread_ = 0.0; ///< The sum of the roaming pages' sides.
    double spreadAtRegrouping_ = 0.0;

    /// Where a billboard was when a regrouping began, in steps of one size on every axis.
    struct Planned {
        glm::uvec3 position;
        std::uint32_t index;
    };
    PagePlanner planner_;
    std::vector<Planned> plan_;
    std::vector<std::uint32_t>
        sources_; ///< This and the next are kept so that steady regrouping allocates nothing.
    std::vector<bool> planned_;
    bool settling_ = false; ///< The plan is for all billboards, and not only the roaming ones.
};

Bounds boundsOf(const Billboard& billboard);

} // namespace billboard::detail
