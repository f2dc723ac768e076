#include "check/reference/art.hpp"

#include "check/reference/color.hpp"

#include <algorithm>

namespace check {
namespace {

/// A cutout keeps no smaller mipmap, which could not hold its shape.
constexpr int smallestCutoutLevel = 8;

Color pixelOf(const Image& image, glm::ivec2 place) {
    const int index = place.y * image.width + place.x;
    return image.pixels.at(static_cast<std::size_t>(index));
}

Image patched(Image image, const std::optional<Patch>& patch) {
    for (int i = 0; patch && i < patch->part.width * patch->part.height; ++i) {
        const glm::ivec2 place(i % patch->part.width, i / patch->part.width);
        const int index = (patch->topLeft.y + place.y) * image.width + patch->topLeft.x + place.x;
        image.pixels.at(static_cast<std::size_t>(index)) = pixelOf(patch->part, place);
    }
    return image;
}

/// Premultiplied.
glm::dvec4 texelOf(Color stored, Alpha meaning, bool linearLight) {
    glm::dvec4 color = valueOf(stored, linearLight);
    if (meaning == Alpha::brightness) {
        return glm::dvec4(glm::dvec3(color), std::max({color.r, color.g, color.b})) * color.a;
    }
    if (meaning == Alpha::straight || !linearLight) {
        return meaning == Alpha::straight ? premultiplied(color) : color;
    }
    // The art's tool multiplied the sRGB values. What a channel has above alpha is added light.
    const glm::dvec4 encoded = valueOf(stored, false);
    for (int i = 0; i < 3; ++i) {
        const double own = encoded.a > 0.0 ? std::min(encoded[i] / encoded.a, 1.0) : 0.0;
        color[i] = decodeSrgb(own) * encoded.a + decodeSrgb(std::max(encoded[i] - encoded.a, 0.0));
    }
    return color;
}

/// The whole frame: upright, and with what the packer trimmed put back as clear texels.
Bitmap unpacked(const Image& image, const Cell& cell, const std::function<glm::dvec4(Color)>& decode) {
    const glm::ivec2 whole = cell.fullSize == glm::ivec2(0) ? cell.size : cell.fullSize;
    return {whole, [&](glm::ivec2 texel) {
                const glm::ivec2 kept = glm::ivec2(texel.x, whole.y - 1 - texel.y) - cell.offset;
                if (kept != glm::clamp(kept, glm::ivec2(0), cell.size - 1)) {
                    return glm::dvec4(0.0);
                }
                const glm::ivec2 stored = cell.rotated ? glm::ivec2(cell.size.y - 1 - kept.y, kept.x) : kept;
                return decode(pixelOf(image, cell.origin + stored));
            }};
}

/// Each texel is the mean of the area that it covers.
Bitmap halved(const Bitmap& source) {
    const glm::ivec2 size = glm::max(source.size / 2, 1);
    const glm::dvec2 span = glm::dvec2(source.size) / glm::dvec2(size);
    return {size, [&](glm::ivec2 texel) {
                const glm::dvec2 low = glm::dvec2(texel) * span;
                glm::dvec4 sum(0.0);
                for (int i = 0; i < 16; ++i) {
                    const glm::dvec2 from = glm::floor(low) + glm::dvec2(i % 4, i / 4);
                    const glm::dvec2 shared =
                        glm::max(glm::min(from + 1.0, low + span) - glm::max(from, low), 0.0);
                    sum += source.at(from) * (shared.x * shared.y);
                }
                return sum / (span.x * span.y);
            }};
}

/// Scales alpha so that as large a share of the level passes the alpha test as of the full-size image.
void keepCoverage(Bitmap& level, const Bitmap& full, double alphaCut) {
    const auto passes = [&](const glm::dvec4& texel) { return texel.a >= alphaCut; };
    const double wanted = static_cast<double>(std::count_if(full.texels.begin(), full.texels.end(), passes)) /
                          static_cast<double>(full.texels.size());
    constexpr int side = 48;
    std::vector<double> alphas;
    alphas.reserve(std::size_t{side} * side);
    for (int i = 0; i < side * side; ++i) {
        alphas.push_back(level.bilinear((glm::dvec2(i % side, i / side) + 0.5) / double{side}).a);
    }
    std::sort(alphas.begin(), alphas.end(), std::greater{});
    const auto last = static_cast<std::size_t>(wanted * static_cast<double>(alphas.size() - 1));
    if (wanted == 0.0 || wanted == 1.0 || alphas[last] == 0.0) {
        return;
    }
    for (glm::dvec4& texel : level.texels) {
        texel *= std::min(alphaCut / alphas[last], 1.0 / std::max(texel.a, 1e-9));
    }
}

/// `coverageAt` is the threshold whose coverage the mipmaps keep, or zero.
Frame withMipmaps(Bitmap full, bool cutout, double coverageAt) {
    Frame frame{.cutout = cutout};
    frame.levels.push_back(std::move(full));
    const auto longerSide = [&] { return std::max(frame.levels.back().size.x, frame.levels.back().size.y); };
    while (longerSide() / 2 >= (cutout ? smallestCutoutLevel : 1)) {
        frame.levels.push_back(halved(frame.levels.back()));
    }
    for (std::size_t i = 1; coverageAt > 0.0 && i < frame.levels.size(); ++i) {
        keepCoverage(frame.levels[i], frame.levels.front(), coverageAt);
    }
    return frame;
}

std::vector<Cell> cellsIn(const Sheet& sheet, const SpriteOptions& options) {
    const glm::ivec2 inside = glm::ivec2(sheet.image.width, sheet.image.height) - 2 * options.margin;
    const glm::ivec2 step = (inside + options.spacing) / options.frames;
    std::vector<Cell> cells = sheet.cells;
    for (int i = 0; sheet.cells.empty() && i < options.frames.x * options.frames.y; ++i) {
        const glm::ivec2 place(i % options.frames.x, i / options.frames.x);
        cells.push_back({.origin = options.margin + place * step, .size = step - options.spacing});
    }
    return cells;
}

} // namespace

Bitmap::Bitmap(glm::ivec2 bitmapSize, const std::function<glm::dvec4(glm::ivec2)>& paint) : size(bitmapSize) {
    for (int i = 0; i < size.x * size.y; ++i) {
        texels.push_back(paint({i % size.x, i / size.x}));
    }
}

const glm::dvec4& Bitmap::at(glm::ivec2 texel) const {
    const int index = std::clamp(texel.y, 0, size.y - 1) * size.x + std::clamp(texel.x, 0, size.x - 1);
    return texels[static_cast<std::size_t>(index)];
}

glm::dvec4 Bitmap::bilinear(const glm::dvec2& point) const {
    const glm::dvec2 place = glm::clamp(point, 0.0, 1.0) * glm::dvec2(size) - 0.5;
    const glm::ivec2 low(glm::floor(place));
    const glm::dvec2 share = glm::fract(place);
    return glm::mix(glm::mix(at(low), at(low + glm::ivec2(1, 0)), share.x),
                    glm::mix(at(low + glm::ivec2(0, 1)), at(low + 1), share.x), share.y);
}

const Bitmap& Frame::level(double wanted) const {
    return levels[static_cast<std::size_t>(std::clamp(wanted, 0.0, static_cast<double>(levels.size() - 1)))];
}

glm::dvec4 Frame::sample(const glm::dvec2& point, Filter filter, const Footprint& footprint) const {
    const double detail = std::log2(std::max(footprint.longest(), 1.0));
    if (filter == Filter::nearest) {
        return levels.front().at(glm::floor(point * size()));
    }
    const double wanted = filter == Filter::bilinear || cutout ? std::floor(detail + 0.5) : detail;
    glm::dvec2 finePoint = point;
    if (filter == Filter::pixel && wanted < 1.0) {
        // The blend across the nearest texel border is squeezed into one pixel.
        const glm::dvec2 border = glm::round(point * size());
        const glm::dvec2 width =
            glm::clamp(glm::abs(footprint.across) + glm::abs(footprint.upward), 1e-9, 1.0);
        finePoint = (border + glm::clamp((point * size() - border) / width, -0.5, 0.5)) / size();
    }
    return glm::mix(level(wanted).bilinear(finePoint), level(wanted + 1.0).bilinear(point),
                    glm::fract(wanted));
}

Art::Art(const SpriteSource& source, const Scene& scene) : sheet(*source.sheet), options(source.options) {
    const Diagnostics& switches = scene.options.diagnostics;
    const bool cutout = options.blend == Blend::cutout || sheet.impostor.has_value();
    const double coverageAt = cutout && switches.keepCoverage && !source.patch ? options.alphaCut : 0.0;
    const auto raw = [](Color stored) { return valueOf(stored, false); };
    const auto decode = [&](Color stored) {
        const glm::dvec4 texel = texelOf(stored, options.alpha, scene.linearLight());
        return switches.premultiply               ? texel
               : options.alpha == Alpha::straight ? valueOf(stored, scene.linearLight())
                                                  : straightened(texel);
    };
    const auto whole = [](const Image& image) { return Cell{.size = {image.width, image.height}}; };
    if (sheet.lettering) {
        for (const Glyph& glyph : sheet.lettering->glyphs) {
            glyphFields.push_back(unpacked(*glyph.field, whole(*glyph.field), raw));
        }
        return;
    }
    if (sheet.impostor) {
        const Cell all = whole(sheet.image);
        rows.push_back({withMipmaps(unpacked(sheet.image, all, decode), true, coverageAt),
                        withMipmaps(unpacked(sheet.impostor->normals, all, raw), true, 0.0)});
        if (!sheet.impostor->emission.pixels.empty()) {
            rows[0].push_back(withMipmaps(unpacked(sheet.impostor->emission, all, decode), true, coverageAt));
        }
        return;
    }
    const std::vector<Cell> cells = cellsIn(sheet, options);
    const Image image = patched(sheet.image, source.patch);
    const int perRow = static_cast<int>(cells.size()) / options.directions;
    const int run = options.frameCount > 0 ? options.frameCount : perRow - options.firstFrame;
    rows.resize(static_cast<std::size_t>(options.directions));
    for (int i = 0; i < options.directions * run; ++i) {
        const int index = i / run * perRow + options.firstFrame + i % run;
        const Cell& cell = cells.at(static_cast<std::size_t>(index));
        Frame frame = withMipmaps(unpacked(image, cell, decode), cutout, coverageAt);
        frame.pivot = cell.pivot;
        rows[static_cast<std::size_t>(i / run)].push_back(std::move(frame));
    }
}

FramePair Art::framesAt(double frame, int row) const {
    const std::vector<Frame>& run = rows.at(static_cast<std::size_t>(row));
    const auto count = static_cast<double>(run.size());
    const double place = options.loop ? glm::mod(frame, count) : std::clamp(frame, 0.0, count - 1.0);
    const std::size_t current = std::min(static_cast<std::size_t>(place), run.size() - 1);
    return {&run[current], &run[(current + 1) % run.size()], options.blendFrames ? glm::fract(place) : 0.0};
}

} // namespace check
