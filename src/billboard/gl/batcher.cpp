#include "billboard/gl/batcher.hpp"

#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {
namespace {

/// Small enough to stay in the processor's cache, and for the GPU to start while the next is written.
constexpr std::size_t largestBatch = 16'384;

} // namespace

Batcher::Batcher(const Gl& gl)
    : gl_(&gl), batchSize_(std::min(largestBatch, mostRecords(gl))), pool_(gl), vertexArray_(gl),
      indexBuffer_(gl), recordStream_(gl), matrixStream_(gl), indices_(batchSize_ * mostIndicesPerItem) {}

bool Batcher::streams(const Frame& frame) const {
    return frame.cpuFacing != nullptr || !pool_.canHold(frame.lists.cache());
}

void Batcher::beginFrame(const Frame& frame) {
    gl_->BindVertexArray(vertexArray_.name());
    gl_->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, indexBuffer_.name());
    if (!streams(frame)) {
        pool_.update(frame.lists, frame.stats);
    }
}

void Batcher::draw(const Frame& frame, const Run& run) {
    const std::span<const DrawItem> all = run.items;
    for (std::size_t first = 0; first < all.size(); first += batchSize_) {
        const std::span<const DrawItem> items = all.subspan(first, std::min(batchSize_, all.size() - first));
        std::span<const std::uint32_t> indices;
        {
            const Stopwatch packing(frame.stats.prepareMs);
            indices = writeIndices({streams(frame) ? pack(frame, items) : items, run.primitive}, indices_);
        }
        if (streams(frame)) {
            send(recordStream_, unit::records, GL_RGBA32UI,
                 std::as_bytes(std::span(records_).first(items.size())));
        }
        if (frame.cpuFacing != nullptr) {
            send(matrixStream_, unit::matrices, GL_RGBA32F,
                 std::as_bytes(std::span(matrices_).first(items.size())));
        }
        indexBuffer_.fill(std::as_bytes(indices));
        gl_->DrawElements(run.primitive == Primitive::triangles ? GL_TRIANGLES : GL_POINTS,
                          static_cast<GLsizei>(indices.size()), GL_UNSIGNED_INT, nullptr);
        ++frame.stats.drawCalls;
        if (items.size() == batchSize_) {
            gl_->Flush();
        }
    }
}

std::span<const DrawItem> Batcher::pack(const Frame& frame, std::span<const DrawItem> items) {
    renumbered_.resize(batchSize_);
    records_.resize(batchSize_);
    matrices_.resize(batchSize_);
    const PageCache& cache = frame.lists.cache();
    for (std::uint32_t i = 0; i < items.size(); ++i) {
        renumbered_[i].firstIndex = firstIndexOf(i, items[i].shape());
        records_[i].tag = cache.tagAt(items[i].slot());
    }
    for (std::size_t i = 0; i < items.size(); ++i) {
        records_[i] = cache.record(records_[i].tag);
    }
    for (std::size_t i = 0; frame.cpuFacing != nullptr && i < items.size(); ++i) {
        const std::uint32_t tag = records_[i].tag;
        const Billboard billboard =
            items[i].shape() == Shape::glow ? glowOf(frame.source.at(tag)) : frame.source.at(tag);
        matrices_[i] = modelMatrix(glm::vec3(billboard.position - frame.lists.origin()), billboard.size,
                                   billboard.spin, frame.cpuFacing->solve(billboard, tag));
    }
    frame.stats.rebuilt += items.size();
    return std::span(renumbered_).first(items.size());
}

void Batcher::send(Stream& stream, int unit, GLenum format, std::span<const std::byte> bytes) {
    stream.buffer.fill(bytes);
    bindTexture(*gl_, unit, GL_TEXTURE_BUFFER, stream.texture.name());
    gl_->TexBuffer(GL_TEXTURE_BUFFER, format, stream.buffer.name());
}

} // namespace billboard::detail
