#include "billboard/gl/batch_buffer.hpp"

#include "billboard/visibility/placer.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

/// Of parts, and of streamed records. This bounds their memory on the GPU at 13 MB and 38 MB.
constexpr std::size_t mostKept = 262'144;

/// There must be room for one more batch.
std::size_t roomIn(const TexelTable& table) {
    return std::min(table.limit() / 2, mostKept);
}

BatchOptions batchOptionsOf(const Pass& pass, const ListSettings& settings) {
    const bool blended = settings.output != Output::solid && !settings.usage.features.has(Feature::cutout);
    return {.triangles = pass.permits<FastPath::outline>(),
            .octagons =
                blended ? pass.permits<FastPath::blendedOctagon>() : pass.permits<FastPath::outline>(),
            .wires = pass.options.diagnostics.shading == Shading::wireframe};
}

bool allowsPoints(const Pass& pass, const ListSettings& settings) {
    return pass.permits<FastPath::point>() && pass.drawsPoints && settings.output != Output::solid;
}

} // namespace

BatchBuffer::BatchBuffer(BatchTools& tools)
    : tools_(&tools), partTable_(tools.largestTexture, sizeof(Part), unit::parts),
      ribbonTable_(tools.largestTexture, sizeof(RibbonVertex), unit::ribbons),
      recordStream_(tools.largestTexture, sizeof(Record), unit::records),
      matrixStream_(tools.largestTexture, sizeof(glm::mat4), unit::matrices) {}

void BatchBuffer::clear(TexelTable* pool) {
    pool_ = pool;
    batches_.clear();
    pointPrograms_.clear();
    vertices_.rewind();
    parts_.rewind();
    streamed_ = 0;
}

bool BatchBuffer::canHold(std::size_t items) const {
    return pool_ != nullptr || items <= roomIn(recordStream_);
}

std::span<const DrawItem> BatchBuffer::add(const PassContext& context, const ListSettings& settings,
                                           std::span<const DrawItem> items) {
    const Pass& pass = context.pass;
    const bool mixed = settings.usage.features.has(Feature::impostor) && settings.output != Output::solid;
    const bool mayMultiply = settings.usage.features.has(Feature::multiply) &&
                             settings.output != Output::solid &&
                             !pass.features.has(Feature::diagnosticShading);
    BatchOptions options = batchOptionsOf(pass, settings);
    const bool onlyParticles =
        pool_ != nullptr && pass.lists.particles > 0 && pass.lists.particles == pass.lists.stats.total;
    const bool mayHoldEmitters = pass.lists.particles > 0 && pass.lists.visible.byPage > 0;
    if (pool_ != nullptr) {
        options.slotsOfEntries = tools_->particles.slotsOfEntries(pass.lists);
    }
    // The nearest few of a long list of cutouts are large. In a batch of their own, they leave the rest as
    // triangles.
    std::size_t longest =
        settings.output == Output::solid && items.size() > batchSize ? batchSize / 4 : batchSize;
    while (!items.empty() && parts_.size() < roomIn(partTable_) && streamed_ < roomIn(recordStream_)) {
        if (items[0].shape() == Shape::emitter) {
            addPages(context, settings, tools_->particles.pagesOf(pass.lists, items[0]), true);
            items = items.subspan(1);
            continue;
        }
        Run run;
        const bool multiplies = mayMultiply && pass.lists.multiplies(items[0]);
        {
            const Stopwatch batching(context.stats.prepareMs);
            std::span<const DrawItem> alike =
                items.first(std::min(std::exchange(longest, batchSize), items.size()));
            if (mayMultiply || mayHoldEmitters) { // Each of those needs a draw call of its own.
                const auto end = ranges::find_if(alike, [&](DrawItem item) {
                    return item.shape() == Shape::emitter ||
                           (mayMultiply && pass.lists.multiplies(item) != multiplies);
                });
                alike = alike.first(static_cast<std::size_t>(end - alike.begin()));
            }
            run = firstRun(alike, mixed, allowsPoints(pass, settings));
        }
        run.primitive =
            drawable(context, settings, {.primitive = run.primitive, .onlyParticles = onlyParticles});

        // Write one word for each vertex, which says whose record to read.
        options.firstSlot =
            pool_ != nullptr ? std::nullopt : std::optional(static_cast<std::uint32_t>(streamed_));
        options.firstPart = static_cast<std::uint32_t>(parts_.size());
        {
            const Stopwatch writing(context.stats.prepareMs);
            const Batch batch = tools_->writer.write(pass.lists, run, options);
            batches_.push_back(
                {{batch.topology, vertices_.size(), batch.vertices.size()},
                 {run.primitive, items[0].shape() == Shape::impostor, false, multiplies, onlyParticles},
                 batch.items,
                 batch.outlines});
            vertices_.append(batch.vertices);
            parts_.append(batch.parts);
        }
        if (pool_ == nullptr) {
            stream(context, items.first(batches_.back().billboards));
        }
        items = items.subspan(batches_.back().billboards);
    }
    return items;
}

void BatchBuffer::addPages(const PassContext& context, const ListSettings& settings,
                           std::span<const DrawItem> pages, bool ofParticles) {
    const BatchOptions options = batchOptionsOf(context.pass, settings);
    const bool solid = settings.output == Output::solid;
    while (!pages.empty()) {
        Run run = firstRunOfPages(pages, solid, allowsPoints(context.pass, settings));
        run.primitive = drawable(context, settings,
                                 {.primitive = run.primitive, .pages = true, .onlyParticles = ofParticles});
        const Stopwatch writing(context.stats.prepareMs);
        const Batch batch = tools_->writer.writePages(run, solid, options);
        batches_.push_back({{batch.topology, vertices_.size(), batch.vertices.size(), batch.verticesPerRow},
                            {run.primitive, pages[0].shape() == Shape::impostor, true, false, ofParticles},
                            billboardsIn(run.items),
                            batch.outlines});
        vertices_.append(batch.vertices);
        pages = pages.subspan(run.items.size());
    }
}

// Only a specialised program draws points.
Primitive BatchBuffer::drawable(const PassContext& context, const ListSettings& settings,
                                BatchContent content) {
    if (content.primitive == Primitive::triangles) {
        return content.primitive;
    }
    const Variant variant = variantFor(context.pass, settings, content);
    auto known = ranges::find(pointPrograms_, variant.key(), [](const auto& one) { return one.first.key(); });
    if (known == pointPrograms_.end()) {
        known = pointPrograms_.emplace(known, variant, context.programs.specialised(variant) != nullptr);
    }
    return known->second ? content.primitive : Primitive::triangles;
}

bool BatchBuffer::suits(Programs& programs) const {
    return ranges::all_of(pointPrograms_, [&](const auto& one) {
        return (programs.specialised(one.first) != nullptr) == one.second;
    });
}

// Uploads records in draw order. The CPU-matrix technique adds a matrix to each.
void BatchBuffer::stream(const PassContext& context, std::span<const DrawItem> items) {
    const DrawLists& lists = context.pass.lists;
    const bool withMatrices =
        context.pass.options.technique == Technique::cpuMatrix && items[0].shape() != Shape::impostor;
    const std::span<Record> records = ensureSize(tools_->records, items.size());
    const std::span<glm::mat4> matrices = ensureSize(tools_->matrices, withMatrices ? items.size() : 0);
    {
        const Stopwatch packing(context.stats.prepareMs);
        Placer placer(lists);
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (items[i].isRibbon()) {
                continue;
            }
            const Billboard own = lists.billboardOf(items[i]);
            const std::uint32_t tag = lists.pageOf(items[i]).tag(DrawLists::rowOf(items[i]));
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
    context.upload(recordStream_, streamed_, records);
    context.upload(matrixStream_, streamed_, matrices);
    streamed_ += items.size();
    context.stats.rebuilt += items.size();
}

void BatchBuffer::upload(const PassContext& context) {
    const std::span<const RibbonVertex> ribbons = context.pass.lists.ribbons.vertices;
    if (ribbons.size() > ribbonTable_.limit()) {
        throw Error(ErrorCode::limitExceeded, "the ribbons in view are more than this GPU can hold");
    }
    ribbons_.rewind();
    ribbons_.append(ribbons);
    ribbons_.uploadIfChanged([&](auto all) { context.upload(ribbonTable_, 0, all); });
    parts_.uploadIfChanged([&](auto all) { context.upload(partTable_, 0, all); });
    vertices_.uploadIfChanged([&](auto all) {
        VertexSource::fill(context, vertexBuffer_, all);
        if (all.size() / 2 >= mostVertices_) { // Asking every time would make a threaded driver wait.
            requireGpuMemory(context.state.gl, "a stream of billboards");
            mostVertices_ = all.size();
        }
    });
    for (const StoredBatch& batch : batches_) {
        context.vertices.prepareFor(context, batch.range);
    }
}

void BatchBuffer::bind(const PassContext& context, const Program& program) {
    // Every sampler needs a texture, even if nothing reads it. The records' serves for an empty table.
    TexelTable& records = pool_ != nullptr ? *pool_ : recordStream_;
    const auto bindTable = [&](TexelTable& table, const char* sampler, const char* shift) {
        (table.texture() != 0 ? table : records).bind(context.state, program, sampler, shift);
    };
    bindTable(records, "records", "recordShift");
    bindTable(tools_->particles.table(), "particles", "particleShift");
    bindTable(matrixStream_, "matrices", "matrixShift");
    bindTable(partTable_, "parts", "partShift");
    bindTable(ribbonTable_, "ribbons", "ribbonShift");
}

} // namespace billboard::detail
