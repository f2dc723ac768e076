#pragma once

#include "lab/camera/difference_tour.hpp"
#include "lab/camera/player_controls.hpp"
#include "lab/document/edits.hpp"
#include "lab/document/effect_presets.hpp"
#include "lab/document/history.hpp"
#include "lab/ui/layout.hpp"
#include "lab/ui/measurement.hpp"
#include "lab/view/frame_info.hpp"

namespace lab {

struct SceneEntry {
    std::string name;
    std::string title;
    std::string chapter{};
};

/// Unsaved changes from an earlier run.
struct DraftEntry {
    std::string file;
    std::string caption;
};

/// What the file browser shows.
struct FolderListing {
    struct Entry {
        std::string name;
        std::string path;
        bool isFolder = false;
    };

    std::string folder;
    std::string typed;
    std::vector<Entry> entries;
};

struct FrameSample {
    float frameMs = 0.0F;
    float cpuMs = 0.0F;
    float uploadedBytes = 0.0F;
    billboard::Technique technique{};
    bool textbook = false;
};

/// What the panel asks to have done once it is drawn. It touches neither the document, GL nor files itself.
struct Requests {
    std::optional<std::string> open;
    std::optional<std::string> discardDraft{};
    std::optional<std::string> browseTo{}; ///< A folder to list, or a file to open.
    bool reset = false;
    bool save = false;
    bool replaceFile = false;
    bool screenshot = false;
    bool compileTextbook = false;
    std::optional<std::size_t> resetCodeFile{}; ///< Or to undo its reset.
    bool applyLessonEdit = false;
    bool pickFiles = false;
    int undoSteps = 0; ///< Below zero, steps to redo.
    std::vector<Edit> edits{};
};

struct CodeFile {
    std::string name;
    std::string_view text;
    std::string* edited = nullptr; ///< If it can be edited.
    const char* note = "This code is running now.";
    bool wasReset = false; ///< And the reset can be undone.
    int generation = 0;    ///< Changes when the text does by any means but typing.
};

struct ShownCode {
    std::vector<CodeFile> files;
    const std::string& error;
    std::string_view buildSteps; ///< The text of build_steps.cpp.
    bool offersChoice = true;    ///< Between the library and the textbook code.
    bool isGlslEs = false;
};

struct ElementPlace {
    Rect area;    ///< Empty while it is not shown.
    Rect covered; ///< By windows that are drawn in front of it.
};

/// Where a browser lays elements of its own over the panel.
struct PageElements {
    ElementPlace openButton;
    ElementPlace copyButton;
    ElementPlace code;
    std::size_t codeFile = 0; ///< Among ShownCode::files.
};

/// What the panel keeps between frames.
struct PanelState {
    bool visible = true;
    bool showHelp = false;
    bool paused = false;
    bool likeForLike = true;
    bool repeatsEffects = true;
    bool vsync = true;
    bool showCode = false;
    bool inBrowser = false;
    std::optional<FolderListing> browsing;
    int caret = 0;
    bool askToReplace = false;
    bool replacingLosesComments = false;
    std::string otherSavePath;
    std::uint32_t inspectedTag = 0;
    std::uint32_t inspectorPlacedFor = 0;
    std::string savePath = "my-scene.toml";
    std::string notice;
    double noticeSeconds = 0.0;
    std::string refusal; ///< Why the last request failed. It stays until one succeeds, or is closed.
    std::vector<DraftEntry> drafts;         ///< Those still on offer, the newest first.
    std::array<FrameSample, 120> history{}; ///< The oldest first.
    std::vector<SceneEntry> lessons;
    std::vector<SceneEntry> scenes; ///< The other built-in ones, from the showcase on.
    std::array<std::string, 8> keyNames;
    Measurement measurement;
    bool wasMeasuring = false;
    std::vector<glm::vec4> areas; ///< Of the windows drawn last, which take the mouse.
    bool hasPopup = false;
    bool wantsKeyboard = false;
    bool holdsControl = false;    ///< A drag or some typing is under way.
    unsigned typedField = 0;      ///< The number field that is being typed in.
    std::vector<Edit> typedEdits; ///< What it asks for so far.
    bool lessonIsAltered = false; ///< By a control that is not its own.
    double copiedAt = -1e9;       ///< On the panel's clock.
    bool collapsed = false;
    bool dragScrolls = false; ///< The drag in progress scrolls a window.
    int wantedCount = 0;      ///< Where the count's slider is.
    Layout layout;
    PageElements page;
};

/// The lesson that is `steps` on from this one, or the showcase beyond either end. Nothing if it is no
/// lesson.
std::optional<std::string> neighbourLesson(const PanelState& state, const std::string& name, int steps);

/// All that the panel works with in one frame.
struct PanelModel {
    const Document& document;
    const Source& source;
    const History& history;
    const Snapshot& shown; ///< What was drawn, which during "Show the difference" is not the user's own.
    Moment& now;
    PlayerControls& controls;
    DifferenceTour& tour;
    PanelState& state;
    Requests& requests;
    const FrameInfo& frame;
    ShownCode code;
    std::span<const std::string> errors;
    bool mouseCaptured;

    /// Asks for it to be applied once the panel is drawn.
    void submit(Edit edit) const { requests.edits.push_back(std::move(edit)); }
    /// A file of art is open, and has not been made into an effect.
    [[nodiscard]] bool showsArt() const { return source.showsImage && !document.billboards.empty(); }
    [[nodiscard]] bool makesEffects() const {
        return source.showsImage ? !showsArt() : !source.isBuiltIn && holdsOnlyEffects(document);
    }
    [[nodiscard]] const Document& original() const { return *source.original; }
};

} // namespace lab
