#pragma once

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/gl/record_pool.hpp"

namespace billboard::detail {

/// Turns a sorted list into draw calls, in batches that keep its order.
///
/// Normally the records are in the pool and only indices go up. They are streamed in draw order instead for
/// cpu-matrix, which sends a matrix with each, for a run with crops, and when the pool is too small for what
/// is in view.
class Batcher {
public:
    explicit Batcher(const Gl& gl);

    struct Job {
        const DrawLists& lists;
        DrawStats& stats;
        CpuFacing* cpuFacing; ///< If it is set, matrices go up too.
        bool streams;
        bool fitted;
        bool wires;
        bool dropsSpecks;
    };

    /// Binds the vertex array, and brings the pool up to date if it can and should serve. Returns whether it
    /// does.
    bool beginPass(const DrawLists& lists, bool wantsPool, DrawStats& stats);
    void draw(const Job& job, const Program& program, const Run& run);

private:
    std::span<const DrawItem> stream(const Job& job, std::span<const DrawItem> items,
                                     std::span<const Crop> crops);

    const Gl* gl_;
    RecordPool pool_;
    VertexArray vertexArray_;
    StreamBuffer indexBuffer_;
    TexelTable recordStream_;
    TexelTable matrixStream_;
    TexelTable cropStream_;
    std::size_t nextStreamed_ = 0;
    std::vector<std::uint32_t> indices_;
    std::vector<std::uint32_t> edges_;
    std::vector<DrawItem> renumbered_;
    std::vector<Record> records_;
    std::vector<glm::mat4> matrices_;
};

} // namespace billboard::detail
