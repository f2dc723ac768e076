#include "billboard/gl/pass.hpp"

namespace billboard::detail {
namespace {

/// Below this, a fitted octagon could be drawn small enough to read a mipmap that it does not hold.
constexpr float smallestFittedScale = 0.5F;

/// Everything is as large through one as through the other, and as upright: two eyes, say.
bool sameScale(const Camera& a, const Camera& b) {
    const glm::dvec3 apart = a.viewFromWorld[3] - b.viewFromWorld[3];
    return glm::dmat3(a.viewFromWorld) == glm::dmat3(b.viewFromWorld) && std::abs(apart.z) < 1e-6 &&
           a.clipFromView[0] == b.clipFromView[0] && a.clipFromView[1] == b.clipFromView[1] &&
           a.clipFromView[2][3] == b.clipFromView[2][3];
}

Pass::FastPaths chooseFastPaths(const Pass& pass, bool shadersEdited) {
    const ViewDesc& view = pass.lists.desc();
    const Target& target = pass.target;
    const Diagnostics& switches = pass.options.diagnostics;
    Pass::FastPaths fast;
    // Shapes were chosen by their size in the view's own picture, from the cured texels, for the built-in
    // shaders. Multisampling smooths only real edges.
    fast.outlines = switches.fastPaths && switches.premultiply && switches.keepCoverage && !shadersEdited &&
                    !view.shadowCasters && !target.multisampled && target.viewport.w == view.height &&
                    sameScale(pass.camera, view.camera);
    const bool textured = fast.outlines && switches.shading == Shading::textured && !target.upperLeftOrigin;
    const bool inScreenPlane =
        textured && !view.ignoreRoll && isSquareOn(pass.camera) && pass.blendedScale >= smallestFittedScale &&
        (pass.options.technique == Technique::viewCheat ||
         (pass.options.technique == Technique::vertexShader && pass.options.facing == Facing::plane));

    const float shorterSide =
        static_cast<float>(std::min(target.viewport.z, target.viewport.w)) * pass.blendedScale;
    fast.points = inScreenPlane && std::min(target.largestPoint, shorterSide) >= largestPoint;
    fast.dropSpecks = fast.points && pass.camera == view.camera && pass.blendedScale == 1.0F &&
                      target.viewport.z == pictureWidth(view.camera, view.height);

    // An occluder must really reach the picture. On a float target, enough light shows through any number of
    // layers.
    const bool ownCamera = pass.camera == view.camera && !target.stencilTest;
    const Usage& blended = pass.lists.usage(Layer::blended);
    fast.cutoutOcclusion = textured && ownCamera && target.depthFormat != GL_NONE &&
                           isSquareOn(pass.camera) &&
                           std::abs(target.depthRange.y - target.depthRange.x) > 0.25F;
    fast.blendedOcclusion = inScreenPlane && ownCamera && pass.options.transparency == Transparency::sorted &&
                            !target.isFloat && !blended.ordered && !blended.features.has(Feature::depthBias);
    return fast;
}

Sunlight sunlightOf(const DrawOptions& options) {
    if (!options.sun || options.diagnostics.shading != Shading::textured) {
        return Sunlight::none;
    }
    return !options.sun->shadows              ? Sunlight::unshadowed
           : options.quality == Quality::fast ? Sunlight::shadowedWhole
                                              : Sunlight::shadowedByPixel;
}

} // namespace

DrawOptions laidOver(DrawOptions options, const PassDesc& desc) {
    options.technique = desc.technique.value_or(options.technique);
    options.diagnostics.shading = desc.shading.value_or(options.diagnostics.shading);
    options.colorSpace = desc.colorSpace.value_or(options.colorSpace);
    return options;
}

bool usesLinearLight(const DrawOptions& options, const Target& target) {
    if (target.alwaysEncodes) {
        return true;
    }
    return options.linearLight &&
           (options.colorSpace == ColorSpace::detect ? target.isSrgb || target.isFloat
                                                     : options.colorSpace == ColorSpace::linear);
}

Pass::Pass(const Gl& gl, const DrawLists& view, const PassDesc& desc, const Target& bound, bool shadersEdited)
    : lists(view), target(bound), options(laidOver(view.desc().options, desc)),
      camera(desc.camera.value_or(options.diagnostics.observer.value_or(view.desc().camera))),
      layers(desc.layers), linearLight(usesLinearLight(options, bound)),
      weighted(options.transparency == Transparency::weighted &&
               options.diagnostics.shading == Shading::textured && gl.blendsFloats),
      blendedScale(weighted || options.diagnostics.shading != Shading::textured ? 1.0F
                                                                                : blendedScaleOf(options)) {
    fast = chooseFastPaths(*this, shadersEdited);
}

Variant Pass::variantFor(Layer layer) const {
    const Diagnostics& switches = options.diagnostics;
    const bool casting = lists.desc().shadowCasters;
    const bool textured = switches.shading == Shading::textured;
    const bool blended = textured && layer == Layer::blended;
    const bool turns = layer != Layer::impostor && !casting;

    Features features = switches.fastPaths ? lists.usage(layer).features : Features::all();
    features.keepOnlyIf(Feature::frameBlend, switches.blendFrames);
    features.keepOnlyIf(Feature::minPixels, switches.minPixels && !casting);
    features.keepOnlyIf(Feature::endOn, switches.endOn && !casting);
    features.keepOnlyIf(Feature::soft, switches.soft && blended);
    for (const Feature ofTheEye : {Feature::nearFade, Feature::depthBias, Feature::snap}) {
        features.keepOnlyIf(ofTheEye, !casting);
    }
    const Sunlight sunlight = casting ? Sunlight::none : sunlightOf(options);
    features.add(Feature::tint, sunlight != Sunlight::none);

    return {.technique = turns ? options.technique : Technique::vertexShader,
            .facing = turns && options.technique == Technique::vertexShader ? options.facing : Facing::plane,
            .layer = layer,
            .shading = switches.shading,
            .filter = options.filter,
            .sunlight = sunlight,
            .features = features,
            .weighted = blended && weighted,
            .linearLight = linearLight,
            .premultiplied = switches.premultiply,
            .fog = options.fog.density > 0.0F && !casting,
            .fitted = fast.outlines && (layer != Layer::blended || blendedScale >= smallestFittedScale),
            .multisampled = target.multisampled,
            .alphaToCoverage =
                textured && layer <= Layer::impostor && target.multisampled && switches.alphaToCoverage,
            .atlasLayers = lists.cache().sprites.pictures().extent().z > 1,
            .floatingOrigin = lists.origin() != glm::dvec3(0.0),
            .casting = casting,
            .flatImpostors = layer == Layer::impostor && (casting || options.quality == Quality::fast),
            .scaled = blended && blendedScale < 1.0F,
            .targetEncodes = target.alwaysEncodes};
}

glm::ivec2 Pass::blendedSize() const {
    return glm::ceil(glm::vec2(target.viewport.z, target.viewport.w) * blendedScale);
}

Variant narrowedTo(const Run& run, Variant variant) {
    variant.primitive = run.primitive;
    variant.cropped = !run.crops.empty();
    for (const Feature feature :
         {Feature::cylindrical, Feature::axial, Feature::spin, Feature::pixelSize, Feature::minPixels,
          Feature::endOn, Feature::ownFilter, Feature::snap, Feature::nearFade, Feature::ribbon}) {
        variant.features.keepOnlyIf(feature, run.primitive == Primitive::triangles);
    }
    return variant;
}

} // namespace billboard::detail
