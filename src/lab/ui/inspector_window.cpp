#include "lab/ui/sections.hpp"

#include "billboard/common/directions.hpp"
#include "lab/scene/texts.hpp"

#include <utility>

namespace lab::ui {
namespace {

using billboard::Kind;

/// Minus zero would print as "-0.000".
double withoutMinusZero(double value) {
    return value + 0.0;
}

void vectorRow(const char* label, const glm::dvec3& v, Color color) {
    ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(color)), "%-9s%9.3f %9.3f %9.3f", label,
                       withoutMinusZero(v.x), withoutMinusZero(v.y), withoutMinusZero(v.z));
}

/// `marked` has a bit for each column whose rotation part stands out.
void matrix(const char* title, const glm::dmat4& m, unsigned marked = 0) {
    text(title, mutedColor);
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 4; ++column) {
            const bool mark = (marked >> static_cast<unsigned>(column) & 1U) != 0;
            ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(mark ? accentColor : Color{})),
                               mark ? "[%7.3f]" : " %7.3f ", withoutMinusZero(m[column][row]));
            if (column < 3) {
                ImGui::SameLine();
            }
        }
    }
}

void cheatMatrices(const billboard::DrawnBillboard& drawn, const glm::dmat4& viewFromWorld) {
    const Billboard& b = drawn.billboard;
    glm::dmat4 worldFromModel(1.0);
    worldFromModel[1] = glm::dvec4(billboard::detail::turningAxis(b, {0.0F, 1.0F, 0.0F}), 0.0);
    worldFromModel[3] = glm::dvec4(b.position, 1.0);
    const unsigned overwritten = b.kind == Kind::spherical ? 0b111U : 0b101U;
    glm::dmat4 cheated = viewFromWorld * worldFromModel;
    matrix("viewFromModel; the cheat overwrites [these]", cheated, overwritten);
    cheated[0] = viewFromWorld * glm::dvec4(drawn.basis.right, 0.0);
    cheated[1] = viewFromWorld * glm::dvec4(drawn.basis.up, 0.0);
    cheated[2] = {0.0, 0.0, 1.0, 0.0};
    matrix("after the cheat", cheated, overwritten);
}

void describe(const PanelModel& model, const billboard::DrawnBillboard& drawn) {
    const Billboard& b = drawn.billboard;
    const CameraPose pose = currentCamera(model.shown);
    const auto sprite = static_cast<std::size_t>(b.sprite);
    const Text* const label = textOf(model.document, b.sprite);
    text(label != nullptr                         ? label->text
         : sprite < model.document.sprites.size() ? model.document.sprites[sprite].name
                                                  : "part of a shot",
         accentColor);
    ImGui::Text("%s, %.2f by %.2f", nameOf(b.kind), double{b.size.x}, double{b.size.y});
    vectorRow("position", b.position, {});
    vectorRow("right", drawn.basis.right, rightColor);
    vectorRow("up", drawn.basis.up, upColor);
    vectorRow("front", drawn.basis.front(), frontColor);
    vectorRow("to eye", billboard::detail::towardViewer(b.position, viewpointOf(pose)), eyeColor);

    const glm::dmat4 viewFromWorld = cameraOf(pose, 1.0F).viewFromWorld;
    if (model.document.render.technique == billboard::Technique::viewCheat) {
        cheatMatrices(drawn, viewFromWorld);
    } else {
        glm::dmat4 worldFromModel(
            billboard::detail::modelMatrix(glm::vec3(0.0F), b.size, b.spin, drawn.basis));
        worldFromModel[3] = glm::dvec4(b.position, 1.0);
        const bool built = model.document.render.technique == billboard::Technique::cpuMatrix;
        matrix(built ? "worldFromModel, built on the CPU" : "worldFromModel, as the shader implies it",
               worldFromModel);
        matrix("viewFromWorld", viewFromWorld);
    }
}

} // namespace

void inspectorWindow(const PanelModel& model) {
    if (model.state.inspectedTag == 0) {
        model.state.inspectorPlacedFor = 0;
        return;
    }
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    if (std::exchange(model.state.inspectorPlacedFor, model.state.inspectedTag) != model.state.inspectedTag) {
        // It opens on the side away from the billboard that was clicked.
        const Rect& picture = model.state.layout.picture;
        const bool atLeft = ImGui::GetMousePos().x > 0.5F * (picture.low.x + picture.high.x);
        ImGui::SetNextWindowPos({atLeft ? picture.low.x + em(0.7F) : picture.high.x - em(0.7F), em(0.7F)},
                                ImGuiCond_Always, {atLeft ? 0.0F : 1.0F, 0.0F});
    }
    ImGui::SetNextWindowSize({std::min(em(23.0F), screen.x - em(1.4F)), 0.0F});
    bool open = true;
    if (beginWindow(model.state, "Inspector", &open, ImGuiWindowFlags_NoResize)) {
        if (model.frame.inspected) {
            ImGui::PushFont(codeFont());
            describe(model, *model.frame.inspected);
            ImGui::PopFont();
        } else {
            text(usesTextbook(model.document.render) ? "Only the library's billboards can be inspected."
                                                     : "It is out of view, or gone.",
                 mutedColor);
        }
        model.state.showCode |= button("Show the code that draws it", "Opens the code pane.");
    }
    ImGui::End();
    if (!open) {
        model.state.inspectedTag = 0;
    }
}

} // namespace lab::ui
