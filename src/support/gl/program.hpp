#pragma once

#include "support/gl/objects.hpp"
#include "support/gl/shader_source.hpp"

#include <glm/mat4x4.hpp>

namespace billboard::detail {

struct ProgramDesc {
    std::string vertex;
    std::string fragment;
    std::string preamble{};
};

class Program {
public:
    /// Throws Error with the file and line of what does not compile.
    Program(const Gl& gl, const ShaderSources& sources, const ProgramDesc& desc);

    [[nodiscard]] GLuint name() const { return program_.name(); }
    void use() const { gl_->UseProgram(program_.name()); }

    // For the program in use. A uniform that it does not have is ignored.
    void set(const char* name, int value) const;
    void set(const char* name, float value) const;
    void set(const char* name, const glm::vec2& value) const;
    void set(const char* name, const glm::vec3& value) const;
    void set(const char* name, const glm::vec4& value) const;
    void set(const char* name, const glm::mat4& value) const;

private:
    [[nodiscard]] GLint locate(const char* name) const;

    const Gl* gl_;
    ProgramObject program_;
    mutable std::map<std::string, GLint, std::less<>> locations_; ///< Asking a threaded driver makes it wait.
};

/// A line for a preamble. A branch on it costs nothing, and both sides are still checked by the compiler.
std::string declareSwitch(std::string_view name, bool value);

} // namespace billboard::detail
