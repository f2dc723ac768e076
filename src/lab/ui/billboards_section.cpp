#include "lab/ui/sections.hpp"

#include "support/standard.hpp"

#include <imgui_stdlib.h>

namespace lab::ui {
namespace {

/// A scene may have thousands of tables, and those are edited in its file.
constexpr int maxListed = 1000;

bool editPrototype(Billboard& billboard) {
    bool changed = comboBox("kind", billboard.kind,
                            "How it may turn: freely, about the vertical, about its axis, or not at all.");
    if (billboard.kind == billboard::Kind::axial || billboard.kind == billboard::Kind::fixed) {
        glm::vec3 axis = billboard.axis;
        if (ImGui::SliderFloat3("axis", &axis.x, -1.0F, 1.0F, "%.2f", ImGuiSliderFlags_AlwaysClamp) &&
            axis != glm::vec3(0.0F)) {
            billboard.axis = axis;
            changed = true;
        }
        tooltip("An axial billboard turns about this direction. A fixed one faces along it.");
    }
    changed |= checkbox("declutter", billboard.declutter,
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
    bool changed = checkbox(label, on, what);
    range = on ? std::optional(range.value_or(usual)) : std::nullopt;
    if (range) {
        changed |= ImGui::DragFloatRange2("from, to", &range->x, &range->y, 1.0F, 1.0F, 1e6F, "%.0f", nullptr,
                                          ImGuiSliderFlags_AlwaysClamp);
        tooltip(what);
    }
    ImGui::PopID();
    return changed;
}

bool editWords(std::string& words) {
    // Dear ImGui's text box would replace each character that needs more than 16 bits.
    if (sizeof(ImWchar) == 2 &&
        ranges::any_of(words, [](char c) { return static_cast<unsigned char>(c) >= 0xF0; })) {
        text("This text has characters that the panel cannot edit. Edit it in the scene's file.", mutedColor);
        return false;
    }
    const bool changed = ImGui::InputTextMultiline("text", &words, {0.0F, em(2.6F)});
    tooltip("What the label says. Enter starts a new line.");
    return changed;
}

bool editText(Text& label) {
    bool changed = editWords(label.text);
    const bool inPixels = label.billboard.sizeUnit == billboard::SizeUnit::pixels;
    changed |= slider("size", label.size, inPixels ? 4.0F : 0.05F, 200.0F, inPixels ? "%.0f pixels" : "%.2f",
                      "The size of the font's em.");
    changed |= colorField("colour", label.billboard.color, "The colour of the letters.");
    changed |= slider("outline", label.style.outline, 0.0F, 0.3F, "%.2f em", "The outline's thickness.");
    changed |= colorField("outline colour", label.style.outlineColor, "The colour of the outline.");
    changed |= comboBox("align", label.style.align, "How lines of different widths line up.");
    changed |= editPrototype(label.billboard);
    changed |= checkbox("on top", label.options.onTop, "Skips the depth test, so that nothing hides it.");
    changed |= editRange("pixel range", label.options.pixelRange, {12.0F, 48.0F},
                         "Keeps its height on screen between these numbers of pixels.");
    changed |= editRange("far fade", label.options.farFade, {50.0F, 100.0F},
                         "Fades it out between these distances from the eye.");
    return changed;
}

/// A ribbon's width or colour: one `shared` value, or one in `each` for every point.
template <class Value, class Edit>
bool editAlongRibbon(const char* label, std::size_t points, Value& shared, std::vector<Value>& each,
                     const Edit& edit) {
    ImGui::PushID(label);
    bool perPoint = !each.empty();
    bool changed =
        checkbox(label, perPoint, "Gives each point a value of its own, blended along the ribbon.");
    each.resize(perPoint ? points : 0, shared);
    changed |= !perPoint && edit("all points", shared);
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(each.size()), ImGui::GetFrameHeightWithSpacing());
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            changed |= edit(("point " + std::to_string(i + 1)).c_str(), each[static_cast<std::size_t>(i)]);
        }
    }
    ImGui::PopID();
    return changed;
}

bool editRibbon(Ribbon& ribbon) {
    bool changed = slider("tile", ribbon.tile, 0.0F, 20.0F, "%.1f",
                          "Repeats the image every this many units. At 0 it is stretched.");
    changed |= editAlongRibbon("a width for each point", ribbon.points.size(), ribbon.width, ribbon.widths,
                               [](const char* label, float& width) {
                                   return slider(label, width, 0.01F, 20.0F, "%.2f",
                                                 "The ribbon's width, in world units.");
                               });
    changed |= editAlongRibbon("a colour for each point", ribbon.points.size(), ribbon.color, ribbon.colors,
                               [](const char* label, Color& color) {
                                   return colorField(label, color, "The ribbon's tint and opacity.");
                               });
    return changed;
}

} // namespace

void billboardsSection(const PanelModel& model) {
    Scene& scene = model.scene;
    int listed = 0;
    const auto opened = [&](const char* table, const std::string& name) {
        ImGui::PushID(listed);
        const bool open =
            ++listed <= maxListed &&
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
    for (std::size_t i = 0; i < scene.texts.size(); ++i) {
        if (const std::string& words = scene.texts[i].text;
            opened("text", words.substr(0, words.find('\n')))) {
            ImGui::PushID(listed);
            if (Text label = scene.texts[i]; editText(label)) {
                model.requests.editedText = {i, std::move(label)};
            }
            ImGui::PopID();
        }
    }
    if (listed == 0 || listed > maxListed) {
        text(listed == 0 ? "This scene has none." : "Only the first 1,000 tables are listed.", mutedColor);
    }
}

} // namespace lab::ui
