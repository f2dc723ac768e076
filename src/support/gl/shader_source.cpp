#include "support/gl/shader_source.hpp"

#include "billboard/error.hpp"
#include "support/gl/released_shaders.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace billboard::detail {
namespace {

constexpr int deepestInclude = 16;
constexpr std::size_t maxShaderMebibytes = 4;

std::vector<std::string> linesOf(std::string_view text) {
    if (text.starts_with("\xEF\xBB\xBF")) {
        text.remove_prefix(3);
    }
    std::vector<std::string> lines;
    std::istringstream stream{std::string(text)};
    for (std::string line; std::getline(stream, line);) {
        std::erase(line, '\r');
        lines.push_back(line);
    }
    return lines;
}

bool isDirective(std::string_view line, std::string_view directive) {
    return line.substr(std::min(line.find_first_not_of(" \t"), line.size())).starts_with(directive);
}

bool isShaderFile(const std::filesystem::path& file) {
    return file.extension() == ".glsl" || file.extension() == ".vert" || file.extension() == ".frag";
}

} // namespace

void AssembledShader::addLine(std::string_view line, std::string origin) {
    text_.append(line).push_back('\n');
    origins_.push_back(std::move(origin));
}

// Mesa writes "0:12(5): error", NVIDIA "0(12) : error", and the others "ERROR: 0:12: ".
std::string AssembledShader::explain(std::string_view log) const {
    std::string explained;
    for (std::string& line : linesOf(log)) {
        const std::size_t start = std::min(line.find("0:"), line.find("0("));
        const unsigned long number = start < 12 ? std::strtoul(line.c_str() + start + 2, nullptr, 10) : 0;
        const std::size_t end = number == 0 ? std::string::npos : line.find(": ", start + 2);
        if (end != std::string::npos && number <= origins_.size()) {
            line = origins_[number - 1] + ": " + line.substr(0, start) + line.substr(end + 2);
        }
        explained += (explained.empty() ? "" : "\n") + line;
    }
    return explained;
}

void AssembledShader::blameOutdatedFile() const {
    if (!outdated_.empty()) {
        throw Error(ErrorCode::shaderFailed,
                    outdated_ + ": this file is from an earlier release, and no longer fits the "
                                "others. Make your edit again in a copy of today's, or remove it");
    }
}

ShaderSources::ShaderSources(const std::filesystem::path& directory) {
    for (const EmbeddedFile& file : embeddedShaders()) {
        files_[std::string(file.name)] = {"shaders/" + std::string(file.name), std::string(file.content)};
    }
    if (directory.empty()) {
        return;
    }
    namespace fs = std::filesystem;
    std::error_code error;
    bool foundAny = false;
    for (fs::recursive_directory_iterator
             entry(directory, fs::directory_options::skip_permission_denied, error),
         end;
         !error && entry != end; entry.increment(error)) {
        // Editors leave hidden lock files with the same ending.
        if (isShaderFile(entry->path()) && !toUtf8(entry->path().filename()).starts_with('.')) {
            std::string name = toUtf8(entry->path().lexically_relative(directory));
            ranges::replace(name, '\\', '/');
            foundAny |= files_.contains(name) || wasReleased(name);
            overlay(name, entry->path());
        }
        if (entry.depth() > 0) {
            entry.disable_recursion_pending();
        }
    }
    if (error || !foundAny) {
        throw Error(ErrorCode::unreadableFile,
                    toUtf8(directory) + ": " +
                        (error ? error.message()
                               : "no file here has a built-in shader's name, such as vertex_shader.vert"));
    }
}

void ShaderSources::overlay(const std::string& name, const std::filesystem::path& file) {
    std::string text;
    for (const std::string& line : linesOf(readFile(file, maxShaderMebibytes))) {
        text += line + "\n";
    }
    const auto builtIn = files_.find(name);
    if (isReleasedCopy(name, text) || (builtIn != files_.end() && builtIn->second.text == text)) {
        return;
    }
    if (builtIn == files_.end() && wasReleased(name)) {
        throw Error(ErrorCode::shaderFailed,
                    toUtf8(file) + ": this file is from an earlier release, and is no longer used. "
                                   "Make your edit in a copy of today's shaders, and remove it");
    }
    const bool outdated = builtIn != files_.end() && descendsFromRelease(name, text) &&
                          !descendsFromRelease(name, builtIn->second.text);
    files_[name] = {toUtf8(file), portedToThisRelease(name, std::move(text)), true, outdated};
}

AssembledShader ShaderSources::assemble(const std::string& name, std::string_view header,
                                        std::string_view preamble) const {
    AssembledShader shader;

    for (const std::string& line : linesOf(std::string(header) + "\n" + std::string(preamble))) {
        shader.addLine(line, path(name));
    }
    std::string_view uniforms;
    paste(files_.at(name), 0, uniforms, shader);
    return shader;
}

void ShaderSources::paste(const File& file, int depth, std::string_view& uniforms,
                          AssembledShader& out) const {
    if (file.outdated) {
        out.noteOutdatedFile(file.path);
    }
    int number = 0;
    for (const std::string& line : linesOf(file.text)) {
        const std::string origin = file.path + ":" + std::to_string(++number);
        if (!isDirective(line, "#include")) {
            const bool repeated = file.edited && repeatsUniform(line, uniforms);
            out.addLine(isDirective(line, "#version") || repeated ? "" : line, origin);
            continue;
        }
        const std::size_t open = line.find('"') + 1;
        const auto included = files_.find(line.substr(open, line.find('"', open) - open));
        if (included == files_.end() || depth == deepestInclude) {
            throw Error(ErrorCode::shaderFailed,
                        origin + (included == files_.end() ? ": there is no such file to include"
                                                           : ": the includes form a circle"));
        }
        paste(included->second, depth + 1, uniforms, out);
        if (included->first == "uniforms.glsl") {
            uniforms = included->second.text;
        }
    }
}

} // namespace billboard::detail
