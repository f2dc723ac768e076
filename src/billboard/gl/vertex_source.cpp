#include "billboard/gl/vertex_source.hpp"

#include "support/stopwatch.hpp"

#include <bit>

namespace billboard::detail {
namespace {

constexpr std::array<std::uint32_t, 6> quadTriangles{0, 1, 2, 0, 2, 3};

// A flush ends a tiled GPU's render pass, so there is none unless it measures faster. A graphics card's
// driver returns from a draw call in microseconds. One that keeps this thread longer, time after time, is
// shading the vertices on it, and only a flush lets its other threads start on the pixels.
constexpr std::size_t fewestTimedVertices = 4096;
constexpr double slowDrawMs = 0.25;
constexpr int slowDrawsBeforeFlushing = 4;

void callDraw(const Gl& gl, const VertexRange& range) {
    const auto vertices = static_cast<GLsizei>(range.verticesPerInstance());
    const auto pages = static_cast<GLsizei>(range.verticesPerRow > 0 ? range.count : 0);
    if (range.topology == Topology::quads) {
        const GLsizei indices = vertices / 4 * GLsizei{quadTriangles.size()};
        return pages > 0 ? gl.DrawElementsInstanced(GL_TRIANGLES, indices, GL_UNSIGNED_INT, nullptr, pages)
                         : gl.DrawElements(GL_TRIANGLES, indices, GL_UNSIGNED_INT, nullptr);
    }
    constexpr std::array<GLenum, 3> modes{GL_POINTS, GL_LINES, GL_TRIANGLES};
    const GLenum mode = modes[static_cast<std::size_t>(range.topology)];
    pages > 0 ? gl.DrawArraysInstanced(mode, 0, vertices, pages) : gl.DrawArrays(mode, 0, vertices);
}

} // namespace

void VertexSource::bind(GlState& state) {
    const Gl& gl = state.gl;
    const bool made = array_.name() != 0;
    if (!made) {
        array_ = VertexArray(gl);
        noVertices_ = Buffer(gl);
        quadIndices_ = Buffer(gl);
    }
    state.setName(GL_VERTEX_ARRAY_BINDING, array_.name());
    if (!made) {
        gl.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, quadIndices_.name());
        gl.EnableVertexAttribArray(0);
        constexpr GLuint zero = 0;
        state.setName(GL_ARRAY_BUFFER_BINDING, noVertices_.name());
        gl.BufferData(GL_ARRAY_BUFFER, sizeof zero, &zero, GL_STATIC_DRAW);
    }
    if (buffer_ == 0) {
        readFrom(state, noVertices_, 0);
    }
}

void VertexSource::fill(const PassContext& context, Buffer& buffer, std::span<const std::uint32_t> vertices) {
    const Gl& gl = context.state.gl;
    if (buffer.name() == 0) {
        buffer = Buffer(gl);
    }
    context.state.setName(GL_ARRAY_BUFFER_BINDING, buffer.name());
    gl.BufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices.size_bytes()), vertices.data(),
                  GL_DYNAMIC_DRAW);
    context.stats.uploadedBytes += vertices.size_bytes();
}

void VertexSource::prepareFor(const PassContext& context, const VertexRange& range) {
    if (range.topology != Topology::quads || range.verticesPerInstance() / 4 <= indexedQuads_) {
        return;
    }
    constexpr std::size_t fewestQuads = 512;
    const std::size_t quads = std::bit_ceil(std::max(range.verticesPerInstance() / 4, fewestQuads));
    std::vector<std::uint32_t> indices(quads * quadTriangles.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
        indices[i] = static_cast<std::uint32_t>(i / quadTriangles.size() * 4) +
                     quadTriangles[i % quadTriangles.size()];
    }
    const std::size_t bytes = std::span(indices).size_bytes();
    context.state.gl.BufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(bytes), indices.data(),
                                GL_STATIC_DRAW);
    context.stats.uploadedBytes += bytes;
    indexedQuads_ = quads;
}

void VertexSource::readFrom(GlState& state, const Buffer& buffer, std::size_t first) {
    if (buffer_ != buffer.name() || first_ != first) {
        state.setName(GL_ARRAY_BUFFER_BINDING, buffer.name());
        // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
        state.gl.VertexAttribIPointer(0, 1, GL_UNSIGNED_INT, 0,
                                      reinterpret_cast<const void*>(first * sizeof(GLuint)));
        buffer_ = buffer.name();
        first_ = first;
    }
}

void VertexSource::draw(GlState& state, const Buffer& buffer, const VertexRange& range) {
    const Gl& gl = state.gl;
    readFrom(state, buffer, range.first); // OpenGL ES 3.0 has no base vertex.
    const bool pages = range.verticesPerRow > 0;
    if (std::exchange(perInstance_, pages) != pages) {
        gl.VertexAttribDivisor(0, pages ? 1 : 0);
    }
    double ms = 0.0;
    {
        const Stopwatch drawing(ms);
        callDraw(gl, range);
    }
    if (range.verticesPerInstance() * (pages ? range.count : 1) >= fewestTimedVertices && !gl.es) {
        slowDraws_ = ms > slowDrawMs ? std::min(slowDraws_ + 1, slowDrawsBeforeFlushing) : 0;
        if (slowDraws_ == slowDrawsBeforeFlushing) {
            gl.Flush();
        }
    }
}

} // namespace billboard::detail
