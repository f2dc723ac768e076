#pragma once

#include "billboard/visibility/draw_lists.hpp"

// The sort stage. Blended billboards go by `order`, then from back to front, then by when each was added.
// Solid ones go from front to back, so that the depth test spares their pixels.
namespace billboard::detail {

inline std::uint32_t keyOf(const DrawLists& lists, const glm::vec3& position, const Listing& listing,
                           Layer layer) {
    if (!isSolid(layer) && lists.desc.options.transparency == Transparency::unsorted) {
        return 0; // The tie gives the order of adding.
    }
    // An upright cutout's glow or impostor may be on a layer that is not solid, where one axis must serve
    // all.
    const glm::vec4& axis = isSolid(layer) ? lists.axes.of(listing) : lists.axes.nearness;
    const std::uint32_t key = sortKeyOf(evaluate(axis, position.x, position.y, position.z));
    return isSolid(layer) ? ~key : key;
}

/// Any item's key, as if it were on this layer's list. A blended decal is keyed by its farthest corner, so
/// that whatever stands on it or lies in it comes later.
std::uint32_t keyOf(const DrawLists& lists, DrawItem item, Layer layer);

/// What settles a tie: `order` in the high bits, and then the order of adding.
std::uint64_t tieBreakOf(const DrawLists& lists, DrawItem item);
constexpr unsigned tieBreakOrderShift = 42;

/// Sorts items whose keys are set. With `inOrderOfAdding`, they need no help to settle ties.
void sortItems(const DrawLists& lists, std::span<DrawItem> items, std::vector<DrawItem>& scratch,
               bool inOrderOfAdding);

/// A stable sort by `order`, which loses the keys.
void sortByOrder(const DrawLists& lists, std::span<DrawItem> items, std::vector<DrawItem>& scratch);

/// For solids that are not sorted. Those that could be drawn by page go first, as they do when they are, so
/// that the same one of two in one plane shows. It loses the keys.
void putInPageOrder(const DrawLists& lists, std::span<DrawItem> items, std::vector<DrawItem>& scratch);

/// Of cutouts in one plane, that with the greater key shows, and then the tie-break decides. It is the same
/// for all unless there are decals, which go by their farthest corners, as blended ones do.
std::uint32_t coplanarKeyOf(const DrawLists& lists, DrawItem item);

/// Fills `lists.coplanar` with the cutout decals and, if the cutouts are `sorted`, those that tie with an
/// earlier one.
void findCoplanar(DrawLists& lists, bool sorted, std::vector<DrawItem>& scratch);

} // namespace billboard::detail
