#pragma once

#include "billboard/gl/pass.hpp"
#include "billboard/visibility/batching.hpp"

namespace billboard::detail {

/// Part of a buffer of vertices, which one draw call takes.
struct VertexRange {
    Topology topology = Topology::quads;
    std::size_t first = 0;
    std::size_t count = 0;
    /// If not zero, each word is a page, which is drawn as one instance with this many vertices for each row.
    std::size_t verticesPerRow = 0;

    [[nodiscard]] std::size_t verticesPerInstance() const {
        return verticesPerRow > 0 ? verticesPerRow * pageSize : count;
    }
};

/// The one vertex array, and the draw calls that read from it.
///
/// Every draw's vertices are consecutive. Slots could serve as the indices, with no vertex buffer at all, but
/// Mali GPUs set memory aside for the whole range from a draw's lowest index to its highest.
class VertexSource {
public:
    void bind(GlState& state);
    /// Makes the buffer if it is empty. Each fill gets fresh storage, so it never waits for the GPU to finish
    /// reading the last.
    static void fill(const PassContext& context, Buffer& buffer, std::span<const std::uint32_t> vertices);
    /// Uploads the indices that a draw of this range needs, if they are not there yet.
    void prepareFor(const PassContext& context, const VertexRange& range);

    void draw(GlState& state, const Buffer& buffer, const VertexRange& range);
    /// After a buffer has been deleted, since its name may be given out again.
    void forgetBuffer() { buffer_ = 0; }

private:
    void readFrom(GlState& state, const Buffer& buffer, std::size_t first);

    VertexArray array_;
    Buffer noVertices_; ///< WebGL wants a buffer even for a draw that reads none, such as a full-screen one.
    Buffer quadIndices_;
    std::size_t indexedQuads_ = 0;
    GLuint buffer_ = 0;
    std::size_t first_ = 0;
    bool perInstance_ = false;
    int slowDraws_ = 0; ///< In a row.
};

} // namespace billboard::detail
