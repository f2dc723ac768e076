#include "billboard/visibility/placer.hpp"

#include "billboard/facing/cpu_facing.hpp"

namespace billboard::detail {
namespace {

glm::vec4 digitsOf(double seconds) {
    glm::vec4 digits(0.0F);
    for (int i = 0; i < 3; ++i) {
        const double unit = std::ldexp(1.0, 16 - 12 * i);
        digits[i] = static_cast<float>(unit * std::trunc(seconds / unit));
        seconds -= digits[i];
    }
    digits.w = static_cast<float>(seconds);
    return digits;
}

} // namespace

Extras extrasOf(const Billboard& billboard, bool isGlow) {
    const glm::vec4 uncropped = glsl::UNCROPPED * glm::vec4(-1, -1, 1, 1);
    return {billboard.offset, std::max(billboard.dissolve, 0.0F), isGlow ? 1 : 0,
            isGlow || billboard.crop == wholeFrame ? uncropped : billboard.crop,
            digitsOf(billboard.startTime)};
}

glsl::Uniforms placementUniformsOf(const DrawLists& lists, const DrawOptions& options, const Camera& viewer,
                                   glm::vec2 viewport) {
    const ViewSpace& space = lists.space;
    const Viewpoint& view = space.viewpoint;
    glsl::Uniforms u{};
    u.eye = space.eye;
    u.cameraRight = view.right;
    u.cameraUp = view.up;
    u.cameraBack = view.back;
    u.levelRight = rightOf(view.worldUp, view.back, view.right);
    u.orthographic = view.orthographic;
    u.facesEye = facesEye(options);
    u.casting = lists.desc.shadowCasters;
    u.pixelSizePlane = space.frustum.pixelSize;
    u.pixelAspect = space.frustum.pixelAspect;
    u.WORLD_UP = view.worldUp;
    u.worldFront = worldFromYUp(view.worldUp)[2];
    u.timeDigits = digitsOf(options.time);
    const SplitTime now(options.time);
    u.wholeSeconds = static_cast<int>(now.seconds);
    u.secondFraction = now.fraction;
    if (const std::optional<Wind>& wind = options.wind) {
        const glm::dvec3 along = glm::normalize(glm::dvec3(wind->direction));
        u.swayDirection = along;
        u.swayStrength = wind->strength;
        u.swayPhases = glm::fract(
            glm::dvec2(options.time / wind->period - glsl::GUSTS_PER_UNIT * glm::dot(space.origin, along),
                       glm::dot(space.origin, glm::dvec3(glsl::EDDIES_PER_UNIT))));
    }
    u.clipFromWorld = space.clipFromWorld(viewer);
    u.targetSize = viewport;
    u.drawnPixelSize = 1.0F;
    const glm::mat4& projection = viewer.clipFromView;
    u.obliqueSlope = glm::vec2(projection[0][2], projection[1][2]) * glm::inverse(glm::mat2(projection));
    // A light sees only silhouettes.
    u.fogDensity = u.casting ? 0.0F : std::max(options.fog.density, 0.0F);
    u.widensThin = !u.casting && options.diagnostics.minPixels;
    u.showsEndOn = !u.casting && options.diagnostics.endOn;
    return u;
}

Placer::Placer(const DrawLists& lists, const DrawOptions& options, const Camera& viewingCamera,
               glm::vec2 pixels)
    : Placement{{},
                placementUniformsOf(lists, options, viewingCamera, pixels),
                lists.cache->sprites.frameRecords().data()},
      lists_(lists), exactClipFromWorld_(lists.space.clipFromWorld(viewingCamera)) {}

[[gnu::flatten]] Posed Placer::pose(const billboard::Billboard& billboard, bool isGlow) {
    Record record;
    packRecord(billboard, 0, lists_.cache->sprites, record);
    const Posed b = billboardOf(record, lists_.space.positionOf(record.position, record.positionLow));
    return posed(hasExtras(billboard) ? withExtras(b, extrasOf(billboard, isGlow)) : b, isGlow);
}

[[gnu::flatten]] ShaderBasis Placer::basisOf(const Posed& b, const Basis& turn) {
    return adjusted(
        b, spun(b, casting ? faceLight(b, towardEye(b.position)) : ShaderBasis{turn.right, turn.up}));
}

billboard::Billboard Placer::glowToTurn(const Posed& glow) const {
    return {.position = lists_.space.origin + glm::dvec3(glow.position),
            .sizeUnit = glow.inPixels ? SizeUnit::pixels : SizeUnit::world,
            .size = glow.size};
}

Quad Placer::partQuad(const Posed& b, const Basis& turn, const glm::vec4& part) {
    const ShaderBasis basis = basisOf(b, turn);
    const glm::vec3 shift = shiftOnScreen(b, basis);
    Quad quad;
    ranges::transform(quadCorners, quad.begin(), [&](glm::vec2 point) {
        return shifted(cornerInWorld(b, basis, glm::mix(glm::vec2(part), glm::vec2(part.z, part.w), point)),
                       shift);
    });
    return quad;
}

Quad Placer::impostorQuad(const Posed& b) {
    const bool flat = casting || lists_.desc.options.quality == Quality::fast;
    const ImpostorPlace model = withBakedView(placeImpostor(b, flat));
    Quad quad;
    ranges::transform(quadCorners, quad.begin(), [&](glm::vec2 point) {
        return shifted(model.centre + model.worldFromModel * impostorCorner(model, flat, point),
                       shiftByPixels(b.offset));
    });
    return quad;
}

glm::dvec3 Placer::shifted(const glm::vec3& point, const glm::vec3& shift) const {
    if (shift == glm::vec3(0.0F)) {
        return point;
    }
    const glm::dvec4 clip = exactClipFromWorld_ * glm::dvec4(point, 1.0);
    const glm::dvec4 moved =
        glm::inverse(exactClipFromWorld_) * (clip + glm::dvec4(glm::dvec3(shift) * clip.w, 0.0));
    return glm::dvec3(moved) / moved.w;
}

} // namespace billboard::detail
