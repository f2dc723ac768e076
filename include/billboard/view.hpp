#pragma once

#include "billboard/billboard_set.hpp"
#include "billboard/draw_options.hpp"
#include "billboard/emitter.hpp"
#include "billboard/error.hpp"

#include <glm/vec4.hpp>

#include <array>
#include <functional>
#include <span>
#include <vector>

namespace billboard {

using WarningHandler = std::function<void(const std::string&)>;

/// One strip through many points, turned toward the eye about its own path. The image's top is at the last
/// point. A point that repeats the one before it is dropped, with its width and colour.
struct Ribbon {
    std::span<const glm::dvec3> points{};
    SpriteId sprite{};
    float width = 1.0F;
    Color color{};
    std::span<const float> widths{}; ///< None, or one for each point in place of `width`.
    std::span<const Color> colors{}; ///< None, or one for each point in place of `color`.
    float tile = 0.0F; ///< If above 0, the image repeats every this many units from the first point.
    /// If given, the strip does not turn to the eye: it faces this direction, as a road or a skid mark does.
    std::optional<glm::vec3> normal{};
    std::uint32_t userData = 0; ///< Passed to the ShadingHook.
    float scroll = 0.0F; ///< With `tile`, the image moves toward the last point at this many units a second.
};

/// What to draw, and from which camera. The sets, particles, transient billboards and ribbons are sorted
/// together.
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
    /// The library starts no thread. Given this, it shares out the culling and sorting of very large views:
    /// call `task` once for each number below `count`, on any threads, and return when all are done. A task
    /// does not throw.
    std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)> parallelFor{};
    /// How far fades advance in this prepare: the frame's time over the time that a fade should take.
    /// Decluttered billboards, handovers and a flat impostor's views fade from the state that the
    /// PreparedView remembers. From 0.999 a fade ends in one prepare. From 1 there are no fades by time, and
    /// the views dissolve by direction.
    float fadeStep = 1.0F;
    /// Asked of the billboards that declutter. Say true if your own geometry covers one, and it hides no
    /// other.
    std::function<bool(const Billboard&)> isCovered{};
    std::span<Emitter* const> emitters{}; ///< Their particles are as of DrawOptions::time.
};

/// Cutouts and impostors are solid: they write depth. The rest are blended.
enum class Layers : std::uint8_t { all, solid, blended };

enum class ColorFormat : std::uint8_t { none, plain, srgb, floating };
enum class DepthFormat : std::uint8_t { none, depth16, depth24, depth24Stencil8, depth32f, depth32fStencil8 };

/// What is bound to draw into, so that a pass need not ask OpenGL. The framebuffer has one draw buffer, the
/// depth range is 0 to 1, glClipControl is as the camera's clipDepth says with a lower left origin, and the
/// scissor test, stencil test, polygon offset and colour mask are off.
struct TargetDescription {
    std::uint32_t framebuffer = 0;
    glm::ivec4 viewport{0}; ///< Left, bottom, width and height.
    ColorFormat color = ColorFormat::plain;
    DepthFormat depth = DepthFormat::depth24;
    int samples = 1;
    /// Lends the depth, which saves a copy of it: the 2D texture that is the framebuffer's depth attachment.
    /// For a window or a multisampled target, a copy of your own that has the solid layers in it.
    std::uint32_t depthTexture = 0;
    /// If false, the pass neither saves nor restores GL state, and makes no query. It then needs the default
    /// state for face culling, polygon mode, the blend equation, clip distances, primitive restart, pixel
    /// unpacking and sampler objects, and leaves those so. It leaves the framebuffer and viewport bound, and
    /// may change the program, vertex array, array buffer, read framebuffer, texture units 0 to 9, blending,
    /// depth state, alpha to coverage and to one, GL_PROGRAM_POINT_SIZE and GL_FRAMEBUFFER_SRGB.
    bool keepState = true;
};

/// How one submit differs from what the view was prepared with.
struct PassDesc {
    std::optional<Camera> camera{}; ///< Draws the same quads from another camera.
    std::optional<Technique> technique{};
    std::optional<Shading> shading{};
    std::optional<ColorSpace> colorSpace{};
    Layers layers = Layers::all;               ///< Submit the two in turn to draw a sky between them.
    std::optional<TargetDescription> target{}; ///< With ViewDesc::height set too, nothing is asked of OpenGL.
};

/// How many billboards each fast path took.
struct FastPathStats {
    std::size_t points = 0;
    std::size_t outlines = 0; ///< Drawn as a fitted triangle or octagon.
    std::size_t hiddenCutouts = 0;
    std::size_t hiddenBlended = 0;
    std::size_t scaled = 0;      ///< Drawn at DrawOptions::blendedScale.
    std::size_t cropped = 0;     ///< Always 0. Kept for programs that read it.
    std::size_t specks = 0;      ///< Points that fall between pixel centres, and so are not sent.
    std::size_t specialised = 0; ///< Drawn by a specialised program, not a general one.
    std::size_t reused = 0;      ///< Neither culled nor sorted again, because nothing had changed.
    std::size_t byPage = 0;      ///< Drawn with their whole pages, or their whole emitter.
    std::size_t keptOrder = 0;   ///< Not sorted again, because the camera had not turned.
};

struct DrawStats {
    std::size_t total = 0;
    std::size_t drawn = 0; ///< Left after frustum culling, far fades and decluttering.
    std::size_t spherical = 0;
    std::size_t cylindrical = 0;
    std::size_t axial = 0;
    std::size_t rebuilt = 0; ///< Packed and uploaded in this frame.
    std::size_t drawCalls = 0;
    std::size_t iterations = 0;     ///< Of AxialSolver::iterative.
    double prepareMs = 0.0;         ///< All of the library's CPU work, but not the driver's.
    std::size_t texelsUploaded = 0; ///< To the atlas.
    FastPathStats fastPaths{};
    std::size_t fixed = 0;         ///< Of Kind::fixed.
    std::size_t uploadedBytes = 0; ///< Records, matrices and vertices.
    std::size_t impostors = 0;     ///< Of `drawn`, those drawn as impostors, which no technique affects.
    /// Transient billboards and ribbons that were left out for a number that is not finite, or an axis of
    /// zero. The first that a renderer meets is named to its warning handler.
    std::size_t invalid = 0;
};

struct DrawnBillboard {
    Billboard billboard;
    Basis basis;           ///< As the technique turned it.
    std::uint32_t tag = 0; ///< Not zero. The same while it stays in its set, or at its index in `transient`.
};

struct PickedBillboard {
    BillboardId id{};                       ///< Zero unless it is in a set.
    BillboardSet* set = nullptr;            ///< As it was given in ViewDesc::sets.
    std::optional<std::size_t> transient{}; ///< Its index in ViewDesc::transient.
    std::optional<std::size_t> ribbon{};    ///< Its index in ViewDesc::ribbons.
    double depth = 0.0;    ///< Of the point that was hit: its distance along the direction of view.
    std::uint32_t tag = 0; ///< As DrawnBillboard::tag. Zero for a ribbon.
    std::optional<std::size_t> emitter{}; ///< For a particle, its emitter's index in ViewDesc::emitters.
};

/// Says whether a hit counts. One that does not hides nothing.
using PickFilter = std::function<bool(const PickedBillboard&)>;

/// The billboards that one camera sees, in drawing order. Keep it from frame to frame, and it reuses its
/// memory.
class PreparedView {
public:
    PreparedView();
    PreparedView(PreparedView&& other) noexcept;
    PreparedView& operator=(PreparedView&& other) noexcept;
    ~PreparedView();

    /// Visits the billboards in view, as the last submit turned them. There are none after a failure, or once
    /// another view has seen a change to one of its sets.
    void forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const;

    /// The whole quad of a billboard that forEachDrawn gave, in the world, as the last submit drew it: at the
    /// image's bottom left, bottom right, top right and top left. For an impostor, it is the quad that the
    /// model is drawn on. It is as at full size under a blended scale. Throws Error if the view has not been
    /// prepared, or the sprite has been removed.
    [[nodiscard]] std::array<glm::dvec3, 4> corners(const DrawnBillboard& drawn) const;

    /// The billboard or ribbon that the last submit showed in front at this point of the viewport, counted in
    /// pixels from its bottom left. Before any submit, the viewport is ViewDesc::height high and has square
    /// pixels. Clear texels do not count, nor do additive ones that add no light. A label counts between its
    /// letters too. It reads nothing back from OpenGL, so it does not know of your own geometry: compare
    /// PickedBillboard::depth with that. A billboard that has changed since is tested as it is now.
    [[nodiscard]] std::optional<PickedBillboard> pick(glm::vec2 pixel) const;
    /// Every hit at this point, once each and from front to back. The first is what `pick` gives with that
    /// filter.
    [[nodiscard]] std::vector<PickedBillboard> pickAll(glm::vec2 pixel, const PickFilter& filter = {}) const;
    /// All whose quads reach into the rectangle between two opposite corners, hidden or not, as for a
    /// selection box. They are in order of depth, which is here that of the quad's centre.
    [[nodiscard]] std::vector<PickedBillboard> pickWithin(glm::vec2 corner, glm::vec2 opposite,
                                                          const PickFilter& filter = {}) const;

private:
    friend class Renderer;
    friend class QuadBuilder;
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
