#pragma once

#include "billboard/atlas/frame_entry.hpp"
#include "billboard/atlas/picture_table.hpp"

#include <functional>

namespace billboard::detail {

struct Sprite {
    std::string name{};
    SpriteOptions options{};
    std::optional<Impostor> impostor{}; ///< Without its pixels.
    std::vector<Picture*> pictures{};   ///< One for each frame. Empty if there is no such sprite.
    std::uint32_t firstFrame = 0;       ///< Among the frames of all sprites.
    std::uint32_t runLength = 1;        ///< The frames of one direction.
    float flatUpTo = 0.0F;              ///< The size on screen up to which every frame is of one colour.
    float triangleUpTo = 0.0F;          ///< If a cutout: see Silhouette.
    OpacityProfile profile{};
    Silhouette::Slabs slabs{}; ///< Round all its frames.
    glm::vec4 firstRect{0.0F}; ///< Copied from its first FrameEntry, for a shader that draws nothing else.
    glm::vec4 firstTail{0.0F};
};

/// One of 64 bits: a small Bloom filter of the sprites that some billboards use.
constexpr std::uint64_t spriteBit(SpriteId id) {
    return std::uint64_t{1} << (static_cast<unsigned>(id) % 64U);
}

/// The sprites, and where their frames and texels go. It makes no GL call.
class SpriteTable {
public:
    explicit SpriteTable(AtlasLimits limits) : limits_(limits), pictures_(limits) {}

    SpriteId add(Sheet sheet, const SpriteOptions& options);
    void replace(SpriteId id, Sheet sheet, const SpriteOptions& options);
    void remove(SpriteId id);

    /// Throws Error if there is no such sprite.
    [[nodiscard]] const Sprite& at(SpriteId id) const {
        const auto index = static_cast<std::size_t>(id);
        if (index >= sprites_.size() || sprites_[index].pictures.empty()) {
            throwUnknown(id);
        }
        return sprites_[index];
    }

    /// The spriteBit of each sprite whose billboards depend on this one.
    [[nodiscard]] std::uint64_t dependents(SpriteId id) const;

    /// Once the new sprites' pictures are built, hands over their entries: the first frame's number, and all
    /// of them.
    void finishNew(const std::function<void(std::uint32_t, const std::vector<FrameEntry>&)>& upload);
    [[nodiscard]] bool hasNew() const { return !new_.empty(); }

    [[nodiscard]] PictureTable& pictures() { return pictures_; }
    [[nodiscard]] int frameCount() const { return frames_.end(); }

    // For culling groups of billboards without looking at each.
    [[nodiscard]] float largestMinPixels() const { return largestMinPixels_; }
    /// How many times further than a quad of its size a billboard of one of these sprites may reach.
    [[nodiscard]] float reachFactor(std::uint64_t spriteBits) const {
        return (spriteBits & impostorBits_) != 0 ? impostorReach_ : 1.0F;
    }

private:
    [[noreturn]] void throwUnknown(SpriteId id) const;
    Sprite make(Sheet sheet, const SpriteOptions& options);
    void install(SpriteId id, Sprite sprite);
    void releasePictures(Sprite& sprite);

    AtlasLimits limits_;
    PictureTable pictures_;
    FreeSpans frames_;
    std::vector<Sprite> sprites_;
    std::vector<SpriteId> new_;
    std::size_t lastReused_ = 0;
    float largestMinPixels_ = 0.0F;
    float impostorReach_ = 1.0F;
    std::uint64_t impostorBits_ = 0;
};

} // namespace billboard::detail
