#pragma once

#include "billboard/draw_options.hpp"
#include "support/io/files.hpp"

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

    void noteOutdatedFile(const std::string& path) { outdated_ = path; }
    /// For when it fails to compile. Throws Error, in one line, if it holds an edited file of an earlier
    /// release.
    void blameOutdatedFile() const;

private:
    std::string text_;
    std::vector<std::string> origins_;
    std::string outdated_;
};

/// The built-in shaders, overlaid with a directory's files as they were when this was made. A file that is an
/// unchanged copy from any release is passed over.
class ShaderSources {
public:
    explicit ShaderSources(const std::filesystem::path& directory = {});

    /// A file that the program writes. It takes the place of any other of that name.
    void add(const std::string& name, std::string text, const std::string& path = {}) {
        files_[name] = {path.empty() ? name : path, std::move(text)};
    }

    /// Says which names the shaders redefine as `renamed(name)`, so that programs can find those uniforms.
    void setRenamedNames(std::vector<std::string> names) { renamedNames_ = std::move(names); }
    [[nodiscard]] const std::vector<std::string>& renamedNames() const { return renamedNames_; }
    [[nodiscard]] static std::string renamed(const std::string& name) { return "billboard0" + name; }

    /// Starts with the header and the preamble. Throws Error for a missing or circular include.
    [[nodiscard]] AssembledShader assemble(const std::string& name, std::string_view header,
                                           std::string_view preamble = {}) const;

    [[nodiscard]] const std::string& text(const std::string& name) const { return files_.at(name).text; }
    [[nodiscard]] const std::string& path(const std::string& name) const { return files_.at(name).path; }

private:
    struct File {
        std::string path;
        std::string text;
        bool outdated = false; ///< It was edited from a file that has changed since its release.
    };

    void overlay(const std::string& name, const std::filesystem::path& file);
    void paste(const File& file, int depth, AssembledShader& out) const;

    std::map<std::string, File, std::less<>> files_;
    std::vector<std::string> renamedNames_;
};

} // namespace billboard::detail
