#include "lab/lessons/build_steps.hpp"
#include "lab/ui/code_text.hpp"
#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

#include <cstdio>

namespace lab::ui {
namespace {

constexpr std::size_t nameColumns = 13;
constexpr std::size_t numberColumns = 6;

/// The colour that a variable has in the code, in the table and in the picture.
std::optional<Color> colorOfName(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, Color>, 8> named{{{"right", rightColor},
                                                                       {"up", upColor},
                                                                       {"axis", upColor},
                                                                       {"toEye", eyeColor},
                                                                       {"eye", eyeColor},
                                                                       {"worldUp", frontColor},
                                                                       {"corner", cornerColor},
                                                                       {"position", positionColor}}};
    const auto found = ranges::find(named, name, &std::pair<std::string_view, Color>::first);
    return found != named.end() ? std::optional(found->second) : std::nullopt;
}

/// Text on a grid of equal cells, in the code's font at any size.
struct TextGrid {
    glm::vec2 corner;
    float fontSize;
    glm::vec2 cell;

    [[nodiscard]] ImVec2 at(std::size_t column, std::size_t row) const {
        return toImGui(glm::floor(corner + cell * glm::vec2(column, row)));
    }
    void put(std::size_t column, std::size_t row, std::string_view words, Color color) const {
        ImGui::GetWindowDrawList()->AddText(codeFont(), fontSize, at(column, row), packed(color),
                                            words.data(), words.data() + words.size());
    }
};

void setCode(const TextGrid& type, std::span<const StepLine> lines, std::size_t columns) {
    for (std::size_t row = 0; row < lines.size(); ++row) {
        if (lines[row].isNew) {
            const ImVec2 low = type.at(0, row);
            const ImVec2 high = type.at(columns, row + 1);
            ImGui::GetWindowDrawList()->AddRectFilled(low, high, packed(faded(accentColor, 0.14F)));
            type.put(0, row, "+", accentColor);
        }
        std::size_t column = 2;
        for (std::string_view rest = lines[row].text; !rest.empty();) {
            const Word word = firstWord(rest);
            const Color plain = word.token == Token::type ? Color{140, 147, 170} : Color{200, 204, 216};
            type.put(column, row, word.text, colorOfName(word.text).value_or(plain));
            column += word.text.size();
            rest.remove_prefix(word.text.size());
        }
    }
}

/// A line of the table: a vector, or one row of a matrix.
struct NumberRow {
    std::string_view name;
    glm::vec4 values;
    std::size_t columns = 3; ///< A matrix has four.
};

std::vector<NumberRow> numbersOf(const StepResult& result, const Billboard& subject) {
    std::vector<NumberRow> rows;
    const auto addVector = [&](std::string_view name, glm::vec3 value) {
        rows.push_back({name, {value, 0.0F}});
    };
    const auto addMatrix = [&](std::string_view name, const glm::mat4& m) {
        for (int row = 0; row < 3; ++row) { // The last row is always 0 0 0 1.
            rows.push_back({row == 0 ? name : "", {m[0][row], m[1][row], m[2][row], m[3][row]}, 4});
        }
    };
    if (result.modelView && result.modelViewBefore) {
        addMatrix("view * model", *result.modelViewBefore);
        addMatrix("modelView", *result.modelView);
        return rows;
    }
    if (result.toEye) {
        addVector("toEye", *result.toEye);
    }
    addVector("right", result.right);
    addVector("up", result.up);
    if (result.model) {
        addMatrix("model", *result.model);
    } else {
        addVector("position", subject.position);
        rows.push_back({"x, y", {(1.0F - subject.anchor) * subject.size, 0.0F, 0.0F}, 2});
        addVector("corner", result.corner);
    }
    return rows;
}

void setNumbers(const TextGrid& type, std::span<const NumberRow> rows) {
    constexpr std::array columnColors{rightColor, upColor, eyeColor, positionColor};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const Color own = colorOfName(rows[row].name).value_or(Color{200, 204, 216});
        type.put(0, row, rows[row].name, own);
        if (row > 0 && rows[row].columns == 4 && !rows[row].name.empty()) { // A matrix starts.
            ImGui::GetWindowDrawList()->AddLine(
                type.at(0, row), type.at(nameColumns - 1 + 4 * numberColumns, row), packed(mutedColor));
        }
        for (std::size_t i = 0; i < rows[row].columns; ++i) {
            const double value = rows[row].values[static_cast<int>(i)];
            std::array<char, 32> printed{};
            std::snprintf(printed.data(), printed.size(), "%6.2f", std::abs(value) < 0.005 ? 0.0 : value);
            type.put(nameColumns - 1 + i * numberColumns, row, printed.data(),
                     rows[row].columns == 4 ? columnColors[i] : own);
        }
    }
}

} // namespace

void stepCode(const PanelModel& model) {
    const std::optional<ActiveStep> job = activeStepOf(model.shown);
    const Billboard* const subject = buildSubjectOf(model.document);
    if (!job || subject == nullptr) {
        return;
    }
    const std::vector<StepLine> lines = stepLines(model.code.buildSteps, nameOf(job->step));
    const std::vector<NumberRow> numbers = numbersOf(runStep(*job, *subject, {1.0F, 1.0F}), *subject);
    constexpr std::size_t codeColumns = 49;
    constexpr std::size_t tableColumns = nameColumns + 4 * numberColumns;

    // The table goes beside the code where there is room, and the letters shrink a little to make room.
    const float room = ImGui::GetContentRegionAvail().x;
    const float fullSize = em(1.2F);
    const float advance = codeFont()->CalcTextSizeA(fullSize, FLT_MAX, 0.0F, "0").x;
    const auto scaleFor = [&](std::size_t columns) {
        return std::min(room / (advance * static_cast<float>(columns)), 1.0F);
    };
    const bool beside = scaleFor(codeColumns + 2 + tableColumns) >= 0.72F;
    const float scale = scaleFor(beside ? codeColumns + 2 + tableColumns : codeColumns);
    TextGrid type{toGlm(ImGui::GetCursorScreenPos()),
                  fullSize * scale,
                  {advance * scale, std::round(fullSize * scale * (beside ? 1.15F : 1.0F))}};
    // Where both may not be in view, the numbers come first, since they are what a task asks to watch.
    TextGrid table = type;
    table.corner = toGlm(type.at(beside ? codeColumns + 2 : 2, 0));
    type.corner.y += beside ? 0.0F : type.cell.y * static_cast<float>(numbers.size()) + em(0.3F);
    setCode(type, lines, codeColumns);
    setNumbers(table, numbers);
    const std::size_t rows = beside ? std::max(lines.size(), numbers.size()) : lines.size() + numbers.size();
    ImGui::Dummy({room, type.cell.y * static_cast<float>(rows) + em(0.3F)});
}

void stepCodeWindow(const PanelModel& model) {
    if (beginDocked(model.state, "The step's code", model.state.layout.code)) {
        const DragScroll scroll(model.state);
        if (!model.state.layout.compact) {
            text("This code finds the pink corner, as it does each other one. + marks what is new.",
                 mutedColor);
        }
        stepCode(model);
    }
    ImGui::End();
}

} // namespace lab::ui
