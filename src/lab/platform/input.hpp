#pragma once

#include "lab/camera/player_controls.hpp"
#include "lab/platform/panel_events.hpp"

#include <array>
#include <bitset>

struct GLFWwindow;

namespace lab {

/// What the user did in one frame.
struct Input {
    PlayerInput steering;
    std::optional<billboard::Technique> technique;
    std::optional<View> view;
    bool pick = false; ///< Inspects what is at `aim`.
    /// Where the last click was, or else where the cursor is, from 0 to 1 from the window's top left. Nothing
    /// while the mouse is captured.
    std::optional<glm::dvec2> aim;
    std::vector<std::string> dropped;
    std::vector<PanelEvent> forPanel; ///< The other members leave out what the panel takes.
    glm::vec2 panelWheel{0.0F};
    int lessonSteps = 0; ///< Next adds one, and Back takes one away.
    int undoSteps = 0;   ///< Undo adds one, and Redo takes one away.
    bool undoWhileTyping = false;
    bool toggleHelp = false;
    bool togglePanel = false;
    bool screenshot = false;
    bool save = false;
};

/// Where the panel was last drawn, and whether it wants the keys.
struct PanelClaim {
    std::span<const glm::vec4> areas; ///< Left, top, right and bottom, in window coordinates.
    bool everywhere = false;          ///< A menu or a question is open.
    bool keyboard = false;
    /// In a lesson a drag moves the camera round the subject, so only a click that stays put fires.
    bool dragOrbits = false;
};

/// Gathers GLFW's events. Each is judged by where the cursor was when it happened, and none is lost to a
/// slow frame. Keys go by position, whatever the layout. Make it before ImGui's backend, which chains to it.
class InputCollector {
public:
    explicit InputCollector(GLFWwindow* window);
    InputCollector(const InputCollector&) = delete;
    InputCollector& operator=(const InputCollector&) = delete;

    Input poll(const PanelClaim& claim);

    /// While the mouse turns the camera, the panel must not see it.
    [[nodiscard]] bool ownsMouse() const { return captured_ || dragging_; }
    [[nodiscard]] bool captured() const { return captured_; }

private:
    static InputCollector& of(GLFWwindow* window);
    void onKey(int key, int action, int modifiers);
    void onButton(int button, int action, int modifiers);
    void onCursor(glm::dvec2 position);
    void onWheel(glm::dvec2 notches);
    void onFocusLost();
    void tellPanel(PanelEvent::Kind kind, int code, int modifiers);
    void setCaptured(bool captured);
    [[nodiscard]] std::optional<glm::dvec2> aim() const;
    [[nodiscard]] bool overPanel() const;
    [[nodiscard]] glm::dvec3 movement() const;

    GLFWwindow* window_;
    PanelClaim claim_; ///< Kept, since a browser sends its events between frames.
    std::vector<glm::vec4> areas_;
    Input input_;
    std::bitset<512> held_;
    std::bitset<512> tapped_; ///< Went down during this frame, even if it is up again.
    glm::dvec2 cursor_{0.0};
    bool captured_ = false;
    bool dragging_ = false;
    bool firing_ = false;
    std::optional<double> draggedPixels_; ///< Since the left button went down, if that orbits.
};

/// What the keys at the positions of W A S D, X E and C Q are called on the user's layout.
std::array<std::string, 8> movementKeyNames();

} // namespace lab
