#pragma once

#include "lab/ui/widgets.hpp"

namespace lab::ui {

/// A pane's place in window coordinates.
Rect rectOf(const Pane& pane, const FrameInfo& frame);

/// Draws points and lines of the world over one pane, for as long as it lives.
class Overlay {
public:
    Overlay(const Snapshot& shown, const Pane& pane, const FrameInfo& frame);
    Overlay(const Overlay&) = delete;
    Overlay& operator=(const Overlay&) = delete;
    ~Overlay();

    /// Nothing if the point is outside the pane.
    [[nodiscard]] std::optional<ImVec2> locate(const glm::dvec3& point) const;

    /// Its width is in lines of text.
    void line(const glm::dvec3& from, const glm::dvec3& to, Color color, float width = 0.1F) const;
    /// The label goes beyond the tip.
    void arrow(const glm::dvec3& from, const glm::dvec3& to, Color color, const char* label);
    /// The label goes to the `side` of it, which is a direction on screen.
    void dot(const glm::dvec3& point, Color color, const char* label, glm::vec2 side);

private:
    /// On screen, cut at the near plane.
    [[nodiscard]] std::optional<std::array<glm::vec2, 2>> project(const glm::dvec3& from,
                                                                  const glm::dvec3& to) const;
    void caption(glm::vec2 at, glm::vec2 side, Color color, const char* label);

    Rect rect_;
    glm::dmat4 clipFromWorld_{1.0};
    std::vector<Rect> captions_; ///< Those drawn so far, which later ones keep clear of.
};

} // namespace lab::ui
