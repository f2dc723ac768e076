#include "lab/commands/shader_editor.hpp"

#include "billboard/common/technique_shader.hpp"
#include "lab/files/safe_file.hpp"
#include "support/io/files.hpp"

#include <utility>

namespace lab {

ShaderEditor::ShaderEditor(SceneRenderer& view, std::filesystem::path folder)
    : view_(view), folder_(std::move(folder)) {
    for (const billboard::Technique technique : allTechniques) {
        bool edited = false;
        for (std::size_t i = 0; i < names.size(); ++i) {
            std::string& text = editsOf(technique).shaders[i].text =
                TextbookRenderer::source(technique, names[i]);
            if (std::error_code error; !folder_.empty() && exists(keptFile(technique, i), error)) {
                try {
                    text = billboard::detail::readFile(keptFile(technique, i), 16);
                    edited = true;
                } catch (const billboard::Error& unreadable) {
                    editsOf(technique).error = unreadable.what();
                }
            }
        }
        if (edited) {
            compile(technique);
        }
    }
}

std::filesystem::path ShaderEditor::keptFile(billboard::Technique technique, std::size_t file) const {
    return folder_ / (std::string(nameOf(technique)) + "-" + names.at(file));
}

ShownCode ShaderEditor::shown(const Snapshot& snapshot) {
    const Settings& settings = snapshot.settings;
    static const std::string noError;
    const auto embedded = [](std::string_view path) {
        const auto* const file = billboard::detail::findFile(embeddedCode(), path);
        return file != nullptr ? file->content : "// This build does not include the file.";
    };
    const std::string_view steps = embedded("src/lab/lessons/build_steps.cpp");
    if (activeStepOf(snapshot)) {
        return {{{"build_steps.cpp", steps, nullptr,
                  "This places each corner. Lesson 7 has code that you can edit."}},
                noError,
                steps,
                false};
    }
    if (const Lesson* const lesson = activeExampleOf(snapshot)) {
        ShownCode code{{}, noError, steps, false};
        for (const std::string& path : LessonExamples::filesOf(*lesson)) {
            code.files.push_back({path.substr(path.rfind('/') + 1), embedded(path)});
        }
        return code;
    }
    Edits& edits = editsOf(settings.technique);
    if (usesTextbook(settings)) {
        const auto shader = [&](std::size_t i) {
            Shader& own = edits.shaders[i];
            const std::string_view original = TextbookRenderer::source(settings.technique, names[i]);
            return CodeFile{names[i],
                            original,
                            &own.text,
                            own.text == original ? "Type here, and the picture follows."
                                                 : "Your changes stay until you reset them.",
                            own.beforeReset.has_value(),
                            generation_};
        };
        return {{shader(0),
                 shader(1),
                 {"billboards.cpp", TextbookRenderer::source(settings.technique, "billboards.cpp")},
                 {"texture.cpp", embedded("examples/textbook/texture.cpp"), nullptr,
                  "For your own program: the lab has its own loader."}},
                edits.error,
                steps,
                true,
                view_.isOpenGlEs()};
    }
    const auto shader = [&](const char* name) { return CodeFile{name, view_.shaderSource(name)}; };
    const bool onCpu = settings.technique == billboard::Technique::cpuMatrix;
    ShownCode code{
        {shader(billboard::detail::vertexShaderOf(settings.technique)),
         shader("facing.glsl"),
         {"batch_buffer.cpp", embedded("src/billboard/gl/batch_buffer.cpp"), nullptr,
          onCpu ? "The call to modelMatrix builds each billboard's matrix." : "This code is running now."}},
        noError,
        steps};
    if (onCpu) {
        code.files.push_back({"facing.cpp", embedded("src/billboard/facing/facing.cpp")});
    }
    return code;
}

void ShaderEditor::insertLine(billboard::Technique technique, const std::string& line) {
    std::string& shader = editsOf(technique).shaders[0].text;
    const std::size_t place = shader.find("gl_Position");
    if (place != std::string::npos && shader.find(line) == std::string::npos) {
        shader.insert(place, line + "\n    ");
        ++generation_;
    }
    update(technique);
}

void ShaderEditor::resetOrUndoReset(billboard::Technique technique, std::size_t file) {
    Shader& shader = editsOf(technique).shaders.at(file);
    const std::string_view original = TextbookRenderer::source(technique, names[file]);
    if (shader.text != original) {
        shader.beforeReset = std::exchange(shader.text, original);
    } else if (shader.beforeReset) {
        shader.text = *shader.beforeReset;
    }
    ++generation_;
    update(technique);
}

void ShaderEditor::update(billboard::Technique technique) {
    compile(technique);
    for (std::size_t i = 0; i < names.size(); ++i) {
        Shader& shader = editsOf(technique).shaders[i];
        const bool edited = shader.text != TextbookRenderer::source(technique, names[i]);
        if (edited) {
            shader.beforeReset.reset();
        }
        if (std::error_code ignored; !folder_.empty() && edited) {
            create_directories(folder_, ignored);
            replaceFile(keptFile(technique, i), shader.text);
        } else if (!folder_.empty()) {
            std::filesystem::remove(keptFile(technique, i), ignored);
        }
    }
}

void ShaderEditor::compile(billboard::Technique technique) {
    Edits& edits = editsOf(technique);
    try {
        view_.textbook().setShaders(technique, edits.shaders[0].text, edits.shaders[1].text);
        edits.error.clear();
    } catch (const billboard::Error& error) {
        edits.error = error.what();
    }
}

} // namespace lab
