#pragma once

#include "billboard/c/objects.hpp"

namespace billboard::c {

Camera cameraOf(const bb_camera* given, const char* name);
DrawOptions drawOptionsOf(const bb_draw_options* given);

/// A view, with its own copies of all that its description pointed to.
template <>
struct ObjectOf<bb_view> : Object {
    static constexpr const char* name = "view";

    /// The result points into this. Until it is prepared, `prepared` must not be used.
    ViewDesc take(bb_renderer renderer, const bb_view_desc& c);
    /// Throws unless it is prepared, and its sets are all still there.
    void requireReady() const;
    [[nodiscard]] bb_pick pickOf(const PickedBillboard& hit) const;

    PreparedView prepared;
    bb_renderer preparedBy{};

private:
    struct RibbonCopy {
        std::vector<glm::dvec3> points;
        std::vector<float> widths;
        std::vector<Color> colors;
        bb_trail trail{};
    };
    struct EmitterSource {
        bb_emitter emitter;
        bb_effects effects;
        std::uint32_t userData;
    };

    void takeRibbons(bb_renderer renderer, const bb_view_desc& c, double time);
    void takeEmitters(bb_renderer renderer, const bb_view_desc& c, double time);

    std::vector<bb_set> setHandles_;
    std::vector<BillboardSet*> sets_;
    std::vector<Billboard> transient_;
    std::vector<Ribbon> ribbons_;
    std::vector<RibbonCopy> ribbonCopies_; ///< Never shrinks, so that steady frames allocate nothing.
    std::vector<Emitter*> emitters_;
    std::vector<EmitterSource> emitterSources_;
};

} // namespace billboard::c
