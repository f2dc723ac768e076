#pragma once

#include "billboard/gl/pass.hpp"
#include "billboard/gl/vertex_source.hpp"

namespace billboard::detail {

/// The GPU's mirror of the page cache: records stay here from frame to frame.
///
/// Pages that have mostly changed are uploaded whole, neighbours together. Many scattered changes are
/// uploaded in one piece, and a draw call copies them to their places.
class RecordPool {
public:
    explicit RecordPool(int largestTexture);

    /// False if the driver's largest texture is too small for the cache.
    [[nodiscard]] bool canHold(const PageCache& cache) const { return cache.entryCount() <= mostEntries_; }

    /// Uploads the records in view that have changed.
    void update(const PassContext& context);
    [[nodiscard]] TexelTable& table() { return table_; }

private:
    struct Change {
        Record record;
        glm::uvec4 slot; ///< In x.
    };

    void stagePage(const PassContext& context, std::uint32_t entry);
    void flushPages(const PassContext& context);
    void flushChanges(const PassContext& context);
    void drawPoints(const PassContext& context, std::size_t count);
    /// False if the driver cannot do it.
    bool scatter(const PassContext& context);

    TexelTable table_;
    std::size_t mostEntries_;
    std::vector<Record> staged_;
    std::span<const Record> pending_; ///< Neighbouring pages that have yet to be uploaded.
    std::size_t firstPending_ = 0;

    std::vector<Change> changes_;
    Buffer numbers_; ///< 0, 1, 2 and so on: the vertices of the draw call that copies them.
    std::size_t numberCount_ = 0;
    TexelTable changeTable_;
    Framebuffer scatterTarget_;
    glm::ivec2 scatterSize_{0};
    bool scatters_ = true;
};

} // namespace billboard::detail
