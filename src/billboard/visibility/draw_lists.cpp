#include "billboard/visibility/draw_lists.hpp"

#include "billboard/error.hpp"
#include "support/stopwatch.hpp"

#include <utility>

namespace billboard::detail {
namespace {

/// How far the camera may be from the origin, in heights of the view at the near plane. A float then still
/// resolves 1/2048 of that height, the smallest thing that could matter.
constexpr double originRange = 4096.0;

/// Enough work to repay handing it to a thread.
constexpr std::size_t billboardsPerShare = std::size_t{128} * pageSize;

glm::dvec3 originFor(const Camera& camera, const glm::dvec3& eye) {
    const double nearHeight = 2.0 / std::abs(nearCentre(camera).w * camera.clipFromView[1][1]);
    const SplitPoint split(eye); // So that the shaders can subtract it exactly.
    return glm::length(eye) > originRange * nearHeight ? glm::dvec3(split.high) + glm::dvec3(split.low)
                                                       : glm::dvec3(0.0);
}

Viewpoint withoutRoll(Viewpoint view) {
    view.right = rightOf(view.worldUp, view.back, view.right);
    view.up = glm::cross(view.back, view.right);
    return view;
}

} // namespace

void DrawLists::build(const std::shared_ptr<PageCache>& cache, const ViewDesc& desc) {
    if (cache != cache_) {
        leaveCache();
        cache_ = cache;
    }
    desc_ = desc;
    desc_.sets = {};
    members_.clear();
    for (BillboardSet* const set : desc.sets) {
        PagedStore& store = PagedStore::of(*set);
        members_.push_back({&store, store.status(), 0, 0});
    }
    rebuild();
}

void DrawLists::clear() {
    built_ = false;
    for (const std::uint32_t entry : pinned_) {
        cache_->unpin(entry);
    }
    pinned_.clear();
    blanksUsed_ = 0;
    entriesInView_.clear();
    stacked_.clear();
    for (List& list : lists_) {
        list.size = 0;
    }
    stats_ = {};
}

void DrawLists::leaveCache() {
    clear();
    for (const std::uint32_t entry : std::exchange(blanks_, {})) {
        cache_->unpin(entry);
    }
    transientUsage_ = {};
}

bool DrawLists::canBeRead() const {
    return built_ && ranges::all_of(members_, [](const Member& m) {
               return m.status->alive &&
                      (m.changes == m.status->changes || m.refreshes == m.status->refreshes);
           });
}

void DrawLists::catchUp() {
    if (ranges::any_of(members_, [](const Member& member) { return !member.status->alive; })) {
        clear();
        throw Error(ErrorCode::invalidArgument,
                    "one of the view's sets has been destroyed: prepare it again");
    }
    if (spriteChanges_ != cache_->spriteChanges() ||
        ranges::any_of(members_, [](const Member& m) { return m.changes != m.status->changes; })) {
        rebuild();
    }
}

void DrawLists::rebuild() try {
    clear();
    const Stopwatch preparing(stats_.prepareMs);
    count();
    if (std::exchange(spriteChanges_, cache_->spriteChanges()) != cache_->spriteChanges()) {
        transientUsage_ = {};
    }
    const Diagnostics& switches = desc_.options.diagnostics;
    viewpoint_ = desc_.ignoreRoll ? withoutRoll(viewpointOf(desc_.camera)) : viewpointOf(desc_.camera);
    origin_ = switches.cameraRelative ? originFor(desc_.camera, viewpoint_.eye) : glm::dvec3(0.0);
    cullOptions_ = {.origin = SplitPoint(origin_),
                    .fitOutlines = switches.fastPaths && !desc_.shadowCasters,
                    .filter = desc_.options.filter,
                    .blendedScale = blendedScaleOf(desc_.options)};
    if (const float density = desc_.options.fog.density; density > 0.0F &&
                                                         desc_.options.quality == Quality::fast &&
                                                         switches.culling && !desc_.shadowCasters) {
        cullOptions_.eye = viewpoint_.eye - origin_;
        cullOptions_.impostorRange = fogDepthHidingImpostors / density;
    }
    aimAt(switches.observer.value_or(desc_.camera));

    cache_->beginView();
    usage_ = {};
    const Frustum frustum(desc_.camera, origin_, desc_.height, desc_.margin);
    for (Member& member : members_) {
        member.store->refresh();
        member.changes = member.status->changes;
        member.refreshes = member.status->refreshes;
        cullSet(*member.store, frustum);
    }
    cullTransient({.transient = desc_.transient}, frustum);
    const std::size_t billboards = stats_.drawn;
    ribbons_.build(desc_.ribbons, viewpoint_, origin_, cache_->sprites);
    cullTransient({.transient = ribbons_.standIns(),
                   .segments = ribbons_.records(),
                   .firstSerial = firstTransientSerial + desc_.transient.size()},
                  frustum);
    stats_.drawn = billboards;

    for (std::size_t layer = 0; layer < usage_.size(); ++layer) {
        usage_[layer].merge(transientUsage_[layer]);
    }
    for (const Layer layer : {Layer::blended, Layer::onTop}) {
        usage_[0].merge(desc_.shadowCasters ? usage(layer) : Usage{}); // They all cast as cutouts.
    }
    sortsBlended_ = desc_.options.transparency != Transparency::weighted;
    sort(pinned_.empty());
    built_ = true;
} catch (...) {
    clear();
    throw;
}

void DrawLists::count() {
    std::array<std::size_t, 3> kinds{};
    for (const Member& member : members_) {
        ranges::transform(kinds, member.store->countByKind(), kinds.begin(), std::plus{});
    }
    stats_.total = kinds[0] + kinds[1] + kinds[2] + desc_.transient.size();
    stats_.spherical = kinds[0];
    stats_.cylindrical = kinds[1];
    stats_.axial = kinds[2];
}

void DrawLists::cullSet(PagedStore& store, const Frustum& frustum) {
    const SpriteTable& sprites = cache_->sprites;
    const auto overlap = [&](const Bounds& bounds) {
        if (bounds.low.x > bounds.high.x) {
            return Overlap{.outside = true};
        }
        return desc_.options.diagnostics.culling
                   ? frustum.overlap(bounds, sprites.reachFactor(bounds.spriteBits),
                                     sprites.largestMinPixels())
                   : Overlap{};
    };
    PageCache::SetPages& known = cache_->pagesOf(store);
    const std::span<const Page> pages = store.pages();
    for (std::uint32_t first = 0; first < pages.size(); first += pagesPerGroup) {
        const Overlap group = overlap(store.groups()[first / pagesPerGroup]);
        const std::size_t end = std::min<std::size_t>(first + pagesPerGroup, pages.size());
        for (std::uint32_t page = first; !group.outside && page < end; ++page) {
            if (const Overlap own = group.crossed.none() ? group : overlap(pages[page].bounds);
                !own.outside) {
                pinned_.push_back(cache_->pin(known, store, page));
                PageVisibility visibility;
                cull(cache_->entry(pinned_.back()), frustum, own.crossed, visibility);
                addPage(pinned_.back(), visibility);
            }
        }
    }
    for (std::size_t layer = 0; layer < usage_.size(); ++layer) {
        usage_[layer].merge(known.usage[layer]);
    }
}

void DrawLists::readShare(const PageSource& source, const Frustum& frustum, std::size_t firstBlank,
                          std::size_t share) try {
    Share own;
    const std::size_t end = std::min(source.transient.size(), (share + 1) * billboardsPerShare);
    for (std::size_t first = share * billboardsPerShare; first < end; first += pageSize) {
        CachedPage& page = cache_->entry(blanks_[firstBlank + first / pageSize]);
        page.source = source;
        page.source.first = static_cast<std::uint32_t>(first);
        page.count = static_cast<std::uint32_t>(std::min<std::size_t>(pageSize, end - first));
        page.read(Rows().set(), cache_->sprites, own.usage);
        cull(page, frustum, desc_.options.diagnostics.culling ? ~0U : 0U,
             transientVisibility_[first / pageSize]);
        if (!source.packed.empty()) {
            page.pack(0, std::span(packed_).subspan(first, page.count), cache_->sprites);
        }
        for (const Billboard& billboard :
             source.transient.subspan(first, source.segments.empty() ? page.count : 0)) {
            own.kinds[1] += billboard.kind == Kind::cylindrical ? 1U : 0U;
            own.kinds[2] += billboard.kind >= Kind::axial ? 1U : 0U;
        }
        own.kinds[0] += source.segments.empty() ? page.count : 0;
    }
    own.kinds[0] -= own.kinds[1] + own.kinds[2];
    shares_[share] = own;
} catch (...) {
    shares_[share].failure = std::current_exception();
}

void DrawLists::cullTransient(PageSource source, const Frustum& frustum) {
    const std::size_t firstBlank = blanksUsed_;
    for (blanksUsed_ += (source.transient.size() + pageSize - 1) / pageSize; blanks_.size() < blanksUsed_;) {
        blanks_.push_back(cache_->pinBlank());
    }
    ensureSize(transientVisibility_, blanksUsed_ - firstBlank);
    shares_.assign((source.transient.size() + billboardsPerShare - 1) / billboardsPerShare, {});
    if (desc_.parallelFor && shares_.size() > 1 && source.segments.empty()) {
        source.packed = ensureSize(packed_, source.transient.size()); // While each is in some core's cache.
        desc_.parallelFor(shares_.size(),
                          [&](std::size_t share) { readShare(source, frustum, firstBlank, share); });
    } else {
        for (std::size_t share = 0; share < shares_.size(); ++share) {
            readShare(source, frustum, firstBlank, share);
        }
    }
    for (const Share& share : shares_) {
        if (share.failure) {
            std::rethrow_exception(share.failure);
        }
        for (std::size_t layer = 0; layer < usage_.size(); ++layer) {
            transientUsage_[layer].merge(share.usage[layer]);
        }
        stats_.spherical += share.kinds[0];
        stats_.cylindrical += share.kinds[1];
        stats_.axial += share.kinds[2];
    }
    for (std::size_t blank = firstBlank; blank < blanksUsed_; ++blank) {
        addPage(blanks_[blank], transientVisibility_[blank - firstBlank]);
    }
}

void DrawLists::cull(const CachedPage& page, const Frustum& frustum, std::bitset<6> planes,
                     PageVisibility& out) const {
    CullOptions options = cullOptions_;
    options.planes = planes;
    cullPage(page, frustum, options, out);
}

void DrawLists::addPage(std::uint32_t entry, const PageVisibility& visibility) {
    const CachedPage& page = cache_->entry(entry);
    const std::size_t drawnBefore = stats_.drawn;
    if (page.uniform && !page.traits[0].glows && !desc_.shadowCasters &&
        desc_.options.transparency != Transparency::unsorted) {
        append(entry, visibility);
    } else {
        appendMixed(entry, visibility);
    }
    if (stats_.drawn > drawnBefore) {
        entriesInView_.push_back(entry);
    }
}

// Writes every item and advances only past the visible ones: a branch here would be mispredicted.
void DrawLists::append(std::uint32_t entry, const PageVisibility& visibility) {
    const CachedPage& page = cache_->entry(entry);
    const Traits traits = page.traits[0];
    List& list = listFor(traits.layer);
    const std::span<DrawItem> out = ensureSize(list.items, list.size + pageSize).subspan(list.size);
    const float direction = traits.layer <= Layer::impostor ? -1.0F : 1.0F;
    const std::uint32_t count = page.count;
    std::size_t added = 0;
    for (std::uint32_t row = 0; row < count; ++row) {
        out[added] = {visibility.nearness[row] * direction,
                      (entry * pageSize + row) << cornerBits | visibility.shape[row]};
        added += visibility.visible[row];
    }
    list.size += added;
    stats_.drawn += added;
}

void DrawLists::appendMixed(std::uint32_t entry, const PageVisibility& visibility) {
    const CachedPage& page = cache_->entry(entry);
    for (std::uint32_t row = 0; row < page.count; ++row) {
        const Traits traits = page.traits[row];
        if (visibility.visible[row] == 0 || (desc_.shadowCasters && !traits.castsShadow)) {
            continue;
        }
        const auto push = [&](Layer layer, std::uint32_t shape) {
            List& list = listFor(desc_.shadowCasters && layer != Layer::impostor ? Layer::cutout : layer);
            ensureSize(list.items, list.size + 1).back() = {keyOf(page, row, layer),
                                                            (entry * pageSize + row) << cornerBits | shape};
            ++list.size;
        };
        push(traits.layer, visibility.shape[row]);
        if (traits.glows && desc_.options.diagnostics.endOn && !desc_.shadowCasters) {
            push(traits.glowLayer, static_cast<std::uint32_t>(Shape::glow));
        }
        ++stats_.drawn;
    }
}

// A move of r changes clip x by at most r |row x| and w by r |row w|, and so x / w by at most
// r (|row x| + |x / w| |row w|) / (w - r |row w|).
glm::vec4 DrawLists::screenBox(Layer layer, const Camera& viewer) const {
    constexpr std::size_t mostMeasured = 20'000;
    const glm::vec4 whole(0.0F, 0.0F, 1.0F, 1.0F);
    const glm::mat4 clipFromWorld = glm::dmat4(viewer.clipFromView) * viewFromRelative(viewer, origin_);
    const glm::mat4 rows = glm::transpose(clipFromWorld);
    const glm::vec3 lengths(glm::length(glm::vec3(rows[0])), glm::length(glm::vec3(rows[1])),
                            glm::length(glm::vec3(rows[3])));
    glm::vec2 low(1.0F);
    glm::vec2 high(-1.0F);
    for (const DrawItem item : items(layer)) {
        const CachedPage& page = pageOf(item);
        const glm::vec4 clip = clipFromWorld * glm::vec4(positionOf(page, rowOf(item), cullOptions_), 1.0F);
        const float reach = page.reach[rowOf(item)];
        if (items(layer).size() > mostMeasured || page.usesPixels || clip.w <= reach * lengths.z) {
            return whole;
        }
        const glm::vec2 centre = glm::vec2(clip) / clip.w;
        const glm::vec2 half =
            reach * (glm::vec2(lengths) + glm::abs(centre) * lengths.z) / (clip.w - reach * lengths.z);
        low = glm::min(low, centre - half);
        high = glm::max(high, centre + half);
    }
    return glm::clamp(0.5F * glm::vec4(low, high) + 0.5F, 0.0F, 1.0F);
}

} // namespace billboard::detail
