#include "billboard/fast_paths/blended_occlusion.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <cassert>
#include <numbers>

// Billboards with alphas a1, a2, ... have a transmittance T = (1 - a1)(1 - a2)... Each one's least alpha in a
// cell of the screen gives an upper bound on T there. A billboard is skipped if T is under one 8-bit step in
// every cell that it touches, since it could change no pixel by more than rounding.
namespace billboard::detail {
namespace {

// These bound the work: few layers never hide anything, and small billboards cost little to draw.
constexpr std::size_t mostExamined = 8192;
constexpr std::ptrdiff_t fewestOccluders = 32;
constexpr float smallestPixels = 24.0F;
constexpr int rowsOfCells = 180;
constexpr int smallestCellPixels = 2;

// Under one level of an 8-bit picture. sRGB's levels are 13 times finer near black.
constexpr float invisibleStored = 1.0F / 256.0F;
constexpr float invisibleLinear = invisibleStored / 13.0F;

/// Rounding to 8 bits can undo what a fainter layer does.
constexpr float faintestOccluder = 0.125F;

bool mayBeLarge(DrawItem item) {
    return item.shape() == Shape::quad || item.shape() == Shape::octagon;
}

} // namespace

std::array<std::span<const DrawItem>, 2>
BlendedOcclusion::unhidden(const DrawLists& lists, std::span<const DrawItem> all, const Screen& screen) {
    const std::span<const DrawItem> nearest = all.last(std::min(all.size(), mostExamined));
    begin(screen, lists);
    if (ranges::count_if(nearest, mayBeLarge) < fewestOccluders) {
        return {all};
    }
    ranges::fill(transmittance_.cells, 1.0F);
    Placer placer(lists);
    std::size_t firstKept = kept_.size();
    for (std::size_t left = nearest.size(); left > 0; --left) {
        const DrawItem item = nearest[left - 1];
        if (mayBeLarge(item)) {
            const Billboard billboard = lists.billboardOf(item);
            if (!take(billboard, lists.cache->sprites.at(billboard.sprite), placer)) {
                continue;
            }
        }
        kept_[--firstKept] = item;
    }
    const std::span<const DrawItem> kept = std::span(kept_).subspan(firstKept);
    if (kept.size() == nearest.size()) {
        return {all};
    }
    return {all.first(all.size() - nearest.size()), kept};
}

bool BlendedOcclusion::take(const Billboard& billboard, const Sprite& sprite, Placer& placer) {
    const Features features = featuresOf(billboard, sprite);
    std::optional<Footprint> footprint =
        permit<FastPath::blendedHidden>(features) ? footprintOf(placer.pose(billboard)) : std::nullopt;
    if (!footprint) {
        return true;
    }
    if (!trim(*footprint)) {
        return false;
    }
    if (permit<FastPath::blendedOccluder>(features)) {
        cover(*footprint, sprite.analysis->profile, static_cast<float>(billboard.color.a) / 255.0F);
    }
    return true;
}

void BlendedOcclusion::begin(const Screen& screen, const DrawLists& lists) {
    const Camera& camera = lists.desc.camera;
    const int cellPixels = std::max(screen.size.y / rowsOfCells, smallestCellPixels);
    transmittance_.size = (screen.size + cellPixels - 1) / cellPixels;
    transmittance_.cells.resize(static_cast<std::size_t>(transmittance_.size.x) *
                                static_cast<std::size_t>(transmittance_.size.y));
    across_.resize(static_cast<std::size_t>(transmittance_.size.x));
    kept_.resize(mostExamined);
    filter_ = screen.filter;
    invisible_ = screen.linearLight ? invisibleLinear : invisibleStored;
    cellPixels_ = static_cast<float>(cellPixels);
    halfScreen_ = glm::vec2(screen.size) * (0.5F / cellPixels_);
    scale_ = screen.scale;
    sampleReach_ = screen.multisampled ? 0.5F : 0.5F - 0.5F / cellPixels_;
    clipFromWorld_ = standardProjection(camera) * viewFromRelative(camera, lists.space.origin);
    const Basis basis = facePlane({}, lists.space.viewpoint);
    const glm::mat3 turn(clipFromWorld_);
    zoom_ = glm::abs(glm::vec2((turn * basis.right).x, (turn * basis.up).y)) * halfScreen_;
}

std::optional<BlendedOcclusion::Footprint> BlendedOcclusion::footprintOf(const Posed& b) const {
    const glm::vec4 clip = clipFromWorld_ * glm::vec4(b.position, 1.0F);
    if (std::abs(clip.z) >= 0.99999F * clip.w) { // Clipped, or too close to call.
        return std::nullopt;
    }
    const glm::vec2 size = glm::abs(b.size * b.scale) / clip.w;
    const glm::vec2 leastSize = size * std::min(zoom_.x, zoom_.y);
    if (std::min(leastSize.x, leastSize.y) * cellPixels_ < scale_ * smallestPixels) {
        return std::nullopt;
    }
    const glm::vec2 centre = (glm::vec2(clip) / clip.w + 1.0F) * halfScreen_;
    const glm::vec2 half = 0.5F * zoom_ * (b.spin == 0.0F ? size : glm::vec2(glm::length(size)));
    const auto cellAt = [&](glm::vec2 point) {
        return glm::ivec2(glm::min(glm::vec2(transmittance_.size - 1), glm::max(glm::vec2(0.0F), point)));
    };
    return Footprint{centre, leastSize, cellAt(centre - half), cellAt(centre + half), b.spin != 0.0F};
}

bool BlendedOcclusion::hides(glm::ivec2 firstCell, glm::ivec2 lastCell) const {
    for (int y = firstCell.y; y <= lastCell.y; ++y) {
        for (int x = firstCell.x; x <= lastCell.x; ++x) {
            if (transmittance_.at(x, y) >= invisible_) {
                return false;
            }
        }
    }
    return true;
}

bool BlendedOcclusion::trim(Footprint& footprint) const {
    glm::ivec2& first = footprint.firstCell;
    glm::ivec2& last = footprint.lastCell;
    while (hides(first, {last.x, first.y})) {
        if (++first.y > last.y) {
            return false;
        }
    }
    // That row has a cell that shows, so each of these stops.
    while (hides({first.x, last.y}, last)) {
        --last.y;
    }
    while (hides(first, {first.x, last.y})) {
        ++first.x;
    }
    while (hides({last.x, first.y}, last)) {
        --last.x;
    }
    return true;
}

void BlendedOcclusion::cover(const Footprint& footprint, const OpacityProfile& profile, float alpha) {
    assert(alpha <= 1.0F && footprint.firstCell.x <= footprint.lastCell.x);
    const OpacityProfile::Bound bound = profile.boundAt(footprint.size * cellPixels_, filter_);
    if (alpha * bound.least.front() < faintestOccluder) {
        return;
    }
    OpacityProfile::Rings passes;
    ranges::transform(bound.least, passes.begin(), [=](float least) {
        return alpha * least < faintestOccluder ? 1.0F : 1.0F - alpha * least;
    });

    // A cell counts as its sample that is farthest from the centre.
    const float perCell = 2.0F / std::min(footprint.size.x, footprint.size.y);
    const float blur = bound.margin * (footprint.spun ? std::numbers::sqrt2_v<float> : 1.0F);
    const float margin = sampleReach_ * perCell + blur;
    const auto ringsTo = [&](int cell, float centre) {
        const float distance = std::abs(static_cast<float>(cell) + 0.5F - centre) * perCell + margin;
        return OpacityProfile::ringOf(distance * distance);
    };
    const std::span<std::size_t> across =
        std::span(across_).first(static_cast<std::size_t>(footprint.lastCell.x - footprint.firstCell.x) + 1);
    for (std::size_t i = 0; i < across.size(); ++i) {
        across[i] = ringsTo(footprint.firstCell.x + static_cast<int>(i), footprint.centre.x);
    }
    for (int y = footprint.firstCell.y; y <= footprint.lastCell.y; ++y) {
        // One more, because the two were each rounded down.
        const std::size_t down = ringsTo(y, footprint.centre.y) + 1 + bound.ringsOut;
        const std::span<float> row(&transmittance_.at(footprint.firstCell.x, y), across.size());
        for (std::size_t i = 0; i < row.size(); ++i) {
            // The sum keeps out denormal numbers, which are slow.
            row[i] = row[i] * passes[std::min(across[i] + down, OpacityProfile::lastRing)] + 1e-12F;
        }
    }
}

} // namespace billboard::detail
