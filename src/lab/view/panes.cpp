#include "lab/view/panes.hpp"

#include <utility>

namespace lab {
namespace {

/// The left pane's label with the cure off, and the right's.
std::array<const char*, 2> labelsOf(Beside cure, const Settings& settings) {
    switch (cure) {
    case Beside::textured: return {nullptr, "the same cards"};
    case Beside::sorted: return {nameOf(settings.transparency), "sorted"};
    case Beside::premultiply: return {"straight alpha", "premultiplied"};
    case Beside::keepCoverage: return {"plain mipmaps", "coverage kept"};
    case Beside::joinRibbons: return {"a billboard for each segment", "one ribbon"};
    case Beside::sunSilhouettes: return {"casting as the eye sees them", "casting as the sun sees them"};
    case Beside::fullScale: break;
    }
    return {"drawn small, scaled up", "drawn at full size"};
}

} // namespace

FrameInfo layOutPanes(const Settings& settings, const FrameRequest& request) {
    FrameInfo frame;
    frame.size = request.size;
    const bool beside = settings.beside && (settings.view == View::normal || settings.view == View::error);
    frame.paneCount = std::cmp_less(request.size.x, frame.panes.size()) ? 1
                      : settings.view == View::compare                  ? allTechniques.size()
                      : beside || settings.view == View::stereo         ? 2
                                                                        : 1;
    const bool compares = frame.paneCount > 1 && settings.view == View::compare;
    const int left = frame.paneCount > 1 ? std::min(request.panelWidth, request.size.x / 3) : 0;
    const int width = std::max((request.size.x - left) / static_cast<int>(frame.paneCount), 1);
    for (std::size_t i = 0; i < frame.paneCount; ++i) {
        Pane& pane = frame.panes[i] = {settings, left + static_cast<int>(i) * width, width};
        if (compares) {
            pane.settings.technique = allTechniques[i];
            pane.label = nameOf(allTechniques[i]);
        } else if (frame.paneCount == 2 && beside) {
            const Settings cured = withCure(settings, *settings.beside);
            pane.settings = i == 0 ? settings : cured;
            pane.label = labelsOf(*settings.beside, settings)[pane.settings == cured ? 1 : 0];
        } else if (frame.paneCount == 2) {
            pane.eye = i == 0 ? -0.5F : 0.5F;
        }
    }
    frame.activePane = frame.panes[compares ? static_cast<std::size_t>(settings.technique) : 0];
    return frame;
}

CameraPose viewerOf(const Scene& scene, const Pane& pane) {
    return flown(currentViewer(scene), {pane.eye * scene.camera.eyeDistance, 0.0, 0.0});
}

} // namespace lab
