#pragma once

#include <glm/vec2.hpp>

#include <array>
#include <deque>

namespace lab {

/// One thing that the user typed or clicked, as GLFW gave it.
struct PanelEvent {
    enum class Kind { character, keyPress, keyRepeat, buttonPress, buttonRelease };

    Kind kind = Kind::character;
    int code = 0; ///< A code point, a key or a button.
    int modifiers = 0;
    glm::vec2 cursor{0.0F};
};

/// Before 1.87, Dear ImGui looks at keys and buttons once a frame, so a slow frame loses a tap, or moves a
/// click to where the cursor went next. This hands them over in order, no faster than it can tell them apart.
/// Later releases have a queue of their own, and there this one stays empty.
class PanelEventQueue {
public:
    void add(const PanelEvent& event);

    /// Replaces what the backend has told ImGui of this frame's keys, text and buttons.
    void handOver();

private:
    std::deque<PanelEvent> waiting_;
    std::array<bool, 3> buttons_{};
    bool afterTab_ = false;
};

/// Whether the panel needs this key. Others reach a text box as characters, or not at all. Each key that it
/// is given takes a frame or two, and holds up the clicks behind it.
bool editsText(int key, int modifiers);

} // namespace lab
