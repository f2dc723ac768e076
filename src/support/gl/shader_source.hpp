#pragma once

#include "billboard/draw_options.hpp"
#include "support/files.hpp"

#include <map>
#include <vector>

namespace billboard::detail {

/// Everything under shaders/.
std::span<const EmbeddedFile> embeddedShaders();

inline const char* vertexShaderOf(Technique technique) {
    switch (technique) {
    case Technique::cpuMatrix: return "cpu_matrix.vert";
    case Technique::viewCheat: return "view_cheat.vert";
    case Technique::vertexShader: break;
    }
    return "vertex_shader.vert";
}

/// A shader with its includes pasted in, and where each of its lines came from.
class AssembledShader {
public:
    void addLine(std::string_view line, std::string origin);
    [[nodiscard]] const std::string& text() const { return text_; }

    /// Puts the real file and line in place of the line numbers in a driver's log.
    [[nodiscard]] std::string explain(std::string_view log) const;

private:
    std::string text_;
    std::vector<std::string> origins_;
};

/// The built-in shaders, overlaid with a directory's files as they were when this was made.
class ShaderSources {
public:
    explicit ShaderSources(const std::filesystem::path& directory = {});

    /// A file that the program writes. It takes the place of any other of that name.
    void add(const std::string& name, std::string text) { files_[name] = {name, std::move(text)}; }

    /// Starts with the header and the preamble. Throws Error for a missing or circular include.
    [[nodiscard]] AssembledShader assemble(const std::string& name, std::string_view header,
                                           std::string_view preamble = {}) const;

    [[nodiscard]] const std::string& text(const std::string& name) const { return files_.at(name).text; }
    [[nodiscard]] const std::string& path(const std::string& name) const { return files_.at(name).path; }

private:
    struct File {
        std::string path;
        std::string text;
    };

    void paste(const File& file, int depth, AssembledShader& out) const;

    std::map<std::string, File, std::less<>> files_;
};

} // namespace billboard::detail
