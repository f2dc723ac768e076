#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_ONLY_GIF
#include <stb_image.h>

namespace billboard::detail {
namespace {

/// Walks a GIF's blocks without decoding them, which stb_image cannot: it would pad a cut-off file with
/// zeros.
class GifBlocks {
public:
    GifBlocks(std::string_view bytes, const std::string& name) : rest_(bytes), name_(name) {
        take(6);
        size = {word(), word()};
        const unsigned flags = byte();
        take(2);
        takePalette(flags);
        // Some tools leave out the last byte, which only says that there is no more.
        while (frames == 0 || !rest_.empty()) {
            const unsigned kind = byte();
            if (kind == ';') {
                break;
            }
            if (kind == ',') {
                take(8);
                takePalette(byte());
                ++frames;
            } else if (kind != '!') {
                throw Error(ErrorCode::corruptImage,
                            name + ": the GIF file is damaged after frame " + std::to_string(frames));
            }
            take(1); // An image's code size, or an extension's label.
            for (unsigned length = byte(); length != 0; length = byte()) {
                take(length);
            }
        }
    }

    glm::ivec2 size{0};
    std::int64_t frames = 0;

private:
    std::string_view take(std::size_t count) {
        if (rest_.size() < count) {
            throw Error(ErrorCode::corruptImage, name_ + ": the GIF file is cut off");
        }
        return std::exchange(rest_, rest_.substr(count));
    }
    unsigned byte() { return static_cast<unsigned char>(take(1)[0]); }
    int word() {
        const unsigned low = byte();
        return static_cast<int>(low | byte() << 8U);
    }
    void takePalette(unsigned flags) { take((flags & 0x80U) != 0 ? 6U << (flags & 7U) : 0); }

    std::string_view rest_;
    const std::string& name_;
};

struct FreeGif {
    void operator()(stbi__gif* gif) const {
        STBI_FREE(gif->out);
        STBI_FREE(gif->history);
        STBI_FREE(gif->background);
        delete gif;
    }
};

} // namespace

// Frame by frame through stb_image's inner decoder. Its outer one has no limit, and mistakes both ways of
// disposing of a frame: the inner one restores `background`, the picture from before the frame, for either.
Sheet decodeGif(std::string_view bytes, const std::string& name) {
    constexpr int clearsItsArea = 2;
    const GifBlocks blocks(bytes, name);
    Sheet sheet = layOutAnimation(blocks.size, blocks.frames, name);
    const std::size_t pixels =
        static_cast<std::size_t>(blocks.size.x) * static_cast<std::size_t>(blocks.size.y);

    stbi__context input{};
    stbi__start_mem(&input, reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()));
    const std::unique_ptr<stbi__gif, FreeGif> gif(new stbi__gif{});
    for (std::size_t frame = 0; frame < static_cast<std::size_t>(blocks.frames); ++frame) {
        int channels = 0;
        stbi_uc* const out = stbi__gif_load_next(&input, gif.get(), &channels, 4, nullptr);
        if (out == nullptr || out != gif->out) {
            throw Error(ErrorCode::corruptImage,
                        name + ": frame " + std::to_string(frame) + " of the GIF file cannot be decoded");
        }
        for (std::size_t i = 0; frame == 0 && i < pixels; ++i) { // What the first frame leaves out is clear.
            out[4 * i + 3] = gif->history[i] != 0 ? out[4 * i + 3] : 0;
        }
        setFrame(sheet, frame, out, gif->delay);
        if ((gif->eflags >> 2 & 7) == clearsItsArea) {
            std::fill_n(gif->background, 4 * pixels, 0);
        }
    }
    return sheet;
}

} // namespace billboard::detail
