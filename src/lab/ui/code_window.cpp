#include "lab/ui/code_text.hpp"
#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

#include <imgui_stdlib.h>

namespace lab::ui {
namespace {

constexpr float gutterColumns = 4.5F;

float widthOf(std::string_view words) {
    return ImGui::GetFont()
        ->CalcTextSizeA(ImGui::GetFontSize(), FLT_MAX, 0.0F, words.data(), words.data() + words.size())
        .x;
}

/// Numbers and colours the lines that are in sight, marks the one with an error, and returns the size of it
/// all.
ImVec2 paint(std::string_view code, ImVec2 corner, std::string_view error, int wrongLine) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float height = ImGui::GetFontSize();
    ImVec2 size(0.0F, 0.0F);
    for (int number = 1;; ++number) {
        const std::string_view line = code.substr(0, code.find('\n'));
        ImVec2 at(corner.x, corner.y + size.y);
        size = {std::max(size.x, widthOf(line)), size.y + height};
        if (ImGui::IsRectVisible({at.x, at.y}, {at.x + 1e5F, at.y + height})) {
            if (number == wrongLine) {
                list.AddRectFilled({at.x - 1e3F, at.y}, {at.x + 1e5F, at.y + height},
                                   packed({140, 40, 40, 150}));
                const std::string_view cause = errorCause(error);
                list.AddText({at.x + widthOf(line) + em(1.5F), at.y}, packed(errorColor), cause.data(),
                             cause.data() + cause.size());
            }
            const auto label = grouped(static_cast<std::size_t>(number));
            list.AddText({at.x - widthOf(label.data()) - widthOf("0"), at.y}, packed({105, 112, 135}),
                         label.data());
            for (std::string_view rest = line; !rest.empty();) {
                const Word word = firstWord(rest);
                list.AddText(at, packed(colorOf(word.token)), word.text.data(),
                             word.text.data() + word.text.size());
                at.x += widthOf(word.text);
                rest.remove_prefix(word.text.size());
            }
        }
        if (line.size() == code.size()) {
            return size;
        }
        code.remove_prefix(line.size() + 1);
    }
}

void showCaret(std::string_view before, ImVec2 corner, bool moved) {
    const float height = ImGui::GetFontSize();
    const ImVec2 at(corner.x + widthOf(before.substr(before.rfind('\n') + 1)),
                    corner.y + height * static_cast<float>(ranges::count(before, '\n')));
    ImGui::GetWindowDrawList()->AddRectFilled(at, {at.x + std::max(em(0.1F), 1.0F), at.y + height},
                                              packed(accentColor));
    const ImVec2 inside(at.x - ImGui::GetWindowPos().x, at.y - ImGui::GetWindowPos().y);
    if (moved && (inside.y < 0.0F || inside.y + 2.0F * height > ImGui::GetWindowHeight())) {
        ImGui::SetScrollFromPosY(inside.y);
    }
    if (moved && (inside.x < 0.0F || inside.x + 2.0F * height > ImGui::GetWindowWidth())) {
        ImGui::SetScrollFromPosX(inside.x);
    }
}

// ImGui's text box has one colour. So it is given none, and the whole text's size, and lies over the painted
// text.
bool editor(const CodeFile& file, std::string_view error, int& caret) {
    ImGui::PushFont(codeFont());
    ImGui::PushStyleColor(ImGuiCol_ChildBg, packed({10, 11, 18, 245}));
    ImGui::BeginChild("text", {0.0F, 0.0F}, 0, ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_NoNav);
    ImGui::SetCursorPos({std::round(gutterColumns * widthOf("0")), em(0.4F)});
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size =
        paint(file.edited != nullptr ? *file.edited : file.text, corner, error, errorLine(error, file.name));
    const ImVec2 box(std::max(size.x + em(2.0F), ImGui::GetContentRegionAvail().x), size.y + em(3.0F));

    // A vertex shader opens at the lines that place the corner, since the pane is too short for all of it.
    if (const std::size_t place = file.text.find("gl_Position");
        place != std::string_view::npos && ImGui::IsWindowAppearing()) {
        const auto line = static_cast<float>(ranges::count(file.text.substr(0, place), '\n'));
        ImGui::SetScrollY(std::max((line + 4.0F) * ImGui::GetFontSize() - ImGui::GetWindowHeight(), 0.0F));
    }

    // A box that is read-only still selects and copies.
    std::string readOnly(file.edited != nullptr ? std::string_view() : file.text);
    std::string& code = file.edited != nullptr ? *file.edited : readOnly;
    const int caretBefore = caret;
    const auto noteCaret = [](ImGuiInputTextCallbackData* data) {
        return (*static_cast<int*>(data->UserData) = data->CursorPos, 0);
    };
    ImGui::PushStyleColor(ImGuiCol_Text, 0U);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0U);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0.0F, 0.0F});
    ImGui::PushID(file.generation); // The box's own undo would garble a text that it did not make.
    const ImGuiInputTextFlags editing =
        file.edited != nullptr ? ImGuiInputTextFlags_CallbackAlways | ImGuiInputTextFlags_AllowTabInput
                               : ImGuiInputTextFlags_ReadOnly;
    const bool changed = ImGui::InputTextMultiline(
        "##code", &code, box, editing | ImGuiInputTextFlags_NoHorizontalScroll, noteCaret, &caret);
    ImGui::PopID();
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(2);
    if (ImGui::IsItemActive() && file.edited != nullptr) {
        showCaret(std::string_view{code}.substr(0, static_cast<std::size_t>(caret)), corner,
                  caret != caretBefore);
    }
    ImGui::EndChild();
    ImGui::PopStyleColor();
    ImGui::PopFont();
    return changed;
}

void fileTab(const PanelModel& model, std::size_t index) {
    const CodeFile& file = model.code.files[index];
    const std::string& error = model.code.error;
    constexpr double copiedSeconds = 2.0;
    const bool copied = ImGui::GetTime() < model.state.copiedAt + copiedSeconds;
    if (button(copied ? "Copied###copy" : "Copy###copy", "Puts this whole file on the clipboard.",
               em(4.2F)) &&
        !model.state.inBrowser) {
        model.state.copiedAt = ImGui::GetTime();
        ImGui::SetClipboardText(std::string(file.edited != nullptr ? *file.edited : file.text).c_str());
    }
    model.state.page.copyButton = placeOfLastItem();
    ImGui::SameLine();
    if (file.edited != nullptr &&
        (file.wasReset ? button("Undo reset", "Brings your changes back. Key: Ctrl+Z.")
                       : button("Reset", "Undoes all your changes to this file."))) {
        model.requests.resetCodeFile = index;
    }
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    // It keeps to one line, so that no message moves the code under the cursor.
    const std::string dialect = file.edited == nullptr ? ""
                                : model.code.isGlslEs  ? "GLSL ES 3.00 here: a float is 1.0, not 1. "
                                                       : "GLSL 3.30. ";
    const std::string status = error.empty()
                                   ? dialect + file.note
                                   : (model.code.isGlslEs ? dialect : "") + error.substr(0, error.find('\n'));
    ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(error.empty() ? mutedColor : errorColor)), "%s",
                       status.c_str());
    tooltip(status.c_str());
    if (model.state.inBrowser) {
        ImGui::Dummy(ImGui::GetContentRegionAvail());
        model.state.page.code = placeOfLastItem();
        model.state.page.codeFile = index;
    } else {
        model.requests.compileTextbook |= editor(file, error, model.state.caret);
    }
}

void closeButton(const PanelModel& model, float right) {
    ImGui::SameLine(right - em(3.6F));
    model.state.showCode &= !button("Close", "Closes the code pane.", em(3.6F));
}

void codeChoice(const PanelModel& model) {
    Settings settings = model.document.render;
    const float left = ImGui::GetCursorPosX();
    const float width = ImGui::GetContentRegionAvail().x;
    const bool roomy = width > em(36.0F);
    ImGui::AlignTextToFramePadding();
    if (!model.code.offersChoice) {
        ImGui::TextUnformatted("This lesson's own code");
        return closeButton(model, left + width);
    }
    ImGui::TextUnformatted("Draw with");
    ImGui::SameLine();
    if (ImGui::RadioButton(roomy ? "the library###library" : "library", !usesTextbook(settings))) {
        settings.code = Code::library;
    }
    tooltip("The complete renderer, with every fix and fast path.");
    ImGui::SameLine();
    if (ImGui::RadioButton(roomy ? "the textbook code, which you can edit###textbook" : "textbook",
                           usesTextbook(settings))) {
        settings.code = Code::textbook;
        settings.view = usesTextbook(settings) ? settings.view : View::normal;
    }
    tooltip(
        "Short code to learn from and paste. It only turns, sorts and draws: no culling, fog, shadows, soft "
        "particles, "
        "end-on glows, frame blending or directions. Impostors become cards, and ribbons become segments. "
        "It is "
        "given at most 200,000 billboards.");
    if (settings != model.document.render) {
        model.submit(editSettings("code", settings));
        model.state.lessonIsAltered = true;
    }
    closeButton(model, left + width);
}

} // namespace

void codeButton(const PanelModel& model, float width) {
    model.state.showCode ^= button(model.state.showCode ? "Hide code" : "Show code",
                                   "The shaders and the C++ that are drawing the picture.", width);
}

void codeWindow(const PanelModel& model) {
    if (beginDocked(model.state, "The code", model.state.layout.code)) {
        // Three rows of a finger's full height would leave a phone few lines of code.
        const ImVec2 padding = ImGui::GetStyle().FramePadding;
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {padding.x, std::min(padding.y, em(0.6F))});
        codeChoice(model);
        if (ImGui::BeginTabBar("files")) {
            for (std::size_t i = 0; i < model.code.files.size(); ++i) {
                const CodeFile& file = model.code.files[i];
                // By its place, so that the same kind of file stays open when the technique changes.
                if (ImGui::BeginTabItem((file.name + "###" + std::to_string(i)).c_str())) {
                    ImGui::PushID(file.text.data());
                    fileTab(model, i);
                    ImGui::PopID();
                    ImGui::EndTabItem();
                }
            }
            ImGui::EndTabBar();
        }
        ImGui::PopStyleVar();
    }
    ImGui::End();
}

} // namespace lab::ui
