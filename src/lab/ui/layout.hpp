#pragma once

#include "lab/camera/pane.hpp"

// Where the panel, the code pane and the picture go. No ImGui here.
namespace lab {

/// In window coordinates, from the top left.
struct Rect {
    glm::vec2 low{0.0F};
    glm::vec2 high{0.0F};

    [[nodiscard]] glm::vec2 size() const { return high - low; }
    [[nodiscard]] bool empty() const { return high.x <= low.x || high.y <= low.y; }
};

enum class PanelForm : std::uint8_t {
    hidden,
    floating, ///< Over the picture's top left corner, and only as tall as it needs.
    column,   ///< Beside the picture.
    sheet,    ///< Under the picture, in a window that is too narrow for a column.
};

enum class CodeForm : std::uint8_t { none, buildStep, editor };

struct LayoutRequest {
    glm::vec2 window{1280.0F, 720.0F};
    float em = 15.0F; ///< The height of a line of text.
    bool showsPanel = true;
    bool hasSubject = false; ///< The picture has parts that nothing may cover.
    CodeForm code = CodeForm::none;
};

struct Layout {
    PanelForm form = PanelForm::hidden;
    bool narrow = false;  ///< A phone's shape, whether or not the panel shows.
    bool compact = false; ///< That, or a phone on its side. The editor takes the place of the panel.
    Rect panel;
    Rect code;    ///< Empty if there is none, or if the sheet holds a build step's code.
    Rect picture; ///< Overlaps neither of the others.
};

/// In lines of text.
constexpr float panelWidth = 21.0F;
constexpr float panelMargin = 0.7F;

Layout layOutWindow(const LayoutRequest& request);

/// `scale` is the framebuffer's pixels for each unit of the window.
PictureArea pictureAreaOf(const Layout& layout, glm::vec2 window, glm::vec2 scale);

} // namespace lab
