#pragma once

#include "lab/view/pane_context.hpp"

#include <utility>

namespace lab {

/// The lab's use of the billboard library: one prepare for a pane, and a submit for each of its passes.
class BillboardPasses {
public:
    BillboardPasses(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning)
        : renderer_(loader, onWarning) {}

    void loadSprites(std::span<const Sprite> sprites, const Settings& settings);
    /// Waits for the impostors that are still rough.
    void finishBakes();
    [[nodiscard]] bool isBaking() const { return !roughSprites_.empty(); }
    void loadShaders(const std::filesystem::path& directory);

    /// Culls and sorts for the pane, unless it shares the first pane's view, and starts its figures.
    void prepare(const PaneContext& context);
    void upload(const PaneContext& context, billboard::Shading shading);
    void submit(const PaneContext& context, billboard::Shading shading,
                billboard::Layers layers = billboard::Layers::all);

    /// The tag of the billboard that the last submit showed at a point of the pane, counted in pixels from
    /// its bottom left; zero for none.
    [[nodiscard]] std::uint32_t pick(const PaneContext& context, glm::vec2 pixel) const;

    /// Of the pane last prepared.
    [[nodiscard]] const billboard::PreparedView& view() const { return views_[current_]; }
    /// The sum over its prepare and its submits.
    [[nodiscard]] const billboard::DrawStats& stats() const { return stats_; }
    /// The same for the CPU's time, GL calls included.
    [[nodiscard]] double callsMs() const { return callsMs_; }
    /// Whether a program was linked or a bake put in since the last call, which makes that frame's time no
    /// guide.
    bool takeLinked() { return std::exchange(linked_, false); }
    [[nodiscard]] billboard::Renderer& renderer() { return renderer_; }

private:
    [[nodiscard]] billboard::ViewDesc describeView(const PaneContext& context);
    void compileAhead(const PaneContext& context, billboard::DrawOptions options);
    void replaceRoughSprite();
    void count(const billboard::DrawStats& stats);

    billboard::Renderer renderer_;
    std::array<billboard::PreparedView, allTechniques.size()>
        views_; ///< Each remembers its own pane's fades.
    std::size_t current_ = 0;
    std::vector<Billboard> withSegments_;
    billboard::DrawStats prepared_;
    billboard::DrawStats stats_;
    bool submitted_ = false;
    double callsMs_ = 0.0;
    std::vector<float> depthBiases_; ///< Each sprite's. Infinite for one that is on top.
    std::vector<std::pair<billboard::SpriteId, Sprite>> roughSprites_; ///< The last is baked first.
    /// What each technique's programs were last linked for, in each pane.
    std::array<std::array<std::optional<Settings>, allTechniques.size()>, allTechniques.size()> precompiled_;
    bool hasDrawn_ = false;
    CameraPose lastViewer_;
    double stillSeconds_ = 0.0;
    bool linked_ = false;
};

/// Draws each segment of a ribbon as a billboard of its own, which leaves gaps at the bends.
void addSegments(std::span<const billboard::Ribbon> ribbons, std::vector<Billboard>& out);

} // namespace lab
