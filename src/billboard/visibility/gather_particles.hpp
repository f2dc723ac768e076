#pragma once

#include "billboard/visibility/gather.hpp"

namespace billboard::detail {

/// The gather stage for emitters. Particles that need an order get pages of the view's own, which hold only
/// where they are now. A large emitter that needs none is one item, and the CPU never looks at its particles.
class ParticleGatherer {
public:
    /// Culls each emitter as a whole, and adds to the lists' usage and counts.
    static void cull(DrawLists& lists);
    /// Call once the view's usage is known. The pages last until the next call.
    std::span<const GatheredPage> gather(DrawLists& lists, bool drawsPages);
    /// Adds the particles of whole emitters to `lists.rowsOfWholePages`.
    void listRowsOfWholeEmitters(DrawLists& lists);
    /// Gives back its entries.
    void leave(PageCache& cache);

private:
    /// An entry of the page cache, and what its unchanging columns were last filled for.
    struct Entry {
        std::uint32_t index;
        std::weak_ptr<const EmitterState> state{};
        std::uint64_t spriteChanges = 0;
        float reach = 0.0F;
    };

    /// For the most that an emitter may need, so that steady frames allocate nothing.
    void reserve(PageCache& cache, std::size_t pages);
    /// The next entry, filled with all but the positions of one page of births.
    void addPage(DrawLists& lists, const ViewedEmitter& emitter, std::int64_t firstBirth);
    void addRows(DrawLists& lists, const ViewedEmitter& emitter);
    /// Finds where the particles are, in the pages from this one on.
    void move(const DrawLists& lists, std::size_t firstPage);

    std::size_t reserved_ = 0;
    std::vector<Entry> entries_;
    std::vector<GatheredPage> pages_; ///< Each has the entry of its own number.
};

} // namespace billboard::detail
