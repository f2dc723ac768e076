#pragma once

#include "billboard/draw_options.hpp"
#include "lab/scene/names.hpp"

namespace lab {

enum class View : std::uint8_t { normal, compare, error, overdraw, wireframe, observer, stereo };
enum class Code : std::uint8_t { library, textbook };
/// What a second picture, to the right of the first, has that the first may lack.
enum class ComparedFix : std::uint8_t {
    textured,
    sorted,
    premultiply,
    keepCoverage,
    joinRibbons,
    sunSilhouettes,
    fullScale,
    soft,
    endOn
};
/// `automatic` lets the window choose by frame time. The others are its steps, from the best picture down.
enum class Quality : std::uint8_t { automatic, best, exact, fast, faster, fastest };
enum class ToneMap : std::uint8_t { none, neutral };
enum class Solver : std::uint8_t { cross, trigFree, acos, projection, iterative };

/// A scene's [render] table.
struct Settings {
    billboard::Technique technique = billboard::Technique::vertexShader;
    billboard::Facing facing = billboard::Facing::plane;
    billboard::Solvers solvers{};
    View view = View::normal;
    billboard::Filter filter = billboard::Filter::trilinear;
    billboard::Transparency transparency = billboard::Transparency::sorted;
    int samples = 1;
    bool linearLight = true;
    bool stretch = true;
    billboard::Diagnostics switches{}; ///< The view sets its shading and its observer for each draw.

    Code code = Code::library;
    std::optional<ComparedFix> beside{};
    float blendedScale = 1.0F;
    Quality quality = Quality::exact;
    billboard::SortOrder sort = billboard::SortOrder::depth;
    bool occlusion = true;
    bool sortSolids = true;
    bool cullByPage = false;
    float bloom = 0.0F;
    ToneMap toneMap = ToneMap::none;
    bool impostors = true;
    bool shadows = true;
    bool sunSilhouettes = true;
    bool joinRibbons = true;
    bool sharedQuads = true;

    bool hitTrees = true;
    bool outlineQuads = false;

    bool operator==(const Settings&) const = default;
};

/// Sets it for its own kind; `cross` is every kind's.
void useSolver(Settings& settings, Solver solver);

/// The textbook code draws only the picture itself. The lab's other views need the library.
inline bool usesTextbook(const Settings& settings) {
    return settings.code == Code::textbook &&
           (settings.view == View::normal || settings.view == View::compare);
}

Settings withFix(Settings settings, ComparedFix fix);

/// One sentence for the panel: what a quality step draws.
const char* summaryOf(Quality quality);

/// The share of the window's width and height at which a step draws the picture.
inline float pictureScaleOf(Quality step) {
    return step == Quality::fastest ? 0.75F : 1.0F;
}

/// The settings that a step really draws with. `step` is not Quality::automatic.
Settings atQuality(Settings settings, Quality step);

billboard::DrawOptions drawOptionsOf(const Settings& settings);

} // namespace lab

namespace billboard::scene_file {

template <>
inline constexpr auto namesOf<lab::Solver> = words("cross", "trig-free", "acos", "projection", "iterative");
template <>
inline constexpr auto namesOf<lab::View> = words("normal", "compare", "error", "overdraw", "wireframe",
                                                 "observer", "stereo");
template <>
inline constexpr auto namesOf<lab::ToneMap> = words("none", "neutral");
template <>
inline constexpr auto namesOf<lab::Code> = words("library", "textbook");
template <>
inline constexpr auto namesOf<lab::Quality> = words("auto", "best", "exact", "fast", "faster", "fastest");
template <>
inline constexpr auto namesOf<lab::ComparedFix> = words("textured", "sorted", "premultiply", "keep_coverage",
                                                        "join_ribbons", "sun_silhouettes", "full_scale",
                                                        "soft", "end_on");

} // namespace billboard::scene_file
