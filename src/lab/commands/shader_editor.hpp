#pragma once

#include "lab/scene/names.hpp"
#include "lab/ui/panel_state.hpp"
#include "lab/view/scene_renderer.hpp"

namespace lab {

/// The code that is running, and the user's edits to the textbook shaders. They last until they are reset.
class ShaderEditor {
public:
    /// Edits are kept in `folder` between runs, unless it is empty.
    explicit ShaderEditor(SceneRenderer& view, std::filesystem::path folder = {});

    [[nodiscard]] ShownCode shown(const Snapshot& snapshot);
    /// Call after typing. If the edits do not compile, the last good shaders go on drawing. Throws if they
    /// cannot be kept.
    void update(billboard::Technique technique);
    /// Puts a line before the vertex shader's gl_Position, once.
    void insertLine(billboard::Technique technique, const std::string& line);
    /// Restores the original of one of the shown files, or else the edits that the last reset took from it.
    void resetOrUndoReset(billboard::Technique technique, std::size_t file);

private:
    static constexpr std::array<const char*, 2> names{"billboard.vert", "billboard.frag"};

    struct Shader {
        std::string text;
        std::optional<std::string> beforeReset{};
    };
    struct Edits {
        std::array<Shader, names.size()> shaders;
        std::string error{};
    };

    void compile(billboard::Technique technique);
    [[nodiscard]] std::filesystem::path keptFile(billboard::Technique technique, std::size_t file) const;
    Edits& editsOf(billboard::Technique technique) { return edits_[static_cast<std::size_t>(technique)]; }

    SceneRenderer& view_;
    std::filesystem::path folder_;
    std::array<Edits, allTechniques.size()> edits_;
    int generation_ = 0;
};

} // namespace lab
