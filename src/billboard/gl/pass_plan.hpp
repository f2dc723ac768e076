#pragma once

#include "billboard/gl/batch_buffer.hpp"

namespace billboard::detail {

/// What a pass draws of one list.
struct PlannedList {
    std::array<std::span<const DrawItem>, 2> items{}; ///< Drawn in turn. They last only until the next pass.
    std::span<const DrawItem> pages{};                ///< Drawn before those.
    std::size_t hidden = 0;                           ///< Left out by occlusion.
    std::size_t firstBatch = 0;
    std::size_t batchCount = 0;

    [[nodiscard]] std::size_t size() const { return items[0].size() + items[1].size(); }
    [[nodiscard]] bool empty() const { return size() == 0 && pages.empty(); }
};

/// All that a plan depends on. A pass's camera, clock, fog and sun only set uniforms.
struct PlanKey {
    struct Moment {
        std::uint64_t version = 0; ///< Of the view's lists.
        std::uint64_t prepare = 0; ///< Zero unless each prepare needs a new plan.
        std::uint64_t particleLayout = 0;

        bool operator==(const Moment&) const = default;
    };
    struct Manner {
        Features features{};
        Technique technique{};
        Shading shading{};
        glm::ivec2 size{0};
        GLenum depthFormat = GL_NONE;
        bool linearLight = false;
        bool occlusion = false;
        bool pooled = false;
        bool testsSolidDepth = false;

        bool operator==(const Manner&) const = default;
    };

    Moment moment{};
    Manner manner{};
    Layers layers = Layers::all;
};

/// The draw calls of a pass, with their vertices on the GPU.
struct PassPlan {
    explicit PassPlan(BatchTools& tools) : buffer(tools) {}

    PlannedList& operator[](PassList list) { return lists[static_cast<std::size_t>(list)]; }

    PlanKey key;
    std::array<PlannedList, allPassLists.size()> lists{};
    BatchBuffer buffer;
    TexelTable* pool = nullptr;
    /// If false, the buffer could not hold all of the lists. Each is then uploaded in pieces, as it is drawn.
    bool whole = false;
};

} // namespace billboard::detail
