#include "billboard/gl/particle_pool.hpp"

#include "billboard/fast_paths/shapes.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

static_assert(sizeof(glsl::Movement) <= sizeof(ParticleRecord));

constexpr std::size_t mostStagedParticles = 2048;

/// The emitter's own item, its ring, and room to start that at a whole page if it can be drawn by page.
std::int64_t spanLengthOf(const ViewedEmitter& emitter) {
    return emitter.state->ringSizeFor(emitter.births) +
           (emitter.state->rowsPerPage() == pageSize ? pageSize : 1);
}

} // namespace

ParticlePool::ParticlePool(int largestTexture)
    : table_(largestTexture, sizeof(ParticleRecord), unit::particles),
      mostItems_(static_cast<int>(std::min<std::size_t>(table_.limit(), glsl::FIRST_PARTICLE_SLOT))) {}

bool ParticlePool::canHold(const DrawLists& lists) const {
    std::int64_t total = 0;
    for (const ViewedEmitter& emitter : lists.emitters) {
        total += emitter.births.size() > 0 ? spanLengthOf(emitter) : 0;
    }
    return total <= mostItems_;
}

void ParticlePool::forgetDestroyedEmitters() {
    std::erase_if(rings_, [&](const auto& known) {
        const Ring& ring = known.second;
        if (ring.state.expired() && ring.length > 0) {
            spans_.release(ring.start, ring.length);
        }
        return ring.state.expired();
    });
    ringsAtSweep_ = rings_.size();
}

bool ParticlePool::place(const PassContext& context, const ViewedEmitter& emitter) {
    Ring& ring = rings_[emitter.state.get()];
    ringsInView_[emitter.index] = &ring;
    const std::int64_t size = emitter.state->ringSizeFor(emitter.births);
    if (!ring.state.expired() && ring.size >= size) {
        return true;
    }
    if (ring.length > 0) {
        spans_.release(ring.start, ring.length);
        ++layout_;
    }
    const auto length = static_cast<int>(spanLengthOf(emitter));
    ring = {};
    const std::optional<int> start = spans_.allocate(length, mostItems_);
    if (start) {
        const int first = length - size > 1 ? (*start + int{pageSize}) & -int{pageSize} : *start + 1;
        ring = {emitter.state, *start, length, first, size};
        ParticleRecord own{};
        std::memcpy(static_cast<void*>(&own), &emitter.state->movement, sizeof(glsl::Movement));
        table_.reserve(context.state, static_cast<std::size_t>(spans_.end()));
        context.upload(table_, static_cast<std::size_t>(*start), std::span(&own, 1));
    }
    return start.has_value();
}

void ParticlePool::update(const PassContext& context) {
    const DrawLists& lists = context.pass.lists;
    ensureSize(ringsInView_, lists.emitters.size());
    const auto placeAll = [&] {
        return ranges::all_of(lists.emitters, [&](const ViewedEmitter& one) {
            return one.births.size() == 0 || place(context, one);
        });
    };
    if (rings_.size() > ringsAtSweep_) {
        forgetDestroyedEmitters();
    }
    if (!placeAll()) { // Emitters that are out of view have the room, and canHold says that these alone fit.
        rings_.clear();
        spans_ = {};
        ++layout_;
        placeAll();
    }

    for (const ViewedEmitter& emitter : lists.emitters) {
        if (emitter.births.size() == 0) {
            continue;
        }
        Ring& ring = rings_.at(emitter.state.get());
        const BirthRange wanted{emitter.state->pageStartOf(emitter.births.first), emitter.births.end};
        const SpriteTable& sprites = lists.cache->sprites;
        const bool revised = std::exchange(ring.revision, emitter.state->schedule.revision()) !=
                             emitter.state->schedule.revision();
        const bool restyled = sprites.changedSince(emitter.state->options.billboard.sprite,
                                                   std::exchange(ring.spriteChanges, sprites.changes()));
        const BirthRange held = std::exchange(ring.held, {});
        if (revised || restyled || held.size() == 0) {
            upload(context, emitter, ring, wanted);
        } else {
            upload(context, emitter, ring, {wanted.first, std::min(wanted.end, held.first)});
            upload(context, emitter, ring, {std::max(wanted.first, held.end), wanted.end});
        }
        ring.held = wanted;
    }
}

void ParticlePool::upload(const PassContext& context, const ViewedEmitter& emitter, const Ring& ring,
                          BirthRange births) {
    const SpriteTable& sprites = context.pass.lists.cache->sprites;
    while (births.size() > 0) {
        const std::int64_t beforeWrap = ring.size - placeInRing(births.first, ring.size);
        const std::span<ParticleRecord> staged =
            ensureSize(staged_, mostStagedParticles)
                .first(std::min(static_cast<std::size_t>(std::min(births.size(), beforeWrap)),
                                mostStagedParticles));
        const std::uint32_t first = ring.itemOf(births.first);
        {
            const Stopwatch packing(context.stats.prepareMs);
            for (ParticleRecord& out : staged) {
                const Newborn born = emitter.state->newborn(births.first);
                packRecord(born.billboard, emitter.state->tagOf(births.first++), sprites, out.record);
                out.record.style |= pageLayerBitOf(emitter.layer);
                out.motion = born.motion;
                out.motion.forces = ring.start;
            }
        }
        context.upload(table_, first, staged);
        context.stats.rebuilt += staged.size();
    }
}

std::span<const std::uint32_t> ParticlePool::slotsOfEntries(const DrawLists& lists) {
    if (lists.particles == 0) {
        return {};
    }
    const std::span<std::uint32_t> slots = ensureSize(slots_, lists.cache->entryCount());
    for (const std::uint32_t entry : lists.visible.entries) {
        const PageSource& source = lists.cache->entry(entry).source;
        slots[entry] = source.particles == nullptr
                           ? entry * pageSize
                           : std::uint32_t{glsl::FIRST_PARTICLE_SLOT} +
                                 ringsInView_[source.particles->index]->itemOf(source.firstBirth);
    }
    return slots;
}

std::span<const DrawItem> ParticlePool::pagesOf(const DrawLists& lists, DrawItem whole) {
    const ViewedEmitter& emitter = lists.emitterOf(lists.pageOf(whole));
    const Ring& ring = *ringsInView_[emitter.index];
    const std::uint32_t shape =
        lists.desc.shadowCasters ? static_cast<std::uint32_t>(Shape::quad)
                                 : shapeOfPage(lists, summaryOf(lists.pageOf(whole)), emitter.bounds).forAll;
    const std::uint32_t ringEnd = ring.itemOf(0) + static_cast<std::uint32_t>(ring.size);
    std::int64_t first = emitter.state->pageStartOf(emitter.births.first);
    pages_.clear();
    for (std::uint32_t item = ring.itemOf(first); first < emitter.births.end; first += pageSize) {
        const auto rows =
            static_cast<std::uint32_t>(std::min<std::int64_t>(pageSize, emitter.births.end - first));
        pages_.push_back(
            {rows, (std::uint32_t{glsl::FIRST_PARTICLE_SLOT} + item + rows - 1) << cornerBits | shape});
        item = item + pageSize == ringEnd ? ring.itemOf(0) : item + pageSize;
    }
    return pages_;
}

} // namespace billboard::detail
