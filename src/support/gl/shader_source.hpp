#pragma once

#include "support/io/files.hpp"

#include <map>
#include <set>
#include <vector>

namespace billboard::detail {

/// Everything under shaders/.
std::span<const EmbeddedFile> embeddedShaders();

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

    using Names = std::set<std::string, std::less<>>;
    /// From now on, a program throws if it is asked for a uniform by any other name. The set must last.
    void setKnownNames(const Names& names) { knownNames_ = &names; }
    [[nodiscard]] const Names* knownNames() const { return knownNames_; }
    /// Says what the shaders of a ProgramDesc::hooked put before each known name.
    void setPrefix(std::string prefix) { prefix_ = std::move(prefix); }
    [[nodiscard]] const std::string& prefix() const { return prefix_; }

    /// Starts with the header and the preamble. Throws Error for a missing or circular include.
    [[nodiscard]] AssembledShader assemble(const std::string& name, std::string_view header,
                                           std::string_view preamble = {}) const;

    [[nodiscard]] const std::string& text(const std::string& name) const { return files_.at(name).text; }
    [[nodiscard]] const std::string& path(const std::string& name) const { return files_.at(name).path; }

private:
    struct File {
        std::string path;
        std::string text;
        bool edited = false;   ///< It is from the directory.
        bool outdated = false; ///< It was edited from a file that has changed since its release.
    };

    void overlay(const std::string& name, const std::filesystem::path& file);
    /// `uniforms` is the text of uniforms.glsl, once that has been pasted.
    void paste(const File& file, int depth, std::string_view& uniforms, AssembledShader& out) const;

    std::map<std::string, File, std::less<>> files_;
    const Names* knownNames_ = nullptr;
    std::string prefix_;
};

} // namespace billboard::detail
