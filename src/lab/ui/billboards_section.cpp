#include "lab/ui/sections.hpp"

namespace lab::ui {
namespace {

/// A scene may have thousands of tables, and those are edited in its file.
constexpr int maxListed = 1000;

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

std::optional<std::string> ribbonControls(Ribbon& ribbon) {
    std::optional<std::string> changed = keyControls(ribbon);
    if (editAlongRibbon("a width for each point", ribbon.points.size(), ribbon.width, ribbon.widths,
                        [](const char* label, float& width) {
                            return slider(label, width, 0.01F, 20.0F, "%.2f",
                                          "The ribbon's width, in world units.");
                        })) {
        changed = "width";
    }
    if (editAlongRibbon("a colour for each point", ribbon.points.size(), ribbon.color, ribbon.colors,
                        [](const char* label, Color& color) {
                            return colorField(label, color, "The ribbon's tint and opacity.");
                        })) {
        changed = "colour";
    }
    return changed;
}

template <class Table>
std::string titleOf(const Scene& scene, const Table& table) {
    if constexpr (std::is_same_v<Table, Text>) {
        return table.text.substr(0, table.text.find('\n'));
    } else if constexpr (std::is_same_v<Table, Ribbon>) {
        return scene.sprites[static_cast<std::size_t>(table.sprite)].name;
    } else if constexpr (std::is_same_v<Table, Scatter>) {
        return titleOf(scene, table.placement);
    } else {
        return scene.sprites[static_cast<std::size_t>(table.billboard.sprite)].name;
    }
}

template <class Table>
void tableControls(const PanelModel& model, std::vector<Table> Scene::*list, std::size_t index) {
    Table table = (model.document.*list)[index];
    if constexpr (std::is_same_v<Table, Ribbon>) {
        if (const std::optional<std::string> name = ribbonControls(table)) {
            model.submit(editTable(*name, list, index, std::move(table)));
        }
    } else if (const std::optional<std::string> name = keyControls(table)) {
        if constexpr (std::is_same_v<Table, Text>) {
            model.submit(editText(*name, index, std::move(table)));
        } else {
            model.submit(editTable(*name, list, index, std::move(table)));
        }
    }
}

template <class Table>
void listTables(const PanelModel& model, const char* sort, std::vector<Table> Scene::*list, int& listed) {
    const std::vector<Table>& tables = model.document.*list;
    for (std::size_t i = 0; i < tables.size() && ++listed <= maxListed; ++i) {
        ImGui::PushID(listed);
        if (ImGui::TreeNodeEx("table", ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_FramePadding,
                              "%s: %s", sort, titleOf(model.document, tables[i]).c_str())) {
            tableControls(model, list, i);
        }
        ImGui::PopID();
    }
}

} // namespace

void billboardsSection(const PanelModel& model) {
    int listed = 0;
    listTables(model, "scatter", &Scene::scatters, listed);

    listTables(model, "billboard", &Scene::billboards, listed);
    listTables(model, "walker", &Scene::walkers, listed);
    listTables(model, "ribbon", &Scene::ribbons, listed);
    listTables(model, "text", &Scene::texts, listed);
    if (listed == 0 || listed > maxListed) {
        text(listed == 0 ? "This scene has none." : "Only the first 1,000 tables are listed.", mutedColor);
    }
}

} // namespace lab::ui
