#include "lab/ui/panel.hpp"

#include "lab/ui/widgets.hpp"
#include "lab/world/sprites.hpp"
#include "support/standard.hpp"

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

void colorScale(const Pane& pane, const char* title, std::initializer_list<const char*> ticks) {
    const float width = em(21.0F);
    const ImVec2 top = plate((static_cast<float>(pane.left) + 0.5F * static_cast<float>(pane.width)) /
                                 ImGui::GetIO().DisplayFramebufferScale.x,
                             width + em(2.0F), em(3.5F));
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
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount > 1 ? frame.paneCount : 0)) {
        const float left = static_cast<float>(pane.left) / io.DisplayFramebufferScale.x;
        const float width = static_cast<float>(pane.width) / io.DisplayFramebufferScale.x;
        if (pane.left > 0) {
            canvas().AddRectFilled({left - 1.0F, 0.0F}, {left + 1.0F, io.DisplaySize.y}, backing);
        }
        if (pane.label != nullptr) {
            centredText(plate(left + 0.5F * width, ImGui::CalcTextSize(pane.label).x, em(1.0F)), pane.label);
        }
    }
}

/// What one billboard of a model costs to draw.
std::string costOf(const Placement& placement, const Sprite& sprite, bool impostors) {
    if (!sphereOf(sprite)) {
        return {};
    }
    if (placement.mesh) {
        return std::string(grouped(sprite.model.mesh->triangles()).data()) + " triangles";
    }
    const billboard::Sheet& sheet = *sprite.image.sheet;
    const std::size_t texels =
        !sheet.impostor ? sheet.image.pixels.size()
        : impostors     ? 2 * sheet.image.pixels.size()
                        : sheet.image.pixels.size() /
                          static_cast<std::size_t>(sheet.impostor->views * sheet.impostor->views);
    return "1 quad, " + std::string(grouped(texels * sizeof(Color) / 1024).data()) + " KiB";
}

void placementLabels(const Scene& scene, const FrameInfo& frame) {
    const Pane& pane = frame.activePane;
    const billboard::Camera camera = cameraOf(currentViewer(scene), aspectOf(pane));
    const float pixel = 1.0F / ImGui::GetIO().DisplayFramebufferScale.x;
    for (const Placement& placement : scene.billboards) {
        if (placement.label.empty()) {
            continue;
        }
        const glm::vec4 clip = glm::dmat4(camera.clipFromView) * camera.viewFromWorld *
                               glm::dvec4(placement.billboard.position, 1.0);
        if (std::max(std::abs(clip.x), std::abs(clip.y)) >= clip.w) {
            continue;
        }
        const std::string cost =
            costOf(placement, scene.sprites[static_cast<std::size_t>(placement.billboard.sprite)],
                   scene.render.impostors);
        const ImVec2 top(pixel * (static_cast<float>(pane.left) +
                                  static_cast<float>(pane.width) * (0.5F + 0.5F * clip.x / clip.w)),
                         pixel * static_cast<float>(frame.size.y) * (0.5F - 0.5F * clip.y / clip.w) +
                             em(2.5F));
        const float half = 0.5F * std::max(ImGui::CalcTextSize(cost.c_str()).x,
                                           ImGui::CalcTextSize(placement.label.c_str()).x) +
                           em(0.6F);
        canvas().AddRectFilled({top.x - half, top.y - em(0.35F)},
                               {top.x + half, top.y + em(cost.empty() ? 1.35F : 2.5F)}, backing, em(0.4F));
        centredText(top, placement.label.c_str());
        centredText({top.x, top.y + em(1.15F)}, cost.c_str(), mutedColor);
    }
}

} // namespace

bool hasLegend(const Scene& scene, const FrameInfo& frame) {
    return scene.render.view != View::normal || frame.paneCount > 1 ||
           !ranges::all_of(scene.billboards, [](const Placement& one) { return one.label.empty(); });
}

void drawLegend(const Scene& scene, const FrameInfo& frame) {
    if (scene.render.view != View::stereo) {
        paneLabels(frame);
    }
    placementLabels(scene, frame);
    switch (scene.render.view) {
    case View::normal:
    case View::stereo:
    case View::compare: break;
    case View::error: {
        const FacingError error = frame.facingError.value_or(FacingError{});
        std::array<char, 96> title{};
        std::snprintf(title.data(), title.size(), "degrees from facing the eye: mean %.1f, max %.1f",
                      error.mean, error.max);
        colorScale(frame.activePane, title.data(), {"0", "15", "30", "45", "60+"});
        break;
    }
    case View::overdraw:
        colorScale(frame.activePane, "layers drawn on each pixel", {"1", "4", "16", "64", "256+"});
        break;
    case View::wireframe: key({{"triangles", {}}, {"normal", frontColor}, {"axis", axisColor}}); break;
    case View::observer: key({{"frozen camera", eyeColor}, {"+ culled", culledColor}}); break;
    }
}

} // namespace lab
