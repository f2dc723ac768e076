#pragma once

#include "billboard/sheet_file.hpp"

#include <glm/common.hpp>

// Each reader takes any bytes at all, and throws Error with `name` and the cause.
namespace billboard::detail {

constexpr std::int64_t maxAnimationFrames = 4096;
constexpr std::int64_t maxAnimationPixels = 64'000'000;
constexpr std::size_t maxAtlasPages = 256;
/// Over all of a file's animations, each of which can name every frame.
constexpr std::size_t maxListedFrames = 1'000'000;

SheetFile decodeGif(std::string_view bytes, const std::string& name);
Sheet decodeWebp(std::string_view bytes, const std::string& name);
/// Nothing if the PNG is not animated.
std::optional<Sheet> decodeAnimatedPng(std::string_view bytes, const std::string& name);

/// What an atlas file says, in any format, without its images.
struct PackedAtlas {
    struct Page {
        std::string image; ///< As the file names it; empty if it does not.
        bool premultiplied = false;
    };
    struct Frame {
        std::string name;
        Cell cell;
        std::size_t page = 0;
        bool upsideDown = false; ///< Stored a half turn further round than Cell::rotated says.
    };

    std::vector<Page> pages;
    std::vector<Frame> frames;
    /// Each lists the names of its frames, which may be in a linked file.
    std::vector<std::pair<std::string, std::vector<std::string>>> namedAnimations{};
    std::vector<Animation> tags{};
    std::vector<std::string> linkedFiles{}; ///< JSON files that hold further pages.
    std::vector<std::string> warnings{};
};
PackedAtlas readJsonAtlas(std::string_view text, const std::string& name);
PackedAtlas readXmlAtlas(std::string_view text, const std::string& name);
PackedAtlas readGdxAtlas(std::string_view text, const std::string& name);

/// Throws if an atlas with this many frames and pages is over the limit.
void requireAtlasSize(std::size_t frames, std::size_t pages, const std::string& name);
/// Puts an atlas together with its images, one for each page.
SheetFile assembleAtlas(PackedAtlas atlas, std::vector<Image> pages, const std::string& name);

struct ImpostorNotes {
    Impostor impostor; ///< Without its images.
    bool hasEmission = false;
};
ImpostorNotes readImpostorNotes(std::string_view text, const std::string& name);

/// An empty sheet with a cell for each frame. Throws, before allocating, if they are over the limits.
Sheet layOutAnimation(glm::ivec2 size, std::int64_t frames, const std::string& name);
/// `pixels` is RGBA.
void setFrame(Sheet& sheet, std::size_t frame, const void* pixels, double milliseconds);

/// Cell::pivot for a point in pixels from the top left of the whole frame.
inline glm::vec2 pivotFromTopLeft(glm::vec2 pixels, const Cell& cell) {
    const glm::vec2 share = pixels / glm::vec2(glm::max(glm::max(cell.fullSize, cell.size), 1));
    return {share.x, 1.0F - share.y};
}

/// A name from a file, in quotes and cut short, for a message.
std::string quotedName(std::string_view name);

} // namespace billboard::detail
