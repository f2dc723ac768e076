#pragma once

#include "billboard/billboard_set.hpp"

#include <array>
#include <limits>
#include <span>
#include <vector>

namespace billboard::detail {

/// Billboards are culled, packed and uploaded a page at a time.
constexpr std::uint32_t pageSize = 128;
constexpr std::uint32_t pagesPerGroup = 64;
constexpr std::uint32_t maxBillboards = (1U << 24U) - 1U;

/// A box round some billboards' positions, and how far out of it they can draw.
struct Bounds {
    glm::dvec3 low{std::numeric_limits<double>::max()};
    glm::dvec3 high{std::numeric_limits<double>::lowest()};
    float reach = 0.0F;
    float pixelReach = 0.0F;

    void include(const Bounds& other);
};

struct Page {
    Bounds bounds;
    std::uint64_t version = 0; ///< Changes whenever a member does.
    bool scattered = false;    ///< Has gained a member from elsewhere since the last regrouping.
};

/// What is behind a BillboardSet. A billboard keeps its index for life, while its rank says which page it
/// is on. Ranks follow a space-filling curve, so a page is a small cell however uneven the scene is.
class PagedStore {
public:
    PagedStore();

    static PagedStore& of(BillboardSet& set) { return *set.store_; }

    BillboardId add(const Billboard& billboard);
    void update(BillboardId id, const Billboard& billboard);
    void remove(BillboardId id);
    void reserve(std::size_t count);
    [[nodiscard]] std::uint32_t indexOf(BillboardId id) const;

    /// Brings the pages' bounds up to date, and regroups once enough pages are scattered.
    void refresh();

    [[nodiscard]] const Billboard& at(std::uint32_t index) const { return billboards_[index]; }
    [[nodiscard]] std::uint32_t indexAtRank(std::uint32_t rank) const { return links_[rank].index; }
    [[nodiscard]] std::uint32_t size() const { return size_; }
    [[nodiscard]] std::span<const Page> pages() const { return pages_; }
    [[nodiscard]] std::span<const Bounds> groups() const { return groups_; }
    [[nodiscard]] const std::array<std::size_t, 3>& countByKind() const { return countByKind_; }
    [[nodiscard]] std::uint64_t identity() const { return identity_; }

private:
    /// A permutation and its inverse: links_[rank].index and links_[index].rank. Ranks from size_ up hold
    /// the free indices. Regrouping borrows `rank` for its sort key, and so needs no memory of its own.
    struct Link {
        std::uint32_t index;
        std::uint32_t rank;
    };

    void touch(std::uint32_t rank);
    void scatter(std::uint32_t rank);
    void measure(std::uint32_t page);
    void regroup();
    void sortAlongCurve(std::span<Link> links) const;

    std::vector<Billboard> billboards_;
    std::vector<Link> links_;
    std::vector<std::uint16_t> generations_; ///< Tells an id from an earlier one with the same index.
    std::vector<Page> pages_;
    std::vector<Bounds> groups_;
    std::vector<std::uint32_t> touched_;
    std::array<std::size_t, 3> countByKind_{};
    std::uint32_t size_ = 0;
    std::uint32_t sizeAtRegroup_ = 0;
    std::size_t scatteredPages_ = 0;
    std::uint64_t version_ = 1;
    std::uint64_t versionAtRegroup_ = 0;
    std::uint64_t identity_;
};

} // namespace billboard::detail
