#include "lab/ui/sections.hpp"

namespace lab::ui {
namespace {

/// A scene may have thousands of tables, and those are edited in its file.
constexpr int mostListed = 1000;

bool editPrototype(Billboard& billboard) {
    bool changed = choose("kind", billboard.kind,
                          "How it may turn: freely, about the vertical, about its axis, or not at all.");
    if (billboard.kind == billboard::Kind::axial || billboard.kind == billboard::Kind::fixed) {
        glm::vec3 axis = billboard.axis;
        if (ImGui::SliderFloat3("axis", &axis.x, -1.0F, 1.0F, "%.2f", ImGuiSliderFlags_AlwaysClamp) &&
            axis != glm::vec3(0.0F)) {
            billboard.axis = axis;
            changed = true;
        }
        hint("An axial billboard turns about this direction. A fixed one faces along it.");
    }
    changed |= check("declutter", billboard.declutter,
                     "Hides it while it overlaps one with a higher priority on screen.");
    if (billboard.declutter) {
        changed |= slider("priority", billboard.priority, -100.0F, 100.0F, "%.0f",
                          "Of two that overlap, the higher is shown.");
    }
    return changed;
}

/// An optional pair, such as a fade's two distances, which stays in ascending order.
bool editRange(const char* label, std::optional<glm::vec2>& range, glm::vec2 usual, const char* what) {
    ImGui::PushID(label);
    bool on = range.has_value();
    bool changed = check(label, on, what);
    range = on ? std::optional(range.value_or(usual)) : std::nullopt;
    if (range) {
        changed |= ImGui::DragFloatRange2("from, to", &range->x, &range->y, 1.0F, 1.0F, 1e6F, "%.0f", nullptr,
                                          ImGuiSliderFlags_AlwaysClamp);
        hint(what);
    }
    ImGui::PopID();
    return changed;
}

bool editText(Text& label) {
    bool changed = editPrototype(label.billboard);
    changed |= check("on top", label.options.onTop, "Skips the depth test, so that nothing hides it.");
    changed |= editRange("pixel range", label.options.pixelRange, {12.0F, 48.0F},
                         "Keeps its height on screen between these numbers of pixels.");
    changed |= editRange("far fade", label.options.farFade, {50.0F, 100.0F},
                         "Fades it out between these distances from the eye.");
    return changed;
}

bool editRibbon(Ribbon& ribbon) {
    bool changed = slider("tile", ribbon.tile, 0.0F, 20.0F, "%.1f",
                          "Repeats the image every this many units. At 0 it is stretched.");
    if (ribbon.widths.empty()) {
        changed |= slider("width", ribbon.width, 0.01F, 20.0F, "%.2f", "The ribbon's width, in world units.");
    }
    return changed;
}

} // namespace

void billboardsSection(const PanelModel& model) {
    Scene& scene = model.scene;
    int listed = 0;
    const auto opened = [&](const char* table, const std::string& name) {
        ImGui::PushID(listed);
        const bool open =
            ++listed <= mostListed &&
            ImGui::TreeNodeEx("table", ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_FramePadding,
                              "%s: %s", table, name.c_str());
        ImGui::PopID();
        return open;
    };
    const auto nameOfSprite = [&](billboard::SpriteId id) -> const std::string& {
        return scene.sprites[static_cast<std::size_t>(id)].name;
    };
    const auto edit = [&](const char* table, Billboard& billboard) {
        if (opened(table, nameOfSprite(billboard.sprite))) {
            ImGui::PushID(listed);
            model.requests.repopulate |= editPrototype(billboard);
            ImGui::PopID();
        }
    };
    for (Scatter& scatter : scene.scatters) {
        edit("scatter", scatter.placement.billboard);
    }
    for (Emitter& emitter : scene.emitters) {
        edit("emitter", emitter.billboard);
    }
    for (Placement& single : scene.billboards) {
        edit("billboard", single.billboard);
    }
    for (Walker& walker : scene.walkers) {
        edit("walker", walker.billboard);
    }
    for (Ribbon& ribbon : scene.ribbons) {
        if (opened("ribbon", nameOfSprite(ribbon.sprite))) {
            ImGui::PushID(listed);
            model.requests.repopulate |= editRibbon(ribbon);
            ImGui::PopID();
        }
    }
    for (Text& label : scene.texts) {
        if (opened("text", label.text.substr(0, label.text.find('\n')))) {
            ImGui::PushID(listed);
            model.requests.reloadSprites |= editText(label);
            ImGui::PopID();
        }
    }
    if (listed == 0 || listed > mostListed) {
        text(listed == 0 ? "This scene has none." : "Only the first 1,000 tables are listed.", mutedColor);
    }
}

} // namespace lab::ui
