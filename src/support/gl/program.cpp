#include "support/gl/program.hpp"

#include <glm/gtc/type_ptr.hpp>

namespace billboard::detail {
namespace {

std::string readLog(PFNGLGETSHADERINFOLOGPROC getLog, GLuint object) {
    std::string log(4096, '\0');
    GLsizei length = 0;
    getLog(object, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(static_cast<std::size_t>(length));
    return log;
}

Shader compile(const Gl& gl, GLenum stage, const AssembledShader& source) {
    Shader shader(gl, gl.CreateShader(stage));
    const char* const text = source.text().c_str();
    gl.ShaderSource(shader.name(), 1, &text, nullptr);
    gl.CompileShader(shader.name());
    GLint compiled = GL_FALSE;
    gl.GetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) {
        source.blameOutdatedFile();
        throw Error(ErrorCode::shaderFailed, source.explain(readLog(gl.GetShaderInfoLog, shader.name())));
    }
    return shader;
}

} // namespace

Program::Program(const Gl& gl, const ShaderSources& sources, const ProgramDesc& desc)
    : gl_(&gl), program_(gl, gl.CreateProgram()), knownNames_(sources.knownNames()),
      prefix_(desc.hooked ? sources.prefix() : "") {
    const AssembledShader vertexSource = sources.assemble(desc.vertex, gl.shaderHeader(), desc.preamble);
    const AssembledShader fragmentSource = sources.assemble(desc.fragment, gl.shaderHeader(), desc.preamble);
    const Shader vertex = compile(gl, GL_VERTEX_SHADER, vertexSource);
    const Shader fragment = compile(gl, GL_FRAGMENT_SHADER, fragmentSource);
    gl.AttachShader(program_.name(), vertex.name());
    gl.AttachShader(program_.name(), fragment.name());
    gl.LinkProgram(program_.name());
    GLint linked = GL_FALSE;
    gl.GetProgramiv(program_.name(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        vertexSource.blameOutdatedFile();
        fragmentSource.blameOutdatedFile();
        throw Error(ErrorCode::shaderFailed,
                    sources.path(desc.vertex) + " and " + sources.path(desc.fragment) +
                        " do not link: " + readLog(gl.GetProgramInfoLog, program_.name()));
    }
}

Program::Uniform& Program::find(const char* name) const {
    if (const auto known = uniforms_.find(std::string_view(name)); known != uniforms_.end()) {
        return known->second;
    }
    if (knownNames_ != nullptr && !knownNames_->contains(std::string_view(name))) {
        throw Error(ErrorCode::shaderFailed, std::string("no built-in shader has a uniform named ") + name);
    }
    return uniforms_[name] = {gl_->GetUniformLocation(program_.name(), (prefix_ + name).c_str())};
}

GLint Program::change(const char* name, const void* value, std::size_t bytes) const {
    Uniform& uniform = find(name);
    const std::string_view wanted(static_cast<const char*>(value), bytes);
    if (uniform.location < 0 || uniform.value == wanted) {
        return -1;
    }
    uniform.value = wanted;
    return uniform.location;
}

void Program::set(const char* name, int value) const {
    if (const GLint location = change(name, &value, sizeof value); location >= 0) {
        gl_->Uniform1i(location, value);
    }
}

void Program::set(const char* name, float value) const {
    if (const GLint location = change(name, &value, sizeof value); location >= 0) {
        gl_->Uniform1f(location, value);
    }
}

void Program::set(const char* name, const glm::vec2& value) const {
    if (const GLint location = change(name, &value, sizeof value); location >= 0) {
        gl_->Uniform2fv(location, 1, glm::value_ptr(value));
    }
}

void Program::set(const char* name, const glm::vec3& value) const {
    if (const GLint location = change(name, &value, sizeof value); location >= 0) {
        gl_->Uniform3fv(location, 1, glm::value_ptr(value));
    }
}

void Program::set(const char* name, const glm::vec4& value) const {
    if (const GLint location = change(name, &value, sizeof value); location >= 0) {
        gl_->Uniform4fv(location, 1, glm::value_ptr(value));
    }
}

void Program::set(const char* name, const glm::mat4& value) const {
    if (const GLint location = change(name, &value, sizeof value); location >= 0) {
        gl_->UniformMatrix4fv(location, 1, GL_FALSE, glm::value_ptr(value));
    }
}

void Program::setWords(const char* name, std::span<const std::byte> value) const {
    if (const GLint location = change(name, value.data(), value.size()); location >= 0) {
        gl_->Uniform4uiv(location, static_cast<GLsizei>(value.size() / 16),
                         reinterpret_cast<const GLuint*>(value.data()));
    }
}

std::string declareSwitch(std::string_view name, bool value) {
    return "const bool " + std::string(name) + (value ? " = true;\n" : " = false;\n");
}

} // namespace billboard::detail
