#include "lab/ui/sections.hpp"

#include "support/directions.hpp"

#include <algorithm>

namespace lab::ui {
namespace {

/// Draws lines of the world over the active pane.
class Pen {
public:
    Pen(const CameraPose& viewer, const FrameInfo& frame) : pane_(frame.activePane), height_(frame.size.y) {
        const billboard::Camera camera = cameraOf(viewer, aspectOf(pane_));
        clipFromWorld_ = glm::dmat4(camera.clipFromView) * camera.viewFromWorld;
    }

    void arrow(const glm::dvec3& from, const glm::dvec3& to, Color color, const char* label) const {
        glm::dvec4 tail = clipFromWorld_ * glm::dvec4(from, 1.0);
        glm::dvec4 tip = clipFromWorld_ * glm::dvec4(to, 1.0);
        const double tailInside = tail.z + tail.w;
        const double tipInside = tip.z + tip.w;
        if (tailInside <= 0.0 && tipInside <= 0.0) {
            return;
        }
        if (tailInside < 0.0 || tipInside < 0.0) { // Cut at the near plane.
            const glm::dvec4 cut = glm::mix(tail, tip, tailInside / (tailInside - tipInside));
            (tailInside < 0.0 ? tail : tip) = cut;
        }
        ImDrawList& list = *ImGui::GetBackgroundDrawList();
        const ImVec2 end = onScreen(tip);
        list.AddLine(onScreen(tail), end, IM_COL32(0, 0, 0, 160), em(0.35F));
        list.AddLine(onScreen(tail), end, packed(color), em(0.17F));
        list.AddCircleFilled(end, em(0.3F), packed(color));
        const ImVec2 corner(end.x + em(0.6F), end.y + (end.y < onScreen(tail).y ? -em(1.1F) : em(0.1F)));
        const ImVec2 size = ImGui::CalcTextSize(label);
        list.AddRectFilled({corner.x - 2.0F, corner.y}, {corner.x + size.x + 2.0F, corner.y + size.y},
                           IM_COL32(0, 0, 0, 170));
        list.AddText(corner, packed(color), label);
    }

private:
    [[nodiscard]] ImVec2 onScreen(const glm::dvec4& clip) const {
        const glm::dvec2 share = glm::dvec2(clip.x, -clip.y) / clip.w * 0.5 + 0.5;
        const ImVec2 scale = ImGui::GetIO().DisplayFramebufferScale;
        return {static_cast<float>(pane_.left + share.x * pane_.width) / scale.x,
                static_cast<float>(share.y * height_) / scale.y};
    }

    Pane pane_;
    int height_;
    glm::dmat4 clipFromWorld_{1.0};
};

} // namespace

void inspectorArrows(const PanelModel& model) {
    if (!model.frame.inspected) {
        return;
    }
    const auto& [billboard, basis, tag] = *model.frame.inspected;
    const CameraPose viewer = currentViewer(model.scene);
    const billboard::Viewpoint faced = viewpointOf(currentCamera(model.scene));
    const Pen pen(viewer, model.frame);
    const glm::dvec3 p = billboard.position;
    // About the same length on screen, wherever it is.
    const double length = viewer.orthoHeight ? 0.14 * *viewer.orthoHeight
                                             : 0.0027 * viewer.fov * glm::distance(viewer.position, p);

    if (billboard.kind == billboard::Kind::axial) {
        const glm::dvec3 axis = billboard::detail::unitAxis(billboard);
        const glm::dvec3 foot = p + axis * glm::dot(faced.eye - p, axis);
        const double half = std::max(0.6 * std::abs(billboard.size.y), 1.5 * length);
        pen.arrow(p - axis * half, p + axis * half, axisColor, "axis");
        pen.arrow(p, foot, faded(axisColor, 0.7F), "");
        pen.arrow(glm::mix(foot, faced.eye, 0.9), foot, culledColor, "the eye's projection");
    }
    pen.arrow(p, p + glm::dvec3(billboard::detail::towardViewer(p, faced)) * (1.4 * length), eyeColor,
              "to eye");
    pen.arrow(p, p + glm::dvec3(basis.right) * length, rightColor, "right");
    pen.arrow(p, p + glm::dvec3(basis.up) * length, upColor, "up");
    pen.arrow(p, p + glm::dvec3(basis.front()) * length, frontColor, "front");
}

} // namespace lab::ui
