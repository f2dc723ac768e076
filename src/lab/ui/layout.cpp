#include "lab/ui/layout.hpp"

#include <algorithm>
#include <cmath>

namespace lab {
namespace {

// In lines of text.
constexpr float narrowestBesideColumn = 36.0F;
constexpr float shortestRoomy = 30.0F;
constexpr float tallestSheet = 30.0F;
constexpr float tallestEditorSheet = 40.0F;
constexpr float editorWidth = 52.0F;
constexpr float stepCodeHeight = 12.2F;

/// Takes the code's room from the picture's bottom, or from its right in a very wide window.
void placeCode(Layout& layout, const LayoutRequest& request) {
    const glm::vec2 room = layout.picture.size();
    layout.code = layout.picture;
    if (request.code == CodeForm::editor && room.x >= 2.0F * editorWidth * request.em) {
        layout.code.low.x = layout.picture.high.x -= std::round(editorWidth * request.em);
    } else {
        const float wanted = request.code == CodeForm::editor ? room.y : stepCodeHeight * request.em;
        layout.code.low.y = layout.picture.high.y -= std::round(std::min(wanted, 0.5F * room.y));
    }
}

} // namespace

Layout layOutWindow(const LayoutRequest& request) {
    const glm::vec2 window = request.window;
    const float column = std::round((panelWidth + 2.0F * panelMargin) * request.em);
    Layout layout;
    layout.picture = {{0.0F, 0.0F}, window};
    layout.narrow =
        window.x < narrowestBesideColumn * request.em || (window.y > window.x && window.x < 2.5F * column);
    layout.compact = layout.narrow || window.y < shortestRoomy * request.em;
    const bool editor = request.code == CodeForm::editor;
    if (!request.showsPanel) {
        return layout;
    }
    if (layout.narrow) {
        layout.form = PanelForm::sheet;
        layout.picture.high.y -=
            std::round(editor ? std::min(0.65F * window.y, tallestEditorSheet * request.em)
                              : std::min(0.52F * window.y, tallestSheet * request.em));
        // There is room for only one of them.
        (editor ? layout.code : layout.panel) = {{0.0F, layout.picture.high.y}, window};
        return layout;
    }
    layout.form =
        request.hasSubject || request.code != CodeForm::none ? PanelForm::column : PanelForm::floating;
    if (layout.compact && editor) {
        layout.picture.low.x = std::round(std::min(0.62F * window.x, editorWidth * request.em));
        layout.code = {{0.0F, 0.0F}, {layout.picture.low.x, window.y}};
        return layout;
    }
    layout.panel = {{0.0F, 0.0F}, {column, window.y}};
    layout.picture.low.x = column;
    if (request.code != CodeForm::none) {
        placeCode(layout, request);
    }
    return layout;
}

PictureArea pictureAreaOf(const Layout& layout, glm::vec2 window, glm::vec2 scale) {
    const glm::ivec2 low(layout.picture.low * scale);
    const glm::ivec2 high((window - layout.picture.high) * scale);
    return {.left = low.x,
            .right = high.x,
            .bottom = high.y,
            .underPanel = layout.form == PanelForm::floating,
            .stacked = layout.narrow && window.y > window.x};
}

} // namespace lab
