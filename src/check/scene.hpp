#pragma once

#include "billboard/renderer.hpp"

#include <glm/glm.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace check {

using namespace billboard;

/// The arguments of Renderer::updateSprite.
struct Patch {
    glm::ivec2 topLeft{0};
    Image part{};
};

struct SpriteSource {
    std::shared_ptr<const Sheet> sheet;
    SpriteOptions options{};
    std::optional<Patch> patch{};
};

/// A Ribbon that owns its points.
struct RibbonSource {
    std::vector<glm::dvec3> points{};
    SpriteId sprite{};
    float width = 1.0F;
    Color color{};
    std::vector<float> widths{};
    std::vector<Color> colors{};
    float tile = 0.0F;
    std::optional<glm::vec3> normal{};
    float scroll = 0.0F;
};

/// The host's own solid geometry: a rectangle of pixels, all at one value of the depth buffer.
struct Wall {
    glm::ivec4 box{0};       ///< Left, bottom, width and height.
    glm::dvec3 through{0.0}; ///< A point of the world that has this depth value.
    Color color{};
};

/// The C++ equal of the GLSL struct that a ShadingHook receives.
struct HookInput {
    glm::dvec4 color;
    glm::dvec2 imagePoint;
    glm::dvec3 position, right, up, front;
    int sprite;
    std::uint32_t userData;
};

/// A shading hook, written once for each renderer.
struct Hook {
    std::string glsl;
    glm::dvec4 (*shade)(const HookInput&, const glm::dvec4& parameters) = nullptr;
    glm::vec4 parameters{0.0F}; ///< The value of its `uniform vec4 hookParameters`.
    bool keepsAlpha = false;
};

enum class Storage : std::uint8_t {
    set,
    transient,
    mixed,           ///< Two sets, then a transient span.
    particles,       ///< A set, then an emitter for each billboard, whose one particle has reached it; then a
                     ///< transient span.
    curvedParticles, ///< The same, with drag and sizes.
};

/// What the host drew with the same PreparedView just before this picture, which must leave no trace in it.
enum class History : std::uint8_t {
    none,
    sameFrame,
    otherOptions,
    otherCamera,
    otherBillboards,
    otherSprites,
    // After these two, the host submits the view without preparing it again.
    editsAfterPrepare,
    otherPass, ///< From another camera, by another technique, to another size and format of target.
};

/// How the host calls the library. None of this may change the picture.
struct HostHabits {
    glm::vec2 depthRange{0.0F, 1.0F};
    glm::ivec2 viewportCorner{0};
    Storage storage = Storage::set;
    History history = History::none;
    bool describesTarget = false;
    bool lendsDepth = false;
    bool keepsState = true;
    bool offsetsPolygons = false; ///< By one step of the depth buffer.
    bool upperLeftOrigin = false; ///< With glClipControl. The picture is turned back when it is read.
    bool editsShaders = false;    ///< Loads shaders whose edit changes nothing.
    bool splitsLayers = false;    ///< Submits the solid and the blended layers in turn.
    /// Describes it as plain, with 24 bits of depth and no stencil, as drivers report some windows.
    bool misreportsTarget = false;
    bool drawsToCanvas = false; ///< Which must be large enough, with a depth buffer and one sample.
};

/// One picture as plain data, which both renderers can draw.
struct Scene {
    std::vector<SpriteSource> sprites{}; ///< A SpriteId is an index into this.
    std::vector<Billboard> billboards{}; ///< In the order of adding.
    std::vector<RibbonSource> ribbons{};
    Camera camera{};
    std::optional<Camera> passCamera{}; ///< Sees the quads that face `camera`, as one eye of two does.
    float margin = 0.0F;
    bool ignoreRoll = false;
    DrawOptions options{}; ///< The host draws the sun's shadow map, and fills in its texture.
    std::optional<Hook> hook{};

    glm::ivec2 size{96, 80};
    ColorFormat format = ColorFormat::plain;
    int samples = 1;
    Color background{70, 80, 90};
    std::optional<Wall> wall{};
    std::optional<glm::ivec4> stencilMask{}; ///< A box like the wall's, in which the stencil test fails.
    DepthFormat depth = DepthFormat::depth24;
    HostHabits habits{};
    std::size_t unsettled =
        0; ///< Cards and ribbons that were left out, since the manual leaves their picture open.

    [[nodiscard]] const Camera& viewer() const { return passCamera ? *passCamera : camera; }
    [[nodiscard]] bool linearLight() const { return options.linearLight && format != ColorFormat::plain; }
};

/// Names a billboard by its index in Scene::billboards. The ribbons are numbered after them.
using ObjectIndex = std::size_t;

} // namespace check
