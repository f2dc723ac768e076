#include "billboard/visibility/declutter.hpp"

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/visibility/placement.hpp"

namespace billboard::detail {
namespace {

constexpr std::uint32_t noLink = ~0U;
constexpr int rowsOfGrid = 32;
constexpr float mostColumnsOfGrid = 128.0F;
/// Boxes that only touch do not overlap, whatever rounding does.
constexpr float touching = -0.01F;
/// While fading, a hidden billboard needs this many free pixels round it to come back, so that it does not
/// flicker.
constexpr float gapToReturn = 3.0F;

} // namespace

void Declutterer::measure(const DrawLists& lists) {
    const Camera& camera = lists.desc.camera;
    const glm::mat4 clipFromWorld = lists.space.clipFromWorld(camera);
    const auto height = static_cast<float>(lists.desc.height);
    const glm::vec2 screen(height * std::abs(camera.clipFromView[1][1] / camera.clipFromView[0][0]) /
                               lists.space.frustum.pixelAspect,
                           height);
    cellPixels_ = std::max(height / rowsOfGrid, 8.0F);
    cells_.size = glm::min(glm::vec2(mostColumnsOfGrid), screen / cellPixels_) + 1.0F;
    cells_.cells.assign(static_cast<std::size_t>(cells_.size.x) * static_cast<std::size_t>(cells_.size.y),
                        noLink);
    links_.clear();

    candidates_.clear();
    for (const std::uint32_t slot : lists.visible.decluttering) {
        const CachedPage& page = lists.cache->entry(slot / pageSize);
        const Billboard billboard = page.source.at(slot % pageSize);
        const PlacedQuad quad = placeQuad(billboard, lists.cache->sprites.at(billboard.sprite),
                                          turnOf(billboard, lists.space.viewpoint, lists.desc.options),
                                          lists.space, lists.desc.options);
        const glm::vec4 corner = clipFromWorld * glm::vec4(quad.corner, 1.0F);
        const glm::vec4 across = clipFromWorld * glm::vec4(quad.across, 0.0F);
        const glm::vec4 up = clipFromWorld * glm::vec4(quad.up, 0.0F);
        glm::vec2 low(std::numeric_limits<float>::max());
        glm::vec2 high = -low;
        bool behind = false;
        for (const glm::vec4& clip : {corner, corner + across, corner + up, corner + across + up}) {
            const glm::vec2 pixel = (glm::vec2(clip) * (0.5F / clip.w) + 0.5F) * screen;
            low = glm::min(low, pixel);
            high = glm::max(high, pixel);
            behind |= !(clip.w > 0.0F);
        }
        // One that reaches behind the eye has no box: it hides nothing, and nothing hides it.
        candidates_.push_back({behind ? ScreenBox(1e9F, 1e9F, -1e9F, -1e9F) : ScreenBox(low, high),
                               billboard.priority, tagOf(page.serial(slot % pageSize))});
    }
}

bool Declutterer::tryToPlace(const ScreenBox& box, float gap) {
    const glm::vec4 last(cells_.size - 1, cells_.size - 1);
    const ScreenBox grown = box + ScreenBox(-gap, -gap, gap, gap);
    const auto cellsOf = [&](const ScreenBox& any) {
        return glm::ivec4(glm::min(last, glm::max(glm::vec4(0.0F), any / cellPixels_)));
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
    remembering_.clear();
    if (lists.visible.decluttering.empty()) {
        remembered_.clear();
        return;
    }
    step = std::exchange(started_, true) ? step : 1.0F; // The first picture has nothing to fade from.
    measure(lists);

    // By priority, and among equals by when they were added.
    const std::span<DrawItem> order = ensureSize(order_, candidates_.size());
    for (std::uint32_t i = 0; i < order.size(); ++i) {
        order[i] = {candidates_[i].tag, i};
    }
    radixSort(order, ensureSize(scratch_, order.size()));
    for (DrawItem& item : order) {
        item.key = ~sortKeyOf(candidates_[item.firstIndex].priority);
    }
    radixSort(order, scratch_);

    for (const DrawItem item : order) {
        const Candidate& candidate = candidates_[item.firstIndex];
        Memory memory{candidate.tag, 0.0F, false};
        if (step < 1.0F) {
            const auto known = ranges::lower_bound(remembered_, candidate.tag, {}, &Memory::tag);
            memory = known != remembered_.end() && known->tag == candidate.tag ? *known : memory;
        }
        memory.placed = tryToPlace(candidate.box, memory.placed || step >= 1.0F ? touching : gapToReturn);
        memory.shown = std::clamp(memory.shown + (memory.placed ? step : -step), 0.0F, 1.0F);
        fading_ |= memory.shown != (memory.placed ? 1.0F : 0.0F);
        if (memory.shown > 0.0F) {
            remembering_.push_back(memory);
            lister.addDecluttered(lists.visible.decluttering[item.firstIndex], memory.shown);
        }
    }
    ranges::sort(remembering_, {}, &Memory::tag);
    std::swap(remembered_, remembering_);
}

} // namespace billboard::detail
