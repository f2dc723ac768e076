#pragma once

#include "lab/scene/names.hpp"
#include "lab/ui/panel_state.hpp"
#include "lab/view/scene_renderer.hpp"

namespace lab {

/// The code that is running, and the user's edits to the textbook shaders. They last until the program ends.
class ShaderEditor {
public:
    explicit ShaderEditor(SceneRenderer& view);

    [[nodiscard]] ShownCode shown(const Settings& settings);
    /// If the edits do not compile, the last good shaders go on drawing.
    void compile(billboard::Technique technique);
    /// Puts a line before the vertex shader's gl_Position, once, and compiles it.
    void insertLine(billboard::Technique technique, const std::string& line);

private:
    struct Edits {
        std::string vertex;
        std::string fragment;
        std::string error{};
    };

    SceneRenderer& view_;
    std::array<Edits, allTechniques.size()> edits_;
};

} // namespace lab
