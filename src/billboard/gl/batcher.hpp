#pragma once

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/gl/record_pool.hpp"

namespace billboard::detail {

/// Turns a sorted list into draw calls, in batches that keep its order.
///
/// Normally the records are in the pool and only indices go up. They are streamed in draw order instead
/// for cpu-matrix, which sends a matrix with each, and when the pool is too small for what is in view.
class Batcher {
public:
    explicit Batcher(const Gl& gl);

    /// What the draws of one frame share. With a cpuFacing, matrices go up too.
    struct Frame {
        const DrawLists& lists;
        const Source& source;
        CpuFacing* cpuFacing;
        DrawStats& stats;
    };

    void beginFrame(const Frame& frame);
    void draw(const Frame& frame, const Run& run);

private:
    struct Stream {
        explicit Stream(const Gl& gl) : buffer(gl), texture(gl) {}

        StreamBuffer buffer;
        Texture texture;
    };

    [[nodiscard]] bool streams(const Frame& frame) const;
    std::span<const DrawItem> pack(const Frame& frame, std::span<const DrawItem> items);
    void send(Stream& stream, int unit, GLenum format, std::span<const std::byte> bytes);

    const Gl* gl_;
    std::size_t batchSize_;
    RecordPool pool_;
    VertexArray vertexArray_;
    StreamBuffer indexBuffer_;
    Stream recordStream_;
    Stream matrixStream_;
    std::vector<std::uint32_t> indices_;
    std::vector<DrawItem> renumbered_;
    std::vector<Record> records_;
    std::vector<glm::mat4> matrices_;
};

} // namespace billboard::detail
