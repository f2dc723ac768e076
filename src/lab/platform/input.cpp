#include "lab/platform/input.hpp"

#include "lab/scene/names.hpp"

#include "lab/platform/host.hpp"
#include "support/standard.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

namespace lab {
namespace {

/// The capital that the user's layout puts on a key. Cyrillic and Greek keyboards carry the Latin letter too,
/// so for those it is the US layout's.
char letterOn(int key) {
    const bool printable = key >= GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT;
    const char* const name = printable ? host::keyName(key) : nullptr;
    if (name == nullptr || name[0] == '\0' || name[1] != '\0') {
        return printable ? static_cast<char>(key) : '\0';
    }
    return name[0] >= 'a' && name[0] <= 'z' ? static_cast<char>(name[0] - 'a' + 'A') : name[0];
}

} // namespace

InputCollector& InputCollector::of(GLFWwindow* window) {
    return *static_cast<InputCollector*>(glfwGetWindowUserPointer(window));
}

InputCollector::InputCollector(GLFWwindow* window) : window_(window) {
    if (window == nullptr) {
        return;
    }
    glfwSetWindowUserPointer(window, this);
    glfwGetCursorPos(window, &cursor_.x, &cursor_.y);
    glfwSetKeyCallback(window, [](GLFWwindow* w, int key, int /*scancode*/, int action, int modifiers) {
        of(w).onKey(key, action, modifiers);
    });
    glfwSetCharCallback(window, [](GLFWwindow* w, unsigned codePoint) {
        of(w).tellPanel(PanelEvent::Kind::character, static_cast<int>(codePoint), 0);
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* w, int button, int action, int modifiers) {
        of(w).onButton(button, action, modifiers);
    });
    glfwSetCursorPosCallback(window, [](GLFWwindow* w, double x, double y) { of(w).onCursor({x, y}); });
    glfwSetScrollCallback(window, [](GLFWwindow* w, double x, double y) { of(w).onWheel({x, y}); });
    glfwSetDropCallback(window, [](GLFWwindow* w, int count, const char** paths) {
        of(w).input_.dropped.assign(paths, paths + count);
    });
    glfwSetWindowFocusCallback(window, [](GLFWwindow* w, int focused) {
        if (focused == GLFW_FALSE) {
            of(w).onFocusLost();
        }
    });
}

Input InputCollector::poll(const PanelClaim& claim) {
    areas_.assign(claim.areas.begin(), claim.areas.end());
    claim_ = {areas_, claim.everywhere, claim.keyboard, claim.dragOrbits};
    glfwPollEvents();
    PlayerInput& steering = input_.steering;
    const glm::dvec2 mouseLook = steering.look;
    const std::array everywhere{glm::vec4(0.0F, 0.0F, 1e9F, 1e9F)};
    onWheel(host::addInput(input_, claim.everywhere ? everywhere : claim_.areas));
    captured_ = captured_ &&
                glfwGetInputMode(window_, GLFW_CURSOR) == GLFW_CURSOR_DISABLED; // A browser frees it itself.
    if (claim.dragOrbits) { // A finger's drag comes as a look in the opposite direction.
        steering.drag -= std::exchange(steering.look, mouseLook) - mouseLook;
    }
    steering.move = claim.keyboard ? glm::dvec3(0.0) : movement();
    steering.fast = held_[GLFW_KEY_LEFT_SHIFT] || held_[GLFW_KEY_RIGHT_SHIFT];
    steering.triggerHeld = firing_;
    input_.aim = input_.aim ? input_.aim : aim();
    tapped_.reset();
    return std::exchange(input_, {});
}

glm::dvec3 InputCollector::movement() const {
    const auto down = [&](auto... keys) {
        return ((held_ | tapped_)[static_cast<std::size_t>(keys)] || ...) ? 1.0 : 0.0;
    };
    return {down(GLFW_KEY_D) - down(GLFW_KEY_A), down(GLFW_KEY_X, GLFW_KEY_E) - down(GLFW_KEY_C, GLFW_KEY_Q),
            down(GLFW_KEY_W) - down(GLFW_KEY_S)};
}

void InputCollector::onKey(int key, int action, int modifiers) {
    if (action != GLFW_RELEASE) {
        tellPanel(action == GLFW_PRESS ? PanelEvent::Kind::keyPress : PanelEvent::Kind::keyRepeat, key,
                  modifiers);
    }
    if (key < 0 || action == GLFW_REPEAT) {
        return;
    }
    const bool typed = claim_.keyboard && (key < GLFW_KEY_F1 || key > GLFW_KEY_F25);
    const bool pressed = action == GLFW_PRESS && !typed;
    held_[static_cast<std::size_t>(key)] = pressed;
    const bool shortcut = (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0;
    input_.undoWhileTyping |= action == GLFW_PRESS && typed && shortcut && letterOn(key) == 'Z';
    if (!pressed) {
        return;
    }
    if (shortcut) {
        if (const char letter = letterOn(key); letter == 'Z' || letter == 'Y') {
            input_.undoSteps += letter == 'Z' && (modifiers & GLFW_MOD_SHIFT) == 0 ? 1 : -1;
        }
        input_.save |= letterOn(key) == 'S';
        held_.reset(static_cast<std::size_t>(key)); // Ctrl+C and Ctrl+A are not also movement.
        return;
    }
    tapped_.set(static_cast<std::size_t>(key));
    if (const auto number = static_cast<std::size_t>(key - GLFW_KEY_1); number < allTechniques.size()) {
        input_.technique = allTechniques[number];
    }
    switch (key) {
    case GLFW_KEY_F1: input_.toggleHelp = !input_.toggleHelp; break;
    case GLFW_KEY_F2: input_.togglePanel = !input_.togglePanel; break;
    case GLFW_KEY_F12: input_.screenshot = true; break;
    case GLFW_KEY_LEFT:
    case GLFW_KEY_PAGE_UP: --input_.lessonSteps; break;
    case GLFW_KEY_RIGHT:
    case GLFW_KEY_PAGE_DOWN: ++input_.lessonSteps; break;
    case GLFW_KEY_ESCAPE: setCaptured(false); break;
    case GLFW_KEY_TAB:
        setCaptured(!captured_ && !claim_.dragOrbits && (modifiers & (GLFW_MOD_ALT | GLFW_MOD_SUPER)) == 0);
        break;
    default: break;
    }
}

void InputCollector::onButton(int button, int action, int modifiers) {
    if (action == GLFW_RELEASE) {
        tellPanel(PanelEvent::Kind::buttonRelease, button, modifiers);
    } else if (!ownsMouse()) {
        tellPanel(PanelEvent::Kind::buttonPress, button, modifiers);
    }
    const bool pressed = action == GLFW_PRESS && !overPanel();
    input_.aim = pressed && button == GLFW_MOUSE_BUTTON_LEFT ? aim() : input_.aim;
    if (button == GLFW_MOUSE_BUTTON_RIGHT) {
        dragging_ = pressed;
    } else if (button == GLFW_MOUSE_BUTTON_LEFT && pressed &&
               (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0) {
        input_.pick = true;
    } else if (button == GLFW_MOUSE_BUTTON_LEFT &&
               ((pressed && claim_.dragOrbits && !captured_) || draggedPixels_)) {
        constexpr double clickPixels = 4.0;
        input_.steering.clicks += !pressed && draggedPixels_ < clickPixels ? 1 : 0;
        draggedPixels_ = pressed ? std::optional(0.0) : std::nullopt;
    } else if (button == GLFW_MOUSE_BUTTON_LEFT) {
        firing_ = pressed;
        input_.steering.clicks += pressed ? 1 : 0;
    }
}

void InputCollector::onCursor(glm::dvec2 position) {
    if (ownsMouse()) { // Looking away would lose a lesson's subject.
        (claim_.dragOrbits ? input_.steering.drag : input_.steering.look) += position - cursor_;
    } else if (draggedPixels_) {
        input_.steering.drag += position - cursor_;
        *draggedPixels_ += glm::distance(position, cursor_);
    }
    cursor_ = position;
}

void InputCollector::onWheel(glm::dvec2 notches) {
    if (overPanel()) {
        input_.panelWheel += glm::vec2(notches);
    } else {
        input_.steering.wheel += notches.y;
    }
}

void InputCollector::onFocusLost() {
    held_.reset();
    firing_ = false;
    dragging_ = false;
    draggedPixels_.reset();
    setCaptured(false);
}

void InputCollector::tellPanel(PanelEvent::Kind kind, int code, int modifiers) {
    input_.forPanel.push_back({kind, code, modifiers, glm::vec2(cursor_)});
}

void InputCollector::setCaptured(bool captured) {
    if (std::exchange(captured_, captured) != captured) {
        glfwSetInputMode(window_, GLFW_CURSOR, captured ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL);
        glfwGetCursorPos(window_, &cursor_.x, &cursor_.y); // Changing the mode may move it, which is no turn.
    }
}

std::optional<glm::dvec2> InputCollector::aim() const {
    glm::ivec2 size(1);
    glfwGetWindowSize(window_, &size.x, &size.y);
    return captured_ ? std::nullopt : std::optional(cursor_ / glm::dvec2(glm::max(size, 1)));
}

bool InputCollector::overPanel() const {
    const auto holdsCursor = [&](const glm::vec4& area) {
        return cursor_.x >= area.x && cursor_.y >= area.y && cursor_.x < area.z && cursor_.y < area.w;
    };
    return !ownsMouse() && (claim_.everywhere || ranges::any_of(claim_.areas, holdsCursor));
}

std::array<std::string, 8> movementKeyNames() {
    constexpr std::array keys{GLFW_KEY_W, GLFW_KEY_A, GLFW_KEY_S, GLFW_KEY_D,
                              GLFW_KEY_X, GLFW_KEY_E, GLFW_KEY_C, GLFW_KEY_Q};
    std::array<std::string, keys.size()> names;
    ranges::transform(keys, names.begin(), [](int key) { return std::string(1, letterOn(key)); });
    return names;
}

} // namespace lab
