#include "check/driver_check.hpp"

#include <algorithm>

namespace check {
namespace {

struct NamedCase {
    std::string_view title;
    Crowd crowd;
    std::vector<std::string_view> recipes;
    Programs programs = Programs::general;
    void (*adjust)(Scene&) = nullptr;
};

/// Lays a blended copy in the plane of each cutout.
void addDecals(Scene& scene) {
    for (Billboard decal : std::vector(scene.billboards)) {
        if (decal.sprite == SpriteId{0}) {
            decal.sprite = SpriteId{1};
            decal.size *= 0.8F;
            scene.billboards.push_back(decal);
        }
    }
}

/// A soft sprite in the layer makes the shader test the decals' depth too.
void addSoftDecals(Scene& scene) {
    addDecals(scene);
    scene.sprites.emplace_back(SpriteSource(scene.sprites[1])).options.soft = 0.5F;
    scene.billboards.push_back({.sprite = SpriteId{2}});
}

/// Gives some the sizes at which a driver's points may run out.
void addLargePoints(Scene& scene) {
    for (std::size_t i = 0; i < 6; ++i) {
        scene.billboards[i].size = glm::vec2(2.6F + 0.5F * static_cast<float>(i));
    }
}

/// As NVIDIA's drivers hide that a window is sRGB.
void misreportTarget(Scene& scene) {
    scene.options.colorSpace = ColorSpace::linear;
    scene.habits.misreportsTarget = true;
}

/// Each exercises something that drivers differ in. Cases that need an extension need only one.
const std::vector<NamedCase>& driverCases() {
    constexpr Programs general = Programs::general;
    constexpr Programs specialised = Programs::specialised;
    static const std::vector<NamedCase> cases{
        {"vertex-shader", Crowd::mixed, {"cylindrical", "axial", "fixed", "spin", "anchor", "color", "roll"}},
        {"view-cheat",
         Crowd::mixed,
         {"view-cheat", "cylindrical", "axial", "fixed", "spin", "anchor", "roll"}},
        {"cpu-matrix",
         Crowd::mixed,
         {"cpu-matrix", "cylindrical", "axial", "fixed", "spin", "anchor", "roll"}},
        {"specialised programs", Crowd::plain, {}, specialised},
        {"sprite sheets",
         Crowd::mixed,
         {"trimmed atlas", "directions", "frameRate", "ownShapes", "updateSprite"}},
        {"filters", Crowd::mixed, {"trilinear", "own filter", "pixel art", "axial"}},
        {"markers",
         Crowd::mixed,
         {"size in pixels", "snap", "pixelRange", "minPixels", "declutter", "onTop"}},
        {"fog and fades", Crowd::mixed, {"fog", "nearFade", "farFade", "additive", "endOn"}},
        {"2.5D sprites",
         Crowd::mixed,
         {"lean", "uprightDepth", "ground sort", "depthBias", "twins in one plane"}},
        {"text", Crowd::mixed, {"lettering", "color", "spin"}},
        {"ribbons", Crowd::mixed, {"tapered ribbon", "tiled ribbon", "fog"}},
        {"impostors", Crowd::mixed, {"impostor", "whole-sphere impostor", "handover", "sun"}},
        {"shadows", Crowd::mixed, {"shadows", "cylindrical", "impostor"}},
        {"fast shadows", Crowd::mixed, {"fast shadows", "cylindrical", "impostor"}},
        {"soft particles", Crowd::mixed, {"soft", "inner viewport"}},
        {"lent depth", Crowd::mixed, {"soft", "lent depth, no state kept"}},
        {"weighted transparency", Crowd::mixed, {"weighted", "color's alpha", "additive"}},
        {"blended scale", Crowd::mixed, {"blendedScale", "soft"}},
        {"shading hook", Crowd::plain, {"shading hook"}, specialised},
        {"tags", Crowd::mixed, {"tag shading", "several sets"}},
        {"sRGB target", Crowd::mixed, {"sRGB target", "color", "fog"}},
        {"float target", Crowd::mixed, {"float target", "additive", "brightness"}},
        {"multisampling", Crowd::mixed, {"multisampling", "spin", "alphaCut"}},
        {"reversed depth", Crowd::mixed, {"reversed depth", "zero-to-one depth", "float depth", "soft"}},
        {"mirrored, oblique, Z up",
         Crowd::mixed,
         {"water mirror", "oblique near plane", "Z up", "cylindrical"}},
        {"far from the origin", Crowd::mixed, {"far origin", "cylindrical"}},
        {"points", Crowd::points, {"color"}, specialised, addLargePoints},
        {"fitted outlines", Crowd::outlines, {"spin"}},
        {"cutouts in one plane", Crowd::flat, {"color"}},
        {"hidden cutouts", Crowd::forest, {"color"}},
        {"hidden smoke", Crowd::smoke, {"color"}},
        {"multisampled smoke", Crowd::smoke, {"color", "multisampling"}},
        {"whole pages", Crowd::outlines, {"cullByPage", "spin"}},
        {"whole pages of points", Crowd::points, {"cullByPage", "additive"}, specialised},
        {"kept uploads", Crowd::mixed, {"lettering", "after the same frame", "layers in turn"}},
        {"a hook's exact inputs", Crowd::plain, {"hook that keeps alpha"}, specialised},
        {"weighted decals", Crowd::plain, {"fixed", "weighted"}, general, addDecals},
        {"decals on lent depth",
         Crowd::plain,
         {"fixed", "lent depth, no state kept"},
         general,
         addSoftDecals},
        {"misreported target",
         Crowd::mixed,
         {"soft", "sRGB target", "described target"},
         general,
         misreportTarget},
        // This one is last, since it is left out where there is no canvas.
        {"the canvas's depth",
         Crowd::mixed,
         {"soft"},
         general,
         [](Scene& scene) { scene.habits.drawsToCanvas = true; }},
    };
    return cases;
}

std::string padded(std::string_view text, std::size_t width) {
    return std::string(text) + std::string(width - std::min(text.size(), width), ' ');
}

std::string tableRow(std::string_view title, std::string_view result, std::string_view detail) {
    return "| " + padded(title, 23) + " | " + padded(result, 7) + " | " + std::string(detail) + " |\n";
}

} // namespace

DriverCheck::DriverCheck(const GlLoader& loader, const std::filesystem::path& shaders,
                         WarningHandler onWarning)
    : checker_(loader, {.shaders = shaders}, std::move(onWarning)), hasCanvas_(checker_.hasCanvas()) {}

bool DriverCheck::finished() const {
    return done_ + (hasCanvas_ ? 0 : 1) == driverCases().size();
}

std::string DriverCheck::heading() const {
    return "Driver: " + checker_.driver() + "\n\n" + tableRow("Case", "Result", "Detail") +
           tableRow(std::string(23, '-'), "-------", "------");
}

std::string DriverCheck::runNext() {
    const NamedCase& named = driverCases().at(done_++);
    Case wanted{.crowd = named.crowd};
    for (const std::string_view name : named.recipes) {
        wanted.recipes.push_back(&recipeNamed(name));
    }
    const bool deep = named.crowd == Crowd::forest || named.crowd == Crowd::smoke;
    Scene scene = generate(wanted);
    if (named.adjust != nullptr) {
        named.adjust(scene);
    }
    const Outcome outcome = checker_.run(scene, named.programs, deep ? 3 : 1);
    if (!outcome.skipped.empty()) {
        ++skipped_;
        return tableRow(named.title, "skipped", "the driver lacks " + outcome.skipped);
    }
    if (!outcome.fault.empty()) {
        ++differing_;
        std::string fault = outcome.fault; // A compiler's log has several lines.
        std::replace(fault.begin(), fault.end(), '\n', ' ');
        return tableRow(named.title, "DIFFERS", fault);
    }
    return tableRow(named.title, "ok",
                    std::to_string(outcome.pixels.tally.covered) + " pixels, " +
                        std::to_string(outcome.pixels.tally.withinLeeway) + " within leeway");
}

std::string DriverCheck::summary() const {
    return "\n" + std::to_string(done_ - differing_ - skipped_) + " cases match the reference renderer, " +
           std::to_string(differing_) + " differ, and " + std::to_string(skipped_) + " were skipped.\n";
}

} // namespace check
