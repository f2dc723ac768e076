#pragma once

#include "lab/textbook/programs.hpp"

// The files in examples call OpenGL by its global names, and the lab has none. These stand in for them.
namespace lab::textbook {

using billboard::detail::Gl;

inline const Gl* current = nullptr;
inline TextbookTraffic traffic;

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
constexpr Call<&Gl::DeleteTextures> glDeleteTextures;
constexpr Call<&Gl::DeleteVertexArrays> glDeleteVertexArrays;
constexpr Call<&Gl::DepthMask> glDepthMask;
constexpr Call<&Gl::DisableVertexAttribArray> glDisableVertexAttribArray;
constexpr Call<&Gl::DrawArrays> glDrawArrays{{.drawCalls = 1}};
constexpr Call<&Gl::DrawArraysInstanced> glDrawArraysInstanced{{.drawCalls = 1}};
constexpr Call<&Gl::Enable> glEnable;
constexpr Call<&Gl::EnableVertexAttribArray> glEnableVertexAttribArray;
constexpr Call<&Gl::GenBuffers> glGenBuffers;
constexpr Call<&Gl::GenTextures> glGenTextures;
constexpr Call<&Gl::GenVertexArrays> glGenVertexArrays;
constexpr Call<&Gl::GetUniformLocation> glGetUniformLocation;
constexpr Call<&Gl::TexImage2D> glTexImage2D;
constexpr Call<&Gl::TexParameteri> glTexParameteri;
constexpr Call<&Gl::Uniform1f> glUniform1f{{.uploadedBytes = 4}};
constexpr Call<&Gl::Uniform1i> glUniform1i{{.uploadedBytes = 4}};
constexpr Call<&Gl::Uniform2fv> glUniform2fv{{.uploadedBytes = 8}};
constexpr Call<&Gl::Uniform4fv> glUniform4fv{{.uploadedBytes = 16}};
constexpr Call<&Gl::UniformMatrix4fv> glUniformMatrix4fv{{.uploadedBytes = 64}};
constexpr Call<&Gl::UseProgram> glUseProgram;
constexpr Call<&Gl::VertexAttribDivisor> glVertexAttribDivisor;
constexpr Call<&Gl::VertexAttribIPointer> glVertexAttribIPointer;
constexpr Call<&Gl::VertexAttribPointer> glVertexAttribPointer;

inline void glBufferData(GLenum target, GLsizeiptr size, const void* data, GLenum usage) {
    traffic.uploadedBytes += static_cast<std::size_t>(size);
    current->BufferData(target, size, data, usage);
}

/// The same, as the Billboard of one of those files.
template <class Quad>
void convertQuads(std::span<const TextbookQuad> quads, std::vector<Quad>& converted) {
    converted.clear();
    for (const TextbookQuad& q : quads) {
        converted.push_back({static_cast<decltype(Quad::kind)>(q.kind), q.position, q.size, q.axis, q.anchor,
                             q.spin, q.color, q.texture, q.alphaCut});
    }
}

} // namespace lab::textbook
