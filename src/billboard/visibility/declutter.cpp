#include "billboard/visibility/declutter.hpp"

#include "billboard/common/projection.hpp"
#include "billboard/facing/cpu_facing.hpp"

namespace billboard::detail {
namespace {

constexpr std::uint32_t noLink = ~0U;
constexpr float mostCellsAcross = 192.0F;
/// Boxes that only touch do not overlap, whatever rounding does.
constexpr float touching = -0.01F;
/// While fading, a hidden billboard needs this many free pixels round it to come back, so that it does not
/// flicker.
constexpr float gapToReturn = 3.0F;

/// A card's corners. For an impostor, those of a square round its model's bounding sphere.
[[gnu::flatten]] std::array<glm::vec3, 4> outlineOf(const Billboard& billboard, const DrawLists& lists,
                                                    Placer& placer) {
    const Posed b = placer.pose(billboard);
    std::array<glm::vec3, 4> corners;
    if (placer.frameAt(b.frame).views > 0.0F) {
        const Placer::ImpostorPlace model = placer.placeImpostor(b, false);
        const float radius =
            std::max(glm::length(model.worldFromModel[0]), glm::length(model.worldFromModel[1]));
        ranges::transform(quadCorners, corners.begin(), [&](glm::vec2 point) {
            const glm::vec2 offset = (2.0F * point - 1.0F) * radius;
            return model.centre + placer.cameraRight * offset.x + placer.cameraUp * offset.y;
        });
        return corners;
    }
    const ShaderBasis basis = placer.basisOf(b, turnOf(billboard, lists.space.viewpoint, lists.desc.options));
    ranges::transform(quadCorners, corners.begin(),
                      [&](glm::vec2 point) { return placer.cornerInWorld(b, basis, point); });
    return corners;
}

} // namespace

void Declutterer::measure(const DrawLists& lists, glm::vec2 screen) {
    const glm::mat4 clipFromWorld =
        standardProjection(lists.desc.camera) * viewFromRelative(lists.desc.camera, lists.space.origin);
    candidates_.clear();
    const std::span<const std::uint32_t> slots = lists.visible.decluttering;
    Placer placer(lists);
    for (const std::uint32_t slot : slots) {
        // Each label has a sprite of its own, which says where its frame is.
        const auto spriteAhead = [&](std::size_t ahead) -> const Sprite& {
            return lists.spriteAt(slots[std::min(candidates_.size() + ahead, slots.size() - 1)]);
        };
        prefetchAll(std::span(&spriteAhead(8), 1));
        prefetchAll(lists.cache->sprites.frameRecords().subspan(spriteAhead(4).firstFrame, 1));
        const CachedPage& page = lists.cache->entry(slot / pageSize);
        const Billboard billboard = page.source.at(slot % pageSize);
        glm::vec2 low(std::numeric_limits<float>::max());
        glm::vec2 high = -low;
        bool behind = false;
        bool clipped = true;
        for (const glm::vec3& corner : outlineOf(billboard, lists, placer)) {
            const glm::vec4 clip = clipFromWorld * glm::vec4(corner, 1.0F);
            const glm::vec2 pixel = (glm::vec2(clip) * (0.5F / clip.w) + 0.5F) * screen;
            low = glm::min(low, pixel);
            high = glm::max(high, pixel);
            behind |= !(clip.w > 0.0F);
            clipped &= std::abs(clip.z) > 1.00001F * clip.w; // 2D sprites often lie in the near plane itself.
        }
        // One that reaches behind the eye, or is clipped away, has no box: it hides nothing, and nothing
        // hides it.
        candidates_.push_back({behind || clipped ? ScreenBox(1e9F, 1e9F, -1e9F, -1e9F) : ScreenBox(low, high),
                               billboard.priority,
                               {tagOf(page.serial(slot % pageSize))}});
    }
}

void Declutterer::resetGrid(glm::vec2 screen) {
    glm::vec2 total(0.0F);
    for (const Candidate& candidate : candidates_) {
        const ScreenBox& box = candidate.box;
        total += glm::min(screen, glm::max(glm::vec2(0.0F), glm::vec2(box.z - box.x, box.w - box.y)));
    }
    const glm::vec2 usual = total / static_cast<float>(candidates_.size());
    cellsPerPixel_ = 1.0F / glm::max(glm::vec2(1.0F), glm::max(screen / mostCellsAcross, 2.0F * usual));
    cells_.size = glm::min(glm::vec2(mostCellsAcross), screen * cellsPerPixel_) + 1.0F;
    cells_.cells.assign(static_cast<std::size_t>(cells_.size.x) * static_cast<std::size_t>(cells_.size.y),
                        noLink);
    links_.clear();
}

void Declutterer::recall(std::span<const DrawItem> byAge) {
    auto known = remembered_.begin();
    for (const DrawItem item : byAge) {
        known =
            std::find_if(known, remembered_.end(), [&](const Memory& one) { return one.tag >= item.key; });
        if (known != remembered_.end() && known->tag == item.key) {
            candidates_[item.firstIndex].memory = *known;
        }
    }
}

bool Declutterer::tryToPlace(const ScreenBox& box, float gap, glm::vec2 screen) {
    const glm::vec4 last(cells_.size - 1, cells_.size - 1);
    const ScreenBox grown = box + ScreenBox(-gap, -gap, gap, gap);
    const auto cellsOf = [&](const ScreenBox& any) {
        return glm::ivec4(
            glm::min(last, glm::max(glm::vec4(0.0F), any * glm::vec4(cellsPerPixel_, cellsPerPixel_))));
    };
    const glm::ivec4 searched = cellsOf(grown);
    for (int y = searched.y; y <= searched.w; ++y) {
        for (int x = searched.x; x <= searched.z; ++x) {
            for (std::uint32_t link = cells_.at(x, y); link != noLink; link = links_[link].next) {
                const ScreenBox& other = links_[link].box;
                if (std::max(grown.x, other.x) < std::min(grown.z, other.z) &&
                    std::max(grown.y, other.y) < std::min(grown.w, other.w)) {
                    return false;
                }
            }
        }
    }
    if (box.z <= 0.0F || box.w <= 0.0F || box.x >= screen.x || box.y >= screen.y) {
        return true; // Culling keeps some that are just off screen, and those must hide nothing.
    }
    const glm::ivec4 covered = cellsOf(box);
    for (int y = covered.y; y <= covered.w; ++y) {
        for (int x = covered.x; x <= covered.z; ++x) {
            links_.push_back(
                {box, std::exchange(cells_.at(x, y), static_cast<std::uint32_t>(links_.size()))});
        }
    }
    return true;
}

void Declutterer::run(const DrawLists& lists, float step, Lister& lister) {
    fading_ = false;
    step = std::exchange(started_, true) ? step : 1.0F; // The first picture has nothing to fade from.
    if (lists.visible.decluttering.empty()) {
        remembered_.clear();
        return;
    }
    const glm::vec2 screen = lists.screenSize();
    measure(lists, screen);
    resetGrid(screen);

    // Sort by priority, and among equals by when they were added.
    const std::span<DrawItem> byAge = ensureSize(byAge_, candidates_.size());
    for (std::uint32_t i = 0; i < byAge.size(); ++i) {
        byAge[i] = {candidates_[i].memory.tag, i};
    }
    radixSort(byAge, ensureSize(scratch_, byAge.size()));
    const std::span<DrawItem> byPriority = ensureSize(byPriority_, byAge.size());
    ranges::transform(byAge, byPriority.begin(), [&](DrawItem item) {
        return DrawItem{~sortKeyOf(candidates_[item.firstIndex].priority), item.firstIndex};
    });
    radixSort(byPriority, scratch_);

    // Place.
    recall(byAge);
    for (const DrawItem item : byPriority) {
        auto& [box, priority, memory] = candidates_[item.firstIndex];
        memory.placed = tryToPlace(box, memory.placed || step >= 1.0F ? touching : gapToReturn, screen);
        memory.shown = std::clamp(memory.shown + (memory.placed ? step : -step), 0.0F, 1.0F);
        fading_ |= memory.shown != (memory.placed ? 1.0F : 0.0F);
    }

    // List them in the order of their pages, which reads memory in order, and remember them.
    for (std::size_t i = 0; i < candidates_.size(); ++i) {
        if (const float shown = candidates_[i].memory.shown; shown > 0.0F) {
            lister.addDecluttered(lists.visible.decluttering[i], shown);
        }
    }
    remembered_.clear();
    for (const DrawItem item : byAge) {
        if (const Memory& memory = candidates_[item.firstIndex].memory; memory.shown > 0.0F) {
            remembered_.push_back(memory);
        }
    }
}

} // namespace billboard::detail
