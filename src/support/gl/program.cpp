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
        throw Error(ErrorCode::shaderFailed, source.explain(readLog(gl.GetShaderInfoLog, shader.name())));
    }
    return shader;
}

} // namespace

Program::Program(const Gl& gl, const ShaderSources& sources, const ProgramDesc& desc)
    : gl_(&gl), program_(gl, gl.CreateProgram()) {
    const Shader vertex =
        compile(gl, GL_VERTEX_SHADER, sources.assemble(desc.vertex, gl.shaderHeader(), desc.preamble));
    const Shader fragment =
        compile(gl, GL_FRAGMENT_SHADER, sources.assemble(desc.fragment, gl.shaderHeader(), desc.preamble));
    gl.AttachShader(program_.name(), vertex.name());
    gl.AttachShader(program_.name(), fragment.name());
    gl.LinkProgram(program_.name());
    GLint linked = GL_FALSE;
    gl.GetProgramiv(program_.name(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        throw Error(ErrorCode::shaderFailed,
                    sources.path(desc.vertex) + " and " + sources.path(desc.fragment) +
                        " do not link: " + readLog(gl.GetProgramInfoLog, program_.name()));
    }
}

GLint Program::locate(const char* name) const {
    const auto known = locations_.find(std::string_view(name));
    return known != locations_.end() ? known->second
                                     : locations_[name] = gl_->GetUniformLocation(program_.name(), name);
}

void Program::set(const char* name, int value) const {
    gl_->Uniform1i(locate(name), value);
}

void Program::set(const char* name, float value) const {
    gl_->Uniform1f(locate(name), value);
}

void Program::set(const char* name, const glm::vec2& value) const {
    gl_->Uniform2fv(locate(name), 1, glm::value_ptr(value));
}

void Program::set(const char* name, const glm::vec3& value) const {
    gl_->Uniform3fv(locate(name), 1, glm::value_ptr(value));
}

void Program::set(const char* name, const glm::vec4& value) const {
    gl_->Uniform4fv(locate(name), 1, glm::value_ptr(value));
}

void Program::set(const char* name, const glm::mat4& value) const {
    gl_->UniformMatrix4fv(locate(name), 1, GL_FALSE, glm::value_ptr(value));
}

std::string declareSwitch(std::string_view name, bool value) {
    return "const bool " + std::string(name) + (value ? " = true;\n" : " = false;\n");
}

} // namespace billboard::detail
