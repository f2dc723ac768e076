#include "billboard/gl/pass.hpp"

namespace billboard::detail {
namespace {

/// Below this, a fitted octagon could be drawn small enough to read a mipmap that it does not hold.
constexpr float smallestFittedScale = 0.5F;

/// Whether both cameras show every billboard at the same size and angle, as a stereo pair does.
bool sameScale(const Camera& a, const Camera& b) {
    const glm::dvec3 apart = a.viewFromWorld[3] - b.viewFromWorld[3];
    return glm::dmat3(a.viewFromWorld) == glm::dmat3(b.viewFromWorld) && std::abs(apart.z) < 1e-6 &&
           a.clipFromView[0] == b.clipFromView[0] && a.clipFromView[1] == b.clipFromView[1] &&
           a.clipFromView[2][3] == b.clipFromView[2][3];
}

} // namespace

DrawOptions optionsOf(const ViewDesc& view, const PassDesc& pass) {
    DrawOptions options = view.options;
    options.technique = pass.technique.value_or(options.technique);
    options.diagnostics.shading = pass.shading.value_or(options.diagnostics.shading);
    options.colorSpace = pass.colorSpace.value_or(options.colorSpace);
    if (view.shadowCasters) { // A light sees only silhouettes.
        options.technique = Technique::vertexShader;
        options.facing = Facing::plane;
        options.fog = {};
        options.sun.reset();
    }
    return options;
}

Camera cameraOf(const ViewDesc& view, const PassDesc& pass) {
    return pass.camera.value_or(view.options.diagnostics.observer.value_or(view.camera));
}

bool usesLinearLight(const DrawOptions& options, const Target& target) {
    const bool linearTarget = options.colorSpace == ColorSpace::detect
                                  ? target.isSrgb || target.isFloat
                                  : options.colorSpace == ColorSpace::linear;
    return target.alwaysEncodes || (options.linearLight && linearTarget);
}

Features featuresOf(const Gl& gl, const DrawOptions& options, const Target& target) {
    const bool textured = options.diagnostics.shading == Shading::textured;
    const bool shadows = textured && options.sun && options.sun->shadows;
    // Without a depth buffer, solids and blended billboards must be painted in one order.
    const bool layered = textured && target.depthFormat != GL_NONE;
    const bool weighted = layered && options.transparency == Transparency::weighted && gl.blendsFloats;
    Features features;
    features.add(Feature::faceEye, facesEye(options));
    features.add(Feature::trilinear, options.filter == Filter::trilinear);
    features.add(Feature::nearestFilter, options.filter == Filter::nearest);
    features.add(Feature::pixelFilter, options.filter == Filter::pixel);
    features.add(Feature::fog, options.fog.density > 0.0F);
    features.add(Feature::sun, textured && options.sun);
    features.add(Feature::wholeShadow, shadows && options.quality == Quality::fast);
    features.add(Feature::pixelShadow, shadows && options.quality == Quality::exact);
    features.add(Feature::weighted, weighted);
    features.add(Feature::unsorted, options.transparency == Transparency::unsorted);
    features.add(Feature::unsortedSolids, !options.sortSolids);
    features.add(Feature::likeForLike, options.diagnostics.likeForLike);
    features.add(Feature::groundSort, options.sort == SortOrder::ground);
    features.add(Feature::blendedScale, layered && !weighted && blendedScaleOf(options) < 1.0F);
    features.add(Feature::diagnosticShading, !textured);
    features.add(Feature::faultyTexels,
                 !options.diagnostics.premultiply || !options.diagnostics.keepCoverage);
    features.add(Feature::multisampled, target.multisampled);
    features.add(Feature::floatTarget, target.isFloat);
    features.add(Feature::stencilTest, target.stencilTest);
    features.add(Feature::noDepthBuffer, target.depthFormat == GL_NONE);
    features.add(Feature::narrowDepthRange, std::abs(target.depthRange.y - target.depthRange.x) <= 0.25F);
    features.add(Feature::upperLeftOrigin, target.upperLeftOrigin);
    features.add(Feature::polygonOffset, target.polygonOffset);
    return features;
}

Pass::Pass(const Gl& gl, const DrawLists& view, const PassDesc& desc, const Target& bound, Features extra)
    : lists(view), target(bound), options(optionsOf(view.desc, desc)), camera(cameraOf(view.desc, desc)),
      layers(desc.layers), features(featuresOf(gl, options, bound) | extra),
      linearLight(usesLinearLight(options, bound)),
      nearIsGreatest(camera.reversedDepth != (bound.depthRange.y < bound.depthRange.x)),
      blendedScale(features.has(Feature::blendedScale) ? blendedScaleOf(options) : 1.0F),
      drawsPoints(std::min(gl.largestPoint, static_cast<float>(std::min(bound.viewport.z, bound.viewport.w)) *
                                                blendedScale) >= view.cache->sprites.pointUpTo() + 2.0F) {
    // Shapes were chosen by their size in the view's own picture.
    const bool asCulled = sameScale(camera, view.desc.camera) && target.viewport.w == view.desc.height;
    features.add(Feature::otherScale, !asCulled || blendedScale < smallestFittedScale);
    features.add(Feature::otherEye, camera != view.desc.camera);
    features.add(Feature::ignoreRoll, view.desc.ignoreRoll);
    features.add(Feature::skewedProjection, !isSquareOn(camera));
}

glm::ivec2 Pass::blendedSize() const {
    return glm::ceil(glm::vec2(target.viewport.z, target.viewport.w) * blendedScale);
}

bool Pass::drawsPages() const {
    // A camera that is beyond the view's margin would see what a page holds outside the frustum.
    const double apart = glm::distance(camera.viewFromWorld[3], lists.desc.camera.viewFromWorld[3]);
    const bool mustSortAfterAll =
        options.transparency == Transparency::weighted && !features.has(Feature::weighted) && !casting();
    return permit<FastPath::wholePage>(features) && apart <= 1.01 * lists.desc.margin && !mustSortAfterAll;
}

Switches Pass::switchesFor(Features billboards) const {
    Features all = billboards | features;
    // Leave out what would do nothing here.
    const auto dropIf = [&](bool idle, Feature feature) {
        if (idle) {
            all.remove({feature});
        }
    };
    dropIf(!billboards.intersects({Feature::alphaBlend, Feature::additive, Feature::multiply}),
           Feature::trilinear);
    dropIf(!billboards.intersects({Feature::alphaBlend, Feature::additive}), Feature::weighted);
    dropIf(options.technique == Technique::cpuMatrix && !billboards.has(Feature::lean), Feature::faceEye);
    dropIf(options.technique == Technique::cpuMatrix, Feature::particle);
    dropIf(options.technique == Technique::cpuMatrix, Feature::particleCurves);
    dropIf(!features.has(Feature::sun), Feature::roundness);
    dropIf(options.diagnostics.premultiply, Feature::faultyTexels); // Lost coverage needs no shader.
    dropIf(!options.diagnostics.blendFrames, Feature::frameBlend);
    return detail::switchesFor(all);
}

} // namespace billboard::detail
