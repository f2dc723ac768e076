#pragma once

#include "billboard/store/paged_store.hpp"
#include "billboard/store/record.hpp"

#include <deque>

namespace billboard::detail {

/// The billboards of one draw. The transient ones are numbered as further pages after the set's.
struct Source {
    const PagedStore* store = nullptr;
    std::span<const Billboard> transient;
    const SpriteTable* sprites = nullptr;
    std::span<const float> flatUpTo; ///< From the atlas.

    [[nodiscard]] const Billboard& at(std::uint32_t tag) const {
        return isTransient(tag) ? transient[indexOf(tag)] : store->at(indexOf(tag));
    }
};

enum class Pass : std::uint8_t { cutout, blended };

/// Which passes a billboard is drawn in.
struct Traits {
    bool cutout = false;
    bool glows = false;
    bool glowIsCutout = false;

    bool operator==(const Traits&) const = default;
};

/// A page as culling wants it: floats from the floating origin, one array each so that loops vectorise.
struct CachedPage {
    template <class T>
    using Column = std::array<T, pageSize>;

    float allFlatFrom = 0.0F;
    std::uint32_t count = 0;
    bool usesPixels = false; ///< Some have a pixelReach or a widening.
    Traits shared;           ///< If uniform.
    bool uniform = false;    ///< All have the same traits.
    std::uint32_t page = 0;
    std::uint64_t version = 0;
    std::uint64_t lastUsed = 0;
    Column<float> x{}, y{}, z{};
    Column<float> reach{};      ///< Negative for a billboard that cannot show.
    Column<float> pixelReach{}; ///< Of a billboard sized in pixels.
    Column<float> widening{};   ///< In pixels, from minPixels.
    // The pixel size, in world units, above which each cheaper way serves; for the octagon, below which.
    Column<float> triangleFrom{};
    Column<float> octagonUpTo{};
    Column<float> pointFrom{};
    Column<float> flatFrom{};
    Column<std::uint32_t> tags{};
    Column<Traits> traits{};
};

/// Holds the pages that have lately been in view. Entry n here is slots n * pageSize onward on the GPU, so
/// a billboard that stays put is packed and uploaded once, and one never seen costs no GPU memory.
class PageCache {
public:
    /// Starts afresh if the set or the origin is not the last frame's.
    void beginFrame(const Source& source, const glm::dvec3& origin);

    /// Makes every page stale.
    void clear();

    /// The entry that holds the page, built now if it was missing or stale.
    std::uint32_t acquire(std::uint32_t page);

    [[nodiscard]] const CachedPage& entry(std::uint32_t index) const { return entries_[index]; }
    [[nodiscard]] std::size_t entryCount() const { return entries_.size(); }
    [[nodiscard]] std::uint32_t tagAt(std::uint32_t slot) const {
        return entries_[slot / pageSize].tags[slot % pageSize];
    }

    /// Counts builds: an entry has changed when this has.
    [[nodiscard]] std::uint64_t buildOf(std::uint32_t index) const { return builds_[index]; }

    /// All that the pass has needed since the sprites or the set were replaced. It only grows, so that
    /// shaders are not swapped back and forth as things come into view.
    [[nodiscard]] Features features(Pass pass) const {
        return usage_[static_cast<std::size_t>(pass)].features;
    }

    /// The pass's one frame, unless it has Feature::severalFrames.
    [[nodiscard]] std::uint32_t soleFrame(Pass pass) const {
        return usage_[static_cast<std::size_t>(pass)].frame.value_or(0);
    }

    [[nodiscard]] Record record(std::uint32_t tag) const;

    /// Writes the records of those in an entry that can show, each at its row, and returns how many.
    std::size_t pack(std::uint32_t index, std::span<Record> out) const;

private:
    struct Usage {
        Features features;
        std::optional<std::uint32_t> frame;

        void add(const Billboard& billboard, const Sprite& sprite);
    };

    std::uint32_t freeEntry();
    void build(CachedPage& entry);
    void setThresholds(CachedPage& entry, std::size_t row, const Billboard& billboard, bool fixedShape) const;
    void describe(CachedPage& entry, std::size_t row);

    Source source_;
    std::uint64_t storeIdentity_ = 0;
    glm::dvec3 origin_{0.0};
    std::deque<CachedPage> entries_;
    std::vector<std::uint64_t> builds_;
    std::vector<std::uint32_t> entryOfPage_;
    std::array<Usage, 2> usage_{};
    std::uint64_t frame_ = 0;
    std::uint64_t buildCount_ = 0;
    std::size_t usedThisFrame_ = 0;
    std::size_t mostUsed_ = 0;
    std::size_t hand_ = 0;
};

} // namespace billboard::detail
