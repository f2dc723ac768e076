#include "billboard/image/mipmaps.hpp"

#include "billboard/image/coverage.hpp"
#include "support/srgb.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace billboard::detail {
namespace {

/// A box filter. Along an odd side it takes part of the texels at its ends.
template <class Fetch>
Grid<glm::vec4> halve(glm::ivec2 size, const Fetch& fetch) {
    Grid<glm::vec4> half(glm::max(size / 2, 1));
    if (size == 2 * half.size) {
        for (int y = 0; y < half.size.y; ++y) {
            for (int x = 0; x < half.size.x; ++x) {
                half.at(x, y) = 0.25F * (fetch(2 * x, 2 * y) + fetch(2 * x + 1, 2 * y) +
                                         fetch(2 * x, 2 * y + 1) + fetch(2 * x + 1, 2 * y + 1));
            }
        }
        return half;
    }
    // Measured in units of 1 / half.size of a source texel, every edge is a whole number.
    const auto overlap = [&](int axis, int to, int from) {
        return static_cast<float>(std::min((to + 1) * size[axis], (from + 1) * half.size[axis]) -
                                  std::max(to * size[axis], from * half.size[axis])) /
               static_cast<float>(size[axis]);
    };
    for (int y = 0; y < half.size.y; ++y) {
        for (int x = 0; x < half.size.x; ++x) {
            glm::vec4 sum(0.0F);
            for (int v = y * size.y / half.size.y; v * half.size.y < (y + 1) * size.y; ++v) {
                for (int u = x * size.x / half.size.x; u * half.size.x < (x + 1) * size.x; ++u) {
                    sum += fetch(u, v) * (overlap(0, x, u) * overlap(1, y, v));
                }
            }
            half.at(x, y) = sum;
        }
    }
    return half;
}

template <class Fetch>
Grid<Color> encode(glm::ivec2 size, const Fetch& fetch, bool linearLight) {
    Grid<Color> level(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            level.at(x, y) = toColor(fetch(x, y), linearLight);
        }
    }
    return level;
}

Grid<glm::vec4> withCoverage(Grid<glm::vec4> level, float coverage, bool premultiplied) {
    Grid<float> alpha(level.size);
    ranges::transform(level.cells, alpha.cells.begin(), [](const glm::vec4& texel) { return texel.a; });
    restoreCoverage(alpha, coverage);
    for (std::size_t i = 0; i < level.cells.size(); ++i) {
        glm::vec4& texel = level.cells[i];
        const float gain = premultiplied && texel.a > 0.0F ? alpha.cells[i] / texel.a : 1.0F;
        texel = glm::vec4(glm::vec3(texel) * gain, alpha.cells[i]);
    }
    return level;
}

/// Art that is stored premultiplied. Its tool multiplied the sRGB values, so that is undone before decoding.
/// What a channel has over its alpha is light that hides nothing.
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

glm::vec4 decodeTexel(Color stored, Alpha alpha, TexelOptions options) {
    if (stored == Color{0, 0, 0, 0}) {
        return glm::vec4(0.0F);
    }
    glm::vec4 texel = toFloats(stored, options.linearLight);
    if (alpha == Alpha::straight) {
        return options.premultiply ? glm::vec4(glm::vec3(texel) * texel.a, texel.a) : texel;
    }
    texel = alpha == Alpha::premultiplied
                ? fromPremultiplied(stored, options.linearLight)
                : glm::vec4(glm::vec3(texel), std::max({texel.r, texel.g, texel.b})) * texel.a;
    return options.premultiply || texel.a == 0.0F ? texel : glm::vec4(glm::vec3(texel) / texel.a, texel.a);
}

auto texelsOf(const Grid<glm::vec4>& grid) {
    return [&grid](int x, int y) { return grid.at(x, y); };
}

} // namespace

std::vector<Grid<Color>> buildMipmaps(const Grid<Color>& frame, std::optional<Alpha> alpha,
                                      TexelOptions options) {
    const auto source = [&](int x, int y) {
        return alpha ? decodeTexel(frame.at(x, y), *alpha, options) : toFloats(frame.at(x, y), false);
    };
    std::vector<Grid<Color>> levels;
    levels.push_back(encode(frame.size, source, options.linearLight));
    const float coverage = options.keepCoverage ? coverageOf(alphaOf(levels.front())) : 0.0F;

    // Each level comes from the exact one before, so that rounding and coverage changes do not add up.
    Grid<glm::vec4> exact;
    while (levels.back().size != glm::ivec2(1)) {
        exact = levels.size() == 1 ? halve(frame.size, source) : halve(exact.size, texelsOf(exact));
        if (options.keepCoverage) {
            const Grid<glm::vec4> adjusted = withCoverage(exact, coverage, options.premultiply);
            levels.push_back(encode(exact.size, texelsOf(adjusted), options.linearLight));
        } else {
            levels.push_back(encode(exact.size, texelsOf(exact), options.linearLight));
        }
    }
    return levels;
}

Grid<float> alphaOf(const Grid<Color>& level) {
    Grid<float> alpha(level.size);
    ranges::transform(level.cells, alpha.cells.begin(),
                      [](Color c) { return static_cast<float>(c.a) / 255.0F; });
    return alpha;
}

} // namespace billboard::detail
