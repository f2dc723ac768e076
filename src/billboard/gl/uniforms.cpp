#include "billboard/gl/uniforms.hpp"

#include "support/image/srgb.hpp"

namespace billboard::detail {
namespace {

/// Time is uploaded as a multiple of this and a remainder, so that animation stays smooth after days.
constexpr double coarseSeconds = 64.0;

// Two quads in one plane differ in depth by the rounding of their positions, by the rounding of their depths,
// and by the rasteriser's rounding of their corners. The last is left to glPolygonOffset.
constexpr float coplanarShare = 1e-6F;
constexpr double coplanarSteps16 = 1.5;
constexpr double coplanarSteps24 = 5.0;

int asInt(bool value) {
    return value ? 1 : 0;
}

/// From normalised device coordinates to pixels and the depth buffer's values.
glm::dmat4 windowFromNdc(const Target& target) {
    const double depthScale =
        double{target.depthRange.y - target.depthRange.x} * (target.zeroToOneClip ? 1.0 : 0.5);
    const glm::dvec2 half = 0.5 * glm::dvec2(target.viewport.z, target.viewport.w);
    const glm::dmat4 moved =
        glm::translate(glm::dmat4(1.0), {target.viewport.x + half.x, target.viewport.y + half.y,
                                         target.depthRange.y - depthScale});
    return glm::scale(moved, {half.x, target.upperLeftOrigin ? -half.y : half.y, depthScale});
}

void setFacingUniforms(const Program& program, const Pass& pass, const glm::dmat4& clipFromWorld) {
    const ViewSpace& space = pass.lists.space;
    const Viewpoint& view = space.viewpoint;
    const glm::dmat4 worldFromView(glm::dvec4(view.right, 0.0), glm::dvec4(view.up, 0.0),
                                   glm::dvec4(view.back, 0.0), glm::dvec4(view.eye - space.origin, 1.0));
    program.set("viewFromWorld", glm::mat4(glm::inverse(worldFromView)));
    program.set("clipFromView", glm::mat4(clipFromWorld * worldFromView));
    program.set("clipFromEye", glm::mat4(glm::translate(clipFromWorld, glm::dvec3(space.eye))));
    program.set("eye", space.eye);
    const Viewpoint& earlier = pass.lists.earlier;
    program.set("toEarlierEye",
                view.orthographic ? earlier.back - view.back : glm::vec3(earlier.eye - view.eye));
    // A camera that is farther off, such as an observer's, sees the quads as the pictures that they are.
    const glm::vec3 toPassEye = viewpointOf(pass.camera).eye - view.eye;
    program.set("toStereoEye",
                glm::length(toPassEye) <= 1.01F * pass.lists.desc.margin ? toPassEye : glm::vec3(0.0F));
    program.set("fadesInTime", asInt(pass.lists.desc.fadeStep < 1.0F));
    program.set("eyeInHostWorld", glm::vec3(view.eye));
    program.set("cameraRight", view.right);
    program.set("cameraUp", view.up);
    program.set("cameraBack", view.back);
    program.set("levelRight", rightOf(view.worldUp, view.back, view.right));
    program.set("orthographic", asInt(view.orthographic));
    program.set("facesEye", asInt(facesEye(pass.options)));
    program.set("pixelSizePlane", glm::vec4(space.frustum.pixelSize));
    program.set("pixelAspect", space.frustum.pixelAspect);
    program.set("WORLD_UP", view.worldUp);
    program.set("worldFront", worldFromYUp(view.worldUp)[2]);
    program.set("hasFloatingOrigin", asInt(space.hasFloatingOrigin()));
    program.set("originHigh", space.splitOrigin.high);
    program.set("originLow", space.splitOrigin.low);
}

/// For shaders/depth_bias.glsl.
void setBiasUniforms(const Program& program, const Pass& pass, const glm::dmat4& clipFromWorld, bool lifted) {
    const Viewpoint view = viewpointOf(pass.camera);
    const glm::dvec3 origin = pass.lists.space.origin;
    program.set("viewer", glm::vec4(view.orthographic ? glm::dvec4(view.back, 0.0)
                                                      : glm::dvec4(view.eye - origin, 1.0)));
    program.set("viewerClipZ", pass.camera.clipFromView[view.orthographic ? 2 : 3][2]);
    const glm::dvec4 nearPlane = Frustum(pass.camera, origin, 1).planes[Frustum::nearPlane];
    const glm::vec4 nearPlaneFromEye(glm::dvec3(nearPlane),
                                     glm::dot(nearPlane, glm::dvec4(pass.lists.space.eye, 1.0)));
    program.set("nearPlane", glm::vec4(nearPlane));
    program.set("obliquePlane",
                pass.features.has(Feature::skewedProjection) ? nearPlaneFromEye : glm::vec4(0.0F));
    program.set("lowestNdcZ", pass.camera.clipDepth == ClipDepth::zeroToOne ? 0.0F : -1.0F);
    program.set("clipFromWorld", glm::mat4(clipFromWorld));

    const glm::dmat4 window = windowFromNdc(pass.target);
    program.set("depthFromNdc", glm::vec2(window[2][2], window[3][2]));
    const GLenum format = pass.target.depthFormat;
    const bool reversedFloats = pass.nearIsGreatest && pass.target.zeroToOneClip &&
                                pass.camera.reversedDepth &&
                                (format == GL_DEPTH_COMPONENT32F || format == GL_DEPTH32F_STENCIL8);
    const double steps =
        format == GL_DEPTH_COMPONENT16 ? std::ldexp(coplanarSteps16, -16) : std::ldexp(coplanarSteps24, -24);
    const double ndc = reversedFloats ? 0.0 : steps / std::max(std::abs(window[2][2]), 1e-3);
    program.set("coplanarLift",
                glm::vec2(1.0F, glm::length(pass.lists.space.eye)) * (lifted ? coplanarShare : 0.0F));
    program.set("coplanarNdcZ", lifted ? static_cast<float>(pass.camera.reversedDepth ? ndc : -ndc) : 0.0F);
}

void setSunUniforms(const Program& program, const Pass& pass) {
    const Sun noSun{.color = {0, 0, 0}, .ambient = {}};
    const Sun sun = pass.features.has(Feature::sun) ? pass.options.sun.value_or(noSun) : noSun;
    program.set("sunDirection", glm::vec3(glm::normalize(glm::dvec3(sun.direction))));
    program.set("sunColor", glm::vec3(toFloats(sun.color, pass.linearLight)));
    program.set("ambientColor", glm::vec3(toFloats(sun.ambient, pass.linearLight)));
    program.set("shadowsWhole", asInt(pass.features.has(Feature::wholeShadow)));
    program.set("shadowsByPixel", asInt(pass.features.has(Feature::pixelShadow)));
    if (const std::optional<ShadowMap>& map = sun.shadows) {
        // The map's own camera gives its convention, unless this pass shows that the host has no clip
        // control.
        const bool controlsClip = pass.target.zeroToOneClip || pass.camera.clipDepth != ClipDepth::zeroToOne;
        const Target drawnTo{.viewport = {0, 0, 1, 1},
                             .zeroToOneClip = map->camera.clipDepth == ClipDepth::zeroToOne && controlsClip,
                             .upperLeftOrigin = pass.target.upperLeftOrigin};
        const ViewSpace& space = pass.lists.space;
        program.set("shadowFromEye",
                    glm::mat4(windowFromNdc(drawnTo) *
                              glm::translate(space.clipFromWorld(map->camera), glm::dvec3(space.eye))));
        const float narrowest =
            std::min(std::abs(map->camera.clipFromView[0][0]), std::abs(map->camera.clipFromView[1][1]));
        program.set("shadowTexel", 2.0F / (narrowest * static_cast<float>(map->side)));
    }
}

void setOptionUniforms(const Program& program, const Pass& pass, const ListSettings& settings) {
    const DrawOptions& options = pass.options;
    const Diagnostics& diagnostics = options.diagnostics;
    const double coarse = coarseSeconds * std::floor(options.time / coarseSeconds);
    program.set("time", glm::vec2(coarse, options.time - coarse));
    program.set("fogDensity", std::max(options.fog.density, 0.0F));
    program.set("fogColor", glm::vec3(toFloats(options.fog.color, pass.linearLight)));
    program.set("passFilter", static_cast<int>(options.filter));
    program.set("shading", static_cast<int>(diagnostics.shading));
    program.set("casting", asInt(pass.casting()));
    program.set("linearLight", asInt(pass.linearLight));
    program.set("targetEncodes", asInt(pass.target.alwaysEncodes));
    program.set("multisampled", asInt(pass.target.multisampled));
    program.set("smoothCutouts", asInt(smoothsCutouts(pass, settings)));
    program.set("hooked", asInt(pass.features.has(Feature::hook)));
    program.set("premultipliedTexels", asInt(diagnostics.premultiply));
    program.set("blendsFrames", asInt(diagnostics.blendFrames));
    program.set("widensThin", asInt(diagnostics.minPixels));
    program.set("showsEndOn", asInt(diagnostics.endOn));
    program.set("fadesSoft", asInt(diagnostics.soft && settings.solidDepth != 0));
    program.set("polygonOffset", polygonOffsetOf(pass, settings));
    program.set("readsDepth",
                asInt((diagnostics.soft && settings.solidDepth != 0) || settings.testsSolidDepth));
    // A multisampled depth's copy has one sample of each pixel. At a solid's edge, the others see past the
    // solid.
    const float pastEdges = pass.target.multisampled ? 1.0F : -1.0F;
    program.set("shownBehind", settings.testsSolidDepth ? 0.0F : pastEdges);
}

} // namespace

void setDepthUniforms(const Program& program, const Pass& pass, glm::ivec4 viewport) {
    Target target = pass.target;
    target.viewport = viewport;
    const glm::dmat4 rows =
        glm::transpose(glm::inverse(windowFromNdc(target) * glm::dmat4(pass.camera.clipFromView)));
    program.set("viewZFromWindow", glm::vec4(rows[2]));
    program.set("viewWFromWindow", glm::vec4(rows[3]));
    program.set("solidDepth", unit::solidDepth);
    program.set("depthSign", pass.nearIsGreatest ? -1.0F : 1.0F);
}

void setPassUniforms(const Program& program, const Pass& pass, const ListSettings& settings) {
    const glm::dmat4 clipFromWorld = pass.lists.space.clipFromWorld(pass.camera);
    program.set("viewport", glm::vec4(settings.viewport));
    setFacingUniforms(program, pass, clipFromWorld);
    setBiasUniforms(program, pass, clipFromWorld, settings.coplanarBias);
    setDepthUniforms(program, pass, settings.viewport);
    setSunUniforms(program, pass);
    setOptionUniforms(program, pass, settings);
    if (const SpriteTable& sprites = pass.lists.cache->sprites;
        program.has("soleFrameRecord") && settings.usage.sprite && sprites.contains(*settings.usage.sprite)) {
        const Sprite& sole = sprites.at(*settings.usage.sprite);
        const FrameRecord info = frameRecordOf(sole, *settings.usage.sprite, 0);
        program.set("soleFrame", static_cast<int>(sole.firstFrame));
        program.setWords("soleFrameRecord", std::as_bytes(std::span(&info, 1)));
    }
}

} // namespace billboard::detail
