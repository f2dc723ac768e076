#pragma once

#include "billboard/renderer.hpp"
#include "lab/camera/pane.hpp"
#include "lab/scene/lesson.hpp"

#include <array>
#include <span>
#include <string>

// What goes into a frame and what comes out, as plain data that the panel can read.
namespace lab {

// After Okabe and Ito's palette, which stays distinct with any colour vision.
constexpr Color rightColor{245, 125, 40};
constexpr Color upColor{0, 200, 145};
constexpr Color frontColor{86, 180, 233};
constexpr Color eyeColor{240, 228, 66};
constexpr Color axisColor{230, 159, 0};
constexpr Color culledColor{224, 131, 187};

struct FrameRequest {
    glm::ivec2 size{1280, 720};
    PictureArea area{};
    std::uint32_t inspectedTag = 0; ///< Zero for none.
    /// The window's real time since its last frame, which paces the quality, fades and shader compiles. Zero
    /// holds them as they are. `render` and `bench` give none, so that their pictures repeat.
    std::optional<double> frameSeconds{};
    Overrides overrides{};
    std::optional<glm::dvec3> outlinedAt{}; ///< The position of a billboard whose corners are wanted.
    bool vsync = true;                      ///< Whether frameSeconds may include a wait for the display.
    bool likeForLike = false;               ///< As in billboard::Diagnostics.
};

/// Something optional that is turned off because the driver refused its shader or its target.
struct DisabledFeature {
    std::string what; ///< Such as "shadows".
    std::string why;  ///< The driver's own message, which may have several lines.
};

/// Degrees from the eye-facing front, over all that is drawn.
struct FacingError {
    double mean = 0.0;
    double max = 0.0;
};

struct FrameInfo {
    glm::ivec2 size{0};
    std::array<Pane, allTechniques.size()> panes{};
    std::size_t paneCount = 0;
    Pane activePane{}; ///< The chosen technique's, which the figures below are of.
    billboard::DrawStats billboards;
    std::size_t withheld = 0; ///< Billboards that the textbook code was not given, for its limit.
    double callsMs = 0.0;     ///< The CPU's time in the billboard code, its GL calls included.
    double simulateMs = 0.0;
    std::optional<double> gpuMs; ///< Of a frame or two ago.
    std::optional<FacingError> facingError;
    std::optional<billboard::DrawnBillboard> inspected;
    /// For each pane, the corners of the billboard at FrameRequest::outlinedAt, if it was drawn.
    std::array<std::optional<std::array<glm::dvec3, 4>>, allTechniques.size()> outlines{};
    /// In the window of a lesson that is timed: the recent time to draw each pane, or each QuadWay. Zero for
    /// none.
    std::array<double, quadWayCount> timedMs{};
    bool hasGeometryShaders = true;
    /// What the iterative solver would take for all that is drawn, with no earlier frame to start from.
    std::size_t coldIterations = 0;
    bool likeForLike = false;
    Quality quality = Quality::exact;                    ///< The step that drew it: never Quality::automatic.
    std::span<const DisabledFeature> disabledFeatures{}; ///< Valid until the next frame is drawn.
};

} // namespace lab
