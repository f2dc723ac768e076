#include "lab/view/panes.hpp"

#include "lab/lessons/build_steps.hpp"

#include <algorithm>
#include <utility>

namespace lab {
namespace {

/// A pane's label without the fix, and with it.
std::array<const char*, 2> labelsOf(ComparedFix fix, const Settings& settings) {
    switch (fix) {
    case ComparedFix::textured:
        return {settings.view == View::error ? "facing error" : nullptr, "the same billboards"};
    case ComparedFix::sorted: return {nameOf(settings.transparency), "sorted"};
    case ComparedFix::premultiply: return {"straight alpha", "premultiplied alpha"};
    case ComparedFix::keepCoverage: return {"plain mipmaps", "mipmaps that keep coverage"};
    case ComparedFix::joinRibbons: return {"a billboard for each segment", "one ribbon"};
    case ComparedFix::sunSilhouettes: return {"cast as the eye sees them", "cast as the sun sees them"};
    case ComparedFix::soft: return {"hard edges", "soft particles"};
    case ComparedFix::endOn: return {"quads alone", "with an end-on glow"};
    case ComparedFix::fullScale: break;
    }
    return {"low resolution, scaled up", "full resolution"};
}

/// Says what each pane shows.
void fillPanes(const Snapshot& shown, FrameInfo& frame) {
    const Settings& settings = shown.settings;
    std::array<Pane, allTechniques.size()>& panes = frame.panes;
    panes.fill({settings});
    frame.paneCount = 2;
    if (activeStepOf(shown)) {
        panes[0].outside = true;
        panes[0].label = "from outside";
        panes[1].label = "the eye's view";
        panes[0].settings.code = panes[1].settings.code = Code::textbook;
    } else if (activeExampleOf(shown) != nullptr) {
        frame.paneCount = 1;
        panes[0].settings.code = Code::textbook;
    } else if (settings.view == View::compare) {
        frame.paneCount = allTechniques.size();
        for (std::size_t i = 0; i < allTechniques.size(); ++i) {
            panes[i].settings.technique = allTechniques[i];
            panes[i].label = nameOf(allTechniques[i]);
        }
    } else if (settings.view == View::stereo) {
        panes[0].eye = -0.5F;
        panes[1].eye = 0.5F;
        panes[0].label = "left eye";
        panes[1].label = "right eye";
    } else if (settings.beside && (settings.view == View::normal || settings.view == View::error)) {
        panes[1].settings = withFix(settings, *settings.beside);
        const std::array<const char*, 2> labels = labelsOf(*settings.beside, settings);
        panes[0].label = labels[settings == panes[1].settings ? 1 : 0];
        panes[1].label = labels[1];
    } else {
        frame.paneCount = 1;
    }
}

/// Whether a lesson's subject comes out clearly larger with the panes one above another.
bool fitsBetterStacked(const Scene& scene, glm::vec2 room, float count) {
    if (!scene.lesson || !scene.lesson->aspect) {
        return false;
    }
    const float aspect = *scene.lesson->aspect;
    return std::min(room.x / aspect, room.y / count) > 1.2F * std::min(room.x / count / aspect, room.y);
}

} // namespace

FrameInfo layOutPanes(const Snapshot& shown, const FrameRequest& request) {
    FrameInfo frame;
    frame.size = request.size;
    fillPanes(shown, frame);

    const PictureArea& area = request.area;
    const glm::ivec2 corner = glm::min(glm::ivec2(area.left, area.bottom), request.size - 1);
    const glm::ivec2 room = glm::max(request.size - corner - glm::ivec2(area.right, 0), 1);
    const bool stacked =
        area.stacked || fitsBetterStacked(shown.scene, room, static_cast<float>(frame.paneCount));
    const int length = stacked ? room.y : room.x;
    if (std::cmp_less(length, frame.paneCount)) {
        frame.paneCount = 1;
    }
    const auto edge = [&](std::size_t i) {
        return length * static_cast<int>(i) / static_cast<int>(frame.paneCount);
    };
    for (std::size_t i = 0; i < frame.paneCount; ++i) {
        Pane& pane = frame.panes[i];
        pane.index = i;
        pane.left = corner.x + (stacked ? 0 : edge(i));
        pane.bottom = corner.y + (stacked ? room.y - edge(i + 1) : 0);
        pane.width = stacked ? room.x : edge(i + 1) - edge(i);
        pane.height = stacked ? edge(i + 1) - edge(i) : room.y;
    }
    if (Pane& only = frame.panes[0]; area.underPanel && frame.paneCount == 1) {
        only.covered = std::exchange(only.left, 0);
        only.width += only.covered;
    }
    const bool compares = frame.paneCount > 1 && shown.settings.view == View::compare;
    frame.activePane = frame.panes[compares ? static_cast<std::size_t>(shown.settings.technique) : 0];
    return frame;
}

} // namespace lab
