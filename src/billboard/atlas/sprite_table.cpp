#include "billboard/atlas/sprite_table.hpp"

#include "billboard/error.hpp"

#include <algorithm>
#include <cmath>

namespace billboard::detail {
namespace {

constexpr std::int64_t maxFrames = 65'536;
constexpr int maxImageSide = 16'384;

std::string nameOf(const Image& image) {
    return image.name.empty() ? "sprite" : image.name;
}

} // namespace

void validateSprite(const Image& image, const SpriteOptions& options) {
    const auto require = [&](bool holds, const std::string& rule) {
        if (!holds) {
            throw Error(ErrorCode::invalidArgument, nameOf(image) + ": " + rule);
        }
    };
    require(std::min(image.width, image.height) > 0 && std::max(image.width, image.height) <= maxImageSide,
            "each side of an image must be from 1 to 16,384");
    require(image.pixels.size() ==
                static_cast<std::size_t>(image.width) * static_cast<std::size_t>(image.height),
            "the number of pixels must be the width times the height");
    const glm::ivec2 frames = options.frames;
    require(frames.x >= 1 && frames.y >= 1 && frames.x <= image.width && frames.y <= image.height,
            std::to_string(image.width) + " by " + std::to_string(image.height) + " pixels cannot hold " +
                std::to_string(frames.x) + " by " + std::to_string(frames.y) + " frames");
    require(std::int64_t{frames.x} * frames.y <= maxFrames, "the sheet is over the limit of 65,536 frames");
    for (const float value : {options.minPixels, options.soft, options.brightness}) {
        require(std::isfinite(value) && value >= 0.0F,
                "minPixels, soft and brightness must be finite and not negative");
    }
}

SpriteId SpriteTable::add(Image image, const SpriteOptions& options) {
    validateSprite(image, options);
    const auto frames = static_cast<std::uint32_t>(options.frames.x * options.frames.y);
    if (frameCount() + frames > maxFrames) {
        throw Error(ErrorCode::limitExceeded,
                    nameOf(image) + ": the sprites together are over the limit of 65,536 frames");
    }
    image.name = nameOf(image);
    sprites_.push_back({std::move(image), options, frameCount(), frames});
    largestMinPixels_ = std::max(largestMinPixels_, options.minPixels);
    return SpriteId{static_cast<std::uint16_t>(sprites_.size() - 1)};
}

std::uint32_t SpriteTable::frameCount() const {
    return sprites_.empty() ? 0 : sprites_.back().firstFrame + sprites_.back().frameCount;
}

void SpriteTable::throwUnknown(SpriteId id) {
    throw Error(ErrorCode::invalidArgument,
                "sprite " + std::to_string(static_cast<unsigned>(id)) + " has not been added");
}

} // namespace billboard::detail
