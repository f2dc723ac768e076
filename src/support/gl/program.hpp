#pragma once

#include "support/gl/objects.hpp"
#include "support/gl/shader_source.hpp"

#include <glm/mat4x4.hpp>

#include <memory>

namespace billboard::detail {

struct ProgramDesc {
    std::string vertex;
    std::string fragment;
    std::string preamble{};
    /// The program includes the shading hook, so its uniforms have ShaderSources::prefix.
    bool hooked = false;
    std::string geometry{}; ///< Optional, and not in OpenGL ES.
};

/// While one lives, this thread's programs do not wait for the driver, which can then link several at once.
/// Until it has been waited for, a program has no uniforms, and nothing may be drawn with it.
class BackgroundLinking {
public:
    BackgroundLinking();
    BackgroundLinking(const BackgroundLinking&) = delete;
    BackgroundLinking& operator=(const BackgroundLinking&) = delete;
    ~BackgroundLinking();

    [[nodiscard]] static bool isOn();
    /// The programs that were made while it lived.
    [[nodiscard]] const std::vector<GLuint>& started() const { return started_; }

private:
    friend class Program;
    BackgroundLinking* outer_;
    std::vector<GLuint> started_;
};

/// Whether the program's link has ended, well or badly. It waits only on a driver that has no way to tell.
bool linkHasEnded(const Gl& gl, GLuint program);

class Program {
public:
    /// Starts the link, and calls finishLinking.
    Program(const Gl& gl, const ShaderSources& sources, const ProgramDesc& desc);

    /// Waits for the driver, unless BackgroundLinking is on. Throws Error with the file and line of what does
    /// not compile. Every use of the program calls it.
    void finishLinking() const;
    /// Whether a use of it would have to wait.
    [[nodiscard]] bool isLinking() const { return link_ && !linkHasEnded(*gl_, program_.name()); }

    [[nodiscard]] GLuint name() const;
    void use() const { gl_->UseProgram(name()); }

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

    struct Stage {
        AssembledShader source;
        Shader shader;
    };
    /// What explains a failure.
    struct Link {
        std::vector<Stage> stages;
        std::string files;
    };

    [[nodiscard]] Uniform& find(const char* name) const;
    /// Where to send the value, or -1 if there is no need.
    [[nodiscard]] GLint change(const char* name, const void* value, std::size_t bytes) const;

    const Gl* gl_;
    ProgramObject program_;
    mutable std::unique_ptr<Link> link_; ///< Until it is known to have succeeded.
    const ShaderSources::Names* knownNames_;
    std::string prefix_;
    mutable std::map<std::string, Uniform, std::less<>>
        uniforms_; ///< Asking a threaded driver makes it wait.
};

/// A line for a preamble. A branch on it costs nothing, and both sides are still checked by the compiler.
std::string declareSwitch(std::string_view name, bool value);

} // namespace billboard::detail
