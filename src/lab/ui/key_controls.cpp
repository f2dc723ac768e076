#include "lab/ui/key_controls.hpp"

#include "support/standard.hpp"

#include <imgui_stdlib.h>

#include <stdexcept>

namespace lab::ui {

bool keyWidget(const char* label, bool& value, Range /*ends*/, const KeyControl& control) {
    return checkbox(label, value, control.help);
}

bool keyWidget(const char* label, int& value, Range /*ends*/, const KeyControl& control) {
    const bool changed = ImGui::InputInt(label, &value);
    tooltip(control.help);
    return changed;
}

bool keyWidget(const char* label, float& value, Range ends, const KeyControl& control) {
    return slider(label, value, static_cast<float>(ends.low), static_cast<float>(ends.high), control.format,
                  control.help);
}

bool keyWidget(const char* label, double& value, Range ends, const KeyControl& control) {
    auto narrow = static_cast<float>(value);
    const bool changed = keyWidget(label, narrow, ends, control);
    value = changed ? narrow : value;
    return changed;
}

bool keyWidget(const char* label, Color& value, Range /*ends*/, const KeyControl& control) {
    return colorField(label, value, control.help);
}

bool keyWidget(const char* label, std::string& value, Range /*ends*/, const KeyControl& control) {
    // Dear ImGui's text box would replace each character that needs more than 16 bits.
    if (sizeof(ImWchar) == 2 &&
        ranges::any_of(value, [](char c) { return static_cast<unsigned char>(c) >= 0xF0; })) {
        text("This text has characters that the panel cannot edit. Edit it in the scene's file.", mutedColor);
        return false;
    }
    const bool changed = control.oneLine ? ImGui::InputText(label, &value)
                                         : ImGui::InputTextMultiline(label, &value, {0.0F, em(2.6F)});
    tooltip(control.help);
    return changed;
}

bool keyWidget(const char* label, glm::ivec2& value, Range ends, const KeyControl& control) {
    if (control.secondLabel != nullptr) {
        const bool first = keyWidget(label, value.x, ends, control);
        return keyWidget(control.secondLabel, value.y, ends, control) || first;
    }
    const bool changed = ImGui::InputInt2(label, &value.x);
    tooltip(control.help);
    return changed;
}

bool keyWidget(const char* label, glm::vec2& value, Range ends, const KeyControl& control) {
    const bool first = keyWidget(label, value.x, ends, control);
    return keyWidget(control.secondLabel != nullptr ? control.secondLabel : "##second", value.y, ends,
                     control) ||
           first;
}

bool keyWidget(const char* label, glm::vec3& value, Range ends, const KeyControl& control) {
    const bool changed =
        ImGui::SliderFloat3(label, &value.x, static_cast<float>(ends.low), static_cast<float>(ends.high),
                            control.format, ImGuiSliderFlags_AlwaysClamp);
    tooltip(control.help);
    return changed;
}

// A box: left, bottom, right and top. A side stops at the opposite one.
bool keyWidget(const char* label, glm::vec4& value, Range ends, const KeyControl& control) {
    const glm::vec4 before = value;
    const bool changed =
        ImGui::SliderFloat4(label, &value.x, static_cast<float>(ends.low), static_cast<float>(ends.high),
                            control.format, ImGuiSliderFlags_AlwaysClamp);
    tooltip(control.help);
    value = {glm::min(glm::vec2(value), glm::vec2(before.z, before.w)),
             glm::max(glm::vec2(value.z, value.w), glm::vec2(before))};
    return changed;
}

// A pair in ascending order, such as a fade's two distances, that can be turned off.
bool keyWidget(const char* label, std::optional<glm::vec2>& value, Range ends, const KeyControl& control) {
    const glm::vec2 usual(ends.low, ends.high);
    ImGui::PushID(label);
    bool on = value.has_value();
    bool changed = checkbox(label, on, control.help);
    value = on ? std::optional(value.value_or(usual)) : std::nullopt;
    if (value) {
        changed |= ImGui::DragFloatRange2("from, to", &value->x, &value->y, 0.02F * usual.y, 0.0F, 1e6F,
                                          control.format, nullptr, ImGuiSliderFlags_AlwaysClamp);
        tooltip(control.help);
    }
    ImGui::PopID();
    return changed;
}

// A direction that can be turned off. It starts by pointing up.
bool keyWidget(const char* label, std::optional<glm::vec3>& value, Range ends, const KeyControl& control) {
    bool on = value.has_value();
    const bool changed = checkbox(label, on, control.help);
    value = on ? std::optional(value.value_or(glm::vec3(0.0F, 1.0F, 0.0F))) : std::nullopt;
    return (value && keyWidget("direction", *value, ends, control)) || changed;
}

bool keyWidget(const char* label, std::optional<billboard::Filter>& value, Range /*ends*/,
               const KeyControl& control) {
    constexpr const char* none = "the scene's";
    const std::optional<billboard::Filter> before = value;
    if (ImGui::BeginCombo(label, value ? nameOf(*value) : none, ImGuiComboFlags_HeightLargest)) {
        if (menuEntry(none, !before)) {
            value.reset();
        }
        for (std::size_t i = 0; i < namesOf<billboard::Filter>.size(); ++i) {
            if (const auto option = static_cast<billboard::Filter>(i);
                menuEntry(nameOf(option), option == before)) {
                value = option;
            }
        }
        ImGui::EndCombo();
    }
    tooltip(control.help);
    return value != before;
}

bool keyWidget(const char* label, std::int64_t& value, Range ends, const KeyControl& control) {
    const auto low = static_cast<std::int64_t>(ends.low);
    const auto high = static_cast<std::int64_t>(ends.high);
    const bool changed = ImGui::SliderScalar(label, ImGuiDataType_S64, &value, &low, &high, nullptr,
                                             ImGuiSliderFlags_Logarithmic);
    tooltip(control.help);
    return changed;
}

bool keyWidget(const char* label, glm::dvec3& value, Range ends, const KeyControl& control) {
    // It drags, and has no ends, since a place may be anywhere in the world.
    const double least = ends.low < 0.0 ? -1e14 : 0.0;
    const double most = 1e14;
    const bool changed =
        ImGui::DragScalarN(label, ImGuiDataType_Double, &value.x, 3, static_cast<float>(ends.high / 400.0),
                           &least, &most, control.format);
    tooltip(control.help);
    return changed;
}

bool keyWidget(const char* label, std::optional<std::int64_t>& seed, Range /*ends*/,
               const KeyControl& control) {
    constexpr std::int64_t step = 1;
    std::int64_t shown = seed.value_or(usualSeed);
    const bool changed = ImGui::InputScalar(label, ImGuiDataType_S64, &shown, &step);
    tooltip(control.help);
    seed = changed ? shown : seed;
    return changed;
}

namespace {

/// A value that can be turned off. It starts as `first`.
template <class Value>
bool optionalWidget(const char* label, std::optional<Value>& value, Value first, Range ends,
                    const KeyControl& control) {
    bool on = value.has_value();
    bool changed = checkbox(label, on, control.help);
    value = on ? std::optional(value.value_or(first)) : std::nullopt;
    if (value) {
        ImGui::PushID(label);
        ImGui::SameLine(secondColumn());
        ImGui::SetNextItemWidth(-1.0F);
        changed |= keyWidget("##value", *value, ends, control);
        ImGui::PopID();
    }
    return changed;
}

/// A list of none, or of 2 to 8 entries. A longer one, from a file, is edited there.
template <class Value>
bool listWidget(const char* label, std::vector<Value>& values, std::vector<Value> first, Range ends,
                const KeyControl& control) {
    bool on = !values.empty();
    bool changed = checkbox(label, on, control.help);
    if (changed) {
        values = on ? std::move(first) : std::vector<Value>();
    }
    if (values.empty() || values.size() > maxStops) {
        return changed;
    }
    ImGui::PushID(label);
    for (std::size_t i = 0; i < values.size(); ++i) {
        changed |= keyWidget(((std::is_same_v<Value, Color> ? "##" : "") + std::to_string(i + 1)).c_str(),
                             values[i], ends, control);
        if (std::is_same_v<Value, Color>) {
            ImGui::SameLine(0.0F, em(0.15F));
        }
    }
    if (values.size() < maxStops && button("+", "Adds an entry at the end.", ImGui::GetFrameHeight())) {
        values.push_back(values.back());
        changed = true;
    }
    ImGui::SameLine(0.0F, em(0.15F));
    ImGui::BeginDisabled(values.size() <= 2);
    if (button("-", "Takes the last entry away.", ImGui::GetFrameHeight())) {
        values.pop_back();
        changed = true;
    }
    ImGui::EndDisabled();
    ImGui::PopID();
    return changed;
}

} // namespace

bool keyWidget(const char* label, std::optional<double>& value, Range ends, const KeyControl& control) {
    return optionalWidget(label, value, 1.0, ends, control);
}

bool keyWidget(const char* label, std::optional<Color>& value, Range ends, const KeyControl& control) {
    return optionalWidget(label, value, Color{}, ends, control);
}

bool keyWidget(const char* label, std::vector<Color>& values, Range ends, const KeyControl& control) {
    return listWidget(label, values, {Color{}, Color{}}, ends, control);
}

bool keyWidget(const char* label, std::vector<float>& values, Range ends, const KeyControl& control) {
    return listWidget(label, values, {1.0F, 1.0F}, ends, control);
}

bool keyWidget(const char* label, std::vector<glm::dvec3>& values, Range ends, const KeyControl& control) {
    return listWidget(label, values, {{-1.0, 0.0, 0.0}, {1.0, 0.0, 0.0}}, ends, control);
}

std::string KeyControls::begin(std::string_view key, const KeyControl& control) {
    found_ |= key == key_;
    if (!control.shown || (key_.empty() ? control.group != group_ : key != key_)) {
        return {};
    }
    if (control.sameLine && key_.empty()) {
        ImGui::SameLine();
    }
    std::string label(control.label != nullptr ? control.label : key);
    ranges::replace(label, '_', ' ');
    return label;
}

std::optional<std::string> KeyControls::result() const {
    if (!key_.empty() && !found_) {
        throw std::logic_error("the schema has no control for the key " + std::string(key_));
    }
    return changed_;
}

void settingControls(const PanelModel& model, Group group) {
    Settings settings = model.document.render;
    if (const std::optional<std::string> name = keyControls(settings, group)) {
        model.submit(editSettings(*name, settings));
    }
}

bool settingControl(const PanelModel& model, std::string_view key,
                    std::optional<billboard::Technique> selects) {
    Settings settings = model.document.render;
    const std::optional<std::string> name = keyControls(settings, Group::byName, key);
    if (name) {
        settings.technique = selects.value_or(settings.technique);
        model.submit(editSettings(*name, settings));
    }
    return name.has_value();
}

} // namespace lab::ui
