#pragma once

#include "support/gl/objects.hpp"
#include "support/gl/shader_source.hpp"

#include <glm/mat4x4.hpp>

namespace billboard::detail {

struct ProgramDesc {
    std::string vertex;
    std::string fragment;
    std::string preamble{};
    /// The program includes the shading hook, so its uniforms have ShaderSources::prefix.
    bool hooked = false;
};

class Program {
public:
    /// Throws Error with the file and line of what does not compile.
    Program(const Gl& gl, const ShaderSources& sources, const ProgramDesc& desc);

    [[nodiscard]] GLuint name() const { return program_.name(); }
    void use() const { gl_->UseProgram(program_.name()); }

    [[nodiscard]] bool has(const char* name) const { return find(name).location >= 0; }

    // For the program in use. Nothing is sent for a uniform that it lacks, or that has the value already. A
    // name that is not among ShaderSources::knownNames is a mistake, and throws Error.
    void set(const char* name, int value) const;
    void set(const char* name, float value) const;
    void set(const char* name, const glm::vec2& value) const;
    void set(const char* name, const glm::vec3& value) const;
    void set(const char* name, const glm::vec4& value) const;
    void set(const char* name, const glm::mat4& value) const;
    /// An array of uvec4.
    void setWords(const char* name, std::span<const std::byte> value) const;

private:
    struct Uniform {
        GLint location = -1;
        std::string value{}; ///< The bytes that it was last given.
    };

    [[nodiscard]] Uniform& find(const char* name) const;
    /// Where to send the value, or -1 if there is no need.
    [[nodiscard]] GLint change(const char* name, const void* value, std::size_t bytes) const;

    const Gl* gl_;
    ProgramObject program_;
    const ShaderSources::Names* knownNames_;
    std::string prefix_;
    mutable std::map<std::string, Uniform, std::less<>>
        uniforms_; ///< Asking a threaded driver makes it wait.
};

/// A line for a preamble. A branch on it costs nothing, and both sides are still checked by the compiler.
std::string declareSwitch(std::string_view name, bool value);

} // namespace billboard::detail
