#pragma once

#include "lab/ui/measurement.hpp"
#include "lab/view/frame_info.hpp"
#include "lab/world/pilot.hpp"

namespace lab {

struct SceneEntry {
    std::string name;
    std::string title;
};

/// What the panel asks to have done once it is drawn. It touches neither GL nor files itself.
struct Requests {
    std::optional<std::string> open;
    bool reset = false;
    bool repopulate = false;
    bool reloadSprites = false;
    bool save = false;
    bool replaceFile = false;
    bool screenshot = false;
    bool compileTextbook = false;
    bool pickFiles = false;
    std::string notice{};
};

struct CodeFile {
    const char* name;
    std::string_view text;
    std::string* edited = nullptr; ///< If it can be edited.
};

struct ShownCode {
    std::array<CodeFile, 3> files;
    const std::string& error;
};

/// What the panel keeps between frames.
struct PanelState {
    bool visible = true;
    bool showHelp = false;
    bool paused = false;
    bool vsync = true;
    bool showCode = false;
    bool canPickFiles = false;
    int caret = 0;
    bool askToReplace = false;
    bool replacingLosesComments = false;
    std::string otherSavePath;
    std::uint32_t inspectedTag = 0;
    std::string savePath = "my-scene.toml";
    std::string notice;
    double noticeSeconds = 0.0;
    std::array<float, 120> frameMs{}; ///< The oldest first.
    std::vector<SceneEntry> builtins;
    std::array<std::string, 8> keyNames;
    Measurement measurement;
    std::vector<glm::vec4> areas; ///< Of the windows drawn last, which take the mouse.
    bool hasPopup = false;
    bool wantsKeyboard = false;
    int width = 0; ///< In pixels.
};

/// All that the panel edits or reads in one frame.
struct PanelModel {
    Scene& scene;
    Pilot& pilot;
    PanelState& state;
    Requests& requests;
    const Scene& original;
    const std::string& sceneName;
    bool sceneIsImage;
    const FrameInfo& frame;
    ShownCode code;
    std::span<const std::string> errors;
    bool mouseCaptured;
};

} // namespace lab
