#include "billboard/store/cached_page.hpp"

#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"

#include <utility>

namespace billboard::detail {
namespace {

// Small billboards cost by the triangle and large ones by the pixel. These are sizes on screen.
constexpr float blendedTriangleUpTo = 8.0F;
/// A point is square, so it wastes pixels on a longer billboard.
constexpr float longestPointShape = 1.5F;

// A row's listing follows from its shared features alone.
static_assert(permit<FastPath::wholePage>({Feature::spin, Feature::anchor, Feature::tint,
                                           Feature::translucent, Feature::animation, Feature::frameBlend}));

static_assert(extraFeatures.low < 1U << 22U);

/// Equal for billboards that have the same sharedFeaturesOf and the same listing.
std::uint64_t sharedKeyOf(const Billboard& b, bool extras) {
    return static_cast<std::uint64_t>(b.sprite) | static_cast<std::uint64_t>(b.kind) << 16U |
           static_cast<std::uint64_t>(b.sizeUnit) << 24U |
           std::uint64_t{static_cast<std::uint8_t>(b.order)} << 32U |
           static_cast<std::uint64_t>(b.castsShadow) << 40U | static_cast<std::uint64_t>(b.declutter) << 41U |
           (extras ? extraFeaturesOf(b).low << 42U : 0U);
}

// CachedPage::rowFeatures holds all of a billboard's own features, and a blend or Feature::impostor, so it is
// never zero for one that shows.
static_assert(Feature::ribbon < Feature::cutout && static_cast<int>(Feature::endOn) < 32);

/// The sprite that is drawn with these billboards or in their place, if any.
const Sprite* linkedSpriteOf(const Sprite& sprite, Features features, const SpriteTable& table) {
    const std::optional<SpriteId> id = sprite.linked();
    if (!id || !features.intersects({Feature::endOn, Feature::handover})) {
        return nullptr;
    }
    const Sprite& linked = table.at(*id);
    if (features.has(Feature::handover) ? !linked.impostor : linked.lettering.has_value()) {
        throw Error(ErrorCode::invalidArgument,
                    sprite.name + (linked.lettering
                                       ? ": text cannot stand in for a sprite"
                                       : ": it hands over to " + linked.name + ", which is not an impostor"));
    }
    return features.has(Feature::endOn) && linked.impostor ? nullptr : &linked;
}

/// Finds what the page's billboards use now, so that one that has gone costs nothing.
void findUsage(CachedPage& page, const SpriteTable& table) {
    page.features = {};
    page.usage = {};
    for (std::uint32_t row = 0; row < page.count;) {
        const SpriteId id = page.sprites[row];
        std::uint32_t bits = 0;
        for (; row < page.count && page.sprites[row] == id; ++row) {
            bits |= page.rowFeatures[row];
        }
        if (bits == 0) {
            continue;
        }
        const Sprite& sprite = table.at(id);
        Features features = sprite.features;
        features.low |= bits;
        page.features |= features;
        page.usage[layerOf(sprite)].merge({features, id});
        if (const Sprite* const linked = linkedSpriteOf(sprite, features, table)) {
            page.usage[layerOf(*linked)].merge(linkedUsageOf(features, sprite, *linked));
        }
    }
    page.usesPixels &=
        page.features.intersects({Feature::pixelSize, Feature::pixelRange, Feature::minPixels, Feature::snap,
                                  Feature::endOn, Feature::handover, Feature::offset});
}

void beginWholeRead(CachedPage& page) {
    page.allOneColorFrom = 0.0F;
    page.anyPointFrom = never;
    page.allShow = true;
    page.usesPixels = false;
    page.lacksSprites = false;
}

bool isInvisible(const Billboard& billboard, bool extras) {
    return billboard.color.a == 0 || billboard.size.x == 0.0F || billboard.size.y == 0.0F ||
           (extras && (billboard.dissolve >= 1.0F || billboard.crop.x >= billboard.crop.z ||
                       billboard.crop.y >= billboard.crop.w));
}

/// Fills the rows of one page. What follows from a billboard's shared key is worked out only when that
/// changes.
class RowReader {
public:
    RowReader(CachedPage& page, const SpriteTable& sprites) : page_(page), sprites_(sprites) {}

    // Left to itself, GCC makes this a call that saves six registers for the rare paths: a sixth of its time.
    [[gnu::always_inline]] void read(std::uint32_t row, const Billboard& billboard) {
        usageChanged_ |= std::exchange(page_.sprites[row], billboard.sprite) != billboard.sprite;
        const bool extras = hasExtras(billboard);
        if ((sharedKeyOf(billboard, extras) != key_ && !changeKey(billboard)) ||
            isInvisible(billboard, extras) ||
            (page_.source.store == nullptr && !isValid(billboard, extras))) {
            page_.reach[row] = -1.0F;
            page_.allShow = false;
            setFeatures(row, {});
            page_.x[row] = page_.y[row] = page_.z[row] = 0.0F;
            return;
        }
        const glm::vec2 size = glm::abs(billboard.size);
        split(billboard.position.x, page_.x[row], page_.lowX[row]);
        split(billboard.position.y, page_.y[row], page_.lowY[row]);
        split(billboard.position.z, page_.z[row], page_.lowZ[row]);
        page_.listings[row] = listing_;
        page_.reach[row] = reachOf(billboard);
        if (CachedPage::Extents* const extents = page_.extents.get()) {
            extents->cylinder[row] = {(glm::vec2(0.0F, 1.0F) - billboard.anchor.y) * billboard.size.y,
                                      (0.5F + std::abs(billboard.anchor.x - 0.5F)) * size.x};
            extents->pixelReach[row] = 0.0F;
            extents->widening[row] = minPixels_ + std::abs(billboard.offset.x) + std::abs(billboard.offset.y);
            extents->farFade[row] = farFade_;
            if (hasCustomReach_) {
                adjustReach(row, billboard);
            }
            if (billboard.kind >= Kind::axial && farFade_ != never) { // Its near end may still show.
                extents->farFade[row] = extents->pixelReach[row] > 0.0F ? never : farFade_ + page_.reach[row];
            }
        }
        const Features features = shared_ | ownFeaturesOf(billboard, *sprite_);
        setFeatures(row, features);
        setThresholds(row, features, std::max(size.x, size.y), std::min(size.x, size.y));
    }

    [[nodiscard]] bool usageChanged() const { return usageChanged_; }
    [[nodiscard]] int keyChanges() const { return keyChanges_; }
    [[nodiscard]] Listing lastListing() const { return listing_; }

private:
    void setFeatures(std::uint32_t row, Features features) {
        const auto bits = static_cast<std::uint32_t>(features.low);
        usageChanged_ |= std::exchange(page_.rowFeatures[row], bits) != bits;
    }

    /// Returns false, and changes nothing, for a billboard that cannot show.
    [[gnu::noinline]] bool changeKey(const Billboard& billboard) {
        if (removedSpriteOf(billboard, sprites_)) {
            page_.lacksSprites = true;
            return false;
        }
        const Sprite& sprite = sprites_.at(billboard.sprite);
        if (isInvisible(billboard, true) || !isValid(billboard)) {
            return false;
        }
        ++keyChanges_;
        key_ = sharedKeyOf(billboard, true);
        sprite_ = &sprite;
        shared_ = sharedFeaturesOf(billboard, sprite);
        const Sprite* const linked = linkedSpriteOf(sprite, shared_, sprites_);
        const Layer layer = layerOf(sprite);
        listing_ = {.layer = layer,
                    .order = billboard.order,
                    .upright = layer == Layer::cutout &&
                               shared_.intersects({Feature::cylindrical, Feature::uprightDepth}),
                    .castsShadow = billboard.castsShadow,
                    .declutter = billboard.declutter,
                    .needsSprite =
                        linked != nullptr ||
                        shared_.intersects(extraFeatures | Features{Feature::lettering, Feature::impostor}) ||
                        (layer != Layer::cutout && shared_.has(Feature::fixed)),
                    .byPage = page_.source.store != nullptr && permit<FastPath::wholePage>(shared_),
                    .hasExtras = shared_.intersects(extraFeatures),
                    .isFixed = shared_.has(Feature::fixed)};
        farFade_ = sprite.options.farFade ? sprite.options.farFade->y : never;
        minPixels_ = std::max({sprite.options.minPixels, sprite.options.snap ? 1.0F : 0.0F,
                               linked != nullptr ? linked->options.minPixels : 0.0F});
        const bool inPixels = shared_.intersects({Feature::pixelSize, Feature::pixelRange});
        hasCustomReach_ =
            inPixels || shared_.intersects({Feature::impostor, Feature::handover, Feature::ownShapes,
                                            Feature::lettering, Feature::sway});
        page_.usesPixels |= inPixels || minPixels_ > 0.0F || shared_.has(Feature::offset);
        if (!page_.extents && (page_.usesPixels || hasCustomReach_ || listing_.upright ||
                               listing_.needsSprite || farFade_ != never)) {
            page_.extents = std::make_unique<CachedPage::Extents>();
            page_.extents->farFade.fill(never);
        }
        if (const std::shared_ptr<const SpriteAnalysis>& analysis = sprite.analysis) {
            perOneColorPixel_ = layer == Layer::blended ? std::max(1.0F / analysis->oneColorUpTo,
                                                                   earliestOneColor * perPointPixel_)
                                                        : 0.0F;
            perTrianglePixel_ =
                1.0F / (layer == Layer::cutout ? analysis->triangleUpTo : blendedTriangleUpTo);
        }
        return true;
    }

    [[gnu::noinline]] void adjustReach(std::uint32_t row, const Billboard& billboard) {
        const float height = std::abs(billboard.size.y);
        const float halfSide = 0.5F * std::max(std::abs(billboard.size.x), height);
        const float quad = sprite_->impostor ? 0.0F : page_.reach[row] * sprite_->reachFactor;
        const float reach = std::max(quad, halfSide * sprites_.reachFactorOf(*sprite_));
        const glm::vec2 range = sprite_->options.pixelRange.value_or(glm::vec2(0.0F, never));
        const bool inPixels = billboard.sizeUnit == SizeUnit::pixels;
        page_.reach[row] = inPixels ? 0.0F : reach;
        page_.extents->pixelReach[row] =
            reach / height * (inPixels ? std::clamp(height, range.x, range.y) : range.x);
        // The first frame's pivot serves for all, so that a flipbook does not hand over by turns.
        if (const std::optional<glm::vec2> pivot = sprite_->shapeOf(0).pivot) {
            glm::vec3& cylinder = page_.extents->cylinder[row];
            cylinder = {(glm::vec2(0.0F, 1.0F) - pivot->y) * billboard.size.y, cylinder.z};
        }
    }

    void setThresholds(std::uint32_t row, Features features, float longSide, float shortSide) {
        const bool fitted = permit<FastPath::outline>(features);
        page_.triangleFrom[row] = fitted ? longSide * perTrianglePixel_ : never;
        // A blended octagon leaves out the smallest mipmaps, which a billboard seen at a slant may read
        // however large it is.
        const bool slants = features.intersects({Feature::cylindrical, Feature::axial, Feature::fixed});
        const float blendedOctagon = slants ? 0.0F : shortSide * (1.0F / glsl::OCTAGON_FROM);
        const float octagon = listing_.layer == Layer::cutout ? never : blendedOctagon;
        page_.octagonUpTo[row] = fitted ? octagon : 0.0F;
        const bool point = permit<FastPath::point>(features) && longSide <= longestPointShape * shortSide;
        page_.pointFrom[row] = point ? longSide * perPointPixel_ : never;
        page_.oneColorFrom[row] = point ? longSide * perOneColorPixel_ : never;
        page_.anyPointFrom = std::min(page_.anyPointFrom, page_.pointFrom[row]);
        page_.allOneColorFrom = std::max(page_.allOneColorFrom, page_.oneColorFrom[row]);
    }

    CachedPage& page_;
    const SpriteTable& sprites_;
    bool usageChanged_ = false;
    int keyChanges_ = 0;

    std::uint64_t key_ = ~std::uint64_t{0};
    const Sprite* sprite_ = nullptr;
    Features shared_;
    Listing listing_;
    float minPixels_ = 0.0F;
    float farFade_ = never;
    float perPointPixel_ = 1.0F / sprites_.pointUpTo();
    float perOneColorPixel_ = 0.0F;
    float perTrianglePixel_ = 0.0F;
    bool hasCustomReach_ = false;
};

} // namespace

std::optional<SpriteId> removedSpriteOf(const Billboard& billboard, const SpriteTable& table) {
    if (table.wasRemoved(billboard.sprite)) {
        return billboard.sprite;
    }
    const Sprite& sprite = table.at(billboard.sprite);
    const std::optional<SpriteId> linked =
        sprite.options.handover || glows(billboard, sprite) ? sprite.linked() : std::nullopt;
    return linked && table.wasRemoved(*linked) ? linked : std::nullopt;
}

void CachedPage::read(const Rows& rows, const SpriteTable& table, bool recount) {
    const bool whole = rows.all();
    if (whole) {
        beginWholeRead(*this);
    }
    RowReader reader(*this, table);
    for (std::uint32_t row = 0; row < count; ++row) {
        if (source.store == nullptr) {
            ids[row] = idOf(firstTransientSerial + source.first + row, 0);
            reader.read(row, source.transient[source.first + row]);
        } else if (whole || rows[row]) {
            ids[row] = source.store->idAt(source.first + row);
            reader.read(row, source.store->at(source.first + row));
        }
    }
    if (whole || recount || reader.usageChanged()) {
        findUsage(*this, table);
    }
    notUploaded |= rows;

    // Find whether all rows that can show share one listing. Culling reads row 0's, so that must be valid.
    Listing shared = reader.lastListing();
    uniform = true;
    for (std::uint32_t row = 0, seen = 0; !(whole && reader.keyChanges() == 1) && row < count; ++row) {
        if (reach[row] >= 0.0F) {
            shared = seen++ == 0 ? listings[row] : shared;
            uniform &= listings[row] == shared;
        }
    }
    listings[0] = reach[0] < 0.0F ? shared : listings[0];
}

void CachedPage::readAlike(const Billboard& largest, float leastShare, const SpriteTable& table) {
    const std::uint32_t rows = std::exchange(count, 1);
    beginWholeRead(*this);
    RowReader(*this, table).read(0, largest);
    findUsage(*this, table);
    count = rows;
    uniform = true;
    octagonUpTo[0] *= octagonUpTo[0] == never ? 1.0F : leastShare;
    const auto spread = [=](auto&... columns) {
        (std::fill_n(columns.begin() + 1, rows - 1, columns[0]), ...);
    };
    spread(reach, pointFrom, oneColorFrom, triangleFrom, octagonUpTo, listings, sprites);
    if (extents) {
        spread(extents->cylinder, extents->pixelReach, extents->widening, extents->farFade);
    }
}

void CachedPage::readParticles(const SpriteTable& table) {
    RowReader reader(*this, table);
    for (std::uint32_t row = 0; row < count; ++row) {
        reader.read(row, source.at(row));
    }
}

std::size_t CachedPage::pack(std::uint32_t first, std::span<Record> out, const SpriteTable& table) const {
    std::size_t packed = 0;
    for (std::uint32_t row = first; row < first + out.size(); ++row) {
        if (reach[row] < 0.0F) {
            out[row - first] = {}; // A draw of the whole page reads it.
            continue;
        }
        if (source.store != nullptr) {
            packRecord(source.store->at(source.first + row), tagOf(serial(row)), table, out[row - first]);
            out[row - first].style |= listings[row].byPage ? pageLayerBitOf(listings[row].layer) : 0U;
        } else {
            packRecord(source.transient[source.first + row], tagOf(serial(row)), table, out[row - first]);
        }
        ++packed;
    }
    return packed;
}

} // namespace billboard::detail
