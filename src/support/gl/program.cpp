#include "support/gl/program.hpp"

#include <glm/gtc/type_ptr.hpp>

#include <utility>

namespace billboard::detail {
namespace {

std::string readLog(PFNGLGETSHADERINFOLOGPROC getLog, GLuint object) {
    std::string log(4096, '\0');
    GLsizei length = 0;
    getLog(object, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(static_cast<std::size_t>(length));
    return log;
}

BackgroundLinking*& backgroundLinking() {
    thread_local BackgroundLinking* innermost = nullptr;
    return innermost;
}

} // namespace

BackgroundLinking::BackgroundLinking() : outer_(std::exchange(backgroundLinking(), this)) {}

BackgroundLinking::~BackgroundLinking() {
    backgroundLinking() = outer_;
}

bool BackgroundLinking::isOn() {
    return backgroundLinking() != nullptr;
}

bool linkHasEnded(const Gl& gl, GLuint program) {
    constexpr GLenum completionStatus = 0x91B1; // Of KHR_parallel_shader_compile.
    GLint status = GL_FALSE;
    gl.GetProgramiv(program, gl.linksInParallel ? completionStatus : GL_LINK_STATUS, &status);
    return status != GL_FALSE || !gl.linksInParallel;
}

Program::Program(const Gl& gl, const ShaderSources& sources, const ProgramDesc& desc)
    : gl_(&gl), program_(gl, gl.CreateProgram()), knownNames_(sources.knownNames()),
      prefix_(desc.hooked ? sources.prefix() : "") {
    const auto compile = [&](GLenum kind, const std::string& file) {
        Stage stage{sources.assemble(file, gl.shaderHeader(), desc.preamble),
                    Shader(gl, gl.CreateShader(kind))};
        const char* const text = stage.source.text().c_str();
        gl.ShaderSource(stage.shader.name(), 1, &text, nullptr);
        gl.CompileShader(stage.shader.name());
        gl.AttachShader(program_.name(), stage.shader.name());
        return stage;
    };
    link_ =
        std::make_unique<Link>(Link{{}, sources.path(desc.vertex) + " and " + sources.path(desc.fragment)});
    link_->stages.push_back(compile(GL_VERTEX_SHADER, desc.vertex));
    if (!desc.geometry.empty()) {
        link_->stages.push_back(compile(GL_GEOMETRY_SHADER, desc.geometry));
    }
    link_->stages.push_back(compile(GL_FRAGMENT_SHADER, desc.fragment));
    gl.LinkProgram(program_.name());
    if (BackgroundLinking::isOn()) {
        backgroundLinking()->started_.push_back(program_.name());
    }
    finishLinking();
}

void Program::finishLinking() const {
    if (!link_ || BackgroundLinking::isOn()) {
        return;
    }
    GLint succeeded = GL_FALSE;
    for (const auto& [source, shader] : link_->stages) {
        gl_->GetShaderiv(shader.name(), GL_COMPILE_STATUS, &succeeded);
        if (succeeded == GL_FALSE) {
            source.blameOutdatedFile();
            throw Error(ErrorCode::shaderFailed,
                        source.explain(readLog(gl_->GetShaderInfoLog, shader.name())));
        }
    }
    gl_->GetProgramiv(program_.name(), GL_LINK_STATUS, &succeeded);
    if (succeeded == GL_FALSE) {
        for (const Stage& stage : link_->stages) {
            stage.source.blameOutdatedFile();
        }
        throw Error(ErrorCode::shaderFailed,
                    link_->files + " do not link: " + readLog(gl_->GetProgramInfoLog, program_.name()));
    }
    link_.reset();
}

GLuint Program::name() const {
    finishLinking();
    return program_.name();
}

Program::Uniform& Program::find(const char* name) const {
    if (const auto known = uniforms_.find(std::string_view(name)); known != uniforms_.end()) {
        return known->second;
    }
    if (knownNames_ != nullptr && !knownNames_->contains(std::string_view(name))) {
        throw Error(ErrorCode::shaderFailed, std::string("no built-in shader has a uniform named ") + name);
    }
    finishLinking();
    if (link_) {
        thread_local Uniform none;
        return none;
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
