#include "billboard/gl/variants.hpp"

namespace billboard::detail {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Feature::count)> featureNames{
    "HAS_SPHERICAL", "HAS_CYLINDRICAL",    "HAS_AXIAL",       "HAS_SPIN",       "HAS_ANCHOR",
    "HAS_TINT",      "HAS_PIXEL_SIZE",     "HAS_FRAME_BLEND", "HAS_MIN_PIXELS", "HAS_SOFT",
    "HAS_END_ON",    "HAS_SEVERAL_FRAMES", "HAS_ANIMATION",   "HAS_DIRECTIONS", "HAS_OWN_FILTER",
    "HAS_SNAP",      "HAS_DEPTH_BIAS",     "HAS_NEAR_FADE",   "HAS_RIBBON"};

const char* vertexShaderFor(const Variant& variant) {
    if (variant.layer == Layer::impostor) {
        return "impostor.vert";
    }
    return variant.casting ? "shadow.vert" : vertexShaderOf(variant.technique);
}

const char* fragmentShaderFor(const Variant& variant) {
    if (variant.layer == Layer::impostor) {
        return variant.flatImpostors ? "impostor_flat.frag" : "impostor.frag";
    }
    if (variant.shading != Shading::textured) {
        return "diagnostic.frag";
    }
    if (variant.layer == Layer::cutout) {
        return "cutout.frag";
    }
    return variant.weighted ? "weighted.frag" : "blended.frag";
}

ProgramDesc describe(Utility utility) {
    switch (utility) {
    case Utility::shrinkDepth: return {"fullscreen.vert", "scaled/shrink_depth.frag"};
    case Utility::findEdges: return {"fullscreen.vert", "scaled/find_edges.frag"};
    case Utility::upscaleFlat:
    case Utility::upscaleEdges:
        return {"scaled/tiles.vert", "scaled/upscale.frag",
                declareSwitch("AT_EDGES", utility == Utility::upscaleEdges)};
    default: return {"fullscreen.vert", "weighted_resolve.frag"};
    }
}

} // namespace

ProgramDesc describe(const Variant& variant) {
    std::string preamble;
    const auto declare = [&](std::string_view name, bool value) { preamble += declareSwitch(name, value); };
    for (std::size_t i = 0; i < featureNames.size(); ++i) {
        declare(featureNames[i], variant.features.has(static_cast<Feature>(i)));
    }
    declare("HAS_FOG", variant.fog);
    declare("HAS_SUN", variant.sunlight != Sunlight::none);
    declare("SHADOW_WHOLE", variant.sunlight == Sunlight::shadowedWhole);
    declare("SHADOW_BY_PIXEL", variant.sunlight == Sunlight::shadowedByPixel);
    declare("HAS_ATLAS_LAYERS", variant.atlasLayers);
    declare("FLOATING_ORIGIN", variant.floatingOrigin);
    declare("FACE_EYE", variant.facing == Facing::eye);
    declare("CUTOUT", variant.layer <= Layer::impostor);
    declare("ON_TOP", variant.layer == Layer::onTop);
    declare("CASTING", variant.casting);
    declare("FLAT_IMPOSTORS", variant.flatImpostors);
    declare("TARGET_ENCODES", variant.targetEncodes);
    declare("SCALED", variant.scaled);
    declare("CROPPED", variant.cropped);
    declare("POINTS", variant.primitive != Primitive::triangles);
    declare("FLAT_COLOR", variant.primitive == Primitive::flatPoints);
    declare("FILTER_NEAREST", variant.filter == Filter::nearest);
    declare("FILTER_TRILINEAR", variant.filter == Filter::trilinear);
    declare("LINEAR_LIGHT", variant.linearLight);
    declare("PREMULTIPLIED", variant.premultiplied);
    declare("FITTED", variant.fitted);
    declare("MULTISAMPLED", variant.multisampled);
    declare("ALPHA_TO_COVERAGE", variant.alphaToCoverage);
    declare("SHADE_TEXTURED", variant.shading == Shading::textured);
    declare("SHADE_FACING_ERROR", variant.shading == Shading::facingError);
    declare("SHADE_OVERDRAW", variant.shading == Shading::overdraw);
    declare("SHADE_TAG", variant.shading == Shading::tag);
    return {vertexShaderFor(variant), fragmentShaderFor(variant), preamble};
}

const Program& Programs::get(const Variant& variant) {
    const auto found = compiled_.find(variant);
    return found != compiled_.end()
               ? found->second
               : compiled_.try_emplace(variant, *gl_, sources_, describe(variant)).first->second;
}

const Program& Programs::get(Utility utility) {
    const auto found = utilities_.find(utility);
    return found != utilities_.end()
               ? found->second
               : utilities_.try_emplace(utility, *gl_, sources_, describe(utility)).first->second;
}

void Programs::checkAll() {
    for (const Variant& variant :
         std::initializer_list<Variant>{{.technique = Technique::cpuMatrix},
                                        {.technique = Technique::viewCheat, .layer = Layer::cutout},
                                        {.weighted = true},
                                        {.shading = Shading::facingError},
                                        {.layer = Layer::cutout, .casting = true},
                                        {.layer = Layer::impostor},
                                        {.layer = Layer::impostor, .flatImpostors = true}}) {
        get(variant);
    }
    for (int utility = 0; utility < static_cast<int>(Utility::count); ++utility) {
        get(static_cast<Utility>(utility));
    }
}

bool Programs::findEdits() const {
    return ranges::any_of(embeddedShaders(), [&](const EmbeddedFile& file) {
        return !file.name.starts_with("lab/") && sources_.text(std::string(file.name)) != file.content;
    });
}

} // namespace billboard::detail
