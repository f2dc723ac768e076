#include "billboard/gl/uniforms.hpp"

#include "billboard/common/srgb.hpp"
#include "billboard/gl/layout.hpp"
#include "billboard/visibility/placer.hpp"

namespace billboard::detail {
namespace {

/// The uniform `time` is a multiple of this and a remainder, so that an edited shader stays smooth after
/// days.
constexpr double coarseSeconds = 64.0;

// Two quads in one plane differ in depth by the rounding of their positions, by the rounding of their depths,
// and by the rasteriser's rounding of their corners. The last is left to glPolygonOffset.
constexpr float coplanarShare = 1e-6F;
constexpr double coplanarSteps16 = 1.5;
constexpr double coplanarSteps24 = 5.0;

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

void setFacingUniforms(glsl::Uniforms& u, const Pass& pass, const glm::dmat4& clipFromWorld) {
    const ViewSpace& space = pass.lists.space;
    const Viewpoint& view = space.viewpoint;
    const glm::dmat4 worldFromView(glm::dvec4(view.right, 0.0), glm::dvec4(view.up, 0.0),
                                   glm::dvec4(view.back, 0.0), glm::dvec4(view.eye - space.origin, 1.0));
    u.viewFromWorld = glm::mat4(glm::inverse(worldFromView));
    u.clipFromView = glm::mat4(clipFromWorld * worldFromView);
    u.clipFromEye = glm::mat4(glm::translate(clipFromWorld, glm::dvec3(space.eye)));
    const Viewpoint& earlier = pass.lists.earlier;
    u.toEarlierEye = view.orthographic ? earlier.back - view.back : glm::vec3(earlier.eye - view.eye);
    // A camera that is farther off, such as an observer's, sees the quads as the pictures that they are.
    const glm::vec3 toPassEye = viewpointOf(pass.camera).eye - view.eye;
    u.toStereoEye = glm::length(toPassEye) <= 1.01F * pass.lists.desc.margin ? toPassEye : glm::vec3(0.0F);
    u.fadesInTime = pass.lists.desc.fadeStep < 1.0F;
    u.eyeInHostWorld = glm::vec3(view.eye);
    u.hasFloatingOrigin = space.hasFloatingOrigin();
    u.originHigh = space.splitOrigin.high;
    u.originLow = space.splitOrigin.low;
}

/// For shaders/depth_bias.glsl.
void setBiasUniforms(glsl::Uniforms& u, const Pass& pass, bool lifted) {
    const Viewpoint view = viewpointOf(pass.camera);
    const glm::dvec3 origin = pass.lists.space.origin;
    u.viewer = glm::vec4(view.orthographic ? glm::dvec4(view.back, 0.0) : glm::dvec4(view.eye - origin, 1.0));
    u.viewerClipZ = pass.camera.clipFromView[view.orthographic ? 2 : 3][2];
    const glm::dvec4 nearPlane = Frustum(pass.camera, origin, 1).planes[Frustum::nearPlane];
    const glm::vec4 nearPlaneFromEye(glm::dvec3(nearPlane),
                                     glm::dot(nearPlane, glm::dvec4(pass.lists.space.eye, 1.0)));
    u.nearPlane = glm::vec4(nearPlane);
    u.obliquePlane = pass.features.has(Feature::skewedProjection) ? nearPlaneFromEye : glm::vec4(0.0F);
    u.lowestNdcZ = pass.camera.clipDepth == ClipDepth::zeroToOne ? 0.0F : -1.0F;

    const glm::dmat4 window = windowFromNdc(pass.target);
    u.depthFromNdc = glm::vec2(window[2][2], window[3][2]);
    const GLenum format = pass.target.depthFormat;
    const bool reversedFloats = pass.nearIsGreatest && pass.target.zeroToOneClip &&
                                pass.camera.reversedDepth &&
                                (format == GL_DEPTH_COMPONENT32F || format == GL_DEPTH32F_STENCIL8);
    const double steps =
        format == GL_DEPTH_COMPONENT16 ? std::ldexp(coplanarSteps16, -16) : std::ldexp(coplanarSteps24, -24);
    const double ndc = reversedFloats ? 0.0 : steps / std::max(std::abs(window[2][2]), 1e-3);
    u.coplanarLift = glm::vec2(1.0F, glm::length(pass.lists.space.eye)) * (lifted ? coplanarShare : 0.0F);
    u.coplanarNdcZ = lifted ? static_cast<float>(pass.camera.reversedDepth ? ndc : -ndc) : 0.0F;
}

void setSunUniforms(glsl::Uniforms& u, const Pass& pass) {
    const Sun noSun{.color = {0, 0, 0}, .ambient = {}};
    const Sun sun = pass.features.has(Feature::sun) ? pass.options.sun.value_or(noSun) : noSun;
    u.sunDirection = glm::vec3(glm::normalize(glm::dvec3(sun.direction)));
    u.sunColor = glm::vec3(toFloats(sun.color, pass.linearLight));
    u.ambientColor = glm::vec3(toFloats(sun.ambient, pass.linearLight));
    u.shadowsWhole = pass.features.has(Feature::wholeShadow);
    u.shadowsByPixel = pass.features.has(Feature::pixelShadow);
    if (const std::optional<ShadowMap>& map = sun.shadows) {
        // The map's own camera gives its convention, unless this pass shows that the host has no clip
        // control.
        const bool controlsClip = pass.target.zeroToOneClip || pass.camera.clipDepth != ClipDepth::zeroToOne;
        const Target drawnTo{.viewport = {0, 0, 1, 1},
                             .zeroToOneClip = map->camera.clipDepth == ClipDepth::zeroToOne && controlsClip,
                             .upperLeftOrigin = pass.target.upperLeftOrigin};
        const ViewSpace& space = pass.lists.space;
        u.shadowFromEye = glm::mat4(windowFromNdc(drawnTo) *
                                    glm::translate(space.clipFromWorld(map->camera), glm::dvec3(space.eye)));
        const float narrowest =
            std::min(std::abs(map->camera.clipFromView[0][0]), std::abs(map->camera.clipFromView[1][1]));
        u.shadowTexel = 2.0F / (narrowest * static_cast<float>(map->side));
    }
}

void setOptionUniforms(glsl::Uniforms& u, const Pass& pass, const ListSettings& settings) {
    const DrawOptions& options = pass.options;
    const Diagnostics& diagnostics = options.diagnostics;
    const double coarse = coarseSeconds * std::floor(options.time / coarseSeconds);
    u.time = glm::vec2(coarse, options.time - coarse);
    u.fogColor = glm::vec3(toFloats(options.fog.color, pass.linearLight));
    u.pageLayers = static_cast<int>(settings.pageLayers);
    u.passFilter = static_cast<int>(options.filter);
    u.shading = static_cast<int>(diagnostics.shading);
    u.linearLight = pass.linearLight;
    u.targetEncodes = pass.target.alwaysEncodes;
    u.multisampled = pass.target.multisampled;
    u.smoothCutouts = smoothsCutouts(pass, settings);
    u.hooked = pass.features.has(Feature::hook);
    u.hookChangesAlpha = pass.features.has(Feature::hookChangesAlpha);
    u.premultipliedTexels = diagnostics.premultiply;
    u.blendsFrames = diagnostics.blendFrames;
    u.fadesSoft = diagnostics.soft && settings.solidDepth != 0;
    u.polygonOffset = polygonOffsetOf(pass, settings);
    u.readsDepth = (diagnostics.soft && settings.solidDepth != 0) || settings.testsSolidDepth;
    // A multisampled depth's copy has one sample of each pixel. At a solid's edge, the others see past the
    // solid.
    const float pastEdges = pass.target.multisampled ? 1.0F : -1.0F;
    u.shownBehind = settings.testsSolidDepth ? 0.0F : pastEdges;
}

void upload(const Program& program, const glsl::Uniforms& values) {
    for (const ShaderMember& member : passUniforms()) {
        const auto as = [&](auto value) {
            std::memcpy(static_cast<void*>(&value), reinterpret_cast<const char*>(&values) + member.offset,
                        sizeof value);
            return value;
        };
        const char* const name = member.name.c_str();
        switch (member.size) {
        case sizeof(bool): program.set(name, as(false) ? 1 : 0); break;
        case sizeof(glm::vec2): program.set(name, as(glm::vec2())); break;
        case sizeof(glm::vec3): program.set(name, as(glm::vec3())); break;
        case sizeof(glm::vec4): program.set(name, as(glm::vec4())); break;
        case sizeof(glm::mat4): program.set(name, as(glm::mat4())); break;
        default: member.type == "int" ? program.set(name, as(0)) : program.set(name, as(0.0F));
        }
    }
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
    const glm::vec2 size(pass.target.viewport.z, pass.target.viewport.w);
    glsl::Uniforms u = placementUniformsOf(pass.lists, pass.options, pass.camera, size);
    u.viewport = settings.viewport;
    u.drawnPixelSize = settings.viewport == pass.target.viewport ? 1.0F : 1.0F / pass.blendedScale;
    setFacingUniforms(u, pass, clipFromWorld);
    setBiasUniforms(u, pass, settings.coplanarBias);
    setSunUniforms(u, pass);
    setOptionUniforms(u, pass, settings);
    upload(program, u);

    setDepthUniforms(program, pass, settings.viewport);
    if (const SpriteTable& sprites = pass.lists.cache->sprites;
        program.has("soleFrameRecord") && settings.usage.sprite && sprites.contains(*settings.usage.sprite)) {
        const std::uint32_t frame = sprites.at(*settings.usage.sprite).firstFrame;
        program.set("soleFrame", static_cast<int>(frame));
        program.setWords("soleFrameRecord", std::as_bytes(sprites.frameRecords().subspan(frame, 1)));
    }
}

} // namespace billboard::detail
