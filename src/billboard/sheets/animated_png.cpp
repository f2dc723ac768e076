#include "billboard/error.hpp"
#include "billboard/sheets/canvas.hpp"
#include "billboard/sheets/readers.hpp"

// An animated PNG is a PNG with further chunks. Each frame is rewrapped as a plain PNG for the image decoder.
namespace billboard::detail {
namespace {

constexpr std::size_t pngSignatureBytes = 8;
constexpr std::size_t chunkOverhead = 12; ///< Its length, type and checksum.

/// Zero for the bytes that lie past the end.
std::uint32_t bigEndianAt(std::string_view bytes, std::size_t at, std::size_t count = 4) {
    std::uint32_t value = 0;
    for (std::size_t i = at; i < at + count; ++i) {
        value = value << 8U | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
    }
    return value;
}

/// With no checksum, which the decoder does not read.
std::string pngChunk(std::string_view type, std::string_view data) {
    std::string chunk;
    for (int shift = 24; shift >= 0; shift -= 8) {
        chunk += static_cast<char>(data.size() >> shift);
    }
    return chunk.append(type).append(data).append(4, '\0');
}

struct PngFrame {
    std::string_view control; ///< Its fcTL chunk.
    std::string data{};
};

struct PngChunks {
    bool animated = false;
    std::string_view header;
    std::string palette; ///< The PLTE and tRNS chunks.
    std::vector<PngFrame> frames;
};

PngChunks readChunks(std::string_view bytes, const std::string& name) {
    PngChunks png;
    for (bytes.remove_prefix(std::min(pngSignatureBytes, bytes.size()));
         png.frames.size() <= maxAnimationFrames;) {
        const std::size_t length = bigEndianAt(bytes, 0);
        if (bytes.size() < chunkOverhead || length > bytes.size() - chunkOverhead) {
            return png.animated ? throw Error(ErrorCode::corruptImage, name + ": the PNG file is cut off")
                                : png;
        }
        const std::string_view type = bytes.substr(4, 4);
        const std::string_view data = bytes.substr(8, length);
        bytes.remove_prefix(length + chunkOverhead);
        if (type == "IEND" || (type == "IDAT" && !png.animated)) {
            break;
        }
        if (type == "IHDR") {
            png.header = data;
        } else if (type == "acTL") {
            png.animated = true;
        } else if ((type == "PLTE" || type == "tRNS") && png.palette.size() < 2048) {
            png.palette += pngChunk(type, data.substr(0, 1024));
        } else if (type == "fcTL") {
            png.frames.push_back({data});
        } else if ((type == "IDAT" || type == "fdAT") && !png.frames.empty()) {
            // An IDAT before any fcTL is a still for viewers that do not animate. An fdAT starts with a
            // number.
            png.frames.back().data += data.substr(type == "fdAT" ? std::min<std::size_t>(4, length) : 0);
        }
    }
    return png;
}

/// Porter and Duff's "over", with straight alpha.
Color drawnOver(Color top, Color bottom) {
    const int above = 255 * top.a;
    const int below = (255 - top.a) * bottom.a;
    const int total = above + below;
    const auto mix = [&](int a, int b) {
        return static_cast<std::uint8_t>((a * above + b * below + total / 2) / total);
    };
    return total == 0 ? bottom
                      : Color{mix(top.r, bottom.r), mix(top.g, bottom.g), mix(top.b, bottom.b),
                              static_cast<std::uint8_t>((total + 127) / 255)};
}

} // namespace

std::optional<Sheet> decodeAnimatedPng(std::string_view bytes, const std::string& name) {
    const PngChunks png = readChunks(bytes, name);
    if (!png.animated || png.frames.size() < 2 || png.header.size() != 13) {
        return std::nullopt;
    }
    const auto pairAt = [](std::string_view chunk, std::size_t at) {
        return glm::ivec2(std::min(bigEndianAt(chunk, at), 1U << 24U),
                          std::min(bigEndianAt(chunk, at + 4), 1U << 24U));
    };
    Sheet sheet = layOutAnimation(pairAt(png.header, 0), std::ssize(png.frames), name);
    Grid<Color> canvas(pairAt(png.header, 0), Color{0, 0, 0, 0});
    for (std::size_t i = 0; i < png.frames.size(); ++i) {
        const std::string_view control = png.frames[i].control;
        const glm::ivec2 size = pairAt(control, 4);
        const glm::ivec2 origin = pairAt(control, 12);
        if (control.size() != 26 || png.frames[i].data.empty() ||
            glm::max(origin + size, canvas.size) != canvas.size || bigEndianAt(control, 24, 1) > 2) {
            throw Error(ErrorCode::corruptImage,
                        name + ": frame " + std::to_string(i) + " of the PNG file is damaged");
        }
        const std::string still =
            std::string(bytes.substr(0, pngSignatureBytes)) +
            pngChunk("IHDR", std::string(control.substr(4, 8)).append(png.header.substr(8))) + png.palette +
            pngChunk("IDAT", png.frames[i].data) + pngChunk("IEND", "");
        const Image image =
            decodeImage(std::as_bytes(std::span(still)), name + ": frame " + std::to_string(i));

        const auto disposal = static_cast<Disposal>(control[24]);
        const bool blends = control[25] != 0;
        Grid<Color> before = disposal == Disposal::restore ? canvas : Grid<Color>();
        const Color* pixel = image.pixels.data();
        for (int y = origin.y; y < origin.y + size.y; ++y) {
            for (int x = origin.x; x < origin.x + size.x; ++x, ++pixel) {
                canvas.at(x, y) = blends ? drawnOver(*pixel, canvas.at(x, y)) : *pixel;
            }
        }
        const std::uint32_t denominator = bigEndianAt(control, 22, 2);
        setFrame(sheet, i, canvas.cells.data(),
                 1000.0 * bigEndianAt(control, 20, 2) / (denominator == 0 ? 100.0 : denominator));
        dispose(canvas, disposal, origin, size, before);
    }
    return sheet;
}

} // namespace billboard::detail
