#include "lab/ui/overlay.hpp"
#include "lab/ui/sections.hpp"

namespace lab::ui {

void differenceOutline(const PanelModel& model) {
    const std::optional<Billboard>& tree = model.tour.tree();
    if (!tree) {
        return;
    }
    const billboard::Viewpoint view = viewpointOf(currentCamera(model.shown));
    for (const Pane& pane : std::span(model.frame.panes).first(model.frame.paneCount)) {
        const billboard::Technique technique = pane.settings.technique;
        const bool facesEye =
            technique == billboard::Technique::cpuMatrix || pane.settings.facing == billboard::Facing::eye;
        const billboard::Basis basis = technique == billboard::Technique::viewCheat
                                           ? faceByViewCheat(*tree, view)
                                       : facesEye ? faceEye(*tree, view)
                                                  : facePlane(*tree, view);
        const std::array<glm::dvec3, 4> corners = cornersOf(*tree, basis);
        const Overlay overlay(model.shown, pane, model.frame);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            overlay.line(corners[i], corners[(i + 1) % corners.size()], accentColor, 0.17F);
        }
    }
}

} // namespace lab::ui
