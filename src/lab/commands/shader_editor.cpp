#include "lab/commands/shader_editor.hpp"

#include "billboard/common/technique_shader.hpp"

namespace lab {

ShaderEditor::ShaderEditor(SceneRenderer& view) : view_(view) {
    for (std::size_t i = 0; i < edits_.size(); ++i) {
        edits_[i].vertex = TextbookRenderer::source(allTechniques[i], "billboard.vert");
        edits_[i].fragment = TextbookRenderer::source(allTechniques[i], "billboard.frag");
    }
}

ShownCode ShaderEditor::shown(const Settings& settings) {
    static const std::string noError;
    const auto embedded = [](std::string_view path) {
        const auto* const file = billboard::detail::findFile(embeddedCode(), path);
        return file != nullptr ? file->content : "// This build does not include the file.";
    };
    const std::string_view steps = embedded("src/lab/lessons/build_steps.cpp");
    Edits& edits = edits_[static_cast<std::size_t>(settings.technique)];
    if (usesTextbook(settings)) {
        const auto shader = [&](const char* name, std::string& edited) {
            return CodeFile{name, TextbookRenderer::source(settings.technique, name), &edited,
                            "Type here, and the picture follows."};
        };
        return {{shader("billboard.vert", edits.vertex),
                 shader("billboard.frag", edits.fragment),
                 {"billboards.cpp", TextbookRenderer::source(settings.technique, "billboards.cpp")},
                 {"texture.cpp", embedded("examples/textbook/texture.cpp"), nullptr,
                  "For your own program: the lab has its own loader."}},
                edits.error,
                steps};
    }
    const auto shader = [&](const char* name) { return CodeFile{name, view_.shaderSource(name)}; };
    const bool onCpu = settings.technique == billboard::Technique::cpuMatrix;
    const char* const path = onCpu ? "src/billboard/facing/facing.cpp" : "src/billboard/gl/batcher.cpp";
    return {{shader(billboard::detail::vertexShaderOf(settings.technique)),
             shader("facing.glsl"),
             {onCpu ? "facing.cpp" : "batcher.cpp", embedded(path)}},
            noError,
            steps};
}

void ShaderEditor::insertLine(billboard::Technique technique, const std::string& line) {
    std::string& shader = edits_[static_cast<std::size_t>(technique)].vertex;
    const std::size_t place = shader.find("gl_Position");
    if (place != std::string::npos && shader.find(line) == std::string::npos) {
        shader.insert(place, line + "\n    ");
    }
    compile(technique);
}

void ShaderEditor::compile(billboard::Technique technique) {
    Edits& edits = edits_[static_cast<std::size_t>(technique)];
    try {
        view_.textbook().setShaders(technique, edits.vertex, edits.fragment);
        edits.error.clear();
    } catch (const billboard::Error& error) {
        edits.error = error.what();
    }
}

} // namespace lab
