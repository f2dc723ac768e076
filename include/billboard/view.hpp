#pragma once

#include "billboard/billboard_set.hpp"
#include "billboard/draw_options.hpp"

#include <functional>
#include <span>

namespace billboard {

/// One strip through many points, turned toward the eye about its own path. The image's top is at the last
/// point.
struct Ribbon {
    std::span<const glm::dvec3> points{};
    SpriteId sprite{};
    float width = 1.0F;
    Color color{};
};

/// What to see, and from where. The sets, the transient billboards and the ribbons are sorted together.
struct ViewDesc {
    Camera camera{}; ///< Billboards face it, and are culled by it.
    std::span<BillboardSet* const> sets{};
    std::span<const Billboard> transient{}; ///< For billboards that change every frame.
    std::span<const Ribbon> ribbons{};
    DrawOptions options{};
    int height = 0;      ///< Of the picture, in pixels; 0 takes the current viewport's.
    float margin = 0.0F; ///< Keeps what is this far outside the frustum: half the distance between two eyes.
    bool ignoreRoll = false;    ///< Billboards stay upright when the camera tilts, as a headset needs.
    bool shadowCasters = false; ///< The camera is a light: only casters are drawn, as solid silhouettes.
    /// The library starts no thread. Given this, it shares out large spans of transient billboards: call
    /// `task` once for each number below `count`, on any threads, and return when all are done. A task does
    /// not throw.
    std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)> parallelFor{};
};

/// Cutouts and impostors are solid: they write depth. The rest are blended.
enum class Layers : std::uint8_t { all, solid, blended };

/// How one submit differs from what the view was prepared with.
struct PassDesc {
    std::optional<Camera> camera{}; ///< Sees the same quads from elsewhere.
    std::optional<Technique> technique{};
    std::optional<Shading> shading{};
    std::optional<ColorSpace> colorSpace{};
    Layers layers = Layers::all; ///< Submit the two in turn to draw a sky between them.
};

/// How many billboards each fast path took.
struct FastPathStats {
    std::size_t points = 0;
    std::size_t outlines = 0; ///< Drawn as a fitted triangle or octagon.
    std::size_t hiddenCutouts = 0;
    std::size_t hiddenBlended = 0;
    std::size_t scaled = 0;  ///< Drawn at DrawOptions::blendedScale.
    std::size_t cropped = 0; ///< Blended, and drawn only where nearer ones leave them showing.
    std::size_t specks = 0;  ///< Points that fall between pixel centres, and so are not sent.
};

struct DrawStats {
    std::size_t total = 0;
    std::size_t drawn = 0; ///< What frustum culling left.
    std::size_t spherical = 0;
    std::size_t cylindrical = 0;
    std::size_t axial = 0;
    std::size_t rebuilt = 0; ///< Packed and uploaded in this frame.
    std::size_t drawCalls = 0;
    std::size_t iterations = 0;     ///< Of AxialSolver::iterative.
    double prepareMs = 0.0;         ///< The CPU's part: cull, sort, solve and pack.
    std::size_t texelsUploaded = 0; ///< To the atlas.
    FastPathStats fastPaths{};
};

struct DrawnBillboard {
    Billboard billboard;
    Basis basis;           ///< As the technique turned it.
    std::uint32_t tag = 0; ///< Not zero. The same while it stays in its set, or at its index in `transient`.
};

/// What one camera sees, in order. Keep it from frame to frame, and it reuses its memory.
class PreparedView {
public:
    PreparedView();
    PreparedView(PreparedView&& other) noexcept;
    PreparedView& operator=(PreparedView&& other) noexcept;
    ~PreparedView();

    /// Visits the billboards in view, as the last submit turned them. There are none after a failure, or once
    /// another view has seen a change to one of its sets.
    void forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const;

private:
    friend class Renderer;
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
