#pragma once

#include "lab/schema/schema.hpp"
#include "lab/ui/widgets.hpp"

#include <utility>

// Draws the controls that the schema's rows describe.
namespace lab::ui {

// The widget for each type of member. Each returns whether the user changed the value.
bool keyWidget(const char* label, bool& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, int& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, float& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, double& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, Color& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::string& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, glm::ivec2& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, glm::vec2& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, glm::vec3& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, glm::vec4& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::optional<glm::vec2>& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::optional<glm::vec3>& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::optional<billboard::Filter>& value, Range ends,
               const KeyControl& control);

bool keyWidget(const char* label, std::int64_t& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, glm::dvec3& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::optional<std::int64_t>& seed, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::optional<double>& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::optional<Color>& value, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::vector<Color>& values, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::vector<float>& values, Range ends, const KeyControl& control);
bool keyWidget(const char* label, std::vector<glm::dvec3>& values, Range ends, const KeyControl& control);

template <class Enum>
requires std::is_enum_v<Enum>
bool keyWidget(const char* label, Enum& value, Range /*ends*/, const KeyControl& control) {
    return comboBox(label, value, control.help);
}

/// The schema's visitor for the panel.
class KeyControls {
public:
    /// Draws the one row of this key, or with no key all the rows of the group.
    KeyControls(Group group, std::string_view key) : group_(group), key_(key) {}

    template <class Value>
    void operator()(std::string_view /*key*/, Value& /*value*/, Range /*range*/ = {}) {}

    template <class Value>
    void operator()(std::string_view key, Value& value, Range range, const KeyControl& control) {
        const std::string label = begin(key, control);
        if (label.empty()) {
            return;
        }
        [[maybe_unused]] const Value before = value;
        if (keyWidget(label.c_str(), value, control.usual.value_or(range), control)) {
            changed_ = label;
            if constexpr (requires { value.y; }) {
                changed_ =
                    control.secondLabel != nullptr && value.y != before.y ? control.secondLabel : label;
            }
        }
    }

    static void require(std::string_view /*key*/) {}
    static void check(bool /*holds*/, std::initializer_list<std::string_view> /*keys*/,
                      std::string_view /*cause*/) {}

    /// The label of the control that the user changed, if any. Throws if the key has no control.
    [[nodiscard]] std::optional<std::string> result() const;

private:
    /// The row's label; empty if it is not to be drawn.
    std::string begin(std::string_view key, const KeyControl& control);

    Group group_;
    std::string_view key_;
    bool found_ = false;
    std::optional<std::string> changed_;
};

/// Draws a group of a table's controls, which change `table`. Returns the label of the one that did, to name
/// the edit.
template <class Table>
std::optional<std::string> keyControls(Table& table, Group group = Group::main,
                                       std::string_view onlyKey = {}) {
    KeyControls controls(group, onlyKey);
    fields(controls, table);
    return controls.result();
}

/// These draw controls of [render], and submit the edit. A setting that belongs to one technique `selects`
/// it.
void settingControls(const PanelModel& model, Group group);
bool settingControl(const PanelModel& model, std::string_view key,
                    std::optional<billboard::Technique> selects = {});

/// Submits the edit that gives one member of [render] this value, unless it has it.
template <class Value>
void setSetting(const PanelModel& model, const char* name, Value Settings::*member, Value value) {
    if (Settings settings = model.document.render; std::exchange(settings.*member, value) != value) {
        model.submit(editSettings(name, settings));
    }
}

} // namespace lab::ui
