#pragma once

#include "billboard/image.hpp"
#include "billboard/sprite.hpp"

#include <span>
#include <vector>

namespace billboard::detail {

struct Sprite {
    Image image;
    SpriteOptions options;
    std::uint32_t firstFrame = 0; ///< Among the frames of all sprites.
    std::uint32_t frameCount = 1;
};

/// Throws Error if the options make no sense, or do not fit the image.
void validateSprite(const Image& image, const SpriteOptions& options);

class SpriteTable {
public:
    SpriteId add(Image image, const SpriteOptions& options);

    /// Throws Error if there is no such sprite.
    [[nodiscard]] const Sprite& at(SpriteId id) const {
        const auto index = static_cast<std::size_t>(id);
        if (index >= sprites_.size()) {
            throwUnknown(id);
        }
        return sprites_[index];
    }

    [[nodiscard]] std::span<const Sprite> all() const { return sprites_; }
    [[nodiscard]] std::uint32_t frameCount() const;
    [[nodiscard]] float largestMinPixels() const { return largestMinPixels_; }

private:
    [[noreturn]] static void throwUnknown(SpriteId id);

    std::vector<Sprite> sprites_;
    float largestMinPixels_ = 0.0F;
};

} // namespace billboard::detail
