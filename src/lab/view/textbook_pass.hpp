#pragma once

#include "lab/textbook/textbook_renderer.hpp"
#include "lab/view/pane_context.hpp"

namespace lab {

/// Gives a scene to the textbook code as one list of plain billboards: models become cards, and ribbons
/// segments.
class TextbookPass {
public:
    explicit TextbookPass(const Gl& gl) : renderer_(gl) {}

    /// Call when what stands still has changed.
    void invalidate() { fixed_.reset(); }
    billboard::DrawStats draw(const PaneContext& context);

    /// How many billboards the last draw left out, for the textbook code's limit.
    [[nodiscard]] std::size_t withheld() const { return withheld_; }
    [[nodiscard]] TextbookRenderer& renderer() { return renderer_; }

private:
    TextbookRenderer renderer_;
    std::optional<std::vector<Billboard>> fixed_;
    std::vector<Billboard> moving_;
    std::vector<Billboard> gathered_;
    std::size_t withheld_ = 0;
    bool hasDetail_ = true;
};

} // namespace lab
