#include "billboard/gl/batcher.hpp"

#include "billboard/gl/state_guard.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

/// Small enough to stay in the processor's cache, and for the GPU to start while the next is written.
constexpr std::size_t batchSize = 16'384;
/// A long run of triangles starts with a smaller one, so that the GPU is not left waiting.
constexpr std::size_t firstBatchSize = batchSize / 4;
/// Streamed batches go round a ring, so that a write seldom lands where the GPU is still reading.
constexpr std::size_t ringSize = 4 * batchSize;

} // namespace

Batcher::Batcher(const Gl& gl)
    : gl_(&gl), pool_(gl), vertexArray_(gl), indexBuffer_(gl),
      recordStream_(gl, sizeof(Record), unit::records), matrixStream_(gl, sizeof(glm::mat4), unit::matrices),
      cropStream_(gl, sizeof(Crop), unit::crops), indices_(batchSize * mostIndicesPerItem) {}

bool Batcher::beginPass(const DrawLists& lists, bool wantsPool, DrawStats& stats) {
    gl_->BindVertexArray(vertexArray_.name());
    gl_->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, indexBuffer_.name());
    const bool pooled = wantsPool && pool_.canHold(lists.cache());
    if (pooled) {
        pool_.update(lists, stats);
    }
    return pooled;
}

void Batcher::draw(const Job& job, const Program& program, const Run& run) {
    program.set("records", unit::records);
    program.set("recordShift", recordStream_.rowShift());
    program.set("matrices", unit::matrices);
    program.set("matrixShift", matrixStream_.rowShift());
    program.set("crops", unit::crops);
    program.set("cropShift", cropStream_.rowShift());
    const bool cropped = !run.crops.empty();
    if (!job.streams && !cropped) {
        pool_.bind();
    }
    const bool points = run.primitive != Primitive::triangles;
    std::size_t size = !points && run.items.size() > batchSize ? firstBatchSize : batchSize;
    for (std::size_t first = 0; first < run.items.size(); first += size, size = batchSize) {
        const std::span<const DrawItem> items =
            run.items.subspan(first, std::min(size, run.items.size() - first));
        const std::span<const Crop> crops = cropped ? run.crops.subspan(first, items.size()) : run.crops;
        const Run batch{job.streams || cropped ? stream(job, items, crops) : items, run.primitive};
        Indices indices;
        {
            const Stopwatch packing(job.stats.prepareMs);
            indices = writeIndices(batch, job.fitted, job.dropsSpecks, indices_);
        }
        const std::span<const std::uint32_t> sent = job.wires ? writeEdges(indices.all, edges_) : indices.all;
        indexBuffer_.fill(std::as_bytes(sent));
        gl_->DrawElements(points      ? GL_POINTS
                          : job.wires ? GL_LINES
                                      : GL_TRIANGLES,
                          static_cast<GLsizei>(sent.size()), GL_UNSIGNED_INT, nullptr);
        ++job.stats.drawCalls;
        job.stats.fastPaths.outlines += indices.outlines;
        job.stats.fastPaths.cropped +=
            crops.size() - static_cast<std::size_t>(ranges::count(crops, uncropped));
        job.stats.fastPaths.points += points ? items.size() : 0;
        job.stats.fastPaths.specks += points ? items.size() - sent.size() : 0;
        if (items.size() == size) {
            gl_->Flush();
        }
    }
}

std::span<const DrawItem> Batcher::stream(const Job& job, std::span<const DrawItem> items,
                                          std::span<const Crop> crops) {
    renumbered_.resize(batchSize);
    records_.resize(batchSize);
    matrices_.resize(batchSize);
    const std::size_t first = nextStreamed_ + items.size() > ringSize ? 0 : nextStreamed_;
    nextStreamed_ = first + items.size();
    {
        const Stopwatch packing(job.stats.prepareMs);
        for (std::size_t i = 0; i < items.size(); ++i) {
            renumbered_[i].firstIndex = firstIndexOf(static_cast<std::uint32_t>(first + i), items[i].shape());
            job.lists.pageOf(items[i]).pack(DrawLists::rowOf(items[i]), std::span(records_).subspan(i, 1),
                                            job.lists.cache().sprites);
        }
        for (std::size_t i = 0; job.cpuFacing != nullptr && i < items.size(); ++i) {
            const Billboard own = job.lists.billboardOf(items[i]);
            const Billboard billboard = items[i].shape() == Shape::glow ? glowOf(own) : own;
            const bool ribbon = !job.lists.pageOf(items[i]).source.segments.empty();
            matrices_[i] = modelMatrix(glm::vec3(billboard.position - job.lists.origin()), billboard.size,
                                       billboard.spin,
                                       ribbon ? Basis{} : job.cpuFacing->solve(billboard, records_[i].tag));
        }
    }
    recordStream_.reserve(ringSize);
    recordStream_.write(first, std::as_bytes(std::span(records_).first(items.size())));
    if (job.cpuFacing != nullptr) {
        matrixStream_.reserve(ringSize);
        matrixStream_.write(first, std::as_bytes(std::span(matrices_).first(items.size())));
    }
    if (!crops.empty()) {
        cropStream_.reserve(ringSize);
        cropStream_.write(first, std::as_bytes(crops));
    }
    job.stats.rebuilt += items.size();
    return std::span(renumbered_).first(items.size());
}

} // namespace billboard::detail
