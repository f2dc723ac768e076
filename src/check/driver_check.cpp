#include "check/driver_check.hpp"

#include <algorithm>

namespace check {
namespace {

struct NamedCase {
    std::string_view title;
    Crowd crowd;
    std::vector<std::string_view> recipes;
    Programs programs = Programs::general;
};

/// Each exercises something that drivers differ in. Cases that need an extension need only one.
const std::vector<NamedCase>& driverCases() {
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
        {"points", Crowd::points, {"color"}, specialised},
        {"fitted outlines", Crowd::outlines, {"spin"}},
        {"cutouts in one plane", Crowd::flat, {"color"}},
        {"hidden cutouts", Crowd::forest, {"color"}},
        {"hidden smoke", Crowd::smoke, {"color"}},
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
    : checker_(loader, {.shaders = shaders}, std::move(onWarning)) {}

bool DriverCheck::finished() const {
    return done_ == driverCases().size();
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
    const Outcome outcome = checker_.run(generate(wanted), named.programs, deep ? 3 : 1);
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
