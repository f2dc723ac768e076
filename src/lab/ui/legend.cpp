#include "lab/ui/panel.hpp"

#include "lab/scene/number_text.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/ui/overlay.hpp"
#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

using namespace ui;

constexpr ImU32 backing = IM_COL32(12, 13, 20, 215);

/// The stops of viridis() in shaders/colors.glsl.
constexpr std::array<Color, 5> viridis{
    {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}};

void centredText(ImVec2 topCentre, const char* words, Color color = {}) {
    canvas().AddText({std::floor(topCentre.x - 0.5F * ImGui::CalcTextSize(words).x), std::floor(topCentre.y)},
                     packed(color), words);
}

/// The part of a pane that no panel floats over.
Rect openRectOf(Pane pane, const FrameInfo& frame) {
    pane.left += pane.covered;
    pane.width -= pane.covered;
    return rectOf(pane, frame);
}

/// A dark plate at the bottom of a pane. Returns the top centre of its text.
ImVec2 legendBox(const Rect& pane, float width, float height) {
    const float centre = 0.5F * (pane.low.x + pane.high.x);
    const float bottom = pane.high.y - em(0.5F);
    canvas().AddRectFilled({centre - 0.5F * width - em(0.6F), bottom - height - em(0.7F)},
                           {centre + 0.5F * width + em(0.6F), bottom}, backing, em(0.4F));
    return {centre, bottom - height - em(0.35F)};
}

void colorScale(const Rect& pane, const char* title, std::initializer_list<const char*> ticks) {
    const float width = std::clamp(pane.size().x - em(6.0F), em(7.0F), em(19.0F));
    // A short pane has room for the ticks at the bar's two ends only.
    const bool compact = pane.size().y < em(16.0F);
    const ImVec2 top = legendBox(pane, width + em(compact ? 4.0F : 2.0F), em(compact ? 1.55F : 2.9F));
    centredText(top, title);
    const auto along = [&](std::size_t step, std::size_t stops) {
        return top.x + width * (static_cast<float>(step) / static_cast<float>(stops - 1) - 0.5F);
    };
    for (std::size_t i = 0; i + 1 < viridis.size(); ++i) {
        const ImU32 left = packed(viridis[i]);
        const ImU32 right = packed(viridis[i + 1]);
        canvas().AddRectFilledMultiColor({along(i, viridis.size()), top.y + em(1.2F)},
                                         {along(i + 1, viridis.size()), top.y + em(1.6F)}, left, right, right,
                                         left);
    }
    if (compact) {
        centredText({along(0, 2) - em(1.1F), top.y + em(0.75F)}, *ticks.begin());
        centredText({along(1, 2) + em(1.2F), top.y + em(0.75F)}, *(ticks.end() - 1));
        return;
    }
    std::size_t step = 0;
    for (const char* tick : ticks) {
        centredText({along(step++, ticks.size()), top.y + em(1.9F)}, tick);
    }
}

void key(const Rect& pane, std::initializer_list<std::pair<const char*, Color>> entries) {
    const float each = em(7.0F);
    const float width = each * static_cast<float>(entries.size());
    ImVec2 at = legendBox(pane, width, em(1.0F));
    at.x += 0.5F * (each - width);
    for (const auto& [words, color] : entries) {
        centredText(at, words, color);
        at.x += each;
    }
}

void paneLabels(const Snapshot& shown, const FrameInfo& frame) {
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount > 1 ? frame.paneCount : 0)) {
        const Rect rect = rectOf(pane, frame);
        if (pane.index > 0) {
            const bool stacked = pane.left == frame.panes[0].left;
            const glm::vec2 end =
                stacked ? glm::vec2(rect.high.x, rect.low.y) : glm::vec2(rect.low.x, rect.high.y);
            canvas().AddRectFilled(toImGui(rect.low - 1.0F), toImGui(end + 1.0F), packed({70, 77, 104}));
        }
        if (pane.label != nullptr) { // In the top left corner, where no subject is.
            const double ms = frame.timedMs[pane.index];
            const std::string label = pane.label + (ms > 0.0 ? ": " + withDecimals(ms, 1) + " ms" : "");
            const glm::vec2 corner = glm::floor(rect.low + glm::vec2(em(0.9F), em(0.65F)));
            const glm::vec2 pad(em(0.5F), em(0.25F));
            const bool chosen = shown.settings.view == View::compare && pane.index == frame.activePane.index;
            canvas().AddRectFilled(toImGui(corner - pad),
                                   toImGui(corner + toGlm(ImGui::CalcTextSize(label.c_str())) + pad), backing,
                                   em(0.4F));
            canvas().AddText(toImGui(corner), packed(chosen ? accentColor : Color{}), label.c_str());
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
    const std::size_t kibibytes = texels * sizeof(Color) / 1024;
    return "1 quad, " + (kibibytes < 10'000 ? grouped(kibibytes).data() + std::string(" KiB")
                                            : std::to_string(kibibytes / 1024) + " MiB");
}

/// A model may lie far from its origin.
glm::dvec3 footOf(const Billboard& billboard, const Sprite& sprite) {
    const std::optional<billboard::Impostor>& model = sprite.image.sheet->impostor;
    const glm::vec3 base = model ? model->centre - glm::vec3(0.0F, model->extent.y, 0.0F) : glm::vec3(0.0F);
    return billboard.position + glm::dvec3(base * billboard.size.x);
}

bool captionsHold(const Snapshot& shown, const Document& original) {
    const auto switchesOf = [](const Sprite& sprite) {
        const billboard::SpriteOptions& o = sprite.options;
        return std::tuple(o.blend, o.onTop, o.snap, o.lean, o.uprightDepth, o.directions);
    };
    const auto declutters = [](const Text& one) { return one.billboard.declutter; };
    return shown.settings.impostors == original.render.impostors &&
           ranges::equal(shown.scene.sprites, original.sprites, {}, switchesOf, switchesOf) &&
           ranges::equal(shown.scene.texts, original.texts, {}, declutters, declutters);
}

void placementLabels(const Snapshot& shown, const FrameInfo& frame) {
    const Overlay overlay(shown, frame.activePane, frame);
    const Rect rect = rectOf(frame.activePane, frame);
    for (const Placement& placement : shown.scene.billboards) {
        const Sprite& sprite = shown.scene.sprites[static_cast<std::size_t>(placement.billboard.sprite)];
        const std::optional<ImVec2> foot =
            placement.label.empty() ? std::nullopt : overlay.locate(footOf(placement.billboard, sprite));
        if (!foot) {
            continue;
        }
        const std::string cost = costOf(placement, sprite, shown.settings.impostors);
        const float half = 0.5F * std::max(ImGui::CalcTextSize(cost.c_str()).x,
                                           ImGui::CalcTextSize(placement.label.c_str()).x) +
                           em(0.4F);
        const ImVec2 top(
            std::min(std::max(foot->x, rect.low.x + half), rect.high.x - half),
            std::min(foot->y +
                         (cost.empty() ? em(2.5F) : 0.17F * std::min(rect.size().y, rect.size().x / 1.5F)),
                     rect.high.y - em(cost.empty() ? 1.6F : 2.8F)));
        canvas().AddRectFilled({top.x - half, top.y - em(0.35F)},
                               {top.x + half, top.y + em(cost.empty() ? 1.35F : 2.5F)}, backing, em(0.4F));
        centredText(top, placement.label.c_str());
        centredText({top.x, top.y + em(1.15F)}, cost.c_str(), mutedColor);
    }
}

} // namespace

bool hasLegend(const Snapshot& shown, const FrameInfo& frame) {
    return shown.settings.view != View::normal || frame.paneCount > 1 ||
           !ranges::all_of(shown.scene.billboards, [](const Placement& one) { return one.label.empty(); });
}

void drawLegend(const Snapshot& shown, const FrameInfo& frame, const Document* original) {
    // Outside a lesson, a stereo pair is left bare so that it can be viewed as one.
    if (shown.settings.view != View::stereo || shown.scene.lesson) {
        paneLabels(shown, frame);
    }
    buildVectors(shown, frame);
    if (original == nullptr || !shown.scene.lesson || captionsHold(shown, *original)) {
        placementLabels(shown, frame);
    }
    const Rect pane = openRectOf(frame.activePane, frame);
    switch (shown.settings.view) {
    case View::normal:
    case View::stereo:
    case View::compare: break;
    case View::error: {
        const FacingError error = frame.facingError.value_or(FacingError{});
        const std::string figures =
            "mean " + withDecimals(error.mean, 1) + ", max " + withDecimals(error.max, 1);
        const std::string title = "degrees off the eye: " + figures;
        // A narrow pane keeps the figures, and drops the words before them.
        const bool fits = ImGui::CalcTextSize(title.c_str()).x < pane.size().x - em(3.0F);
        colorScale(pane, (fits ? title : figures).c_str(), {"0", "15", "30", "45", "60+"});
        break;
    }
    case View::overdraw:
        colorScale(pane, "layers drawn on each pixel", {"1", "4", "16", "64", "256+"});
        break;
    case View::wireframe: key(pane, {{"triangles", {}}, {"normal", frontColor}, {"axis", axisColor}}); break;
    case View::observer: key(pane, {{"frozen camera", eyeColor}, {"+ culled", culledColor}}); break;
    }
}

} // namespace lab
