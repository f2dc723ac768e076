#include "billboard/store/cached_page.hpp"

#include "billboard/store/measures.hpp"

namespace billboard::detail {
namespace {

// Small billboards cost by the triangle and large ones by the pixel. These are sizes on screen.
constexpr float blendedTriangleUpTo = 8.0F;
constexpr float blendedOctagonFrom = 96.0F;
/// A point is square, so it wastes pixels on a longer billboard.
constexpr float longestPointShape = 1.5F;
constexpr float never = std::numeric_limits<float>::max();

/// All that follows from a billboard's sprite, kind, unit and order. Neighbours nearly always share it.
struct Look {
    std::uint64_t key = ~std::uint64_t{0};
    const Sprite* sprite = nullptr;
    Traits traits{};
    Usage usage{};
    float minPixels = 0.0F;
    float impostorReach = 0.0F;
    float perFlatPixel = 0.0F;
    float perTrianglePixel = 0.0F;
    bool inPixels = false;
    bool fixedShape = false; ///< Only a quad can be widened, snapped or bent.
    bool canBePoint = false;
};

std::uint64_t lookKey(const Billboard& b) {
    return static_cast<std::uint64_t>(b.sprite) | static_cast<std::uint64_t>(b.kind) << 16U |
           static_cast<std::uint64_t>(b.sizeUnit) << 24U |
           std::uint64_t{static_cast<std::uint8_t>(b.order)} << 32U |
           static_cast<std::uint64_t>(b.castsShadow) << 40U;
}

bool isBlank(const Billboard& billboard) {
    return billboard.color.a == 0 || billboard.size.x == 0.0F || billboard.size.y == 0.0F;
}

Look lookOf(const Billboard& billboard, const SpriteTable& sprites, bool ribbon) {
    const Sprite& sprite = sprites.at(billboard.sprite);
    const SpriteOptions& options = sprite.options;
    const Layer layer = layerOf(sprite);
    Look look{.key = lookKey(billboard),
              .sprite = &sprite,
              .traits = {.layer = layer,
                         .upright = layer == Layer::cutout && billboard.kind == Kind::cylindrical,
                         .castsShadow = billboard.castsShadow,
                         .order = billboard.order},
              .usage = usageOf(billboard, billboard.sprite, sprite),
              .minPixels = options.minPixels,
              .inPixels = billboard.sizeUnit == SizeUnit::pixels};
    look.usage.ordered = billboard.order != 0;
    look.usage.features.add(Feature::ribbon, ribbon);
    if (options.endOn && billboard.kind == Kind::axial && !ribbon) {
        const Sprite& glow = sprites.at(*options.endOn);
        look.traits.glows = !glow.impostor;
        look.traits.glowLayer = layerOf(glow);
        look.minPixels = std::max(look.minPixels, glow.options.minPixels);
        look.usage.merge(usageOf(billboard, *options.endOn, glow));
    }
    if (sprite.impostor) {
        look.impostorReach = glm::length(sprite.impostor->centre) + sprite.impostor->radius;
    }
    look.fixedShape = !look.inPixels && look.minPixels == 0.0F && !ribbon &&
                      (layer == Layer::cutout || layer == Layer::blended);
    look.canBePoint = look.fixedShape && layer == Layer::blended && billboard.kind == Kind::spherical &&
                      !options.filter && !options.nearFade;
    look.perFlatPixel = look.canBePoint ? 1.0F / sprite.flatUpTo : 0.0F;
    look.perTrianglePixel = 1.0F / (layer == Layer::cutout ? sprite.triangleUpTo : blendedTriangleUpTo);
    return look;
}

/// Fills the rows of one page.
class RowReader {
public:
    RowReader(CachedPage& page, const SpriteTable& sprites, LayerUsage& usage)
        : page_(page), sprites_(sprites), usage_(usage) {}

    // Left to itself, GCC makes this a call that saves six registers for the rare paths: a sixth of its time.
    [[gnu::always_inline]] void read(std::uint32_t row, const Billboard& billboard) {
        if (lookKey(billboard) != look_.key && !changeLook(billboard)) {
            return hide(row);
        }
        if (isBlank(billboard) || (page_.source.store == nullptr && !isValid(billboard))) {
            return hide(row);
        }
        const glm::vec2 size = glm::abs(billboard.size);
        const SplitPoint position(billboard.position);
        page_.x[row] = position.high.x;
        page_.y[row] = position.high.y;
        page_.z[row] = position.high.z;
        page_.lowX[row] = position.low.x;
        page_.lowY[row] = position.low.y;
        page_.lowZ[row] = position.low.z;
        page_.traits[row] = look_.traits;
        page_.anchored |= billboard.anchor != glm::vec2(0.5F);
        look_.usage.features.bits |= ownFeaturesOf(billboard, *look_.sprite).bits;

        const float reach =
            look_.impostorReach > 0.0F ? look_.impostorReach * std::max(size.x, size.y) : reachOf(billboard);
        page_.reach[row] = look_.inPixels ? 0.0F : reach;
        page_.pixelReach[row] = look_.inPixels ? reach : 0.0F;
        page_.widening[row] = look_.minPixels;
        if (look_.traits.upright) {
            page_.cylinder[row] = {(glm::vec2(0.0F, 1.0F) - billboard.anchor.y) * billboard.size.y,
                                   (0.5F + std::abs(billboard.anchor.x - 0.5F)) * size.x};
        }
        setThresholds(row, billboard, std::max(size.x, size.y), std::min(size.x, size.y));
    }

    void finish() {
        if (look_.sprite != nullptr) {
            usage_[static_cast<std::size_t>(look_.traits.layer)].merge(look_.usage);
        }
        if (look_.traits.glows) {
            usage_[static_cast<std::size_t>(look_.traits.glowLayer)].merge(look_.usage);
        }
    }

    [[nodiscard]] int looks() const { return looks_; }
    [[nodiscard]] Traits lastTraits() const { return look_.traits; }

private:
    /// Returns false, with the look as it was, for a billboard that cannot show.
    [[gnu::noinline]] bool changeLook(const Billboard& billboard) {
        if (isBlank(billboard) || !isValid(billboard)) {
            static_cast<void>(sprites_.at(billboard.sprite)); // Its glow's sprite need not exist.
            return false;
        }
        finish();
        look_ = lookOf(billboard, sprites_, !page_.source.segments.empty());
        page_.spriteBits |= spriteBit(billboard.sprite);
        page_.usesPixels |= look_.inPixels || look_.minPixels > 0.0F;
        ++looks_;
        return true;
    }

    [[gnu::noinline]] void hide(std::uint32_t row) {
        page_.reach[row] = -1.0F;
        page_.x[row] = page_.y[row] = page_.z[row] = 0.0F;
        page_.spriteBits |= spriteBit(page_.source.at(row).sprite);
    }

    void setThresholds(std::uint32_t row, const Billboard& billboard, float longSide, float shortSide) {
        const bool cutout = look_.traits.layer == Layer::cutout;
        page_.triangleFrom[row] = look_.fixedShape ? longSide * look_.perTrianglePixel : never;
        // A blended octagon leaves out the smallest mipmaps, which a billboard seen at a slant may read
        // however large it is.
        page_.octagonUpTo[row] = !look_.fixedShape                   ? 0.0F
                                 : cutout                            ? never
                                 : billboard.kind == Kind::spherical ? shortSide * (1.0F / blendedOctagonFrom)
                                                                     : 0.0F;
        const bool point =
            look_.canBePoint && billboard.spin == 0.0F && longSide <= longestPointShape * shortSide;
        page_.pointFrom[row] = point ? longSide * (1.0F / pointUpTo) : never;
        page_.flatFrom[row] = point ? longSide * look_.perFlatPixel : never;
        page_.allFlatFrom = std::max(page_.allFlatFrom, page_.flatFrom[row]);
    }

    CachedPage& page_;
    const SpriteTable& sprites_;
    LayerUsage& usage_;
    Look look_;
    int looks_ = 0;
};

} // namespace

void CachedPage::read(const Rows& rows, const SpriteTable& sprites, LayerUsage& usage) {
    const bool whole = rows.all();
    if (whole) {
        allFlatFrom = 0.0F;
        usesPixels = false;
        anchored = false;
        spriteBits = 0;
    }
    RowReader reader(*this, sprites, usage);
    for (std::uint32_t row = 0; row < count; ++row) {
        if (source.store == nullptr) {
            reader.read(row, source.transient[source.first + row]);
        } else if (whole || rows[row]) {
            ids[row] = source.store->idAt(source.first + row);
            reader.read(row, source.store->at(source.first + row));
        }
    }
    reader.finish();
    notUploaded |= rows;

    // A row that cannot show has no traits of its own, so it takes those of one that can.
    Traits shared = reader.lastTraits();
    uniform = true;
    for (std::uint32_t row = 0, seen = 0; !(whole && reader.looks() == 1) && row < count; ++row) {
        if (reach[row] >= 0.0F) {
            shared = seen++ == 0 ? traits[row] : shared;
            uniform &= traits[row] == shared;
        }
    }
    traits[0] = reach[0] < 0.0F ? shared : traits[0];
}

std::size_t CachedPage::pack(std::uint32_t first, std::span<Record> out, const SpriteTable& sprites) const {
    std::size_t packed = 0;
    for (std::uint32_t row = first; row < first + out.size(); ++row) {
        if (reach[row] < 0.0F) {
            continue;
        }
        Record& record = out[row - first];
        if (source.store != nullptr) {
            packRecord(source.store->at(source.first + row), tagOf(serial(row)), sprites, record);
        } else if (source.segments.empty()) {
            packRecord(source.transient[source.first + row], tagOf(serial(row)), sprites, record);
        } else {
            record = bitCast<Record>(source.segments[source.first + row]);
        }
        ++packed;
    }
    return packed;
}

} // namespace billboard::detail
