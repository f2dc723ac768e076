#include "billboard/fast_paths/screen_box.hpp"

namespace billboard::detail {

// A move of r changes clip x by at most r |row x| and w by r |row w|, and so x / w by at most
// r (|row x| + |x / w| |row w|) / (w - r |row w|).
glm::vec4 screenBoxOf(const DrawLists& lists, Layer layer, const Camera& viewer) {
    constexpr std::size_t mostMeasured = 20'000;
    const glm::vec4 whole(0.0F, 0.0F, 1.0F, 1.0F);
    if (lists.items(layer).size() > mostMeasured || !lists.wholePages(layer).empty()) {
        return whole;
    }
    const glm::mat4 clipFromWorld = lists.space.clipFromWorld(viewer);
    const glm::mat4 rows = glm::transpose(clipFromWorld);
    const glm::vec3 lengths(glm::length(glm::vec3(rows[0])), glm::length(glm::vec3(rows[1])),
                            glm::length(glm::vec3(rows[3])));
    glm::vec2 low(1.0F);
    glm::vec2 high(-1.0F);
    for (const DrawItem item : lists.items(layer)) {
        if (item.isRibbon() || lists.pageOf(item).usesPixels) {
            return whole;
        }
        const CachedPage& page = lists.pageOf(item);
        const glm::vec4 clip = clipFromWorld * glm::vec4(lists.positionOf(item), 1.0F);
        const float reach = page.reach[DrawLists::rowOf(item)];
        if (clip.w <= reach * lengths.z) {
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
