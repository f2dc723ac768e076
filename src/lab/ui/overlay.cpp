#include "lab/ui/overlay.hpp"

#include "support/standard.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace lab::ui {
namespace {

constexpr ImU32 shadowColor = IM_COL32(8, 9, 14, 190);

} // namespace

Rect rectOf(const Pane& pane, const FrameInfo& frame) {
    const glm::vec2 scale = glm::vec2(frame.size) / toGlm(ImGui::GetIO().DisplaySize);
    const glm::ivec2 low(pane.left, frame.size.y - pane.bottom - pane.height);
    return {glm::vec2(low) / scale, glm::vec2(low + glm::ivec2(pane.width, pane.height)) / scale};
}

Overlay::Overlay(const Snapshot& shown, const Pane& pane, const FrameInfo& frame)
    : rect_(rectOf(pane, frame)) {
    const billboard::Camera camera = cameraOf(viewerOf(shown, pane), aspectOf(pane));
    clipFromWorld_ = glm::dmat4(camera.clipFromView) * camera.viewFromWorld;
    canvas().PushClipRect(toImGui(rect_.low), toImGui(rect_.high));
}

Overlay::~Overlay() {
    canvas().PopClipRect();
}

std::optional<std::array<glm::vec2, 2>> Overlay::project(const glm::dvec3& from, const glm::dvec3& to) const {
    glm::dvec4 tail = clipFromWorld_ * glm::dvec4(from, 1.0);
    glm::dvec4 tip = clipFromWorld_ * glm::dvec4(to, 1.0);
    const double tailInside = tail.z + tail.w;
    const double tipInside = tip.z + tip.w;
    if ((tailInside <= 0.0 && tipInside <= 0.0) || !std::isfinite(tailInside + tipInside)) {
        return std::nullopt;
    }
    if (tailInside < 0.0 || tipInside < 0.0) {
        const glm::dvec4 cut = glm::mix(tail, tip, tailInside / (tailInside - tipInside));
        (tailInside < 0.0 ? tail : tip) = cut;
    }
    const auto onScreen = [&](const glm::dvec4& clip) {
        return rect_.low + rect_.size() * glm::vec2(glm::dvec2(clip.x, -clip.y) / clip.w * 0.5 + 0.5);
    };
    return std::array{onScreen(tail), onScreen(tip)};
}

std::optional<ImVec2> Overlay::locate(const glm::dvec3& point) const {
    const auto ends = project(point, point);
    if (!ends || glm::clamp(ends->front(), rect_.low, rect_.high) != ends->front()) {
        return std::nullopt;
    }
    return toImGui(ends->front());
}

void Overlay::line(const glm::dvec3& from, const glm::dvec3& to, Color color, float width) const {
    if (const auto ends = project(from, to)) {
        canvas().AddLine(toImGui(ends->front()), toImGui(ends->back()), packed(color), width * em(1.0F));
    }
}

void Overlay::arrow(const glm::dvec3& from, const glm::dvec3& to, Color color, const char* label) {
    const auto ends = project(from, to);
    if (!ends) {
        return;
    }
    const glm::vec2 tail = ends->front();
    const glm::vec2 tip = ends->back();
    const float length = glm::distance(tail, tip);
    const glm::vec2 along = length > 0.5F ? (tip - tail) / length : glm::vec2(0.0F, 1.0F);
    const glm::vec2 neck = tip - along * std::min(em(0.8F), length);
    const glm::vec2 barb = glm::vec2(-along.y, along.x) * em(0.35F);
    canvas().AddLine(toImGui(tail), toImGui(neck), shadowColor, em(0.36F));
    canvas().AddTriangle(toImGui(tip), toImGui(neck + barb), toImGui(neck - barb), shadowColor, em(0.16F));
    canvas().AddLine(toImGui(tail), toImGui(neck), packed(color), em(0.2F));
    canvas().AddTriangleFilled(toImGui(tip), toImGui(neck + barb), toImGui(neck - barb), packed(color));
    caption(tip, along, color, label);
}

void Overlay::dot(const glm::dvec3& point, Color color, const char* label, glm::vec2 side) {
    if (const std::optional<ImVec2> at = locate(point)) {
        canvas().AddCircleFilled(*at, em(0.36F), shadowColor);
        canvas().AddCircleFilled(*at, em(0.26F), packed(color));
        caption(toGlm(*at), side, color, label);
    }
}

void Overlay::caption(glm::vec2 at, glm::vec2 side, Color color, const char* label) {
    if (*label == '\0' || glm::clamp(at, rect_.low, rect_.high) != at) {
        return;
    }
    const glm::vec2 half = 0.5F * toGlm(ImGui::CalcTextSize(label));
    const glm::vec2 pad(em(0.25F), em(0.07F));
    const auto overlaps = [](const Rect& a, const Rect& b) {
        return !Rect{glm::max(a.low, b.low), glm::min(a.high, b.high)}.empty();
    };
    // The wanted side, or else the nearest to it that is free.
    Rect box;
    for (const float eighths : {0.0F, 1.0F, -1.0F, 2.0F, -2.0F, 3.0F, -3.0F, 4.0F}) {
        const float angle = std::atan2(side.y, side.x) + eighths * glm::radians(45.0F);
        const glm::vec2 outward(std::cos(angle), std::sin(angle));
        const glm::vec2 offset =
            outward / std::max(std::abs(outward.x), std::abs(outward.y)) * (half + em(0.45F));
        const glm::vec2 centre =
            glm::min(glm::max(at + offset, rect_.low + half + pad), rect_.high - half - pad);
        box = {glm::floor(centre - half) - pad, glm::floor(centre + half) + pad};
        if (ranges::none_of(captions_, [&](const Rect& other) { return overlaps(box, other); })) {
            break;
        }
    }
    captions_.push_back(box);
    canvas().AddRectFilled(toImGui(box.low), toImGui(box.high), shadowColor, em(0.2F));
    canvas().AddText(toImGui(box.low + pad), packed(color), label);
}

} // namespace lab::ui
