#include "billboard/store/page_cache.hpp"

#include "billboard/store/measures.hpp"
#include "billboard/visibility/draw_item.hpp"

namespace billboard::detail {
namespace {

/// A set of up to this many pages is never evicted from.
constexpr std::size_t fewestEntries = 1024;
constexpr std::uint64_t stale = 0;

// Small billboards cost by the triangle and large ones by the pixel. These are sizes on screen.
constexpr float blendedTriangleUpTo = 8.0F;
constexpr float blendedOctagonFrom = 64.0F;
constexpr float cutoutTriangleUpTo = 64.0F;

} // namespace

void PageCache::beginFrame(const Source& source, const glm::dvec3& origin) {
    if (source.store->identity() != storeIdentity_) {
        clear();
    } else if (origin != origin_) {
        for (CachedPage& entry : entries_) {
            entry.version = stale;
        }
    }
    source_ = source;
    storeIdentity_ = source.store->identity();
    origin_ = origin;
    const std::size_t pages =
        source.store->pages().size() + (source.transient.size() + pageSize - 1) / pageSize;
    entryOfPage_.resize(std::max(entryOfPage_.size(), pages));
    usedThisFrame_ = 0;
    ++frame_;
}

void PageCache::clear() {
    entries_.clear();
    builds_.clear();
    usage_ = {};
    mostUsed_ = 0;
}

std::uint32_t PageCache::acquire(std::uint32_t page) {
    mostUsed_ = std::max(mostUsed_, ++usedThisFrame_);
    std::uint32_t& index = entryOfPage_[page];
    if (index >= entries_.size() || entries_[index].page != page) {
        index = freeEntry();
        entries_[index].page = page;
        entries_[index].version = stale;
    }
    CachedPage& entry = entries_[index];
    entry.lastUsed = frame_;
    const std::span<const Page> pages = source_.store->pages();
    const std::uint64_t version = page < pages.size() ? pages[page].version : stale;
    if (version == stale || version != entry.version) {
        entry.version = stale; // It stays so if building throws.
        build(entry);
        entry.version = version;
        builds_[index] = ++buildCount_;
    }
    return index;
}

// Once there are enough entries, a clock hand finds one that neither this frame nor the last has used.
std::uint32_t PageCache::freeEntry() {
    if (entries_.size() > std::max(fewestEntries, mostUsed_ + mostUsed_ / 2)) {
        for (std::size_t tried = 0; tried < entries_.size(); ++tried) {
            hand_ = (hand_ + 1) % entries_.size();
            if (entries_[hand_].lastUsed + 1 < frame_) {
                return static_cast<std::uint32_t>(hand_);
            }
        }
    }
    builds_.resize(entries_.size() + 1);
    entries_.emplace_back();
    return static_cast<std::uint32_t>(entries_.size() - 1);
}

void PageCache::build(CachedPage& entry) {
    const auto setPages = static_cast<std::uint32_t>(source_.store->pages().size());
    const bool transient = entry.page >= setPages;
    const std::uint32_t first = (transient ? entry.page - setPages : entry.page) * pageSize;
    const auto total =
        transient ? static_cast<std::uint32_t>(source_.transient.size()) : source_.store->size();
    entry.count = std::min(pageSize, total - first);
    for (std::uint32_t row = 0; row < entry.count; ++row) {
        entry.tags[row] =
            makeTag(transient ? first + row : source_.store->indexAtRank(first + row), transient);
    }
    // A set's billboards lie all over memory. This short loop has many of their cache misses in flight at
    // once.
    for (std::uint32_t row = 0; row < entry.count; ++row) {
        const Billboard& billboard = source_.at(entry.tags[row]);
        const glm::vec3 position(billboard.position - origin_);
        entry.x[row] = position.x;
        entry.y[row] = position.y;
        entry.z[row] = position.z;
        entry.reach[row] = billboard.color.a == 0 ? -1.0F : 0.0F;
    }
    entry.uniform = true;
    entry.usesPixels = false;
    entry.allFlatFrom = 0.0F;
    for (std::uint32_t row = 0; row < entry.count; ++row) {
        describe(entry, row);
        entry.uniform &= entry.traits[row] == entry.traits[0];
    }
    entry.shared = entry.traits[0];
}

void PageCache::describe(CachedPage& entry, std::size_t row) {
    const Billboard& billboard = source_.at(entry.tags[row]);
    const Sprite& sprite = source_.sprites->at(billboard.sprite);
    const glm::vec2 size = glm::abs(billboard.size);
    const bool cutout = sprite.options.blend == Blend::cutout;
    Traits& traits = entry.traits[row];
    traits = {.cutout = cutout};
    if (entry.reach[row] < 0.0F || !isValid(billboard) || size.x == 0.0F || size.y == 0.0F) {
        entry.reach[row] = -1.0F;
        return;
    }
    usage_[static_cast<std::size_t>(cutout ? Pass::cutout : Pass::blended)].add(billboard, sprite);

    float minPixels = sprite.options.minPixels;
    if (billboard.kind == Kind::axial && sprite.options.endOn) {
        const Sprite& glow = source_.sprites->at(*sprite.options.endOn);
        traits.glows = true;
        traits.glowIsCutout = glow.options.blend == Blend::cutout;
        minPixels = std::max(minPixels, glow.options.minPixels);
        Usage& usage = usage_[static_cast<std::size_t>(traits.glowIsCutout ? Pass::cutout : Pass::blended)];
        usage.add(billboard, sprite);
        usage.add(billboard, glow);
    }

    const bool inPixels = billboard.sizeUnit == SizeUnit::pixels;
    const float reach = reachOf(billboard);
    entry.reach[row] = inPixels ? 0.0F : reach;
    entry.pixelReach[row] = inPixels ? reach : 0.0F;
    entry.widening[row] = minPixels;
    const bool fixedShape = !inPixels && minPixels == 0.0F; // Only a quad can be widened.
    entry.usesPixels |= !fixedShape;
    setThresholds(entry, row, billboard, fixedShape);
}

void PageCache::setThresholds(CachedPage& entry, std::size_t row, const Billboard& billboard,
                              bool fixedShape) const {
    constexpr float never = std::numeric_limits<float>::infinity();
    const glm::vec2 size = glm::abs(billboard.size);
    // NOLINTNEXTLINE(bugprone-narrowing-conversions): clang-tidy 14 takes infinity for out of range.
    const float longSide = fixedShape ? std::max(size.x, size.y) : never;
    const float shortSide = fixedShape ? std::min(size.x, size.y) : 0.0F;
    const bool cutout = entry.traits[row].cutout;
    const bool spherical = billboard.kind == Kind::spherical;
    entry.triangleFrom[row] = longSide * (cutout ? 1.0F / cutoutTriangleUpTo : 1.0F / blendedTriangleUpTo);
    // A blended octagon leaves out the smallest mipmaps, which a billboard seen at a slant may read however
    // large it is.
    entry.octagonUpTo[row] = cutout && fixedShape ? never
                             : spherical          ? shortSide * (1.0F / blendedOctagonFrom)
                                                  : 0.0F;

    const bool canBePoint = !cutout && spherical && billboard.spin == 0.0F && longSide <= 1.5F * shortSide;
    entry.pointFrom[row] = canBePoint ? longSide * (1.0F / (largestPoint - 2.0F)) : never;
    entry.flatFrom[row] =
        canBePoint ? longSide / source_.flatUpTo[static_cast<std::size_t>(billboard.sprite)] : never;
    entry.allFlatFrom = std::max(entry.allFlatFrom, entry.flatFrom[row]);
}

void PageCache::Usage::add(const Billboard& billboard, const Sprite& sprite) {
    features.bits |= featuresOf(billboard, sprite).bits;
    features.add(Feature::severalFrames, frame.value_or(sprite.firstFrame) != sprite.firstFrame);
    frame = sprite.firstFrame;
}

Record PageCache::record(std::uint32_t tag) const {
    const Billboard& billboard = source_.at(tag);
    return packRecord(billboard, tag, source_.sprites->at(billboard.sprite), origin_);
}

std::size_t PageCache::pack(std::uint32_t index, std::span<Record> out) const {
    const CachedPage& entry = entries_[index];
    CachedPage::Column<Billboard> billboards;
    for (std::uint32_t row = 0; row < entry.count; ++row) { // By itself, to overlap the cache misses.
        billboards[row] = source_.at(entry.tags[row]);
    }
    std::size_t packed = 0;
    for (std::uint32_t row = 0; row < entry.count; ++row) {
        if (entry.reach[row] >= 0.0F) {
            const Billboard& billboard = billboards[row];
            out[row] = packRecord(billboard, entry.tags[row], source_.sprites->at(billboard.sprite), origin_);
            ++packed;
        }
    }
    return packed;
}

} // namespace billboard::detail
