#pragma once

#include "billboard/visibility/declutter.hpp"
#include "billboard/visibility/gather_particles.hpp"

namespace billboard::detail {

/// Which blended billboards must be in order. Each value includes those before it.
enum class BlendedOrder : std::uint8_t {
    onTop,       ///< Weighted transparency needs no order, but the layer on top does not use it.
    butAdditive, ///< Light adds up to the same in any order, so a layer that is all additive is left out.
    all,
};

BlendedOrder blendedOrderFor(const DrawOptions& options, bool weighted);

/// What a pass can do, which decides how billboards are listed for it.
struct PassHabits {
    bool drawsSpecks = false;
    bool drawsPages = true;
};

/// Runs the CPU's stages for one view: gather, cull and list, declutter, ribbons, sort. It keeps their memory
/// from frame to frame, and their result while nothing changes.
class ViewBuilder {
public:
    ViewBuilder() = default;
    ViewBuilder(const ViewBuilder&) = delete;
    ViewBuilder& operator=(const ViewBuilder&) = delete;
    ~ViewBuilder();

    /// The height must be set. If this throws, the lists are empty.
    void build(const std::shared_ptr<PageCache>& cache, const ViewDesc& desc);
    void clear();
    /// Builds again if a set, a sprite or the shape of a pixel has changed, or if the lists hold specks that
    /// the pass can do without, or whole pages that it cannot draw. Throws Error if a set is gone.
    void catchUp(float pixelAspect, PassHabits habits);
    /// Sorts again if this camera looks another way, or if the pass needs an order for billboards that were
    /// left unsorted or dropped as specks.
    void sortFor(const Camera& viewer, BlendedOrder needed, bool drawsSpecks);
    /// These layers together in the order of blended billboards, for a target that has no depth buffer.
    std::span<const DrawItem> paintersOrder(std::span<const Layer> layers);

    /// Makes DrawLists::forEachItem visit those that are drawn by page too.
    void listEveryBillboard();

    [[nodiscard]] bool builtFrom(const PageCache& cache) const { return built_ && cache_.get() == &cache; }
    /// Its sets are still there, and no other view has put later contents in their pages.
    [[nodiscard]] bool canBeRead() const;
    /// Builds again if another view has put later contents in its pages. False if its sets are gone.
    [[nodiscard]] bool makeReadable();
    /// There is nothing to draw, and no need to catch up.
    [[nodiscard]] bool isEmptyAndCurrent() const { return lists_.empty() && !isStale(); }
    [[nodiscard]] const DrawLists& lists() const { return lists_; }
    /// The set that was given for a store.
    [[nodiscard]] BillboardSet* setOf(const PagedStore& store) const;

private:
    struct Member {
        BillboardSet* set;
        PagedStore* store;
        std::shared_ptr<const SetStatus> status;
        std::uint64_t changes;
    };

    [[nodiscard]] bool canReuse(const ViewDesc& desc) const;
    [[nodiscard]] bool isStale() const;
    void takeEmitters(const ViewDesc& desc);
    void leaveCache();
    void refreshSets();
    void followEye(const Viewpoint& now, float step);
    void runStages(float fadeStep, PassHabits habits);
    [[nodiscard]] bool needsSorting(Layer layer) const;
    void beginKeptOrder(bool sameKeys);
    void sort(bool inOrderOfAdding);

    std::shared_ptr<PageCache> cache_;
    DrawLists lists_;
    std::vector<Member> members_;
    std::uint64_t spriteChanges_ = 0;
    float pixelAspect_ = 1.0F; ///< As the last submit found it.
    bool built_ = false;
    BlendedOrder blendedOrder_ = BlendedOrder::all;
    bool awaitsFirstPass_ = false;
    PassHabits expected_; ///< Those of the last frame's first pass. Listing for any others would be wasted.
    bool listsHoldSpecks_ = false;
    bool listsEveryBillboard_ = false;
    Transparency keyedFor_ = Transparency::sorted;

    bool hasSeenEye_ = false;
    float restedFor_ = 0.0F; ///< Since the eye last moved, in the time that a fade takes.

    Gatherer gatherer_;
    ParticleGatherer particleGatherer_;
    KeptOrder keptOrder_;
    std::vector<Visible> otherTasks_;
    Declutterer declutterer_;
    RibbonPath ribbonPath_;
    std::vector<DrawItem> scratch_;
    ItemList painted_;
};

} // namespace billboard::detail
