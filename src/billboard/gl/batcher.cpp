#include "billboard/gl/batcher.hpp"

#include "billboard/visibility/placer.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

/// Streamed batches go round a ring, so that a write seldom lands where the GPU is still reading.
constexpr std::size_t ringSize = 4 * batchSize;

} // namespace

Batcher::Batcher(const Gl& gl)
    : pool_(gl), recordStream_(gl, sizeof(Record), unit::records),
      matrixStream_(gl, sizeof(glm::mat4), unit::matrices), partStream_(gl, sizeof(Part), unit::parts),
      ribbonVertices_(gl, sizeof(RibbonVertex), unit::ribbons) {}

// The shaders fetch everything by gl_VertexID. The one attribute is the same for every vertex: see
// fetch.glsl.
void Batcher::bindVertexArray(GlState& state) {
    const Gl& gl = state.gl;
    const bool made = vertexArray_.name() != 0;
    if (!made) {
        vertexArray_ = VertexArray(gl);
        indexBuffer_ = Buffer(gl);
        zeroAttribute_ = Buffer(gl);
    }
    state.setName(GL_VERTEX_ARRAY_BINDING, vertexArray_.name());
    if (!made) {
        const std::array<GLuint, 4> zero{};
        gl.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, indexBuffer_.name());
        state.setName(GL_ARRAY_BUFFER_BINDING, zeroAttribute_.name());
        gl.BufferData(GL_ARRAY_BUFFER, sizeof zero, zero.data(), GL_STATIC_DRAW);
        gl.VertexAttribIPointer(0, 1, GL_UNSIGNED_INT, 0, nullptr);
        gl.VertexAttribDivisor(0, 1);
        gl.EnableVertexAttribArray(0);
    }
}

void Batcher::beginPass(const PassContext& context) {
    const DrawLists& lists = context.pass.lists;
    bindVertexArray(context.state);
    pooled_ = context.pass.options.technique != Technique::cpuMatrix && pool_.canHold(*lists.cache);
    if (pooled_) {
        pool_.update(context);
    }
    if (lists.ribbons.vertices.size() > ribbonVertices_.limit()) {
        throw Error(ErrorCode::limitExceeded, "the ribbons in view are more than this GPU can hold");
    }
    context.upload(ribbonVertices_, 0, std::span(lists.ribbons.vertices));
}

void Batcher::draw(const PassContext& context, const Program& program, Run run) {
    const Pass& pass = context.pass;
    const bool points = run.primitive != Primitive::triangles;
    const bool withMatrices = program.has("matrices");
    BatchOptions options{.fitted = pass.permits<FastPath::outline>(),
                         .wires = pass.options.diagnostics.shading == Shading::wireframe};
    const GLenum polygons = options.wires ? GL_LINES : GL_TRIANGLES;
    // A long run of triangles starts with a small batch, so that the GPU is not left waiting.
    for (std::size_t size = !points && run.items.size() > batchSize ? batchSize / 4 : batchSize;
         !run.items.empty(); size = batchSize) {
        // Write the indices.
        const std::span<const DrawItem> items = run.items.first(std::min(size, run.items.size()));
        nextStreamed_ = nextStreamed_ + items.size() > ringSize ? 0 : nextStreamed_;
        options.firstSlot = pooled_ ? std::nullopt : std::optional(nextStreamed_);
        options.firstPart = nextPart_ = nextPart_ > batchSize ? 0 : nextPart_;
        Batch batch;
        {
            const Stopwatch writing(context.stats.prepareMs);
            batch = writer_.write(pass.lists, {items, run.primitive}, options);
        }

        // Upload what they point to, and draw.
        if (!pooled_) {
            stream(context, items.first(batch.items), withMatrices);
        }
        context.upload(partStream_, nextPart_, batch.parts);
        nextPart_ += static_cast<std::uint32_t>(batch.parts.size());
        (pooled_ ? pool_.table() : recordStream_).bind(context.state, program, "records", "recordShift");
        matrixStream_.bind(context.state, program, "matrices", "matrixShift");
        partStream_.bind(context.state, program, "parts", "partShift");
        ribbonVertices_.bind(context.state, program, "ribbons", "ribbonShift");
        send(context, batch, points ? GL_POINTS : polygons);

        if (batch.items == size) {
            context.state.flush();
        }
        run.items = run.items.subspan(batch.items);
    }
}

void Batcher::send(const PassContext& context, const Batch& batch, GLenum mode) {
    const Gl& gl = context.state.gl;
    DrawStats& stats = context.stats;
    if (!batch.indices.empty()) {
        // Each fill gets fresh storage, so it never waits for the GPU to finish reading the last.
        gl.BufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(batch.indices.size_bytes()),
                      batch.indices.data(), GL_STREAM_DRAW);
        if (!std::exchange(checkedMemory_, true)) { // Asking every time would make a threaded driver wait.
            requireGpuMemory(gl, "a stream of billboards");
        }
        if (context.hook != nullptr && context.hook->setUniforms) {
            context.state.willChange(GL_ACTIVE_TEXTURE);
            context.hook->setUniforms(context.state.program());
        }
        gl.DrawElements(mode, static_cast<GLsizei>(batch.indices.size()), GL_UNSIGNED_INT, nullptr);
        ++stats.drawCalls;
    }
    stats.uploadedBytes += batch.indices.size_bytes();
    stats.fastPaths.outlines += batch.outlines;
    stats.fastPaths.points += mode == GL_POINTS ? batch.items : 0;
}

// Uploads records in draw order, when the pool is not used. The CPU-matrix technique adds a matrix to each.
void Batcher::stream(const PassContext& context, std::span<const DrawItem> items, bool withMatrices) {
    const DrawLists& lists = context.pass.lists;
    const std::span<Record> records = ensureSize(records_, items.size());
    const std::span<glm::mat4> matrices = ensureSize(matrices_, withMatrices ? items.size() : 0);
    {
        const Stopwatch packing(context.stats.prepareMs);
        Placer placer(lists);
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (items[i].isRibbon()) {
                continue;
            }
            const Billboard own = lists.billboardOf(items[i]);
            const std::uint32_t tag = tagOf(lists.pageOf(items[i]).serial(DrawLists::rowOf(items[i])));
            packRecord(own, tag, lists.cache->sprites, records[i]);
            if (withMatrices) {
                const Billboard billboard =
                    items[i].shape() == Shape::glow ? placer.glowToTurn(placer.pose(own, true)) : own;
                const Basis basis = context.cpuFacing.solve(billboard, tag);
                matrices[i] = modelMatrix(glm::vec3(billboard.position - lists.space.origin), billboard.size,
                                          billboard.spin, basis);
            }
        }
    }
    recordStream_.reserve(context.state, ringSize);
    matrixStream_.reserve(context.state, withMatrices ? ringSize : 0);
    context.upload(recordStream_, nextStreamed_, records);
    context.upload(matrixStream_, nextStreamed_, matrices);
    nextStreamed_ += static_cast<std::uint32_t>(items.size());
    context.stats.rebuilt += items.size();
}

} // namespace billboard::detail
