#pragma once

#include "billboard/store/page_cache.hpp"
#include "billboard/visibility/cull.hpp"
#include "billboard/visibility/ribbons.hpp"

#include <exception>

namespace billboard::detail {

/// The CPU's half of a view, the same for every technique and pass: what is in view, in the order to draw it.
/// Cutouts go front to back, so that depth testing spares their pixels; the rest go back to front.
class DrawLists {
public:
    DrawLists() = default;
    DrawLists(const DrawLists&) = delete;
    DrawLists& operator=(const DrawLists&) = delete;
    ~DrawLists() { leaveCache(); }

    /// The height must be set. If this throws, the lists are empty.
    void build(const std::shared_ptr<PageCache>& cache, const ViewDesc& desc);
    void clear();
    /// Builds them again if a set or a sprite has changed. Throws Error if a set is gone.
    void catchUp();
    /// Sorts again if this camera looks another way, or if a pass that is not weighted needs the blended ones
    /// in order.
    void sortFor(const Camera& viewer, bool weighted);

    [[nodiscard]] bool builtFrom(const PageCache& cache) const { return built_ && cache_.get() == &cache; }
    /// Its sets are still there, and no other view has put later contents in their pages.
    [[nodiscard]] bool canBeRead() const;
    [[nodiscard]] const ViewDesc& desc() const { return desc_; }
    [[nodiscard]] const Viewpoint& viewpoint() const { return viewpoint_; }
    /// Floats are measured from here, a point near the camera, so they stay precise anywhere in the world.
    [[nodiscard]] const glm::dvec3& origin() const { return origin_; }
    [[nodiscard]] const DrawStats& stats() const { return stats_; }

    [[nodiscard]] std::span<const DrawItem> items(Layer layer) const {
        const List& list = lists_[static_cast<std::size_t>(layer)];
        return std::span(list.items).first(list.size);
    }
    /// The cutouts that lie in one plane with an earlier one, bottom first.
    [[nodiscard]] std::span<const DrawItem> stacked() const { return stacked_; }
    [[nodiscard]] const Usage& usage(Layer layer) const { return usage_[static_cast<std::size_t>(layer)]; }
    [[nodiscard]] std::span<const std::uint32_t> entriesInView() const { return entriesInView_; }

    /// Holds a layer's billboards as this camera sees them: left, bottom, right and top, from 0 to 1.
    [[nodiscard]] glm::vec4 screenBox(Layer layer, const Camera& viewer) const;

    [[nodiscard]] PageCache& cache() const { return *cache_; }
    [[nodiscard]] const CachedPage& pageOf(DrawItem item) const {
        return cache_->entry(item.slot() / pageSize);
    }
    [[nodiscard]] static std::uint32_t rowOf(DrawItem item) { return item.slot() % pageSize; }
    [[nodiscard]] Billboard billboardOf(DrawItem item) const { return pageOf(item).source.at(rowOf(item)); }

private:
    struct List {
        std::vector<DrawItem> items;
        std::size_t size = 0;
    };
    /// What one task found in its part of the transient billboards.
    struct Share {
        LayerUsage usage{};
        std::array<std::size_t, 3> kinds{};
        std::exception_ptr failure{};
    };
    struct Member {
        PagedStore* store;
        std::shared_ptr<const SetStatus> status;
        std::uint64_t changes;
        std::uint64_t refreshes;
    };

    void leaveCache();
    void rebuild();
    void count();
    void cullSet(PagedStore& store, const Frustum& frustum);
    void cullTransient(PageSource source, const Frustum& frustum);
    void readShare(const PageSource& source, const Frustum& frustum, std::size_t firstBlank,
                   std::size_t share);
    void cull(const CachedPage& page, const Frustum& frustum, std::bitset<6> planes,
              PageVisibility& out) const;
    void addPage(std::uint32_t entry, const PageVisibility& visibility);
    void append(std::uint32_t entry, const PageVisibility& visibility);
    void appendMixed(std::uint32_t entry, const PageVisibility& visibility);
    List& listFor(Layer layer) { return lists_[static_cast<std::size_t>(layer)]; }

    // In ordering.cpp.
    void aimAt(const Camera& viewer);
    [[nodiscard]] float keyOf(const CachedPage& page, std::uint32_t row, Layer layer) const;
    [[nodiscard]] bool needsOrder(Layer layer) const;
    void sort(bool inOrderOfAdding);
    void breakTies(std::span<DrawItem> tied);
    void noteStack(std::span<const DrawItem> tied);

    std::shared_ptr<PageCache> cache_;
    ViewDesc desc_;
    std::vector<Member> members_;
    std::uint64_t spriteChanges_ = 0;
    bool built_ = false;
    bool sortsBlended_ = true;

    Viewpoint viewpoint_;
    glm::dvec3 origin_{0.0};
    CullOptions cullOptions_;
    RibbonBuilder ribbons_;
    std::vector<std::uint32_t> pinned_;
    std::vector<std::uint32_t> blanks_; ///< Entries of its own, for transient billboards.
    std::size_t blanksUsed_ = 0;
    std::vector<Share> shares_;
    std::vector<Record> packed_;
    std::vector<PageVisibility> transientVisibility_;
    LayerUsage transientUsage_{};

    LayerUsage usage_{};
    std::array<List, allLayers.size()> lists_;
    std::vector<DrawItem> stacked_;
    std::vector<DrawItem> scratch_;
    std::vector<std::uint32_t> entriesInView_;
    DrawStats stats_;
};

} // namespace billboard::detail
