#include "billboard/fast_paths/specks.hpp"

#include "billboard/facing/cpu_facing.hpp"

#include <utility>

namespace billboard::detail {

// No loop here has a branch: the first two vectorise, and in the last it would be mispredicted.
void dropSpecks(const DrawLists& lists, std::uint32_t entry, const PagePositions at, const PageFloats& pixel,
                PageVisibility& visibility, ItemList& specks) {
    const CachedPage& page = lists.cache->entry(entry);
    const Frustum& frustum = lists.space.frustum;
    const DrawOptions& options = lists.desc.options;
    // Transient billboards are CPU-bound already.
    if (page.source.store == nullptr || !permit<FastPath::speck>(page.features) ||
        frustum.viewportSize.x == 0 || options.diagnostics.observer || facesEye(options) ||
        options.diagnostics.likeForLike) {
        return;
    }
    const std::size_t count = at.count;
    const float pointUpTo = lists.cache->sprites.pointUpTo();
    std::uint32_t anySmall = 0;
    for (std::size_t i = 0; i < count; ++i) {
        anySmall |= page.anyPointFrom * pointUpTo < pixel[i] ? 1U : 0U;
    }
    if (anySmall == 0) {
        return;
    }

    constexpr float slack = 1.0F / 64.0F; // In pixels, for the shader's own rounding.
    const std::array<glm::vec4, 2> fromMiddle{frustum.fromMiddle[0], frustum.fromMiddle[1]};
    const glm::vec2 sides(frustum.viewportSize);
    CachedPage::Column<std::uint32_t> isSpeck;
    for (std::size_t i = 0; i < count; ++i) {
        const float perUnit = 1.0F / (pixel[i] + 1e-30F);
        const auto toCentre = [&](const glm::vec4& plane, float side) {
            const float above = at.evaluate(plane, i) * perUnit + (0.5F * side + 1.0F);
            const float below = above > 0.0F ? above : 0.0F;
            const float place = below < side + 2.0F ? below : side + 2.0F;
            return std::abs(place - static_cast<float>(static_cast<std::int32_t>(place)) - 0.5F);
        };
        const float across = toCentre(fromMiddle[0], sides.x);
        const float down = toCentre(fromMiddle[1], sides.y);
        const bool misses =
            page.pointFrom[i] * perUnit < ((across > down ? across : down) - slack) * (2.0F / pointUpTo);
        isSpeck[i] = visibility.visible[i] & static_cast<std::uint32_t>(misses);
        visibility.visible[i] ^= isSpeck[i];
    }

    const std::uint32_t keyMask = options.transparency == Transparency::unsorted ? 0U : ~0U; // As in keyOf.
    DrawItem* const out = specks.roomFor(count).data();
    std::size_t added = 0;
    for (std::uint32_t row = 0; row < count; ++row) {
        out[added] = {visibility.key[row] & keyMask,
                      (entry * pageSize + row) << cornerBits | visibility.shape[row]};
        added += isSpeck[row];
    }
    specks.size += added;
}

bool restoreSpecks(DrawLists& lists) {
    lists.visible.layers[Layer::blended].append(lists.visible.specks.items());
    return std::exchange(lists.visible.specks.size, 0) > 0;
}

} // namespace billboard::detail
