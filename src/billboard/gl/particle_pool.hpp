#pragma once

#include "billboard/atlas/free_spans.hpp"
#include "billboard/gl/pass.hpp"
#include "billboard/gl/texel_table.hpp"

#include <unordered_map>

namespace billboard::detail {

/// An item of the table of particles. An emitter's first one holds its glsl::Movement instead.
struct ParticleRecord {
    Record record;
    Motion motion;
};

/// The particles on the GPU. Each emitter has a ring there, in which a birth takes the place of one that has
/// died. So a frame uploads only the births since the last.
class ParticlePool {
public:
    explicit ParticlePool(int largestTexture);

    /// False if the driver's largest texture is too small for the emitters in view.
    [[nodiscard]] bool canHold(const DrawLists& lists) const;
    /// Uploads the births in view that it lacks, and finds the slots for this view.
    void update(const PassContext& context);

    /// Changes whenever a ring moves, which outdates the vertices that point into it.
    [[nodiscard]] std::uint64_t layout() const { return layout_; }
    /// As BatchOptions::slotsOfEntries.
    [[nodiscard]] std::span<const std::uint32_t> slotsOfEntries(const DrawLists& lists);
    /// The pages that an item of Shape::emitter stands for, oldest first, as Visible::wholePages has them.
    [[nodiscard]] std::span<const DrawItem> pagesOf(const DrawLists& lists, DrawItem whole);
    [[nodiscard]] TexelTable& table() { return table_; }

private:
    struct Ring {
        std::weak_ptr<const EmitterState> state;
        int start = 0; ///< Of its span, where the emitter's own item is.
        int length = 0;
        int first = 0;
        std::int64_t size = 0;
        BirthRange held{};
        std::uint64_t revision = 0;
        std::uint64_t spriteChanges = 0;

        [[nodiscard]] std::uint32_t itemOf(std::int64_t birth) const {
            return static_cast<std::uint32_t>(first + placeInRing(birth, size));
        }
    };

    /// False if there is no room.
    bool place(const PassContext& context, const ViewedEmitter& emitter);
    void upload(const PassContext& context, const ViewedEmitter& emitter, const Ring& ring,
                BirthRange births);
    void forgetDestroyedEmitters();

    TexelTable table_;
    int mostItems_;
    FreeSpans spans_;
    std::unordered_map<const EmitterState*, Ring> rings_;
    std::size_t ringsAtSweep_ = 0;
    std::vector<const Ring*> ringsInView_; ///< By the index of each emitter.
    std::uint64_t layout_ = 0;
    std::vector<ParticleRecord> staged_;
    std::vector<std::uint32_t> slots_;
    std::vector<DrawItem> pages_;
};

} // namespace billboard::detail
