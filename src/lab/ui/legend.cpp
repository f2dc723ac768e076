#include "lab/ui/panel.hpp"

#include "lab/ui/widgets.hpp"

#include <cstdio>

namespace lab {
namespace {

using namespace ui;

constexpr ImU32 backing = IM_COL32(12, 13, 20, 215);

/// The stops of viridis() in shaders/colors.glsl.
constexpr std::array<Color, 5> viridis{
    {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}};

ImDrawList& canvas() {
    return *ImGui::GetBackgroundDrawList();
}

void centredText(ImVec2 topCentre, const char* words, Color color = {}) {
    canvas().AddText({std::floor(topCentre.x - 0.5F * ImGui::CalcTextSize(words).x), std::floor(topCentre.y)},
                     packed(color), words);
}

/// A dark plate at the bottom of the picture. Returns where its first line goes.
ImVec2 plate(float centre, float width, float height) {
    const float bottom = ImGui::GetIO().DisplaySize.y - em(0.7F);
    canvas().AddRectFilled({centre - 0.5F * width - em(0.8F), bottom - height - em(1.0F)},
                           {centre + 0.5F * width + em(0.8F), bottom}, backing, em(0.4F));
    return {centre, bottom - height - em(0.5F)};
}

float middle() {
    return 0.5F * ImGui::GetIO().DisplaySize.x;
}

void colorScale(const char* title, std::initializer_list<const char*> ticks) {
    const float width = em(26.0F);
    const ImVec2 top = plate(middle(), width + em(2.0F), em(3.5F));
    centredText(top, title);
    const auto along = [&](std::size_t step, std::size_t stops) {
        return top.x + width * (static_cast<float>(step) / static_cast<float>(stops - 1) - 0.5F);
    };
    for (std::size_t i = 0; i + 1 < viridis.size(); ++i) {
        const ImU32 left = packed(viridis[i]);
        const ImU32 right = packed(viridis[i + 1]);
        canvas().AddRectFilledMultiColor({along(i, viridis.size()), top.y + em(1.4F)},
                                         {along(i + 1, viridis.size()), top.y + em(2.3F)}, left, right, right,
                                         left);
    }
    std::size_t step = 0;
    for (const char* tick : ticks) {
        centredText({along(step++, ticks.size()), top.y + em(2.5F)}, tick);
    }
}

void key(std::initializer_list<std::pair<const char*, Color>> entries) {
    const float each = em(9.0F);
    const float width = each * static_cast<float>(entries.size());
    ImVec2 at = plate(middle(), width, em(1.0F));
    at.x += 0.5F * (each - width);
    for (const auto& [words, color] : entries) {
        centredText(at, words, color);
        at.x += each;
    }
}

void paneLabels(const FrameInfo& frame) {
    const ImGuiIO& io = ImGui::GetIO();
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        const float left = static_cast<float>(pane.left) / io.DisplayFramebufferScale.x;
        const float width = static_cast<float>(pane.width) / io.DisplayFramebufferScale.x;
        if (pane.left > 0) {
            canvas().AddRectFilled({left - 1.0F, 0.0F}, {left + 1.0F, io.DisplaySize.y}, backing);
        }
        centredText(plate(left + 0.5F * width, em(7.5F), em(1.0F)), nameOf(pane.technique));
    }
}

} // namespace

void drawLegend(const Scene& scene, const FrameInfo& frame) {
    switch (scene.render.view) {
    case View::normal: break;
    case View::compare: paneLabels(frame); break;
    case View::error: {
        const FacingError error = frame.facingError.value_or(FacingError{});
        std::array<char, 96> title{};
        std::snprintf(title.data(), title.size(), "degrees from facing the eye: mean %.1f, max %.1f",
                      error.mean, error.max);
        colorScale(title.data(), {"0", "15", "30", "45", "60+"});
        break;
    }
    case View::overdraw: colorScale("layers drawn on each pixel", {"1", "4", "16", "64", "256+"}); break;
    case View::wireframe: key({{"triangles", {}}, {"normal", frontColor}, {"axis", axisColor}}); break;
    case View::observer: key({{"frozen camera", eyeColor}, {"+ culled", culledColor}}); break;
    }
}

} // namespace lab
