#pragma once

#include "billboard/store/features.hpp"
#include "billboard/store/paged_store.hpp"

namespace billboard::detail {

/// The longest side on screen of a billboard that is drawn as a point.
constexpr float pointUpTo = largestPoint - 2.0F;

/// What decides the lists that a billboard goes on.
struct Traits {
    Layer layer = Layer::blended;
    Layer glowLayer = Layer::blended;
    bool glows = false;
    bool upright = false; ///< A cylindrical cutout.
    bool castsShadow = false;
    std::int8_t order = 0;

    bool operator==(const Traits&) const = default;
};

/// Where a page's billboards are: in a set, or in a span, with records of their own if they are a ribbon's.
struct PageSource {
    const PagedStore* store = nullptr;
    std::span<const Billboard> transient{};
    std::span<const SegmentRecord> segments{};
    std::span<const Record> packed{}; ///< The transient ones' records, if they have been made already.
    std::uint32_t first = 0;          ///< A rank, or an index.
    std::uint64_t firstSerial = firstTransientSerial;

    [[nodiscard]] Billboard at(std::uint32_t row) const {
        return store != nullptr ? store->at(first + row) : transient[first + row];
    }
};

/// A page as culling wants it: floats, in one array each so that loops vectorise. Nothing here depends on a
/// camera.
struct CachedPage {
    template <class T>
    using Column = std::array<T, pageSize>;

    PageSource source;
    std::uint32_t count = 0;
    float allFlatFrom = 0.0F;
    bool usesPixels = false; ///< Some have a pixelReach or a widening.
    bool anchored = false;   ///< Some have an anchor other than the centre.
    bool uniform = false;    ///< All have the first one's traits.
    std::uint64_t spriteBits = 0;
    Rows notUploaded;

    Column<float> x{}, y{}, z{};
    Column<float> reach{}; ///< Negative for a billboard that cannot show.
    // The pixel size, in world units, above which each cheaper way serves; for the octagon, below which.
    Column<float> triangleFrom{}, octagonUpTo{}, pointFrom{}, flatFrom{};
    Column<Traits> traits{};
    Column<glm::vec3> cylinder{};         ///< An upright cutout's bottom, top and radius, from its position.
    Column<BillboardId> ids{};            ///< Of a set's billboards.
    Column<float> lowX{}, lowY{}, lowZ{}; ///< See SplitPoint.
    Column<float> pixelReach{};           ///< Of a billboard sized in pixels.
    Column<float> widening{};             ///< In pixels, from minPixels.

    /// Reads these rows from the source, and adds what they need to `usage`.
    void read(const Rows& rows, const SpriteTable& sprites, LayerUsage& usage);

    [[nodiscard]] std::uint64_t serial(std::uint32_t row) const {
        return source.store != nullptr ? serialOf(ids[row]) : source.firstSerial + source.first + row;
    }

    /// Writes the records of the rows from `first` that can show, each in its place, and returns how many.
    std::size_t pack(std::uint32_t first, std::span<Record> out, const SpriteTable& sprites) const;
};

} // namespace billboard::detail
