#include "billboard/gl/record_pool.hpp"

#include "support/stopwatch.hpp"

#include <bit>
#include <numeric>
#include <utility>

namespace billboard::detail {
namespace {

/// 320 KiB, which stays in the processor's cache between packing and copying.
constexpr std::size_t mostStaged = std::size_t{32} * pageSize;
/// Up to this many, an upload for each changed record costs less than a change of framebuffer.
constexpr std::size_t mostUploadedSingly = 24;
constexpr std::size_t mostScattered = 16'384;
/// A vertex holds its slot, and its highest bit stays clear.
constexpr std::size_t mostSlots = glsl::FIRST_PARTICLE_SLOT;
static_assert(2 * mostSlots == std::size_t{1} << (31 - cornerBits));

} // namespace

RecordPool::RecordPool(int largestTexture)
    : table_(largestTexture, sizeof(Record), unit::records),
      mostEntries_(std::min<std::size_t>(table_.limit(), mostSlots) / pageSize),
      changeTable_(largestTexture, sizeof(Change), unit::firstSpare) {}

void RecordPool::update(const PassContext& context) {
    PageCache& cache = *context.pass.lists.cache;
    table_.reserve(context.state, cache.entryCount() * pageSize);
    pending_ = {};
    changes_.clear();
    for (const std::uint32_t entry : context.pass.lists.visible.entries) {
        if (!cache.takeChanged(entry)) {
            continue;
        }
        CachedPage& page = cache.entry(entry);
        if (page.notUploaded.none()) {
            continue;
        }
        if (2 * page.notUploaded.count() > page.count) {
            stagePage(context, entry);
        } else {
            const Stopwatch packing(context.stats.prepareMs);
            for (std::uint32_t row = 0; row < page.count; ++row) {
                if (page.notUploaded[row]) {
                    Change& change = changes_.emplace_back(Change{{}, glm::uvec4(entry * pageSize + row)});
                    context.stats.rebuilt += page.pack(row, {&change.record, 1}, cache.sprites);
                }
            }
        }
        page.notUploaded.reset();
        if (changes_.size() + pageSize > mostScattered) {
            flushChanges(context);
        }
    }
    flushPages(context);
    flushChanges(context);
}

void RecordPool::stagePage(const PassContext& context, std::uint32_t entry) {
    const PageCache& cache = *context.pass.lists.cache;
    const CachedPage& page = cache.entry(entry);
    const std::size_t slot = std::size_t{entry} * pageSize;
    const bool packed = !page.source.packed.empty();
    const std::size_t wholePages = (pending_.size() + pageSize - 1) / pageSize * pageSize;

    // It joins what is pending if it follows that both in the pool and in memory.
    const Record* const first =
        packed ? &page.source.packed[page.source.first] : ensureSize(staged_, mostStaged).data();
    const bool follows = packed ? pending_.data() + pending_.size() == first
                                : pending_.data() == first && wholePages < mostStaged;
    if (!follows || slot != firstPending_ + wholePages) {
        flushPages(context);
        firstPending_ = slot;
        pending_ = {first, std::size_t{0}};
    }
    const std::size_t offset = slot - firstPending_;
    pending_ = {pending_.data(), offset + page.count};
    const Stopwatch packing(context.stats.prepareMs);
    context.stats.rebuilt +=
        packed ? page.count : page.pack(0, std::span(staged_).subspan(offset, page.count), cache.sprites);
}

void RecordPool::flushPages(const PassContext& context) {
    context.upload(table_, firstPending_, std::exchange(pending_, {}));
}

void RecordPool::flushChanges(const PassContext& context) {
    if (changes_.size() <= mostUploadedSingly || !scatter(context)) {
        for (const Change& change : changes_) {
            context.upload(table_, change.slot.x, std::span(&change.record, 1));
        }
    }
    changes_.clear();
}

void RecordPool::drawPoints(const PassContext& context, std::size_t count) {
    if (count > numberCount_) {
        std::vector<std::uint32_t> numbers(std::bit_ceil(count));
        std::iota(numbers.begin(), numbers.end(), 0U);
        VertexSource::fill(context, numbers_, numbers);
        numberCount_ = numbers.size();
    }
    context.vertices.draw(context.state, numbers_, {Topology::points, 0, count});
}

bool RecordPool::scatter(const PassContext& context) {
    GlState& state = context.state;
    const Program* program = nullptr;
    try {
        if (scatters_ && scatterSize_ != table_.size()) {
            state.willAllocate(unit::firstSpare);
            scatterTarget_ = makeFramebuffer(state.gl, table_.texture(), 0, "changed billboards");
            scatterSize_ = table_.size();
        }
        program = scatters_ ? &context.programs.get(Utility::scatter) : nullptr;
    } catch (const Error&) {
        scatters_ = false; // Uploading each by itself is slower, but gives the same picture.
    }
    if (program != nullptr) {
        constexpr int texels = sizeof(Record) / sizeof(glm::uvec4);
        context.upload(changeTable_, 0, std::span(changes_));
        state.setName(GL_CURRENT_PROGRAM, program->name());
        changeTable_.bind(state, *program, "changes", "changeShift");
        program->set("recordShift", table_.rowShift());
        program->set("recordTexels", texels);
        program->set("ndcPerTexel", glm::vec2(2.0F, context.pass.target.upperLeftOrigin ? -2.0F : 2.0F) /
                                        glm::vec2(scatterSize_));
        state.leaveTarget(scatterTarget_.name(), {0, 0, scatterSize_});
        state.setBlending(false);
        state.enable(GL_SAMPLE_ALPHA_TO_COVERAGE, false);
        state.enable(GL_PROGRAM_POINT_SIZE, true);
        drawPoints(context, changes_.size() * texels);
    }
    state.returnToTarget();
    return program != nullptr;
}

} // namespace billboard::detail
