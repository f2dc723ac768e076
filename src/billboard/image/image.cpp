#include "billboard/image.hpp"

#include "billboard/error.hpp"
#include "support/image/image_header.hpp"
#include "support/io/files.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

// Static, so that a host's own copy of stb_image does not clash with this one.
#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_MAX_DIMENSIONS 16384
#include <stb_image.h>

namespace billboard {
namespace {

constexpr std::int64_t maxPixels = 64'000'000;
constexpr std::size_t maxFileMebibytes = 1024;

/// Feeds stb_image from memory and notices when it runs out: by itself it pads a cut-off file with zeros.
struct Feed {
    std::string_view rest;
    const char* refillBuffer = nullptr;
    bool ranOut = false;

    static int read(void* user, char* out, int wanted) {
        Feed& feed = *static_cast<Feed*>(user);
        if (feed.refillBuffer == nullptr) {
            feed.refillBuffer = out;
        }
        const std::size_t count = feed.rest.copy(out, static_cast<std::size_t>(wanted));
        feed.rest.remove_prefix(count);
        // Its own buffer is refilled with whatever is left. Any other read is for bytes that it needs.
        feed.ranOut |= out == feed.refillBuffer ? count == 0 : count < static_cast<std::size_t>(wanted);
        std::fill(out + count, out + wanted, '\0');
        return static_cast<int>(count);
    }
    static void skip(void* user, int count) {
        std::string_view& rest = static_cast<Feed*>(user)->rest;
        rest.remove_prefix(std::min(rest.size(), static_cast<std::size_t>(count)));
    }
    static int atEnd(void* user) { return static_cast<Feed*>(user)->rest.empty() ? 1 : 0; }
};

constexpr stbi_io_callbacks feedCallbacks{Feed::read, Feed::skip, Feed::atEnd};

void requireWithinLimits(std::int64_t width, std::int64_t height, const std::string& name) {
    if (width > STBI_MAX_DIMENSIONS || height > STBI_MAX_DIMENSIONS || width * height > maxPixels) {
        throw Error(ErrorCode::limitExceeded, name + ": the image is " + std::to_string(width) + " by " +
                                                  std::to_string(height) +
                                                  ", over the limit of 16,384 a side and 64 million pixels");
    }
}

void requireDecodable(std::string_view bytes, const detail::ImageHeader& header, const std::string& name) {
    if (!header.decodable) {
        throw Error(ErrorCode::unsupportedFormat,
                    name + ": " + std::string(header.format) +
                        (header.format == "GIF" || header.format == "WebP" ? " is read only as a sheet"
                                                                           : " is not supported") +
                        "; save it as PNG, JPEG, TGA or BMP");
    }
    requireWithinLimits(header.width, header.height, name);
    Feed feed{bytes};
    int width = 0;
    int height = 0;
    if (stbi_info_from_callbacks(&feedCallbacks, &feed, &width, &height, nullptr) != 0) {
        requireWithinLimits(std::abs(std::int64_t{width}), std::abs(std::int64_t{height}), name);
    } else if (header.format.empty()) {
        throw Error(ErrorCode::unsupportedFormat,
                    name + (bytes.empty() ? ": the file is empty" : ": not a PNG, JPEG, TGA or BMP image"));
    }
}

/// EXIF orientations 5 to 8 swap the axes. Each also says which way the stored rows and columns run.
Image upright(const stbi_uc* stored, glm::ivec2 size, int orientation) {
    const bool transposed = orientation >= 5;
    const bool reversedX = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool reversedY = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    Image image{.width = transposed ? size.y : size.x, .height = transposed ? size.x : size.y};
    image.pixels.reserve(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y));
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            glm::ivec2 from = transposed ? glm::ivec2(y, x) : glm::ivec2(x, y);
            from = {reversedX ? size.x - 1 - from.x : from.x, reversedY ? size.y - 1 - from.y : from.y};
            const stbi_uc* pixel = stored + (std::ptrdiff_t{from.y} * size.x + from.x) * 4;
            image.pixels.push_back({pixel[0], pixel[1], pixel[2], pixel[3]});
        }
    }
    return image;
}

} // namespace

Image decodeImage(std::span<const std::byte> encoded, const std::string& name) {
    const std::string_view bytes(reinterpret_cast<const char*>(encoded.data()), encoded.size());
    const detail::ImageHeader header = detail::readImageHeader(bytes);
    requireDecodable(bytes, header, name);

    Feed feed{bytes};
    glm::ivec2 size{0};
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> stored(
        stbi_load_from_callbacks(&feedCallbacks, &feed, &size.x, &size.y, &channels, 4), stbi_image_free);
    const std::string subject = name + ": the " + std::string(header.format.empty() ? "TGA" : header.format);
    if (feed.ranOut) {
        throw Error(ErrorCode::corruptImage, subject + " file is cut off");
    }
    if (!stored || size.x <= 0 || size.y <= 0) {
        const char* const reason = stored ? "no pixels" : stbi_failure_reason();
        throw Error(ErrorCode::corruptImage,
                    subject + " file cannot be decoded (" + (reason != nullptr ? reason : "damaged") + ")");
    }
    Image image = upright(stored.get(), size, header.orientation);
    image.name = name;
    // A TGA may say that none of its bits is alpha, and leave the fourth byte zero. Some that say so have
    // real alpha.
    constexpr std::size_t tgaDescriptor = 17;
    if (header.format.empty() && bytes.size() > tgaDescriptor && (bytes[tgaDescriptor] & 0x0F) == 0 &&
        std::all_of(image.pixels.begin(), image.pixels.end(), [](Color pixel) { return pixel.a == 0; })) {
        std::for_each(image.pixels.begin(), image.pixels.end(), [](Color& pixel) { pixel.a = 255; });
    }
    return image;
}

Image loadImage(const std::filesystem::path& file) {
    const std::string content = detail::readFile(file, maxFileMebibytes);
    return decodeImage(std::as_bytes(std::span(content)), detail::toUtf8(file));
}

} // namespace billboard
