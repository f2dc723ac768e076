#include "lab/commands/code_desk.hpp"

namespace lab {

CodeDesk::CodeDesk(SceneView& view) : view_(view) {
    for (std::size_t i = 0; i < edits_.size(); ++i) {
        edits_[i].vertex = TextbookRenderer::source(allTechniques[i], "billboard.vert");
        edits_[i].fragment = TextbookRenderer::source(allTechniques[i], "billboard.frag");
    }
}

ShownCode CodeDesk::shown(const Settings& settings) {
    static const std::string noError;
    Edits& edits = edits_[static_cast<std::size_t>(settings.technique)];
    if (usesTextbook(settings)) {
        const auto file = [&](const char* name, std::string* edited) {
            return CodeFile{name, TextbookRenderer::source(settings.technique, name), edited};
        };
        return {{file("billboard.vert", &edits.vertex), file("billboard.frag", &edits.fragment),
                 file("billboards.cpp", nullptr)},
                edits.error};
    }
    const auto shader = [&](const char* name) { return CodeFile{name, view_.shaderSource(name)}; };
    const bool onCpu = settings.technique == billboard::Technique::cpuMatrix;
    const char* const path = onCpu ? "src/billboard/facing/facing.cpp" : "src/billboard/gl/batcher.cpp";
    return {{shader(billboard::detail::vertexShaderOf(settings.technique)), shader("facing.glsl"),
             CodeFile{onCpu ? "facing.cpp" : "batcher.cpp",
                      billboard::detail::findFile(embeddedCode(), path)->content}},
            noError};
}

void CodeDesk::compile(billboard::Technique technique) {
    Edits& edits = edits_[static_cast<std::size_t>(technique)];
    try {
        view_.textbook().setShaders(technique, edits.vertex, edits.fragment);
        edits.error.clear();
    } catch (const billboard::Error& error) {
        edits.error = error.what();
    }
}

} // namespace lab
