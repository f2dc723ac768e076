#pragma once

#include "billboard/gl/record_pool.hpp"
#include "billboard/visibility/batching.hpp"

namespace billboard::detail {

/// Turns sorted items into draw calls, in batches that keep their order.
///
/// Normally the records are in the pool and only indices are uploaded. They are streamed in draw order
/// instead for cpu-matrix, which sends a matrix with each, and when the pool is too small for what is in
/// view.
class Batcher {
public:
    explicit Batcher(const Gl& gl);

    /// Binds the vertex array, and uploads the pool's changes and the ribbons.
    void beginPass(const PassContext& context);
    /// The program must be in use, with its other uniforms set.
    void draw(const PassContext& context, const Program& program, Run run);

private:
    void bindVertexArray(GlState& state);
    void stream(const PassContext& context, std::span<const DrawItem> items, bool withMatrices);
    void send(const PassContext& context, const Batch& batch, GLenum mode);

    RecordPool pool_;
    bool pooled_ = false;
    VertexArray vertexArray_;
    Buffer indexBuffer_;
    Buffer zeroAttribute_;
    TexelTable recordStream_;
    TexelTable matrixStream_;
    TexelTable partStream_;
    TexelTable ribbonVertices_;
    std::uint32_t nextStreamed_ = 0;
    std::uint32_t nextPart_ = 0;
    bool checkedMemory_ = false;
    BatchWriter writer_;
    std::vector<Record> records_;
    std::vector<glm::mat4> matrices_;
};

} // namespace billboard::detail
