#include "lab/platform/panel_events.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <algorithm>

namespace lab {

bool editsText(int key, int modifiers) {
    const bool shortcut = (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0;
    const bool movesCaret = key >= GLFW_KEY_RIGHT && key <= GLFW_KEY_END && ImGui::GetIO().WantTextInput;
    return (shortcut && key >= GLFW_KEY_A && key <= GLFW_KEY_Z) || movesCaret ||
           (key >= GLFW_KEY_ESCAPE && key <= GLFW_KEY_DELETE) || key == GLFW_KEY_KP_ENTER;
}

#if IMGUI_VERSION_NUM < 18700

namespace {

using Kind = PanelEvent::Kind;

int heldModifiers(const ImGuiIO& io) {
    const auto bit = [&](int left, int right, int modifier) {
        return io.KeysDown[left] || io.KeysDown[right] ? modifier : 0;
    };
    return bit(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT, GLFW_MOD_SHIFT) |
           bit(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL, GLFW_MOD_CONTROL) |
           bit(GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT, GLFW_MOD_ALT) |
           bit(GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER, GLFW_MOD_SUPER);
}

void setModifiers(ImGuiIO& io, int modifiers) {
    io.KeyShift = (modifiers & GLFW_MOD_SHIFT) != 0;
    io.KeyCtrl = (modifiers & GLFW_MOD_CONTROL) != 0;
    io.KeyAlt = (modifiers & GLFW_MOD_ALT) != 0;
    io.KeySuper = (modifiers & GLFW_MOD_SUPER) != 0;
}

} // namespace

void PanelEventQueue::add(const PanelEvent& event) {
    bool wanted = true;
    switch (event.kind) {
    case Kind::character: break;
    case Kind::keyPress: wanted = editsText(event.code, event.modifiers); break;
    // A held key repeats faster than slow frames pass, and would go on deleting after it is let go.
    case Kind::keyRepeat:
        wanted = editsText(event.code, event.modifiers) &&
                 (waiting_.empty() || waiting_.back().kind != Kind::keyRepeat);
        break;
    case Kind::buttonPress:
    case Kind::buttonRelease: wanted = static_cast<std::size_t>(event.code) < buttons_.size(); break;
    }
    if (wanted) {
        waiting_.push_back(event);
    }
}

void PanelEventQueue::handOver() {
    ImGuiIO& io = ImGui::GetIO();
    io.InputQueueCharacters.resize(0);
    std::fill_n(io.KeysDown, GLFW_KEY_LEFT_SHIFT, false); // All but the modifiers, which come last.
    setModifiers(io, waiting_.empty() ? heldModifiers(io) : waiting_.front().modifiers);

    // A frame takes one key or button, or else a run of characters.
    if (afterTab_) { // The field that takes the focus in this frame would drop its text.
        afterTab_ = false;
    } else if (!waiting_.empty() && waiting_.front().kind != Kind::character) {
        const PanelEvent event = waiting_.front();
        waiting_.pop_front();
        if (event.kind == Kind::keyPress || event.kind == Kind::keyRepeat) {
            afterTab_ = event.code == GLFW_KEY_TAB;
            io.KeysDown[event.code] = true;
            io.KeysDownDuration[event.code] = -1.0F; // A new press, even if the last frame had this key too.
        } else {
            buttons_[static_cast<std::size_t>(event.code)] = event.kind == Kind::buttonPress;
            io.MousePos = {event.cursor.x, event.cursor.y};
        }
    } else {
        for (; !waiting_.empty() && waiting_.front().kind == Kind::character; waiting_.pop_front()) {
            io.AddInputCharacter(static_cast<unsigned>(waiting_.front().code));
        }
    }
    std::copy(buttons_.begin(), buttons_.end(), io.MouseDown);
}

#else

void PanelEventQueue::add(const PanelEvent& /*event*/) {}

void PanelEventQueue::handOver() {}

#endif

} // namespace lab
