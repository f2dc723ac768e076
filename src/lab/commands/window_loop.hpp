#pragma once

#include "lab/commands/editor.hpp"
#include "lab/commands/report.hpp"
#include "lab/commands/shader_editor.hpp"
#include "lab/platform/gui.hpp"
#include "lab/platform/window.hpp"
#include "lab/view/first_programs.hpp"

#include <chrono>

namespace lab {

/// Joins the window, the player and the panel, one frame at a time. window.cpp has the frame,
/// window_actions.cpp what the user asks for in it, and window_page.cpp what a browser adds.
class WindowLoop {
public:
    /// Given the loader of a context that is current, it opens no window, and draws the panel on the picture.
    explicit WindowLoop(const Options& options, const billboard::GlLoader& offscreen = {});

    /// Returns whether to go on.
    bool step();
    /// The same with no window, where the caller gives the input.
    void step(const Input& input, glm::ivec2 size, double seconds);
    [[nodiscard]] ScenePlayer& player() { return player_; }
    void sayWhatIsUnsaved();
    [[nodiscard]] std::string report() const;

private:
    using Clock = std::chrono::steady_clock;

    FrameInfo frame(const Input& input, glm::ivec2 size, double realSeconds);
    FrameInfo drawScene(const FrameRequest& request);
    FrameInfo measureScene(FrameRequest request);
    PictureArea arrange();
    [[nodiscard]] bool hasWindow() const { return window_.handle() != nullptr; }
    void record(const FrameInfo& drawn, double ms);
    [[nodiscard]] Overrides overrides() const { return tour_.overrides(editor_.document().render); }

    Requests applyInput(const Input& input, double seconds);
    /// In the last picture, from its bottom left.
    [[nodiscard]] glm::dvec2 aimedPixel(const Input& input) const;
    void watchFiles(double seconds);
    void handleRequests(const Requests& requests, glm::ivec2 size);
    void changeCode(const Requests& requests);
    void changeDocument(const Requests& requests);
    void apply(const Edit& edit);
    void save(bool replace);
    void browseTo(const std::string& name);
    void open(const std::string& name);
    static std::filesystem::path draftFolder() { return host::keptFolder() / "unsaved"; }
    void offerDrafts();
    void showProgress(const std::string& name, float share);
    void clearSelection();
    void notify(const std::string& message);
    void refuse(const std::string& cause);

    /// Returns whether the first frame can be drawn without waiting.
    bool linkFirstPrograms();
    void takeTypedCode();
    void updatePage();

    /// The shader that the page's text box holds.
    struct PageCode {
        std::string* text = nullptr;
        billboard::Technique technique{};
    };

    std::optional<FirstPrograms> firstPrograms_;
    PageCode pageCode_;
    float pictureScale_ = 1.0F;
    bool hasPicture_ = false;
    FrameInfo lastDrawn_;
    std::string shownDraftError_;
    PanelState panel_;
    Window window_;
    InputCollector input_{window_.handle()};
    Clock::time_point lastFrame_ = Clock::now();
    Gui gui_{window_.handle()};
    ScenePlayer player_;
    int largestSide_ = player_.view().picture().largestSide();
    Editor editor_;
    ShaderEditor code_{player_.view(), host::keptFolder() / "shaders"};
    /// The shader that was reset, while that is the last thing that the user has changed.
    std::optional<std::pair<billboard::Technique, std::size_t>> justReset_;
    PlayerControls controls_;
    DifferenceTour tour_;
    std::string lastFolder_ = ".";
    bool justOpened_ = true;
    Report report_;
    double sinceFileCheck_ = 0.0;
};

} // namespace lab
