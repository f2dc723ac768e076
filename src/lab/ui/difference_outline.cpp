#include "lab/ui/overlay.hpp"
#include "lab/ui/sections.hpp"

namespace lab::ui {

void differenceOutline(const PanelModel& model) {
    for (const Pane& pane : std::span(model.frame.panes).first(model.frame.paneCount)) {
        if (const std::optional<std::array<glm::dvec3, 4>>& corners = model.frame.outlines[pane.index]) {
            const Overlay overlay(model.shown, pane, model.frame);
            for (std::size_t i = 0; i < corners->size(); ++i) {
                overlay.line((*corners)[i], (*corners)[(i + 1) % corners->size()], accentColor, 0.17F);
            }
        }
    }
}

} // namespace lab::ui
