#pragma once

#include "billboard/atlas/frame_entry.hpp"
#include "billboard/store/paged_store.hpp"
#include "billboard/store/usage.hpp"

namespace billboard::detail {

constexpr float never = std::numeric_limits<float>::max();

/// Bilinear filtering rounds to the nearest mipmap, so it reads a one-colour mipmap at this many times the
/// size.
constexpr float earliestOneColor = 1.41F;

/// In Record::style, for a billboard that may be drawn with its whole page.
constexpr std::uint32_t pageLayerBitOf(Layer layer) {
    return glsl::FIRST_PAGE_LAYER_BIT << static_cast<std::uint32_t>(layer);
}

/// What decides the lists that a billboard goes on, and its place in them.
struct Listing {
    Layer layer = Layer::blended;
    std::int8_t order = 0;
    bool upright : 1 =
        false; ///< A cutout that stands up. Those in one plane must tie, whatever their heights.
    bool castsShadow : 1 = false;
    bool declutter : 1 = false;
    bool needsSprite : 1 = false; ///< Lister must look closer: a link, text, an impostor, extras or a decal.
    bool byPage : 1 = false;      ///< It is in a set, and permits FastPath::wholePage.
    bool hasExtras : 1 = false;   ///< See extras.hpp.
    bool isFixed : 1 = false;

    bool operator==(const Listing&) const = default;
};

/// Its own sprite, or the one that it is drawn with, if that has been removed.
std::optional<SpriteId> removedSpriteOf(const Billboard& billboard, const SpriteTable& table);

/// An emitter's particles, as one view shows them.
class ParticleSource {
public:
    [[nodiscard]] virtual Billboard at(std::int64_t birth) const = 0;
    [[nodiscard]] virtual std::uint32_t tagOf(std::int64_t birth) const = 0;

    std::uint32_t index = 0;           ///< In ViewDesc::emitters.
    std::optional<glm::vec3> sortedAt; ///< From the view's origin, if they are sorted as one thing.

protected:
    ~ParticleSource() = default;
};

/// Where a page's billboards are: in a set, in a span, or in an emitter.
struct PageSource {
    const PagedStore* store = nullptr;
    std::span<const Billboard> transient{};
    std::span<const Record> packed{}; ///< The transient billboards' records, if they have been made already.
    std::uint32_t first = 0;          ///< A rank, or an index.
    const ParticleSource* particles = nullptr;
    std::int64_t firstBirth = 0;

    [[nodiscard]] Billboard at(std::uint32_t row) const {
        return store != nullptr       ? store->at(first + row)
               : particles != nullptr ? particles->at(firstBirth + row)
                                      : transient[first + row];
    }
};

/// A page as culling wants it: floats, in one array each so that loops vectorise. Nothing here depends on a
/// camera.
struct CachedPage {
    template <class T>
    using Column = std::array<T, pageSize>;

    PageSource source;
    std::uint32_t count = 0;
    float allOneColorFrom = 0.0F; ///< No less than any `oneColorFrom`.
    float anyPointFrom = 0.0F;    ///< No more than any `pointFrom`.
    bool allShow = false;         ///< No `reach` is negative.
    bool lacksSprites = false;    ///< Some rows may be hidden only because removedSpriteOf finds one.
    Features features;            ///< Of all its billboards together.
    ByLayer<Usage> usage{};       ///< The same, by the layers that draw them.
    bool usesPixels = false;      ///< Some have a pixelReach or a widening.
    bool uniform = false;         ///< All have the first one's listing.
    Rows notUploaded;
    std::span<BillboardId> ids; ///< In the page cache. A transient billboard's has only a serial number.

    Column<float> x{}, y{}, z{};
    Column<float> reach{}; ///< How far from its position it can draw. Negative if it cannot show.
    // Thresholds on a pixel's size in world units: a shape is used above its `From`, or below its `UpTo`.
    Column<float> pointFrom{}, oneColorFrom{}, triangleFrom{}, octagonUpTo{};
    Column<Listing> listings{};
    Column<SpriteId> sprites{};
    Column<std::uint32_t> rowFeatures{};  ///< The low bits of each one's Features. Zero if it cannot show.
    Column<float> lowX{}, lowY{}, lowZ{}; ///< See SplitPoint.

    /// Extra bounds, for billboards that stand upright, have sizes in pixels, fade with range or reach beyond
    /// a plain quad.
    struct Extents {
        /// If it is upright or hands over: its image's bottom and top, and its radius.
        Column<glm::vec3> cylinder{};
        Column<float> pixelReach{}; ///< More reach, in pixels.
        Column<float> widening{};   ///< In pixels, from minPixels and the offset.
        Column<float> farFade{};    ///< Where that ends, or `never`.
    };
    std::unique_ptr<Extents> extents; ///< Null until a row needs it.

    /// Prefetches the columns that culling always reads.
    void prefetchForCulling() const {
        for (const Column<float>* const column : {&x, &y, &z}) {
            prefetchAll(std::span(*column).first(count));
        }
        prefetch(listings.data());
    }

    /// Reads these rows from the source. With `recount`, their number or a sprite has changed.
    void read(const Rows& rows, const SpriteTable& table, bool recount = false);

    /// Reads one billboard into every row, as a bound on particles that are at least `leastShare` of its
    /// size.
    void readAlike(const Billboard& largest, float leastShare, const SpriteTable& table);
    /// Reads each particle as it is now. Those that are not alive cannot show.
    void readParticles(const SpriteTable& table);

    [[nodiscard]] std::uint64_t serial(std::uint32_t row) const { return serialOf(ids[row]); }
    [[nodiscard]] std::uint32_t tag(std::uint32_t row) const {
        return source.particles != nullptr ? source.particles->tagOf(source.firstBirth + row)
                                           : tagOf(serial(row));
    }
    [[nodiscard]] bool reachesInPixels(std::uint32_t row) const {
        return usesPixels && extents->pixelReach[row] + extents->widening[row] > 0.0F;
    }

    /// The row's billboard as it is now, found by its id since its set may have changed. Nothing if it has
    /// been removed.
    [[nodiscard]] std::optional<Billboard> current(std::uint32_t row) const {
        const PagedStore* const store = source.store;
        if (store == nullptr) {
            return source.at(row);
        }
        return store->contains(ids[row]) ? std::optional(store->at(store->rankOf(ids[row]))) : std::nullopt;
    }

    /// Writes the records of the rows from `first`, and returns how many of them can show.
    std::size_t pack(std::uint32_t first, std::span<Record> out, const SpriteTable& table) const;
};

} // namespace billboard::detail
