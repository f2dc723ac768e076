#include "billboard/gl/variants.hpp"

namespace billboard::detail {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Feature::count)> featureNames{
    "HAS_SPHERICAL",  "HAS_CYLINDRICAL", "HAS_AXIAL",      "HAS_SPIN", "HAS_ANCHOR", "HAS_TINT",
    "HAS_PIXEL_SIZE", "HAS_FRAME_BLEND", "HAS_MIN_PIXELS", "HAS_SOFT", "HAS_END_ON", "HAS_SEVERAL_FRAMES"};

const char* fragmentShaderOf(const Variant& variant) {
    if (variant.shading != Shading::textured) {
        return "diagnostic.frag";
    }
    if (variant.pass == Pass::cutout) {
        return "cutout.frag";
    }
    return variant.weighted ? "weighted.frag" : "blended.frag";
}

} // namespace

const char* vertexShaderOf(Technique technique) {
    switch (technique) {
    case Technique::cpuMatrix: return "cpu_matrix.vert";
    case Technique::viewCheat: return "view_cheat.vert";
    case Technique::vertexShader: break;
    }
    return "vertex_shader.vert";
}

ProgramDesc describe(const Variant& variant) {
    std::string preamble;
    const auto declare = [&](std::string_view name, bool value) { preamble += declareSwitch(name, value); };
    for (std::size_t i = 0; i < featureNames.size(); ++i) {
        declare(featureNames[i], variant.features.has(static_cast<Feature>(i)));
    }
    declare("HAS_FOG", variant.fog);
    declare("FACE_EYE", variant.facing == Facing::eye);
    declare("CUTOUT", variant.pass == Pass::cutout);
    declare("POINTS", variant.primitive != Primitive::triangles);
    declare("FLAT_COLOR", variant.primitive == Primitive::flatPoints);
    declare("FILTER_NEAREST", variant.filter == Filter::nearest);
    declare("FILTER_TRILINEAR", variant.filter == Filter::trilinear);
    declare("LINEAR_LIGHT", variant.linearLight);
    declare("PREMULTIPLIED", variant.premultiplied);
    declare("FITTED", variant.fitted);
    declare("MULTISAMPLED", variant.multisampled);
    declare("ALPHA_TO_COVERAGE", variant.alphaToCoverage);
    declare("SHADE_FACING_ERROR", variant.shading == Shading::facingError);
    declare("SHADE_OVERDRAW", variant.shading == Shading::overdraw);
    declare("SHADE_TAG", variant.shading == Shading::tag);
    return {vertexShaderOf(variant.technique), fragmentShaderOf(variant), preamble};
}

std::vector<Variant> representativeVariants() {
    return {{.technique = Technique::cpuMatrix},
            {.technique = Technique::viewCheat, .pass = Pass::cutout},
            {.weighted = true},
            {.shading = Shading::facingError}};
}

const Program& Programs::get(const Variant& variant) {
    const auto found = compiled_.find(variant);
    return found != compiled_.end()
               ? found->second
               : compiled_.try_emplace(variant, *gl_, sources_, describe(variant)).first->second;
}

const Program& Programs::weightedResolve() {
    if (!weightedResolve_) {
        weightedResolve_.emplace(*gl_, sources_, ProgramDesc{"fullscreen.vert", "weighted_resolve.frag"});
    }
    return *weightedResolve_;
}

} // namespace billboard::detail
