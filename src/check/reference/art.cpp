#include "check/reference/art.hpp"

#include "check/reference/color.hpp"

#include <algorithm>
#include <numbers>

namespace check {
namespace {

/// A cutout keeps no smaller mipmap, which could not hold its shape.
constexpr int smallestCutoutLevel = 8;

Color pixelOf(const Image& image, glm::ivec2 place) {
    const int index = place.y * image.width + place.x;
    return image.pixels.at(static_cast<std::size_t>(index));
}

Color patchedPixelOf(const Image& image, const std::optional<Patch>& patch, glm::ivec2 place) {
    if (patch) {
        const glm::ivec2 inPart = place - patch->topLeft;
        if (inPart ==
            glm::clamp(inPart, glm::ivec2(0), glm::ivec2(patch->part.width, patch->part.height) - 1)) {
            return pixelOf(patch->part, inPart);
        }
    }
    return pixelOf(image, place);
}

template <class Paint>
Bitmap paintedBitmap(glm::ivec2 size, const Paint& paint) {
    Bitmap bitmap{size};
    bitmap.texels.reserve(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y));
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            bitmap.texels.push_back(paint(glm::ivec2(x, y)));
        }
    }
    return bitmap;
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

/// The whole frame: upright, and with what the packer trimmed put back as clear texels. `read` gives a texel
/// of the image.
template <class Read>
Frame unpacked(const Cell& cell, Read read, bool cutout, double coverageAt) {
    const glm::ivec2 whole = cell.fullSize == glm::ivec2(0) ? cell.size : cell.fullSize;
    const auto texelAt = [=](glm::ivec2 texel) {
        const glm::ivec2 kept = glm::ivec2(texel.x, whole.y - 1 - texel.y) - cell.offset;
        if (kept != glm::clamp(kept, glm::ivec2(0), cell.size - 1)) {
            return glm::dvec4(0.0);
        }
        return read(cell.origin + (cell.rotated ? glm::ivec2(cell.size.y - 1 - kept.y, kept.x) : kept));
    };
    Frame frame(
        whole, [=] { return paintedBitmap(whole, texelAt); }, cutout, coverageAt);
    frame.pivot = cell.pivot;
    return frame;
}

/// Each texel is the mean of the area that it covers.
Bitmap halved(const Bitmap& source) {
    const glm::ivec2 size = glm::max(source.size / 2, 1);
    const glm::dvec2 span = glm::dvec2(source.size) / glm::dvec2(size);
    return paintedBitmap(size, [&](glm::ivec2 texel) {
        const glm::dvec2 low = glm::dvec2(texel) * span;
        const glm::dvec2 high = low + span;
        glm::dvec4 sum(0.0);
        for (auto y = static_cast<int>(low.y); y < high.y; ++y) {
            for (auto x = static_cast<int>(low.x); x < high.x; ++x) {
                const glm::dvec2 from(x, y);
                const glm::dvec2 shared = glm::min(from + 1.0, high) - glm::max(from, low);
                sum += source.at({x, y}) * (shared.x * shared.y);
            }
        }
        return sum / (span.x * span.y);
    });
}

/// Scales alpha so that as large a share of the level passes the alpha test as of the full-size image.
void keepCoverage(Bitmap& level, const Bitmap& full, double alphaCut) {
    const auto passes = [&](const glm::dvec4& texel) { return texel.a >= alphaCut; };
    const double wanted = static_cast<double>(std::count_if(full.texels.begin(), full.texels.end(), passes)) /
                          static_cast<double>(full.texels.size());
    // A golden-ratio lattice, which does not line up with an impostor's grid of views.
    std::vector<double> alphas(std::max<std::size_t>(2 * level.texels.size(), 2048));
    for (std::size_t i = 0; i < alphas.size(); ++i) {
        const double step = static_cast<double>(i) + 0.5;
        alphas[i] =
            level.bilinear({step / static_cast<double>(alphas.size()), glm::fract(step * std::numbers::phi)})
                .a;
    }
    const auto last = static_cast<std::size_t>(wanted * static_cast<double>(alphas.size() - 1));
    std::nth_element(alphas.begin(), alphas.begin() + static_cast<std::ptrdiff_t>(last), alphas.end(),
                     std::greater{});
    if (wanted == 0.0 || wanted == 1.0 || alphas[last] == 0.0) {
        return;
    }
    for (glm::dvec4& texel : level.texels) {
        texel *= std::min(alphaCut / alphas[last], 1.0 / std::max(texel.a, 1e-9));
    }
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

glm::dvec4 Bitmap::bilinear(const glm::dvec2& point) const {
    const glm::dvec2 place = glm::clamp(point, 0.0, 1.0) * glm::dvec2(size) - 0.5;
    const glm::ivec2 low = glm::ivec2(place + 1.0) - 1; // Quicker than floor.
    const glm::dvec2 share = place - glm::dvec2(low);
    return glm::mix(glm::mix(at(low), at(low + glm::ivec2(1, 0)), share.x),
                    glm::mix(at(low + glm::ivec2(0, 1)), at(low + 1), share.x), share.y);
}

Frame::Frame(glm::ivec2 size, std::function<Bitmap()> paint, bool cutout, double coverageAt)
    : size_(size), paint_(std::move(paint)), cutout_(cutout), coverageAt_(coverageAt), plainLevels_(1) {
    for (int side = std::max(size.x, size.y) / 2; side >= (cutout ? smallestCutoutLevel : 1); side /= 2) {
        plainLevels_.emplace_back();
    }
    keptLevels_.resize(plainLevels_.size());
}

const Bitmap& Frame::plainLevel(std::size_t number) const {
    if (plainLevels_[number].texels.empty()) {
        plainLevels_[number] = number == 0 ? paint_() : halved(plainLevel(number - 1));
    }
    return plainLevels_[number];
}

const Bitmap& Frame::level(double wanted) const {
    const auto number =
        static_cast<std::size_t>(std::clamp(wanted, 0.0, static_cast<double>(plainLevels_.size() - 1)));
    if (number == 0 || coverageAt_ == 0.0) {
        return plainLevel(number);
    }
    if (keptLevels_[number].texels.empty()) {
        keptLevels_[number] = plainLevel(number);
        keepCoverage(keptLevels_[number], plainLevel(0), coverageAt_);
    }
    return keptLevels_[number];
}

glm::dvec4 Frame::sample(const glm::dvec2& point, Filter filter, const Footprint& footprint,
                         const Footprint& here) const {
    if (filter == Filter::nearest) {
        return plainLevel(0).at(glm::floor(point * size()));
    }
    const double detail = footprint.longest() > 1.0 ? std::log2(footprint.longest()) : 0.0;
    const double wanted = filter == Filter::bilinear || cutout_ ? std::floor(detail + 0.5) : detail;
    glm::dvec2 finePoint = point;
    if (filter == Filter::pixel && wanted < 1.0) {
        // The blend across the nearest texel border is squeezed into one pixel.
        const glm::dvec2 border = glm::round(point * size());
        const glm::dvec2 width = glm::clamp(glm::abs(here.across) + glm::abs(here.upward), 1e-9, 1.0);
        finePoint = (border + glm::clamp((point * size() - border) / width, -0.5, 0.5)) / size();
    }
    const glm::dvec4 fine = level(wanted).bilinear(finePoint);
    const double coarseShare = glm::fract(wanted);
    return coarseShare > 0.0 ? glm::mix(fine, level(wanted + 1.0).bilinear(point), coarseShare) : fine;
}

Art::Art(const SpriteSource& source, const Scene& scene) : sheet(*source.sheet), options(source.options) {
    const Diagnostics& switches = scene.options.diagnostics;
    const bool cutout = options.blend == Blend::cutout || sheet.impostor.has_value();
    const double coverageAt = cutout && switches.keepCoverage && !source.patch ? options.alphaCut : 0.0;
    const auto data = [](const Image& image) {
        return [&image](glm::ivec2 place) { return valueOf(pixelOf(image, place), false); };
    };
    const auto colors = [&](const Image& image) {
        return [&image, &source, linear = scene.linearLight(),
                premultiply = switches.premultiply](glm::ivec2 place) {
            const Color stored = patchedPixelOf(image, source.patch, place);
            const Alpha meaning = source.options.alpha;
            return premultiply                  ? texelOf(stored, meaning, linear)
                   : meaning == Alpha::straight ? valueOf(stored, linear)
                                                : straightened(texelOf(stored, meaning, linear));
        };
    };
    const auto whole = [](const Image& image) { return Cell{.size = {image.width, image.height}}; };
    if (sheet.lettering) {
        for (const Glyph& glyph : sheet.lettering->glyphs) {
            glyphFields.push_back(unpacked(whole(*glyph.field), data(*glyph.field), false, 0.0));
        }
        return;
    }
    if (sheet.impostor) {
        const Cell all = whole(sheet.image);
        rows.push_back({unpacked(all, colors(sheet.image), true, coverageAt),
                        unpacked(all, data(sheet.impostor->normals), true, 0.0)});
        if (!sheet.impostor->emission.pixels.empty()) {
            rows[0].push_back(unpacked(all, colors(sheet.impostor->emission), true, coverageAt));
        }
        return;
    }
    const std::vector<Cell> cells = cellsIn(sheet, options);
    const int perRow = static_cast<int>(cells.size()) / options.directions;
    const int run = options.frameCount > 0 ? options.frameCount : perRow - options.firstFrame;
    rows.resize(static_cast<std::size_t>(options.directions));
    for (int i = 0; i < options.directions * run; ++i) {
        const int index = i / run * perRow + options.firstFrame + i % run;
        const Cell& cell = cells.at(static_cast<std::size_t>(index));
        rows[static_cast<std::size_t>(i / run)].push_back(
            unpacked(cell, colors(sheet.image), cutout, coverageAt));
    }
}

std::vector<Art> artOf(const Scene& scene) {
    std::vector<Art> art;
    art.reserve(scene.sprites.size());
    for (const SpriteSource& source : scene.sprites) {
        art.emplace_back(source, scene);
    }
    return art;
}

FramePair Art::framesAt(double frame, int row) const {
    const std::vector<Frame>& run = rows.at(static_cast<std::size_t>(row));
    const auto count = static_cast<double>(run.size());
    const double place = options.loop ? glm::mod(frame, count) : std::clamp(frame, 0.0, count - 1.0);
    const std::size_t current = std::min(static_cast<std::size_t>(place), run.size() - 1);
    return {&run[current], &run[(current + 1) % run.size()], options.blendFrames ? glm::fract(place) : 0.0};
}

} // namespace check
