#include "lab/lessons/glossary.hpp"
#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

namespace lab::ui {
namespace {

float sideWidth() {
    return em(4.6F);
}

/// Its place among the lessons, if the open scene is one of them.
std::optional<std::size_t> lessonIndex(const PanelModel& model) {
    const std::vector<SceneEntry>& lessons = model.state.lessons;
    const auto found = ranges::find(lessons, model.source.name, &SceneEntry::name);
    return found != lessons.end() ? std::optional(static_cast<std::size_t>(found - lessons.begin()))
                                  : std::nullopt;
}

void sceneEntries(const PanelModel& model) {
    const DragScroll scroll(model.state);
    const auto entry = [&](const std::string& label, const SceneEntry& scene) {
        if (menuEntry(label.c_str(), scene.name == model.source.name)) {
            model.requests.open = scene.name;
        }
    };
    entry("The showcase", model.state.scenes.front());
    const std::vector<SceneEntry>& lessons = model.state.lessons;
    for (std::size_t i = 0; i < lessons.size(); ++i) {
        if (i == 0 || lessons[i].chapter != lessons[i - 1].chapter) {
            text(lessons[i].chapter, accentColor);
        }
        entry("   " + std::to_string(i + 1) + ".  " + lessons[i].title, lessons[i]);
    }
    text("Other scenes", accentColor);
    for (const SceneEntry& scene : std::span(model.state.scenes).subspan(1)) {
        entry("   " + scene.title, scene);
    }
}

void sceneList(const PanelModel& model, const std::string& preview) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    // It must fit on one side of its button, or it would open under the finger that is still down.
    const float top = ImGui::GetCursorScreenPos().y;
    const float mostHeight = std::max(top, screen.y - top - ImGui::GetFrameHeight()) - em(0.5F);
    ImGui::SetNextWindowSizeConstraints({0.0F, 0.0F}, {screen.x, mostHeight});
    if (ImGui::BeginCombo("##lessons", preview.c_str())) {
        sceneEntries(model);
        ImGui::EndCombo();
    }
    tooltip("Every lesson, by chapter, and the other built-in scenes.");
}

} // namespace

void lessonNavigation(const PanelModel& model) {
    const std::optional<std::size_t> index = lessonIndex(model);
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    if (!index) {
        if (primaryButton("Start the lessons",
                          "Build a billboard step by step, and see where each method breaks.",
                          ImGui::GetContentRegionAvail().x - em(3.8F) - ImGui::GetFrameHeight() - gap)) {
            model.requests.open = model.state.lessons.front().name;
        }
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-1.0F);
        return sceneList(model, "Go to");
    }
    const std::size_t count = model.state.lessons.size();
    const bool last = *index + 1 == count;
    if (button("Back", "The lesson before. Key: the left arrow or Page Up.", sideWidth())) {
        model.requests.open = neighbourLesson(model.state, model.source.name, -1);
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-sideWidth() - gap);
    sceneList(model, "Lesson " + std::to_string(*index + 1) + " of " + std::to_string(count));
    ImGui::SameLine();
    if (primaryButton(last ? "Finish" : "Next",
                      last ? "Back to the showcase." : "The next lesson. Key: the right arrow or Page Down.",
                      sideWidth())) {
        model.requests.open = neighbourLesson(model.state, model.source.name, 1);
    }
}

void restoreButton(const PanelModel& model) {
    model.requests.reset |=
        button("Restore the lesson", "Puts its camera and its settings back as they were.", -1.0F);
}

void glossaryNotes(const Lesson& lesson) {
    const std::vector<GlossaryEntry> entries = glossaryEntriesIn(lesson.text + " " + lesson.task);
    if (!entries.empty() &&
        ImGui::CollapsingHeader("Glossary", lesson.build ? ImGuiTreeNodeFlags_DefaultOpen : 0)) {
        for (const GlossaryEntry& entry : entries) {
            if (ImGui::TreeNodeEx(entry.term.c_str(),
                                  ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth)) {
                text(entry.meaning + ".", mutedColor);
            }
        }
    }
}

void lessonSection(const PanelModel& model, const Lesson& lesson) {
    const bool compact = model.state.layout.compact;
    const auto gap = [&] { compact ? void() : ImGui::Spacing(); };
    gap();
    if (!lesson.chapter.empty() && !compact) {
        text(lesson.chapter, mutedColor);
    }
    heading(model.document.title);
    gap();
    model.state.lessonIsAltered &= &model.document != &model.original();
    if (model.state.lessonIsAltered) {
        text("You have changed this lesson, so its text may not match the picture.", errorColor);
        ImGui::PushID("altered");
        restoreButton(model);
        ImGui::PopID();
    }
    text(lesson.text);
    if (!lesson.formula.empty() && !lesson.build && !compact) { // A build step shows its code.
        text(lesson.formula, mutedColor);
    }
    gap();
    if (!lesson.task.empty()) {
        text("Try: " + lesson.task, accentColor);
    }
    gap();
    ImGui::PushID("lesson");
    control(model, lesson.control);
    ImGui::PushID("second");
    control(model, lesson.secondControl);
    ImGui::PopID();
    ImGui::PopID();
    if (model.state.layout.form == PanelForm::sheet) {
        stepCode(model);
    }
    gap();
}

} // namespace lab::ui

std::optional<std::string> lab::neighbourLesson(const PanelState& state, const std::string& name, int steps) {
    const auto current = ranges::find(state.lessons, name, &SceneEntry::name);
    if (current == state.lessons.end() || steps == 0) {
        return std::nullopt;
    }
    const std::ptrdiff_t index = current - state.lessons.begin() + steps;
    const bool inside = index >= 0 && index < static_cast<std::ptrdiff_t>(state.lessons.size());
    return (inside ? state.lessons[static_cast<std::size_t>(index)] : state.scenes.front()).name;
}
