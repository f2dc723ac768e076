#pragma once

#include <glm/glm.hpp>

#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>

namespace check {

/// Why a right picture may differ from the ideal one. docs/picture.md gives the size of each.
enum class Cause : std::uint8_t {
    dither,          ///< The pattern of a dissolve is not promised, so a pixel's threshold may be anything.
    subpixel,        ///< A rasteriser rounds corners, and a multisampled pixel's samples are off its centre.
    mipmapLevel,     ///< A driver estimates the level.
    alphaRounding,   ///< Alpha is stored and filtered in eight bits.
    alphaToCoverage, ///< With multisampling, each sample of a pixel has an alpha test of its own.
    keptCoverage,    ///< Keeping a cutout's coverage fixes a mipmap's alpha only along the cut.
    depthRounding,   ///< Surfaces that nearly touch may pass the depth test either way.
    glyphEdge,    ///< The pixel that a slanted glyph's edge is blended over is longer one way than the other.
    selfShadow,   ///< An impostor that casts a shadow also shades itself, from its depth maps.
    shadowBias,   ///< A point moves toward the sun, against shadow acne.
    shadowFilter, ///< OpenGL leaves the weights of a shadow map's texels to the driver.
    upsampling,   ///< Near a solid's edge, a scaled layer's four texels may have any weights.
    depthSample,  ///< A smaller or single-sampled copy of the depth buffer keeps one of several depths...
    depthDither,  ///< ...which is of a pixel with a threshold of its own.
    closeCall,    ///< Rounding may tip decluttering or a handover, which switch a whole billboard.
    shadowDither, ///< Any share of the texels that are read of a dissolving caster may be holes.
    count
};

/// In pixels, for Cause::subpixel. OpenGL promises four bits of subpixel precision.
constexpr double rasteriserReach = 0.08;

constexpr auto causeCount = static_cast<std::size_t>(Cause::count);
using Causes = std::bitset<causeCount>;

struct CauseRow {
    std::string_view name;
    int axes = 1; ///< Two for an offset on screen or in a map.
};

/// In the enum's order.
inline constexpr std::array<CauseRow, causeCount> causeTable{{{"dither"},
                                                              {"subpixel", 2},
                                                              {"mipmap level"},
                                                              {"alpha rounding"},
                                                              {"alpha to coverage"},
                                                              {"kept coverage"},
                                                              {"depth rounding"},
                                                              {"glyph edge"},
                                                              {"self-shadow"},
                                                              {"shadow bias"},
                                                              {"shadow filter", 2},
                                                              {"upsampling", 2},
                                                              {"depth sample", 2},
                                                              {"depth dither"},
                                                              {"close call"},
                                                              {"shadow dither"}}};

/// One set of the choices that OpenGL and the manual leave to a renderer: for each cause, an amount from -1
/// to 1. Zero is the ideal picture, and any other amounts give a picture that is also right.
struct Leeway {
    std::array<glm::dvec2, causeCount> amounts{};
    /// The causes that have been read. No other can change what a ray saw, so a search need not try them.
    mutable Causes consulted{};

    [[nodiscard]] glm::dvec2 offset(Cause cause) const {
        consulted.set(static_cast<std::size_t>(cause));
        return amounts[static_cast<std::size_t>(cause)];
    }
    [[nodiscard]] double amount(Cause cause) const { return offset(cause).x; }
    /// For a dither: a pixel shows where a fade is above this, which lies between 0 and 1.
    [[nodiscard]] double threshold(Cause cause = Cause::dither) const { return 0.5 + 0.4999 * amount(cause); }

    [[nodiscard]] Leeway with(Cause cause, double x, double y = 0.0) const {
        Leeway changed{amounts};
        changed.amounts[static_cast<std::size_t>(cause)] = {x, y};
        return changed;
    }
};

} // namespace check
