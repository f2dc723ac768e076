#include "billboard/gl/uniforms.hpp"

#include "billboard/gl/state_guard.hpp"
#include "support/srgb.hpp"

namespace billboard::detail {
namespace {

/// The time goes up as a multiple of this and a remainder, so that animation stays smooth after days.
constexpr double coarseSeconds = 64.0;

/// From normalised device coordinates to pixels and the depth buffer's values.
glm::dmat4 windowFromNdc(const Target& target, glm::ivec4 viewport, glm::dvec2 depthRange) {
    const double depthScale = (depthRange.y - depthRange.x) * (target.zeroToOneClip ? 1.0 : 0.5);
    const glm::dvec2 half = 0.5 * glm::dvec2(viewport.z, viewport.w);
    const glm::dmat4 moved = glm::translate(
        glm::dmat4(1.0), {viewport.x + half.x, viewport.y + half.y, depthRange.y - depthScale});
    return glm::scale(moved, {half.x, target.upperLeftOrigin ? -half.y : half.y, depthScale});
}

void setFacingUniforms(const Program& program, const Pass& pass, const glm::dmat4& clipFromWorld) {
    const DrawLists& lists = pass.lists;
    const Viewpoint& view = lists.viewpoint();
    const glm::dvec3 eye = view.eye - lists.origin();
    const glm::dmat4 worldFromView(glm::dvec4(view.right, 0.0), glm::dvec4(view.up, 0.0),
                                   glm::dvec4(view.back, 0.0), glm::dvec4(eye, 1.0));
    program.set("viewFromWorld", glm::mat4(glm::inverse(worldFromView)));
    program.set("clipFromView", glm::mat4(clipFromWorld * worldFromView));
    program.set("eye", glm::vec3(eye));
    program.set("cameraRight", view.right);
    program.set("cameraUp", view.up);
    program.set("cameraBack", view.back);
    program.set("orthographic", view.orthographic ? 1 : 0);
    program.set("pixelSizePlane",
                glm::vec4(Frustum(lists.desc().camera, lists.origin(), lists.desc().height).pixelSize));
    program.set("WORLD_UP", view.worldUp);
    program.set("worldFront", worldFromYUp(view.worldUp)[2]);
    program.set("originHigh", SplitPoint(lists.origin()).high);
    program.set("originLow", SplitPoint(lists.origin()).low);
}

void setSunUniforms(const Program& program, const Pass& pass, const Sun& sun) {
    program.set("sunDirection", glm::vec3(glm::normalize(glm::dvec3(sun.direction))));
    program.set("sunColor", glm::vec3(toFloats(sun.color, pass.linearLight)));
    program.set("ambientColor", glm::vec3(toFloats(sun.ambient, pass.linearLight)));
    if (const std::optional<ShadowMap>& map = sun.shadows) {
        const glm::dmat4 clipFromWorld =
            glm::dmat4(map->camera.clipFromView) * viewFromRelative(map->camera, pass.lists.origin());
        program.set("shadowFromWorld",
                    glm::mat4(windowFromNdc(pass.target, {0, 0, 1, 1}, {0.0, 1.0}) * clipFromWorld));
        const float narrowest =
            std::min(std::abs(map->camera.clipFromView[0][0]), std::abs(map->camera.clipFromView[1][1]));
        program.set("shadowTexel", 2.0F / (narrowest * static_cast<float>(map->side)));
    }
}

} // namespace

void setDepthUniforms(const Program& program, const Pass& pass, glm::ivec4 viewport) {
    const glm::dmat4 windowFromView =
        windowFromNdc(pass.target, viewport, pass.target.depthRange) * glm::dmat4(pass.camera.clipFromView);
    const glm::dmat4 rows = glm::transpose(glm::inverse(windowFromView));
    program.set("viewZFromWindow", glm::vec4(rows[2]));
    program.set("viewWFromWindow", glm::vec4(rows[3]));
    program.set("solidDepth", unit::solidDepth);
    program.set("depthSign", pass.camera.reversedDepth ? -1.0F : 1.0F);
    program.set("targetViewport", glm::vec4(pass.target.viewport));
    program.set("viewport", glm::vec4(viewport));
}

void setPassUniforms(const Program& program, const Pass& pass, glm::ivec4 viewport) {
    const Camera& camera = pass.camera;
    const glm::dmat4 clipFromWorld =
        glm::dmat4(camera.clipFromView) * viewFromRelative(camera, pass.lists.origin());
    program.set("clipFromWorld", glm::mat4(clipFromWorld));
    setFacingUniforms(program, pass, clipFromWorld);
    setDepthUniforms(program, pass, viewport);

    const Viewpoint viewer = viewpointOf(camera);
    const glm::dvec4 nearest = nearCentre(camera);
    program.set("viewerEye", glm::vec3(viewer.eye - pass.lists.origin()));
    program.set("biasTerms", glm::vec3(camera.clipFromView[viewer.orthographic ? 2 : 3][2],
                                       -nearest.z / nearest.w, viewer.orthographic));
    const glm::dmat4 window = windowFromNdc(pass.target, viewport, pass.target.depthRange);
    program.set("depthFromNdc", glm::vec2(window[2][2], window[3][2]));

    const DrawOptions& options = pass.options;
    const double coarse = coarseSeconds * std::floor(options.time / coarseSeconds);
    program.set("time", glm::vec2(coarse, options.time - coarse));
    program.set("fogDensity", options.fog.density);
    program.set("fogColor", glm::vec3(toFloats(options.fog.color, pass.linearLight)));
    program.set("shadowMap", unit::shadowMap);
    if (options.sun) {
        setSunUniforms(program, pass, *options.sun);
    }
}

} // namespace billboard::detail
