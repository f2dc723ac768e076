#include "billboard/image/mipmaps.hpp"

#include "billboard/common/srgb.hpp"
#include "billboard/image/coverage.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <memory>

namespace billboard::detail {
namespace {

/// A box filter over a level of this size, for a region of the next. Along an odd side it takes part of the
/// texels at its ends.
template <class Fetch, class Store>
void halve(glm::ivec2 size, const Region& region, const Fetch& fetch, const Store& store) {
    const glm::ivec2 half = glm::max(size / 2, 1);
    // Measured in units of 1 / half of a source texel, every edge is a whole number.
    const auto overlap = [&](int axis, int to, int from) {
        return static_cast<float>(std::min((to + 1) * size[axis], (from + 1) * half[axis]) -
                                  std::max(to * size[axis], from * half[axis])) /
               static_cast<float>(size[axis]);
    };
    for (int y = region.first.y; y < region.end.y; ++y) {
        for (int x = region.first.x; size == 2 * half && x < region.end.x; ++x) {
            store(x, y,
                  0.25F * (fetch(2 * x, 2 * y) + fetch(2 * x + 1, 2 * y) + fetch(2 * x, 2 * y + 1) +
                           fetch(2 * x + 1, 2 * y + 1)));
        }
        for (int x = region.first.x; size != 2 * half && x < region.end.x; ++x) {
            glm::vec4 sum(0.0F);
            for (int v = y * size.y / half.y; v * half.y < (y + 1) * size.y; ++v) {
                for (int u = x * size.x / half.x; u * half.x < (x + 1) * size.x; ++u) {
                    sum += fetch(u, v) * (overlap(0, x, u) * overlap(1, y, v));
                }
            }
            store(x, y, sum);
        }
    }
}

template <class Fetch>
Grid<glm::vec4> halved(glm::ivec2 size, const Fetch& fetch) {
    Grid<glm::vec4> half(glm::max(size / 2, 1));
    halve(size, {{0, 0}, half.size}, fetch,
          [&](int x, int y, const glm::vec4& mean) { half.at(x, y) = mean; });
    return half;
}

/// Art that is stored premultiplied. Its tool multiplied the sRGB values, so that is undone before decoding.
/// Where a channel exceeds alpha, the excess is kept as additive light.
glm::vec4 fromPremultiplied(Color stored, bool linearLight) {
    const auto straight = [&](int value) {
        return static_cast<std::uint8_t>(
            std::min(255, (value * 255 + stored.a / 2) / std::max<int>(stored.a, 1)));
    };
    const auto excess = [&](int value) { return static_cast<std::uint8_t>(std::max(value - stored.a, 0)); };
    const glm::vec4 color =
        toFloats({straight(stored.r), straight(stored.g), straight(stored.b), stored.a}, linearLight);
    const glm::vec3 added = toFloats({excess(stored.r), excess(stored.g), excess(stored.b)}, linearLight);
    return {glm::vec3(color) * color.a + added, color.a};
}

/// By alpha and by a channel's value: that channel premultiplied.
using Products = std::array<std::array<std::uint8_t, 256>, 256>;

const Products& productsFor(bool linearLight) {
    const auto build = [](bool linear) {
        const ColorCodec& codec = ColorCodec::of(linear);
        auto products = std::make_unique<Products>();
        for (std::size_t i = 0; i < sizeof(Products); ++i) {
            const glm::vec4 texel =
                codec.decode({static_cast<std::uint8_t>(i), 0, 0, static_cast<std::uint8_t>(i / 256)});
            (*products)[i / 256][i % 256] = codec.encode(texel * texel.a).r;
        }
        return products;
    };
    static const std::array both{build(false), build(true)};
    return *both[linearLight ? 1 : 0];
}

/// Turns an image's pixels into the values that are filtered.
class PixelReader {
public:
    PixelReader(std::optional<Alpha> alpha, TexelOptions options)
        : alpha_(alpha), options_(options), codec_(ColorCodec::of(alpha && options.linearLight)),
          usual_(alpha == Alpha::straight && options.premultiply) {}

    [[nodiscard]] glm::vec4 read(Color stored) const {
        const glm::vec4 texel = codec_.decode(stored);
        return usual_ ? glm::vec4(glm::vec3(texel) * texel.a, texel.a) : readUnusual(stored, texel);
    }

    [[nodiscard]] Grid<glm::vec4> firstMipmap(const Grid<Color>& frame) const {
        if (!usual_ || frame.size % 2 != glm::ivec2(0)) {
            return halved(frame.size, [&](int x, int y) { return read(frame.at(x, y)); });
        }
        // The same for most images, with the alphas scaled once for four pixels.
        Grid<glm::vec4> half(frame.size / 2);
        for (int y = 0; y < half.size.y; ++y) {
            for (int x = 0; x < half.size.x; ++x) {
                glm::vec4 sum(0.0F);
                for (const Color* const pair : {&frame.at(2 * x, 2 * y), &frame.at(2 * x, 2 * y + 1)}) {
                    for (const Color pixel : {pair[0], pair[1]}) {
                        sum += codec_.decode({pixel.r, pixel.g, pixel.b}) * static_cast<float>(pixel.a);
                    }
                }
                half.at(x, y) = sum * (0.25F / 255.0F);
            }
        }
        return half;
    }

    /// Level 0.
    [[nodiscard]] Grid<Color> encode(Grid<Color> frame) const {
        const ColorCodec& target = ColorCodec::of(options_.linearLight);
        const Products* const products = usual_ ? &productsFor(options_.linearLight) : nullptr;
        for (Color& pixel : frame.cells) {
            if (products != nullptr) {
                const auto& times = (*products)[pixel.a];
                pixel = {times[pixel.r], times[pixel.g], times[pixel.b], pixel.a};
            } else {
                pixel = target.encode(read(pixel));
            }
        }
        return frame;
    }

private:
    [[nodiscard]] glm::vec4 readUnusual(Color stored, glm::vec4 texel) const {
        if (!alpha_ || alpha_ == Alpha::straight || stored == Color{0, 0, 0, 0}) {
            return texel;
        }
        texel = alpha_ == Alpha::premultiplied
                    ? fromPremultiplied(stored, options_.linearLight)
                    : glm::vec4(glm::vec3(texel), std::max({texel.r, texel.g, texel.b})) * texel.a;
        return options_.premultiply || texel.a == 0.0F ? texel
                                                       : glm::vec4(glm::vec3(texel) / texel.a, texel.a);
    }

    std::optional<Alpha> alpha_;
    TexelOptions options_;
    const ColorCodec& codec_;
    bool usual_;
};

float coverageOf(const Grid<Color>& level, float cut) {
    const auto passed = ranges::count_if(
        level.cells, [least = cut * 255.0F](Color c) { return static_cast<float>(c.a) >= least; });
    return static_cast<float>(passed) / static_cast<float>(level.cells.size());
}

Grid<Color> encodeLevel(const Grid<glm::vec4>& exact, TexelOptions options, float coverage, float cut) {
    const ColorCodec& codec = ColorCodec::of(options.linearLight);
    Grid<Color> level(exact.size);
    if (!options.keepCoverage) {
        ranges::transform(exact.cells, level.cells.begin(),
                          [&](const glm::vec4& texel) { return codec.encode(texel); });
        return level;
    }
    Grid<float> alpha(exact.size);
    ranges::transform(exact.cells, alpha.cells.begin(), [](const glm::vec4& texel) { return texel.a; });
    restoreCoverage(alpha, coverage, cut);
    ranges::transform(exact.cells, alpha.cells, level.cells.begin(), [&](const glm::vec4& texel, float kept) {
        const float gain = options.premultiply && texel.a > 0.0F ? kept / texel.a : 1.0F;
        return codec.encode(glm::vec4(glm::vec3(texel) * gain, kept));
    });
    return level;
}

} // namespace

std::vector<Grid<Color>> buildMipmaps(Grid<Color> frame, std::optional<Alpha> alpha, TexelOptions options,
                                      float alphaCut, int lastLevel) {
    const PixelReader reader(alpha, options);
    std::vector<Grid<Color>> levels;
    Grid<glm::vec4> exact = lastLevel > 0 ? reader.firstMipmap(frame) : Grid<glm::vec4>();
    levels.push_back(reader.encode(std::move(frame)));
    const float coverage = options.keepCoverage ? coverageOf(levels.front(), alphaCut) : 0.0F;

    // Each level comes from the exact one before, so that rounding and coverage changes do not add up.
    for (int level = 1; level <= lastLevel && levels.back().size != glm::ivec2(1); ++level) {
        if (level > 1) {
            exact = halved(exact.size, [&](int x, int y) { return exact.at(x, y); });
        }
        levels.push_back(encodeLevel(exact, options, coverage, alphaCut));
    }
    return levels;
}

void updateMipmaps(std::span<Grid<Color>> levels, glm::ivec2 corner, const Grid<Color>& part, Alpha alpha,
                   TexelOptions options) {
    const Grid<Color> encoded = PixelReader(alpha, options).encode(part);
    for (int y = 0; y < part.size.y; ++y) {
        std::copy_n(&encoded.at(0, y), part.size.x, &levels[0].at(corner.x, corner.y + y));
    }
    const ColorCodec& codec = ColorCodec::of(options.linearLight);
    Region region{corner, corner + part.size};
    for (std::size_t level = 1; level < levels.size(); ++level) {
        const Grid<Color>& finer = levels[level - 1];
        region = region.halved(finer.size);
        halve(
            finer.size, region, [&](int x, int y) { return codec.decode(finer.at(x, y)); },
            [&](int x, int y, const glm::vec4& mean) { levels[level].at(x, y) = codec.encode(mean); });
    }
}

Grid<std::uint8_t> alphaOf(const Grid<Color>& level) {
    Grid<std::uint8_t> alpha(level.size);
    ranges::transform(level.cells, alpha.cells.begin(), &Color::a);
    return alpha;
}

} // namespace billboard::detail
