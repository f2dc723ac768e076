#include "billboard/visibility/declutter.hpp"

#include "billboard/common/projection.hpp"
#include "billboard/facing/cpu_facing.hpp"

namespace billboard::detail {
namespace {

/// What shows less than this share of itself hides nothing.
constexpr float faintestThatHides = 0.05F;
/// Boxes that only touch do not overlap, whatever rounding does.
constexpr float touching = -0.01F;
/// While fading, a hidden billboard needs this many free pixels round it to come back, so that it does not
/// flicker.
constexpr float gapToReturn = 3.0F;

/// A card's corners. For an impostor, those of a square round its model's bounding sphere.
[[gnu::flatten]] std::array<glm::vec3, 4> outlineOf(const Billboard& billboard, const Posed& b,
                                                    const DrawLists& lists, Placer& placer) {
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
    ranges::transform(quadCorners, corners.begin(), [&](glm::vec2 point) {
        return placer.cornerInWorld(b, basis,
                                    glm::clamp(point, glm::vec2(b.crop), glm::vec2(b.crop.z, b.crop.w)));
    });
    return corners;
}

bool canBeSeen(const Posed& b, const Sprite& sprite, Placer& placer) {
    const SpriteOptions& options = sprite.options;
    float shown = 1.0F - b.dissolve;
    if (options.nearFade || options.farFade) {
        const float range = glm::distance(b.position, placer.eye);
        const FrameRecord& frame = placer.frameAt(b.frame);
        shown *= placer.ramp(range, frame.nearFade) * (1.0F - placer.ramp(range, frame.farFade));
    }
    const float alpha = options.blend == Blend::cutout ? glm::step(options.alphaCut, b.color.a) : b.color.a;
    return alpha * shown >= faintestThatHides && !sprite.pictures.empty();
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
        const Posed b = placer.pose(billboard);
        std::array<glm::vec2, 4> pixels{};
        bool behind = false;
        bool clipped = true;
        for (std::size_t i = 0; const glm::vec3& corner : outlineOf(billboard, b, lists, placer)) {
            const glm::vec4 clip = clipFromWorld * glm::vec4(corner, 1.0F);
            pixels[i++] = (glm::vec2(clip) * (0.5F / clip.w) + 0.5F) * screen + b.offset;
            behind |= !(clip.w > 0.0F);
            clipped &= std::abs(clip.z) > 1.00001F * clip.w; // 2D sprites often lie in the near plane itself.
        }
        // One that reaches behind the eye, or is clipped away, has no box: it hides nothing, and nothing
        // hides it.
        candidates_.push_back({behind || clipped ? ScreenQuad() : ScreenQuad(pixels),
                               billboard.priority,
                               {page.tag(slot % pageSize)},
                               billboard.declutterGroup,
                               canBeSeen(b, lists.spriteAt(slot), placer)});
    }
}

glm::vec2 Declutterer::usualSize(glm::vec2 screen) const {
    glm::vec2 total(0.0F);
    for (const Candidate& candidate : candidates_) {
        const glm::vec4& box = candidate.quad.box;
        total += glm::min(screen, glm::max(glm::vec2(0.0F), glm::vec2(box.z - box.x, box.w - box.y)));
    }
    return total / static_cast<float>(candidates_.size());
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

void Declutterer::linkGroups(std::span<const DrawItem> byPriority) {
    byGroup_.clear();
    for (const DrawItem item : byPriority) {
        if (const int group = candidates_[item.firstIndex].group; group > 0) {
            byGroup_.push_back({static_cast<std::uint32_t>(group), item.firstIndex});
        }
    }
    if (byGroup_.size() > 1) {
        radixSort(byGroup_, scratch_);
    }
    for (std::size_t i = 1; i < byGroup_.size(); ++i) {
        if (byGroup_[i].key == byGroup_[i - 1].key) {
            candidates_[byGroup_[i - 1].firstIndex].nextInGroup = byGroup_[i].firstIndex;
            candidates_[byGroup_[i].firstIndex].leadsGroup = false;
        }
    }
}

void Declutterer::place(std::uint32_t leader, float step, const DrawLists& lists) {
    const float gap = candidates_[leader].memory.placed || step >= 1.0F ? touching : gapToReturn;
    bool fits = true;
    for (std::uint32_t i = leader; fits && i != none; i = candidates_[i].nextInGroup) {
        fits = grid_.hasRoomFor(candidates_[i].quad, gap);
    }
    for (std::uint32_t i = leader; i != none; i = candidates_[i].nextInGroup) {
        const std::uint32_t slot = lists.visible.decluttering[i];
        if (fits && candidates_[i].canBeSeen &&
            !(lists.desc.isCovered &&
              lists.desc.isCovered(lists.cache->entry(slot / pageSize).source.at(slot % pageSize)))) {
            grid_.add(candidates_[i].quad);
        }
        Memory& memory = candidates_[i].memory;
        memory.placed = fits;
        memory.shown = std::clamp(memory.shown + (fits ? step : -step), 0.0F, 1.0F);
        fading_ |= memory.shown != (fits ? 1.0F : 0.0F);
    }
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
    grid_.reset(screen, usualSize(screen));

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
    linkGroups(byPriority);
    for (const DrawItem item : byPriority) {
        if (candidates_[item.firstIndex].leadsGroup) {
            place(item.firstIndex, step, lists);
        }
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
