#include "billboard/error.hpp"
#include "billboard/sheets/canvas.hpp"
#include "billboard/sheets/readers.hpp"

#include <gif_lib.h>

#include <memory>
#include <numeric>
#include <utility>

namespace billboard::detail {
namespace {

struct GifFrame {
    glm::ivec2 origin{0};
    glm::ivec2 size{0};
    bool interlaced = false;
    std::string_view palette{};
    std::string_view codes{}; ///< The LZW code size, and the blocks of codes.
    GraphicsControlBlock control{DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};
};

/// Finds a GIF's frames without decoding them, so that the limits are checked first. It forgives what
/// browsers forgive and giflib does not: no trailer, stray bytes after a frame, and a first frame larger than
/// the canvas.
class GifBlocks {
public:
    GifBlocks(std::string_view bytes, const std::string& name) : rest_(bytes), name_(name) {
        take(6);
        size = {word(), word()};
        const unsigned flags = byte();
        take(2);
        const std::string_view globalPalette = takePalette(flags);
        GifFrame next;
        while ((frames.empty() || !rest_.empty()) && frames.size() <= maxAnimationFrames) {
            const unsigned kind = byte();
            if (kind == ',') {
                next.origin = {word(), word()};
                next.size = {word(), word()};
                const unsigned own = byte();
                next.interlaced = (own & 0x40U) != 0;
                next.palette = (own & 0x80U) != 0 ? takePalette(own) : globalPalette;
                next.codes = takeBlocks();
                frames.push_back(std::exchange(next, {}));
            } else if (kind == '!') {
                const std::string_view extension = takeBlocks();
                if (extension.size() >= 7 && extension[0] == '\xF9' &&
                    static_cast<unsigned char>(extension[1]) >= 4) {
                    DGifExtensionToGCB(4, reinterpret_cast<const GifByteType*>(&extension[2]), &next.control);
                }
            } else if (kind != 0) {
                break;
            }
        }
        if (!frames.empty()) {
            size = glm::max(size, frames.front().origin + frames.front().size);
        }
    }

    glm::ivec2 size{0};
    std::vector<GifFrame> frames;

private:
    std::string_view take(std::size_t count) {
        if (rest_.size() < count) {
            throw Error(ErrorCode::corruptImage, name_ + ": the GIF file is cut off");
        }
        return std::exchange(rest_, rest_.substr(count)).substr(0, count);
    }
    unsigned byte() { return static_cast<unsigned char>(take(1)[0]); }
    int word() {
        const unsigned low = byte();
        return static_cast<int>(low | byte() << 8U);
    }
    std::string_view takePalette(unsigned flags) {
        return take((flags & 0x80U) != 0 ? 6U << (flags & 7U) : 0);
    }

    /// One byte, which is a code size or an extension's label, and then blocks up to an empty one.
    std::string_view takeBlocks() {
        const std::string_view start = rest_;
        take(1);
        for (unsigned length = byte(); length != 0; length = byte()) {
            take(length);
        }
        return start.substr(0, start.size() - rest_.size());
    }

    std::string_view rest_;
    const std::string& name_;
};

/// The picture's rows in the order that they are stored.
std::vector<int> storedRows(const GifFrame& frame) {
    std::vector<int> rows(static_cast<std::size_t>(frame.size.y));
    std::iota(rows.begin(), rows.end(), 0);
    const auto pass = [](int y) { return y % 8 == 0 ? 0 : y % 4 == 0 ? 1 : y % 2 == 0 ? 2 : 3; };
    if (frame.interlaced) {
        std::stable_sort(rows.begin(), rows.end(), [&](int a, int b) { return pass(a) < pass(b); });
    }
    return rows;
}

/// giflib reads each frame as a file of its own, so that a fault in one does not lose the rest. Returns
/// whether all of its rows were there.
bool drawGifFrame(const GifFrame& frame, Grid<Color>& canvas) {
    const auto word = [](int value) {
        return std::string{static_cast<char>(value), static_cast<char>(value >> 8)};
    };
    const std::string size = word(frame.size.x) + word(frame.size.y);
    const std::string file = "GIF89a" + size + std::string(3, '\0') + "," + word(0) + word(0) + size + '\0' +
                             std::string(frame.codes) + ";";
    std::string_view rest = file;
    const auto read = [](GifFileType* gif, GifByteType* out, int wanted) {
        std::string_view& input = *static_cast<std::string_view*>(gif->UserData);
        const std::size_t count = input.copy(reinterpret_cast<char*>(out), static_cast<std::size_t>(wanted));
        input.remove_prefix(count);
        return static_cast<int>(count);
    };
    int error = 0;
    const std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(
        DGifOpen(&rest, read, &error), [](GifFileType* open) { DGifCloseFile(open, nullptr); });
    GifRecordType record{};
    if (!gif || DGifGetRecordType(gif.get(), &record) != GIF_OK || DGifGetImageDesc(gif.get()) != GIF_OK) {
        return false;
    }
    std::vector<GifPixelType> line(static_cast<std::size_t>(frame.size.x));
    for (const int row : storedRows(frame)) {
        if (DGifGetLine(gif.get(), line.data(), frame.size.x) != GIF_OK) {
            return false;
        }
        const int y = frame.origin.y + row;
        for (int x = 0; y < canvas.size.y && x < std::min(frame.size.x, canvas.size.x - frame.origin.x);
             ++x) {
            const std::size_t index = line[static_cast<std::size_t>(x)];
            if (static_cast<int>(index) != frame.control.TransparentColor &&
                3 * index < frame.palette.size()) {
                const auto* const rgb = reinterpret_cast<const std::uint8_t*>(&frame.palette[3 * index]);
                canvas.at(frame.origin.x + x, y) = {rgb[0], rgb[1], rgb[2], 255};
            }
        }
    }
    return true;
}

} // namespace

SheetFile decodeGif(std::string_view bytes, const std::string& name) {
    const GifBlocks blocks(bytes, name);
    SheetFile file{layOutAnimation(blocks.size, std::ssize(blocks.frames), name)};
    Grid<Color> canvas(blocks.size, Color{0, 0, 0, 0});
    std::int64_t decoded = 0; // A frame may overhang the canvas.
    for (std::size_t i = 0; i < blocks.frames.size(); ++i) {
        const GifFrame& frame = blocks.frames[i];
        decoded += std::int64_t{frame.size.x} * frame.size.y;
        if (decoded > 2 * maxAnimationPixels) {
            throw Error(ErrorCode::limitExceeded,
                        name + ": its frames are over the limit of 64 million pixels in all");
        }
        const int mode = frame.control.DisposalMode; // Some tools write 4 for 3.
        const Disposal disposal = mode == DISPOSE_BACKGROUND              ? Disposal::clear
                                  : mode == DISPOSE_PREVIOUS || mode == 4 ? Disposal::restore
                                                                          : Disposal::keep;
        Grid<Color> before = disposal == Disposal::restore ? canvas : Grid<Color>();
        if (frame.size.x > 0 && frame.size.y > 0 && !drawGifFrame(frame, canvas) && file.warnings.empty()) {
            file.warnings.push_back(name + ": frame " + std::to_string(i) +
                                    " is damaged, and is shown only in part");
        }
        setFrame(file.sheet, i, canvas.cells.data(), 10.0 * frame.control.DelayTime);
        dispose(canvas, disposal, frame.origin, frame.size, before);
    }
    return file;
}

} // namespace billboard::detail
