// The recipes for the options of a pass.
#include "check/recipe.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace check {
namespace {

constexpr std::string_view hookGlsl = R"(
uniform vec4 hookParameters;
vec4 shadeBillboard(BillboardFragment f) {
    vec3 pattern = vec3(0.5 * f.imagePoint.x + 0.2 * f.up.x, 0.4 * abs(f.front.x + f.right.y), hookParameters.x * f.position.x);
    vec3 color = f.color.rgb * f.color.a * hookParameters.y + 0.3 * pattern + 0.1 * float(f.sprite & 1);
    float alpha = f.userData == 0x80000001u ? 1.0 - 0.8 * f.color.a : f.color.a;
    return vec4(clamp(color, 0.0, 1.0), alpha);
}
)";
/// The hook turns this billboard's alpha inside out, which no fitted outline or occluder can survive.
constexpr std::uint32_t inverted = 0x80000001U;

glm::dvec4 shadeAsTheHook(const HookInput& f, const glm::dvec4& parameters) {
    const glm::dvec3 pattern(0.5 * f.imagePoint.x + 0.2 * f.up.x, 0.4 * std::abs(f.front.x + f.right.y),
                             parameters.x * f.position.x);
    const glm::dvec3 color =
        glm::dvec3(f.color) * f.color.a * parameters.y + 0.3 * pattern + 0.1 * (f.sprite % 2);
    return {glm::clamp(color, 0.0, 1.0), f.userData == inverted ? 1.0 - 0.8 * f.color.a : f.color.a};
}

void addHook(Scene& scene, Dice& dice) {
    scene.hook = Hook{std::string(hookGlsl), shadeAsTheHook, {0.2F, 0.6F, 0.0F, 0.0F}};
    for (Billboard& billboard : scene.billboards) {
        const SpriteSource& sprite = scene.sprites[static_cast<std::size_t>(billboard.sprite)];
        const bool wholeQuad =
            !sprite.sheet->impostor && !sprite.sheet->lettering && !sprite.options.handover;
        billboard.userData = dice.chance(0.3F) && wholeQuad && !billboard.castsShadow ? inverted : 1U;
    }
}

// The alpha that it returns must be ignored.
constexpr std::string_view coloringGlsl = R"(
uniform vec4 hookParameters;
vec4 shadeBillboard(BillboardFragment f) {
    vec3 pattern = vec3(0.5 * billboard0ImagePoint.y, hookParameters.x * billboard0Position.y, billboard0UserData == 0x80000001u);
    return vec4(clamp(f.color.rgb * f.color.a * hookParameters.y + 0.3 * pattern, 0.0, 1.0), 0.5);
}
)";

glm::dvec4 colorAsTheHook(const HookInput& f, const glm::dvec4& parameters) {
    const glm::dvec3 pattern(0.5 * f.imagePoint.y, parameters.x * f.position.y,
                             f.userData == inverted ? 1.0 : 0.0);
    return {glm::clamp(glm::dvec3(f.color) * f.color.a * parameters.y + 0.3 * pattern, 0.0, 1.0), f.color.a};
}

void addColoringHook(Scene& scene, Dice& dice) {
    scene.hook = Hook{std::string(coloringGlsl), colorAsTheHook, {0.4F, 0.6F, 0.0F, 0.0F}, true};
    for (Billboard& billboard : scene.billboards) {
        billboard.userData = dice.chance(0.5F) ? inverted : 1U;
    }
}

void addSun(Scene& scene, Dice& dice) {
    scene.options.sun =
        Sun{{dice.between(-1.5F, 1.5F), dice.between(0.6F, 1.5F), 1.0F}, {255, 240, 200}, {120, 130, 160}};
    for (Billboard& billboard : scene.billboards) {
        billboard.lit = dice.chance(0.6F);
    }
}

Camera& addShadows(Scene& scene, Dice& dice) {
    addSun(scene, dice);
    const float share = std::min(0.5F, 16.0F / static_cast<float>(scene.billboards.size() + 1));
    for (Billboard& billboard : scene.billboards) {
        // Art on black has alpha near one half all over, so its shadow is speckled too finely to judge.
        const bool speckled =
            scene.sprites[static_cast<std::size_t>(billboard.sprite)].options.alpha == Alpha::brightness;
        billboard.castsShadow = dice.chance(share) && billboard.sizeUnit == SizeUnit::world && !speckled;
    }
    Sun& sun = scene.options.sun.value();
    const Camera light{
        glm::lookAt(20.0 * glm::normalize(glm::dvec3(sun.direction)), glm::dvec3(0.0), {0, 1, 0}),
        glm::ortho(-7.0F, 7.0F, -7.0F, 7.0F, 1.0F, 40.0F)};
    return sun.shadows.emplace(ShadowMap{.side = 384, .camera = light}).camera;
}

void useOtherSolvers(Scene& scene, Dice& /*dice*/) {
    scene.options.technique = Technique::cpuMatrix;
    scene.options.solvers = {SphericalSolver::trigFree, CylindricalSolver::acos, AxialSolver::projection};
}

} // namespace

std::vector<Recipe> techniqueRecipes() {
    return {
        {.name = "cpu-matrix",
         .features = {Feature::faceEye},
         .scene = [](Scene& s, Dice&) { s.options.technique = Technique::cpuMatrix; },
         .claims = {Setting::technique}},
        {.name = "other solvers",
         .features = {Feature::faceEye},
         .scene = useOtherSolvers,
         .claims = {Setting::technique}},
        {.name = "view-cheat",
         .scene = [](Scene& s, Dice&) { s.options.technique = Technique::viewCheat; },
         .claims = {Setting::technique}},
        {.name = "facing the eye",
         .features = {Feature::faceEye},
         .scene = [](Scene& s, Dice&) { s.options.facing = Facing::eye; },
         .claims = {Setting::technique}},
        {.name = "facing the plane", .claims = {Setting::technique}},
        {.name = "trilinear",
         .features = {Feature::trilinear},
         .scene = [](Scene& s, Dice&) { s.options.filter = Filter::trilinear; },
         .claims = {Setting::filter}},
        {.name = "nearest filter",
         .features = {Feature::nearestFilter},
         .scene = [](Scene& s, Dice&) { s.options.filter = Filter::nearest; },
         .claims = {Setting::filter}},
        {.name = "pixel filter",
         .features = {Feature::pixelFilter},
         .scene = [](Scene& s, Dice&) { s.options.filter = Filter::pixel; },
         .claims = {Setting::filter}},
    };
}

std::vector<Recipe> lightRecipes() {
    return {
        {.name = "fog",
         .features = {Feature::fog},
         .scene =
             [](Scene& s, Dice&) {
                 s.options.fog = {{90, 160, 130}, 0.07F};
             }},
        {.name = "sun", .features = {Feature::sun}, .scene = addSun, .claims = {Setting::sun}},
        {.name = "shadows",
         .features = {Feature::pixelShadow, Feature::sun},
         .scene = [](Scene& s, Dice& dice) { addShadows(s, dice); },
         .claims = {Setting::sun, Setting::quality}},
        {.name = "reversed shadow map",
         .features = {Feature::pixelShadow, Feature::sun},
         .scene =
             [](Scene& s, Dice& dice) {
                 Camera& light = addShadows(s, dice);
                 light = {light.viewFromWorld, glm::orthoZO(-7.0F, 7.0F, -7.0F, 7.0F, 40.0F, 1.0F),
                          ClipDepth::zeroToOne, true};
             },
         .claims = {Setting::sun, Setting::quality}},
        {.name = "fast shadows",
         .features = {Feature::wholeShadow, Feature::sun},
         .scene =
             [](Scene& s, Dice& dice) {
                 addShadows(s, dice);
                 s.options.quality = Quality::fast;
             },
         .claims = {Setting::sun, Setting::quality}},
        {.name = "fast quality",
         .scene = [](Scene& s, Dice&) { s.options.quality = Quality::fast; },
         .claims = {Setting::quality}},
    };
}

std::vector<Recipe> passRecipes() {
    return {
        {.name = "weighted",
         .features = {Feature::weighted},
         .scene = [](Scene& s, Dice&) { s.options.transparency = Transparency::weighted; },
         .claims = {Setting::transparency}},
        {.name = "unsorted",
         .features = {Feature::unsorted},
         .scene = [](Scene& s, Dice&) { s.options.transparency = Transparency::unsorted; },
         .claims = {Setting::transparency}},
        {.name = "unsorted solids",
         .features = {Feature::unsortedSolids},
         .scene = [](Scene& s, Dice&) { s.options.sortSolids = false; },
         .claims = {Setting::solidOrder}},
        {.name = "cullByPage",
         .features = {Feature::cullByPage, Feature::unsortedSolids},
         .scene =
             [](Scene& s, Dice&) {
                 s.options.sortSolids = false;
                 s.options.cullByPage = true;
             },
         .claims = {Setting::solidOrder}},
        {.name = "ground sort",
         .features = {Feature::groundSort},
         .scene = [](Scene& s, Dice&) { s.options.sort = SortOrder::ground; }},
        {.name = "blendedScale",
         .features = {Feature::blendedScale},
         .scene = [](Scene& s, Dice&) { s.options.blendedScale = 0.5F; },
         .masks = true},
        {.name = "tag shading",
         .features = {Feature::diagnosticShading},
         .scene =
             [](Scene& s, Dice&) {
                 s.options.diagnostics.shading = Shading::tag;
                 s.options.linearLight = false; // Tags read the texels that a picture is likeliest to need.
             },
         .claims = {Setting::colorFormat, Setting::samples},
         .masks = true},
        {.name = "uncured texels",
         .features = {Feature::faultyTexels},
         .scene =
             [](Scene& s, Dice&) {
                 s.options.diagnostics.premultiply = s.options.diagnostics.keepCoverage = false;
             }},
        {.name = "no fast paths",
         .features = {Feature::editedShaders},
         .scene = [](Scene& s, Dice&) { s.options.diagnostics.fastPaths = false; }},
        {.name = "like for like",
         .features = {Feature::likeForLike},
         .scene = [](Scene& s, Dice&) { s.options.diagnostics.likeForLike = true; }},
        {.name = "shading hook",
         .features = {Feature::hook, Feature::hookChangesAlpha},
         .scene = addHook,
         .claims = {Setting::hook}},
        {.name = "hook that keeps alpha",
         .features = {Feature::hook},
         .scene = addColoringHook,
         .claims = {Setting::hook}},
        {.name = "edited shaders",
         .features = {Feature::editedShaders},
         .scene = [](Scene& s, Dice&) { s.habits.editsShaders = true; }},
    };
}

} // namespace check
