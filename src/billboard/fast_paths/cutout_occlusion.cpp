#include "billboard/fast_paths/cutout_occlusion.hpp"

#include "billboard/facing/cpu_facing.hpp"

#include <bit>
#include <cassert>
#include <utility>

// Software occlusion with a coverage mask (after Greene's hierarchical tiling, with one level). Going from
// the front, each cutout that stays draws its Interior into a one-bit mask, rounded inward. A later one is
// hidden if
//     its box on screen, rounded outward, is all set,   and   its nearest depth > the mask's farthest.
// An occluder is queued until the cutouts being tested are beyond it, so the depth condition rarely fails.
// Whole pages are tested first, which settles most of a forest without reading its trees.
namespace billboard::detail {
namespace {

/// Covers the rounding of vertices to a sixteenth of a pixel, the coarsest that OpenGL allows.
constexpr float edgeSlack = 0.125F;
// These bound the work where little is hidden.
constexpr std::size_t fewestCutouts = 256;
constexpr std::size_t mostOccluders = 2048;
constexpr float shortestOccluderPixels = 10.0F;
constexpr std::size_t trialLength = 384; ///< It gives up after this many tests that hide under a sixth.
constexpr std::size_t occludersBetweenPageTests = 16;
constexpr std::size_t lookAhead = 8;

/// The bits of word `word` that lie from `first` to `last`.
std::uint64_t bitsOf(int word, int first, int last) {
    const std::uint64_t all = ~std::uint64_t{0};
    return all << std::max(first - 64 * word, 0) & all >> std::max(64 * word + 63 - last, 0);
}

/// A float's ceiling within -1 to `limit`, without the call that std::ceil is on plain x86-64.
int ceilWithin(float value, int limit) {
    const float clamped = std::min(std::max(value, -1.0F), static_cast<float>(limit));
    const int whole = static_cast<int>(clamped);
    return whole + (static_cast<float>(whole) < clamped ? 1 : 0);
}

/// Over the treetops nearly every tree shows its tip, and testing would cost more than it saves.
bool seenFromAbove(const DrawLists& lists, std::span<const DrawItem> nearest) {
    const Viewpoint& view = lists.space.viewpoint;
    return ranges::all_of(nearest, [&](DrawItem item) {
        if (item.isRibbon()) {
            return false;
        }
        const Billboard billboard = lists.billboardOf(item);
        const float top =
            std::max(-billboard.anchor.y * billboard.size.y, (1.0F - billboard.anchor.y) * billboard.size.y);
        return billboard.kind == Kind::cylindrical &&
               glm::dot(view.eye - billboard.position, glm::dvec3(view.worldUp)) > top;
    });
}

} // namespace

inline void CutoutOcclusion::Extent::include(const Point& point) {
    clipped |= point.z <= -point.w || point.w <= 0.0F;
    const glm::vec3 onScreen = glm::vec3(point) * (1.0F / std::max(point.w, 1e-20F));
    low = glm::min(low, onScreen);
    high = glm::max(high, onScreen);
}

inline void CutoutOcclusion::Extent::include(const Quad& quad, const glm::vec4& part) {
    for (const float gust : quad.gusts()) {
        for (const Point& corner : {quad.at(part.x, part.y, gust), quad.at(part.z, part.y, gust),
                                    quad.at(part.x, part.w, gust), quad.at(part.z, part.w, gust)}) {
            include(corner);
        }
    }
}

bool CutoutOcclusion::isWorthTrying(const DrawLists& lists) {
    const std::span<const DrawItem> all = lists.items(Layer::cutout);
    return all.size() >= fewestCutouts && !seenFromAbove(lists, all.first(fewestCutouts / 4));
}

std::span<const DrawItem> CutoutOcclusion::unhidden(const DrawLists& lists, const DrawOptions& options,
                                                    const Screen& screen) {
    begin(lists, options, screen);
    const std::span<const DrawItem> all = lists.items(Layer::cutout);
    const std::span<DrawItem> kept = ensureSize(kept_, all.size());
    std::size_t count = 0;
    std::size_t next = 0;
    std::size_t tested = 0;
    std::size_t latelyHidden = 0;
    for (bool worthwhile = true; next < all.size() && worthwhile; ++next) {
        if (next + lookAhead < all.size()) {
            prefetch(all[next + lookAhead]);
        }
        if (!all[next].isRibbon() && pageHidden(all[next])) {
            continue;
        }
        const bool hidden = !all[next].isRibbon() && testOcclusion(all[next]);
        kept[count] = all[next];
        count += hidden ? 0U : 1U;
        latelyHidden += hidden ? 1U : 0U;
        if (++tested % trialLength == 0) {
            worthwhile = 6 * std::exchange(latelyHidden, 0) >= trialLength;
        }
    }
    for (const DrawItem item : all.subspan(next)) {
        kept[count] = item;
        count += !item.isRibbon() && pages_[item.slot() / pageSize].hidden ? 0U : 1U;
    }
    return kept.first(count);
}

void CutoutOcclusion::begin(const DrawLists& lists, const DrawOptions& options, const Screen& screen) {
    lists_ = &lists;
    screen_ = screen;
    technique_ = options.technique;
    placer_.emplace(lists, options, lists.desc.camera, screen.size);
    const Camera& camera = lists.desc.camera;
    const glm::dvec3 half(0.5 * screen.size.x, 0.5 * screen.size.y, 0.0);
    const glm::dmat4 pointFromClip = glm::scale(glm::translate(glm::dmat4(1.0), half), {half.x, half.y, 1.0});
    pointFromWorld_ =
        pointFromClip * standardProjection(camera) * viewFromRelative(camera, lists.space.origin);
    // Closer than this in the depth buffer, the farther one might win.
    depthMargin_ = std::ldexp(16.0F, -std::min(screen.depthBits, 23));

    for (const Kind kind : {Kind::spherical, Kind::cylindrical}) {
        inPlane_[static_cast<std::size_t>(kind)] =
            turnOf({.kind = kind}, lists.space.viewpoint, {.technique = technique_});
    }
    wordsPerRow_ = static_cast<std::size_t>(screen.size.x + 63) / 64;
    const auto rows = static_cast<std::size_t>(screen.size.y);
    mask_.assign(wordsPerRow_ * rows, 0);
    spans_.resize(rows);
    maskDepth_ = -1.0F;
    usualDepth_ = 0.0F;
    occluders_.clear();
    occluders_.reserve(mostOccluders);
    drawn_ = 0;
    ensureSize(pages_, lists.cache->entryCount());
    for (const std::uint32_t entry : lists.visible.entries) {
        pages_[entry] = {};
    }
}

[[gnu::flatten]] CutoutOcclusion::Quad CutoutOcclusion::quadOf(const Billboard& billboard, Posed b) {
    Placer& placer = *placer_;
    b.gust = 0.0F;
    const ShaderBasis basis =
        placer.basisOf(b, placer.facesEye ? faceEye(billboard, lists_->space.viewpoint)
                                          : inPlane_[static_cast<std::size_t>(billboard.kind)]);
    const auto side = [&](glm::vec2 onQuad) {
        return pointFromWorld_ * glm::vec4(placer.offsetOn(b, basis, onQuad), 0.0F);
    };
    return {pointFromWorld_ * glm::vec4(placer.cornerInWorld(b, basis, glm::vec2(0.0F)), 1.0F),
            side({b.scale.x, 0.0F}), side({0.0F, b.scale.y}),
            pointFromWorld_ * glm::vec4(b.bend * std::abs(b.size.y * b.scale.y), 0.0F)};
}

// However a cylindrical billboard turns, it stays within its height and its half width of its axis.
CutoutOcclusion::Extent CutoutOcclusion::extentOf(const CachedPage& page) const {
    Box box;
    const glm::dvec3 up = lists_->space.viewpoint.worldUp;
    const bool staysUpright = page.uniform && page.listings[0].upright && !page.features.has(Feature::spin) &&
                              (technique_ != Technique::viewCheat ||
                               std::abs(glm::dot(up, glm::dvec3(lists_->space.viewpoint.right))) < 1e-6);
    const double windy = placer_->swayStrength;
    const glm::dvec3 level = glm::sqrt(glm::max(1.0 - up * up, 0.0));
    for (std::uint32_t row = 0; row < page.count; ++row) {
        const glm::dvec3 centre = glm::dvec3(page.x[row], page.y[row], page.z[row]) +
                                  glm::dvec3(page.lowX[row], page.lowY[row], page.lowZ[row]);
        if (page.reach[row] < 0.0F) {
            continue;
        }
        const glm::dvec2 heights = staysUpright ? glm::dvec2(page.extents->cylinder[row]) : glm::dvec2(0.0);
        const double bend = windy * lists_->cache->sprites.at(page.sprites[row]).options.sway *
                            std::abs(heights.y - heights.x);
        const glm::dvec3 around =
            staysUpright ? level * double{page.extents->cylinder[row].z} + bend : glm::dvec3(page.reach[row]);
        box.low = glm::min(box.low, centre + glm::min(up * heights.x, up * heights.y) - around);
        box.high = glm::max(box.high, centre + glm::max(up * heights.x, up * heights.y) + around);
    }
    Extent extent;
    extent.clipped = page.usesPixels || !permit<FastPath::cutoutHidden>(page.features);
    for (int corner = 0; corner < 8; ++corner) {
        const glm::dvec3 point = glm::mix(box.low, box.high, glm::bvec3(corner & 1, corner & 2, corner & 4));
        extent.include(pointFromWorld_ * glm::vec4(point - lists_->space.origin, 1.0F));
    }
    return extent;
}

// In order of depth, each billboard lies far in memory from the last.
void CutoutOcclusion::prefetch(DrawItem item) const {
    if (!item.isRibbon() && !pages_[item.slot() / pageSize].hidden) {
        if (const PageSource& source = lists_->pageOf(item).source; source.store != nullptr) {
            source.store->prefetch(source.first + DrawLists::rowOf(item));
        }
    }
}

bool CutoutOcclusion::pageHidden(DrawItem item) {
    PageTest& page = pages_[item.slot() / pageSize];
    if (!page.hidden && drawn_ >= page.testedAt + occludersBetweenPageTests) {
        page.extent = page.testedAt == 0 ? extentOf(lists_->pageOf(item)) : page.extent;
        page.testedAt = drawn_ + 1;
        page.hidden = hides(page.extent);
    }
    return page.hidden;
}

bool CutoutOcclusion::testOcclusion(DrawItem item) {
    const Billboard billboard = lists_->billboardOf(item);
    const Sprite& sprite = lists_->cache->sprites.at(billboard.sprite);
    const Features features = featuresOf(billboard, sprite);
    if (!permit<FastPath::cutoutHidden>(features) || item.shape() == Shape::glow) {
        return false;
    }
    const Posed b = placer_->pose(billboard);
    const Quad quad = quadOf(billboard, b);
    Extent extent;
    extent.include(quad, wholeFrame);
    if (extent.clipped) {
        return false;
    }
    // Later cutouts may reach nearer than this one, by about a cutout's usual extent in depth. Depth varies
    // as 1 / w, so the running average of that extent is kept multiplied by w squared.
    const float squared = quad.corner.w * quad.corner.w;
    usualDepth_ += ((extent.high.z - extent.low.z) * squared - usualDepth_) / 16.0F;
    drawOccludersBefore(extent.low.z - usualDepth_ / squared);
    if (hides(extent) || (drawn_ > 0 && hidesOutline(quad, extent, sprite))) {
        return true;
    }
    if (permit<FastPath::cutoutOccluder>(features) && item.shape() != Shape::part) { // A part is dissolving.
        addOccluder(*sprite.pictures[static_cast<std::uint32_t>(b.frame) - sprite.firstFrame], quad, extent);
    }
    return false;
}

// A tree's box has two empty corners beside its tip, which is just where the sky shows through a forest.
bool CutoutOcclusion::hidesOutline(const Quad& quad, const Extent& whole, const Sprite& sprite) const {
    return ranges::all_of(sprite.analysis->slabs, [&](const glm::vec4& slab) {
        Extent extent;
        extent.include(quad, slab);
        extent.low.z = whole.low.z;
        return hides(extent);
    });
}

void CutoutOcclusion::addOccluder(const Picture& picture, const Quad& quad, const Extent& extent) {
    if (occluders_.size() == mostOccluders || extent.high.y - extent.low.y < shortestOccluderPixels ||
        extent.high.z >= 1.0F - depthMargin_) {
        return;
    }
    // Choose a mipmap level no finer than the shader's. This is levelOfDetailOf in billboard.glsl, with a
    // margin.
    float texelsPerPixel = 0.0F;
    float lastArea = 0.0F;
    for (const float gust : quad.gusts()) {
        const Point centre = quad.at(0.5F, 0.5F, gust);
        const auto pixelsAlong = [&](const Point& side) {
            return (glm::vec2(side) - glm::vec2(centre) * (side.w / centre.w)) / centre.w;
        };
        const glm::vec2 x = pixelsAlong(quad.across) / static_cast<float>(picture.size().x);
        const glm::vec2 y = pixelsAlong(quad.up + quad.bend * gust) / static_cast<float>(picture.size().y);
        const float area = x.x * y.y - x.y * y.x;
        if (area * std::exchange(lastArea, area) < 0.0F) { // The wind turns it edge-on.
            return;
        }
        const float longest = std::max(glm::length(glm::vec2(y.y, x.y)), glm::length(glm::vec2(y.x, x.x)));
        texelsPerPixel = std::max(texelsPerPixel, longest / std::max(std::abs(area), 1e-18F));
    }
    const int level = std::clamp(std::ilogb(std::max(1.45F * texelsPerPixel, 1.0F)), 0, picture.lastLevel());
    if (picture.analysis) {
        occluders_.push_back(
            {quad, &picture.analysis->interiors[static_cast<std::size_t>(level)], extent.high.z});
    }
}

void CutoutOcclusion::drawOccludersBefore(float depth) {
    for (; drawn_ < occluders_.size() && occluders_[drawn_].farthest + depthMargin_ < depth; ++drawn_) {
        draw(occluders_[drawn_]);
        maskDepth_ = std::max(maskDepth_, occluders_[drawn_].farthest);
    }
}

// A row of pixels is covered between the innermost left and right of all the bands that it meets.
void CutoutOcclusion::draw(const Occluder& occluder) {
    const Quad& quad = occluder.quad;
    // The least x and y that a point of the image reaches on screen, and then the greatest.
    const auto sweep = [&](float s, float t) {
        const Point still = quad.at(s, t);
        const Point bent = quad.at(s, t, 1.0F);
        const glm::vec2 from = glm::vec2(still) / still.w;
        const glm::vec2 to = glm::vec2(bent) / bent.w;
        return glm::vec4(glm::min(from, to), glm::max(from, to));
    };
    const auto heightsAt = [&](float t) {
        const glm::vec4 left = sweep(0.0F, t);
        const glm::vec4 right = sweep(1.0F, t);
        return std::pair(std::min(left.y, right.y), std::max(left.w, right.w));
    };
    const auto rows = static_cast<int>(spans_.size());
    const auto firstAbove = [&](float y) { return ceilWithin(y - 0.5F, rows); };
    const int firstRow = std::max(firstAbove(heightsAt(0.0F).second + edgeSlack), 0);
    const int endRow = firstAbove(heightsAt(1.0F).first - edgeSlack);
    if (firstRow >= endRow) { // Also if it is upside down.
        return;
    }
    std::fill(spans_.begin() + firstRow, spans_.begin() + endRow, glm::vec2(-1e9F, 1e9F));
    const bool mirrored = sweep(1.0F, 0.0F).x < sweep(0.0F, 0.0F).x;
    auto below = heightsAt(0.0F);
    // Bands thinner than a pixel are taken together.
    const float bandsPerPixel = Interior::bandCount / (heightsAt(1.0F).first - below.second);
    const std::size_t stride =
        std::bit_floor(static_cast<std::size_t>(std::clamp(1.5F * bandsPerPixel, 1.0F, 8.0F)));
    for (std::size_t band = 0; band < Interior::bandCount; band += stride) {
        const float bottom = static_cast<float>(band) / Interior::bandCount;
        const float top = bottom + static_cast<float>(stride) / Interior::bandCount;
        glm::vec2 solid(0.0F, 1.0F);
        for (const glm::vec2 one : std::span(occluder.interior->bands).subspan(band, stride)) {
            solid = {std::max(solid.x, one.x), std::min(solid.y, one.y)};
        }
        const float left = mirrored ? solid.y : solid.x;
        const float right = mirrored ? solid.x : solid.y;
        const glm::vec2 span = solid.x >= solid.y
                                   ? glm::vec2(1e9F, -1e9F)
                                   : glm::vec2(std::max(sweep(left, bottom).z, sweep(left, top).z),
                                               std::min(sweep(right, bottom).x, sweep(right, top).x));
        const auto above = heightsAt(top);
        const int end = std::min(firstAbove(above.second + edgeSlack), endRow);
        for (int row = std::max(firstAbove(below.first - edgeSlack), firstRow); row < end; ++row) {
            glm::vec2& kept = spans_[static_cast<std::size_t>(row)];
            kept = {std::max(kept.x, span.x), std::min(kept.y, span.y)};
        }
        below = above;
    }
    for (int row = firstRow; row < endRow; ++row) {
        const glm::vec2 span = spans_[static_cast<std::size_t>(row)];
        assert(span.x != -1e9F); // The bands leave no row out.
        const int first = std::max(ceilWithin(span.x + edgeSlack - 0.5F, screen_.size.x), 0);
        const int last = ceilWithin(span.y - edgeSlack - 0.5F, screen_.size.x) - 1;
        for (int word = first / 64; first <= last && word <= last / 64; ++word) {
            mask_[static_cast<std::size_t>(row) * wordsPerRow_ + static_cast<std::size_t>(word)] |=
                bitsOf(word, first, last);
        }
    }
}

bool CutoutOcclusion::hides(const Extent& extent) const {
    if (extent.clipped || extent.low.z <= maskDepth_ + depthMargin_) {
        return false;
    }
    const auto pixels = [&](int axis) {
        return glm::ivec2(std::max(ceilWithin(extent.low[axis] - edgeSlack - 0.5F, screen_.size[axis]), 0),
                          ceilWithin(extent.high[axis] + edgeSlack - 0.5F, screen_.size[axis]) - 1);
    };
    const glm::ivec2 columns = pixels(0);
    const glm::ivec2 rows = pixels(1);
    for (int word = columns.x / 64; columns.x <= columns.y && rows.x <= rows.y && word <= columns.y / 64;
         ++word) {
        const std::uint64_t wanted = bitsOf(word, columns.x, columns.y);
        for (int row = rows.y; row >= rows.x; --row) { // Tops show first.
            if ((mask_[static_cast<std::size_t>(row) * wordsPerRow_ + static_cast<std::size_t>(word)] &
                 wanted) != wanted) {
                return false;
            }
        }
    }
    return true;
}

} // namespace billboard::detail
