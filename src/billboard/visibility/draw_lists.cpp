#include "billboard/visibility/draw_lists.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace billboard::detail {
namespace {

/// How far the camera may get from the origin, in heights of the view at the near plane. A float then
/// still resolves 1/2048 of that height, the smallest thing that could matter.
constexpr double originRange = 4096.0;

double nearPlaneHeight(const glm::mat4& clipFromView) {
    const glm::dvec4 centre = glm::inverse(glm::dmat4(clipFromView)) * glm::dvec4(0.0, 0.0, -1.0, 1.0);
    return 2.0 / std::abs(centre.w * clipFromView[1][1]);
}

} // namespace

void DrawLists::clear() {
    cache_.clear();
    for (List& list : lists_) {
        list.size = 0;
    }
}

void DrawLists::build(const Source& source, const Request& request) {
    options_ = request.options;
    placeOrigin(request);
    cache_.beginFrame(source, origin_);
    entriesInView_.clear();
    drawn_ = 0;
    for (List& list : lists_) {
        list.size = 0;
    }

    // By depth, not distance: of two quads that face the screen, the shallower is wholly in front.
    const Camera viewer = options_.diagnostics.observer.value_or(request.camera);
    cullOptions_ = {.nearness = glm::vec4(glm::transpose(viewFromRelative(viewer, origin_))[2]),
                    .fitOutlines = request.fitOutlines,
                    .filter = options_.filter};
    const Frustum frustum(request.camera, origin_, request.viewportHeight);
    cullSet(source, frustum);
    const auto setPages = static_cast<std::uint32_t>(source.store->pages().size());
    for (std::uint32_t page = 0; std::size_t{page} * pageSize < source.transient.size(); ++page) {
        addPage(setPages + page, frustum, {.crossed = options_.diagnostics.culling ? ~0U : 0U});
    }

    for (List& list : lists_) {
        if (&list == &listFor(true) || options_.transparency != Transparency::weighted) {
            radixSort(std::span(list.items).first(list.size), ensureSize(scratch_, list.size));
        }
    }
}

void DrawLists::placeOrigin(const Request& request) {
    const glm::dvec3 eye = viewpointOf(request.camera).eye;
    if (!options_.diagnostics.cameraRelative) {
        origin_ = glm::dvec3(0.0);
    } else if (glm::distance(eye, origin_) > originRange * nearPlaneHeight(request.camera.clipFromView)) {
        origin_ = eye;
    }
}

void DrawLists::cullSet(const Source& source, const Frustum& frustum) {
    const auto overlap = [&](const Bounds& bounds) {
        return options_.diagnostics.culling ? frustum.overlap(bounds, source.sprites->largestMinPixels())
                                            : Overlap{};
    };
    const std::span<const Page> pages = source.store->pages();
    for (std::uint32_t first = 0; first < pages.size(); first += pagesPerGroup) {
        const Overlap group = overlap(source.store->groups()[first / pagesPerGroup]);
        const std::size_t end = std::min<std::size_t>(first + pagesPerGroup, pages.size());
        for (std::uint32_t page = first; !group.outside && page < end; ++page) {
            addPage(page, frustum, group.crossed.none() ? group : overlap(pages[page].bounds));
        }
    }
}

void DrawLists::addPage(std::uint32_t page, const Frustum& frustum, Overlap overlap) {
    if (overlap.outside) {
        return;
    }
    const std::uint32_t entry = cache_.acquire(page);
    const CachedPage& cached = cache_.entry(entry);
    PageVisibility visibility;
    cullOptions_.planes = overlap.crossed;
    cullPage(cached, frustum, cullOptions_, visibility);

    const std::size_t drawnBefore = drawn_;
    if (cached.uniform && !cached.shared.glows && options_.transparency != Transparency::unsorted) {
        append(entry, visibility);
    } else {
        appendMixed(entry, visibility);
    }
    if (drawn_ > drawnBefore) {
        entriesInView_.push_back(entry);
    }
}

// Writes every item and advances only past the visible ones: a branch here would be mispredicted.
void DrawLists::append(std::uint32_t entry, const PageVisibility& visibility) {
    const CachedPage& page = cache_.entry(entry);
    List& list = listFor(page.shared.cutout);
    const std::span<DrawItem> out = ensureSize(list.items, list.size + pageSize).subspan(list.size);
    const float direction = page.shared.cutout ? -1.0F : 1.0F;
    const std::uint32_t count = page.count;
    std::size_t added = 0;
    for (std::uint32_t row = 0; row < count; ++row) {
        out[added] = {visibility.nearness[row] * direction,
                      (entry * pageSize + row) << cornerBits | visibility.shape[row]};
        added += visibility.visible[row];
    }
    list.size += added;
    drawn_ += added;
}

void DrawLists::appendMixed(std::uint32_t entry, const PageVisibility& visibility) {
    const CachedPage& page = cache_.entry(entry);
    for (List& list : lists_) {
        ensureSize(list.items, list.size + std::size_t{2} * pageSize);
    }
    for (std::uint32_t row = 0; row < page.count; ++row) {
        if (visibility.visible[row] == 0) {
            continue;
        }
        // "Unsorted" is the order given, which grouping by place has shuffled.
        const float blendedKey = options_.transparency == Transparency::unsorted
                                     ? static_cast<float>(page.tags[row])
                                     : visibility.nearness[row];
        const auto push = [&](bool cutout, std::uint32_t shape) {
            List& list = listFor(cutout);
            list.items[list.size++] = {cutout ? -visibility.nearness[row] : blendedKey,
                                       (entry * pageSize + row) << cornerBits | shape};
        };
        const Traits traits = page.traits[row];
        push(traits.cutout, visibility.shape[row]);
        if (traits.glows && options_.diagnostics.endOn) {
            push(traits.glowIsCutout, static_cast<std::uint32_t>(Shape::glow));
        }
        ++drawn_;
    }
}

} // namespace billboard::detail
