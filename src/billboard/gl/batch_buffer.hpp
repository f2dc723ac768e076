#pragma once

#include "billboard/gl/list_settings.hpp"
#include "billboard/gl/mirror.hpp"
#include "billboard/gl/particle_pool.hpp"
#include "billboard/gl/vertex_source.hpp"

namespace billboard::detail {

/// One draw call.
struct StoredBatch {
    VertexRange range{};
    BatchContent content{};
    std::size_t billboards = 0;
    std::size_t outlines = 0;
};

/// What all of a renderer's BatchBuffers share.
struct BatchTools {
    explicit BatchTools(const Gl& gl)
        : largestTexture(getInteger(gl, GL_MAX_TEXTURE_SIZE)), particles(largestTexture) {}

    int largestTexture;
    ParticlePool particles;
    BatchWriter writer;
    std::vector<Record> records;
    std::vector<glm::mat4> matrices;
};

/// Batches on the GPU, with all that their vertices point to, ready to be drawn any number of times.
///
/// Normally the records are in the pool. They are streamed in draw order instead for cpu-matrix, which sends
/// a matrix with each, and when the pool is too small for what is in view.
class BatchBuffer {
public:
    explicit BatchBuffer(BatchTools& tools);

    /// Starts again. Without a `pool`, records are streamed.
    void clear(TexelTable* pool);
    /// Their parts may still be too many.
    [[nodiscard]] bool canHold(std::size_t items) const;
    /// Adds batches for as many of the items as there is room for, and returns the rest.
    std::span<const DrawItem> add(const PassContext& context, const ListSettings& settings,
                                  std::span<const DrawItem> items);
    void addPages(const PassContext& context, const ListSettings& settings, std::span<const DrawItem> pages,
                  bool ofParticles = false);
    /// Uploads what differs from the last time.
    void upload(const PassContext& context);

    [[nodiscard]] std::span<const StoredBatch> batches() const { return batches_; }
    /// Whether each program for points that was looked for is still there, or still missing.
    [[nodiscard]] bool suits(Programs& programs) const;

    /// Binds the tables that a program reads. It must be in use.
    void bind(const PassContext& context, const Program& program);
    [[nodiscard]] const Buffer& vertices() const { return vertexBuffer_; }

private:
    /// The primitive if there is a program for it, and otherwise triangles.
    [[nodiscard]] Primitive drawable(const PassContext& context, const ListSettings& settings,
                                     BatchContent content);
    void stream(const PassContext& context, std::span<const DrawItem> items);

    BatchTools* tools_;
    TexelTable* pool_ = nullptr;
    std::vector<StoredBatch> batches_;
    std::vector<std::pair<Variant, bool>> pointPrograms_; ///< With whether each was linked.

    Mirror<std::uint32_t> vertices_;
    Mirror<Part> parts_;
    Mirror<RibbonVertex> ribbons_;
    Buffer vertexBuffer_;
    TexelTable partTable_;
    TexelTable ribbonTable_;
    TexelTable recordStream_;
    TexelTable matrixStream_;
    std::size_t streamed_ = 0;
    std::size_t mostVertices_ = 0; ///< That the buffer has held.
};

} // namespace billboard::detail
