#include "billboard/visibility/gather_particles.hpp"

#include "billboard/error.hpp"
#include "billboard/fast_paths/whole_pages.hpp"
#include "billboard/visibility/cull.hpp"

namespace billboard::detail {
namespace {

static_assert(BirthColumns::most == pageSize);

/// Fewer do not repay a draw call of their own.
constexpr std::int64_t fewestDrawnWhole = 1024;

bool isDrawnWhole(const DrawLists& lists, const ViewedEmitter& emitter) {
    const DrawOptions& options = lists.desc.options;
    if (emitter.births.size() < fewestDrawnWhole || emitter.state->rowsPerPage() < pageSize ||
        !allowsWholePages(options.diagnostics) || emitter.features.has(Feature::impostor) ||
        !permit<FastPath::wholePage>(emitter.features)) {
        return false;
    }
    if (lists.desc.shadowCasters || isSolid(emitter.layer)) {
        return lists.desc.shadowCasters || !options.sortSolids;
    }
    return emitter.sortedAt || options.transparency != Transparency::sorted ||
           isAllAdditive(lists.usage[Layer::blended]);
}

/// The position and the life of shaders/particle.glsl, in loops that vectorise.
void moveRows(CachedPage& page, const ViewedEmitter& emitter, float reach, bool floating) {
    const std::int64_t first = page.source.firstBirth;
    const std::size_t count = page.count;
    const BirthColumns& born = emitter.state->columnsOf({first, first + page.count});
    const Forces forces = emitter.state->movement.shared;
    const SplitTime now(emitter.time);
    glsl::Movement mover{};

    PageFloats age;
    PageFloats coast;
    PageFloats fall;
    for (std::size_t i = 0; i < count; ++i) {
        const float own = mover.ageAt(now.seconds, now.fraction, born.bornSeconds[i], born.bornFraction[i]);
        const float lives = std::abs(own) < born.life[i] ? reach : -1.0F;
        page.reach[i] = own > -1e-6F ? lives : -1.0F;
        age[i] = coast[i] = own;
        fall[i] = 0.5F * own * own;
    }
    std::fill_n(page.reach.begin(), std::max<std::int64_t>(emitter.births.first - first, 0), -1.0F);
    for (std::size_t i = 0; forces.drag > 0.0F && i < count; ++i) {
        const glm::vec2 travel = mover.travelOf(forces.drag, std::clamp(age[i], 0.0F, born.life[i]));
        coast[i] = travel.x;
        fall[i] = travel.y;
    }

    // Far from the origin, only the low half of a position has room for the move.
    const std::array high{&page.x, &page.y, &page.z};
    const std::array moved = floating ? std::array{&page.lowX, &page.lowY, &page.lowZ} : high;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const PageFloats& start = (floating ? born.low : born.high)[axis];
        const float acceleration = forces.acceleration[static_cast<int>(axis)];
        PageFloats& out = *moved[axis];
        for (std::size_t i = 0; i < count; ++i) {
            out[i] = start[i] + (born.launch[axis][i] * coast[i] + acceleration * fall[i]);
        }
        std::copy_n(born.high[axis].begin(), floating ? count : 0, high[axis]->begin());
    }
    for (std::size_t i = 0; forces.wander != 0.0F && i < count; ++i) {
        const glm::vec3 wander = mover.wanderOf(forces.wander, born.wander[i][0], born.wander[i][1], age[i]);
        (*moved[0])[i] += wander.x;
        (*moved[1])[i] += wander.y;
        (*moved[2])[i] += wander.z;
    }
}

} // namespace

void ParticleGatherer::cull(DrawLists& lists) {
    const SpriteTable& sprites = lists.cache->sprites;
    const DrawOptions& options = lists.desc.options;
    std::uint64_t serial = firstParticleSerial;
    lists.particles = 0;
    for (ViewedEmitter& emitter : lists.emitters) {
        const EmitterState& state = *emitter.state;
        emitter.changes = state.schedule.changes();
        emitter.time = options.time;
        emitter.viewpoint = lists.space.viewpoint;
        emitter.births = state.schedule.birthsAt(options.time);
        if (emitter.births.size() == 0) {
            continue;
        }
        const Billboard largest = state.largest();
        const auto count = static_cast<std::size_t>(state.schedule.countAt(options.time));
        addCount(largest.kind, count, lists.stats);
        lists.particles += count;
        if (emitter.births.size() > maxParticles) {
            throw Error(ErrorCode::limitExceeded,
                        "an emitter's bursts together are over the limit of 16,000,000 particles");
        }

        emitter.bounds = boundsOf(largest);
        std::tie(emitter.bounds.low, emitter.bounds.high) = state.positionBounds();
        Overreach extra = sprites.overreach(emitter.bounds.spriteBits);
        extra.pixels /= blendedScaleOf(options);
        const Overlap overlap =
            options.diagnostics.culling ? lists.space.frustum.overlap(emitter.bounds, extra) : Overlap{};
        if (overlap.outside || (lists.desc.shadowCasters && !largest.castsShadow)) {
            emitter.births = {};
            continue;
        }
        if (const std::optional<SpriteId> removed = removedSpriteOf(largest, sprites)) {
            throw Error(ErrorCode::invalidArgument,
                        "sprite " + std::to_string(static_cast<std::size_t>(*removed)) +
                            " has been removed, but emitter " + std::to_string(emitter.index) +
                            " is in view and needs it");
        }

        const Sprite& sprite = sprites.at(largest.sprite);
        emitter.planes = overlap.crossed;
        emitter.layer = layerOf(sprite);
        emitter.features = featuresOf(largest, sprite) | state.features();
        emitter.firstSerial =
            std::exchange(serial, serial + static_cast<std::uint64_t>(state.ringSizeFor(emitter.births)));
        emitter.sortedAt.reset();
        if (!state.options.sorted && !isSolid(emitter.layer)) {
            emitter.sortedAt = state.schedule.positionAt(options.time) - lists.space.origin;
        }
        lists.usage[emitter.layer].merge({emitter.features, largest.sprite});
        if (sprite.linked() && emitter.features.intersects({Feature::endOn, Feature::handover})) {
            const Sprite& linked = sprites.at(*sprite.linked());
            lists.usage[layerOf(linked)].merge(linkedUsageOf(emitter.features, sprite, linked));
        }
    }
}

void ParticleGatherer::reserve(PageCache& cache, std::size_t pages) {
    for (reserved_ += pages; entries_.size() < reserved_;) {
        entries_.push_back({cache.pinTransient()});
    }
    pages_.reserve(entries_.capacity());
}

void ParticleGatherer::addPage(DrawLists& lists, const ViewedEmitter& emitter, std::int64_t firstBirth) {
    PageCache& cache = *lists.cache;
    const EmitterState& state = *emitter.state;

    Entry& entry = entries_[pages_.size()];
    CachedPage& page = cache.entry(entry.index);
    pages_.push_back({entry.index, emitter.planes});
    page.source = {.particles = &emitter, .firstBirth = firstBirth};
    page.count = static_cast<std::uint32_t>(state.rowsPerPage());

    const bool refills = entry.state.owner_before(emitter.state) || emitter.state.owner_before(entry.state) ||
                         entry.spriteChanges != cache.sprites.changes();
    if (refills) {
        entry.state.reset(); // It stays so if reading throws.
        page.readAlike(state.largest(), state.leastShare(), cache.sprites);
        page.features |= state.features();
        page.allShow = false;
        page.notUploaded.reset();
        entry = {entry.index, emitter.state, cache.sprites.changes(), page.reach[0]};
    }
    const std::uint64_t serial =
        emitter.firstSerial +
        static_cast<std::uint64_t>(firstBirth - state.pageStartOf(emitter.births.first));
    for (std::uint32_t row = refills || page.serial(0) != serial ? 0 : page.count; row < page.count; ++row) {
        page.ids[row] = idOf(serial + row, 0);
    }
    page.count = static_cast<std::uint32_t>(std::min(state.rowsPerPage(), emitter.births.end - firstBirth));
}

void ParticleGatherer::addRows(DrawLists& lists, const ViewedEmitter& emitter) {
    EmitterState& state = *emitter.state;
    state.reserveColumns(emitter.births);
    reserve(*lists.cache, static_cast<std::size_t>(state.ringSizeFor(emitter.births) / state.rowsPerPage()));
    for (std::int64_t first = state.pageStartOf(emitter.births.first); first < emitter.births.end;
         first += state.rowsPerPage()) {
        addPage(lists, emitter, first);
    }
}

void ParticleGatherer::move(const DrawLists& lists, std::size_t firstPage) {
    const std::span<Entry> entries = std::span(entries_).subspan(firstPage, pages_.size() - firstPage);
    const std::size_t tasks = taskCount(lists.desc.parallelFor, entries.size() * pageSize);
    runTasks(lists.desc.parallelFor, tasks, [&](std::size_t task) {
        for (const Entry& entry : pieceOf(entries, task, tasks)) {
            CachedPage& page = lists.cache->entry(entry.index);
            const ViewedEmitter& emitter = lists.emitterOf(page);
            if (pages_[static_cast<std::size_t>(&entry - entries_.data())].isWholeEmitter) {
                page.reach[0] = entry.reach;
            } else if (emitter.features.intersects(
                           {Feature::handover, Feature::pixelRange, Feature::declutter})) {
                page.readParticles(lists.cache->sprites); // These need each one's own size or alpha.
            } else {
                moveRows(page, emitter, entry.reach, lists.space.hasFloatingOrigin());
            }
        }
    });
}

std::span<const GatheredPage> ParticleGatherer::gather(DrawLists& lists, bool drawsPages) {
    pages_.clear();
    reserved_ = 0;
    for (const ViewedEmitter& emitter : lists.emitters) {
        if (emitter.births.size() > 0 && drawsPages && isDrawnWhole(lists, emitter)) {
            reserve(*lists.cache, 1);
            addPage(lists, emitter, emitter.state->pageStartOf(emitter.births.first));
            pages_.back().isWholeEmitter = true;
            lists.cache->entry(pages_.back().entry).count = 1;
        } else if (emitter.births.size() > 0) {
            addRows(lists, emitter);
        }
    }
    move(lists, 0);
    return pages_;
}

void ParticleGatherer::listRowsOfWholeEmitters(DrawLists& lists) {
    const std::size_t firstAdded = pages_.size();
    for (std::size_t i = 0; i < firstAdded; ++i) {
        if (pages_[i].isWholeEmitter) {
            addRows(lists, lists.emitterOf(lists.cache->entry(pages_[i].entry)));
        }
    }
    move(lists, firstAdded);
    PageVisibility visibility;
    for (const GatheredPage& gathered : std::span(pages_).subspan(firstAdded)) {
        const CachedPage& page = lists.cache->entry(gathered.entry);
        ItemList& out =
            lists.rowsOfWholePages[lists.desc.shadowCasters ? Layer::cutout : lists.emitterOf(page).layer];
        cullRows(lists, gathered, visibility);
        for (std::uint32_t row = 0; row < page.count; ++row) {
            if (visibility.visible[row] != 0) {
                out.push({0, firstIndexOf(gathered.entry * pageSize + row, Shape::quad)});
            }
        }
    }
}

void ParticleGatherer::leave(PageCache& cache) {
    pages_.clear();
    for (const Entry& entry : std::exchange(entries_, {})) {
        cache.unpin(entry.index);
    }
}

} // namespace billboard::detail
