#include "lab/textbook/programs.hpp"

// All that the textbook files include, first, so that their own includes do nothing inside a namespace.
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

// The files call OpenGL by its global names, and the lab has none. These stand in for them.
namespace lab::textbook {
namespace {

using billboard::detail::Gl;

const Gl* current = nullptr;
TextbookTraffic traffic;

template <auto Member>
struct Call;
template <class Result, class... Arguments, Result (GLAD_API_PTR* GladGLContext::*Member)(Arguments...)>
struct Call<Member> {
    TextbookTraffic each{};
    Result operator()(Arguments... arguments) const {
        traffic.drawCalls += each.drawCalls;
        traffic.uploadedBytes += each.uploadedBytes;
        return (current->*Member)(arguments...);
    }
};

constexpr Call<&Gl::BindBuffer> glBindBuffer;
constexpr Call<&Gl::BindTexture> glBindTexture;
constexpr Call<&Gl::BindVertexArray> glBindVertexArray;
constexpr Call<&Gl::BlendFunc> glBlendFunc;
constexpr Call<&Gl::DeleteBuffers> glDeleteBuffers;
constexpr Call<&Gl::DeleteVertexArrays> glDeleteVertexArrays;
constexpr Call<&Gl::DepthMask> glDepthMask;
constexpr Call<&Gl::DrawArrays> glDrawArrays{{.drawCalls = 1}};
constexpr Call<&Gl::DrawArraysInstanced> glDrawArraysInstanced{{.drawCalls = 1}};
constexpr Call<&Gl::Enable> glEnable;
constexpr Call<&Gl::EnableVertexAttribArray> glEnableVertexAttribArray;
constexpr Call<&Gl::GenBuffers> glGenBuffers;
constexpr Call<&Gl::GenVertexArrays> glGenVertexArrays;
constexpr Call<&Gl::GetUniformLocation> glGetUniformLocation;
constexpr Call<&Gl::Uniform1f> glUniform1f{{.uploadedBytes = 4}};
constexpr Call<&Gl::Uniform1i> glUniform1i{{.uploadedBytes = 4}};
constexpr Call<&Gl::Uniform2fv> glUniform2fv{{.uploadedBytes = 8}};
constexpr Call<&Gl::Uniform4fv> glUniform4fv{{.uploadedBytes = 16}};
constexpr Call<&Gl::UniformMatrix4fv> glUniformMatrix4fv{{.uploadedBytes = 64}};
constexpr Call<&Gl::UseProgram> glUseProgram;
constexpr Call<&Gl::VertexAttribDivisor> glVertexAttribDivisor;
constexpr Call<&Gl::VertexAttribIPointer> glVertexAttribIPointer;
constexpr Call<&Gl::VertexAttribPointer> glVertexAttribPointer;

void glBufferData(GLenum target, GLsizeiptr size, const void* data, GLenum usage) {
    traffic.uploadedBytes += static_cast<std::size_t>(size);
    current->BufferData(target, size, data, usage);
}

namespace cpu_matrix {
#include "textbook/cpu-matrix/billboards.cpp"
}
namespace view_cheat {
#include "textbook/view-cheat/billboards.cpp"
}
namespace vertex_shader {
#include "textbook/vertex-shader/billboards.cpp"
}

template <class Renderer, class Quad>
class Adapter : public TextbookProgram {
public:
    explicit Adapter(const Gl& gl) : gl_(current = &gl) {}
    ~Adapter() override { current = gl_; }

    TextbookTraffic draw(GLuint program, std::span<const TextbookQuad> quads, const glm::mat4& view,
                         const glm::mat4& projection) override {
        quads_.clear();
        for (const TextbookQuad& q : quads) {
            quads_.push_back({static_cast<decltype(Quad::kind)>(q.kind), q.position, q.size, q.axis, q.anchor,
                              q.spin, q.color, q.texture, q.alphaCut});
        }
        current = gl_;
        traffic = {};
        renderer_.draw(program, quads_, view, projection);
        return traffic;
    }

private:
    const Gl* gl_;
    Renderer renderer_;
    std::vector<Quad> quads_;
};

} // namespace
} // namespace lab::textbook

std::unique_ptr<lab::TextbookProgram> lab::makeTextbookProgram(const billboard::detail::Gl& gl,
                                                               billboard::Technique technique) {
    using namespace textbook;
    switch (technique) {
    case billboard::Technique::cpuMatrix:
        return std::make_unique<Adapter<cpu_matrix::BillboardRenderer, cpu_matrix::Billboard>>(gl);
    case billboard::Technique::viewCheat:
        return std::make_unique<Adapter<view_cheat::BillboardRenderer, view_cheat::Billboard>>(gl);
    case billboard::Technique::vertexShader: break;
    }
    return std::make_unique<Adapter<vertex_shader::BillboardRenderer, vertex_shader::Billboard>>(gl);
}
