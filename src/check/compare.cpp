#include "check/compare.hpp"

#include "check/color_mix.hpp"
#include "check/leeway_search.hpp"
#include "check/reference/color.hpp"

#include <algorithm>

namespace check {
namespace {

/// In levels of 255. Texels, filter weights and each blend are rounded to eight bits.
constexpr double baseTolerance = 4.0;
constexpr double tolerancePerLayer = 0.5;
constexpr double largestTolerance = 12.0;
constexpr double pickDepthTolerance = 1e-3; ///< As a share of the depth.
/// The search of the leeway is finite, so where several edges meet it can miss a right pixel.
constexpr std::size_t mostUnexplained = 4;
/// A wrong pixel takes the whole search, so a comparison stops after this many.
constexpr std::size_t mostWrongPixels = 24;

glm::dvec3 levelsOf(const Sample& sample, const Scene& scene) {
    const glm::dvec3 color = glm::clamp(sample.color, 0.0, 1.0);
    return 255.0 * (scene.linearLight()
                        ? glm::dvec3(encodeSrgb(color.r), encodeSrgb(color.g), encodeSrgb(color.b))
                        : color);
}

Leeway ditheredAt(double threshold) {
    return Leeway{}.with(Cause::dither, 2.0 * threshold - 1.0);
}

std::size_t indexOf(glm::ivec2 pixel, glm::ivec2 size) {
    const int index = (size.y - 1 - pixel.y) * size.x + pixel.x;
    return static_cast<std::size_t>(index);
}

std::string textOf(const glm::dvec3& levels) {
    const glm::ivec3 whole(glm::round(levels));
    return std::to_string(whole.r) + " " + std::to_string(whole.g) + " " + std::to_string(whole.b);
}

std::string textOf(std::optional<ObjectIndex> object) {
    return object ? "object " + std::to_string(*object) : "nothing";
}

struct Judgement {
    std::optional<Causes> causes; ///< Nothing if the pixel is wrong.
    bool covered;                 ///< In the ideal picture.
    std::string found{}, expected{};
};

void count(Tally& tally, const Judgement& one) {
    ++tally.compared;
    tally.covered += one.covered || one.causes != Causes{} ? 1U : 0U;
    if (!one.causes) {
        ++tally.wrong;
    } else if (one.causes->any()) {
        ++tally.withinLeeway;
        std::size_t cause = 0;
        while (cause < causeCount && *one.causes != Causes{}.set(cause)) {
            ++cause;
        }
        ++tally.byCause[cause];
    }
}

Comparison judgeEach(glm::ivec2 size, int stride, const std::string& subject,
                     const std::function<Judgement(glm::ivec2, LeewaySearch&)>& judge) {
    Comparison result;
    LeewaySearch search;
    std::string example;
    for (int y = 0; y < size.y; ++y) {
        for (int x = y * 2 % stride; x < size.x && result.wrong.size() < mostWrongPixels; x += stride) {
            const Judgement one = judge({x, y}, search);
            count(result.tally, one);
            if (!one.causes) {
                result.wrong.emplace_back(x, y);
                example = "(" + std::to_string(x) + ", " + std::to_string(y) + ") is " + one.found +
                          ", not " + one.expected;
            }
        }
    }
    if (result.wrong.size() > mostUnexplained) {
        result.fault = std::to_string(result.wrong.size()) +
                       (result.wrong.size() < mostWrongPixels ? " " : " or more ") + subject +
                       " differ: " + example;
    }
    return result;
}

/// No one pixel of a dissolve can be judged, but the share of them that shows can.
class DissolveTally {
public:
    void add(const Scene& scene, const Reference& reference, const glm::dvec2& pixel,
             const glm::dvec3& found) {
        constexpr int steps = 12;
        const auto at = [&](double dither) {
            return levelsOf(reference.trace(pixel, ditheredAt(dither)), scene);
        };
        const glm::dvec3 contrast = at(0.0) - at(1.0);
        if (glm::length(contrast) < 8.0 * baseTolerance) {
            return;
        }
        glm::dvec3 mean(0.0);
        for (int i = 0; i < steps; ++i) {
            mean += at((i + 0.5) / steps) / double{steps};
        }
        excess_ += glm::dot(found - mean, contrast) / glm::dot(contrast, contrast);
        ++count_;
    }

    [[nodiscard]] std::string fault() const {
        // A share of n coin tosses has a standard deviation of at most 1 / (2 sqrt n).
        if (std::abs(excess_) <= 0.05 * count_ + 2.0 * std::sqrt(count_)) {
            return {};
        }
        return "a dissolve shows " + std::to_string(std::lround(100.0 * excess_ / count_)) +
               "% more of its pixels than it should";
    }

private:
    double excess_ = 0.0;
    int count_ = 0;
};

/// Judges the colours that the reference gives for one pixel against the one that was drawn.
class ColorMatch {
public:
    ColorMatch(const Scene& scene, const glm::dvec3& found) : scene_(scene), found_(found) {}

    /// In levels, beyond what rounding explains.
    double missOf(const Sample& sample) {
        const double tolerance =
            std::min(baseTolerance + tolerancePerLayer * sample.layers, largestTolerance);
        const glm::dvec3 levels = levelsOf(sample, scene_);
        const double miss = glm::length(glm::max(glm::abs(levels - found_) - tolerance, 0.0));
        if (miss == 0.0 || !sample.isMean) {
            return miss;
        }
        tolerance_ = std::max(tolerance_, tolerance);
        blended_.add(sample.color);
        const glm::dvec3 low = (found_ - tolerance_) / 255.0;
        const glm::dvec3 high = (found_ + tolerance_) / 255.0;
        // OpenGL lets a driver resolve an sRGB target's samples without decoding them.
        if (scene_.samples > 1 && scene_.linearLight()) {
            encoded_.add(levels / 255.0);
        }
        return blended_.reaches(blendedOf(low), blendedOf(high)) || encoded_.reaches(low, high) ? 0.0 : miss;
    }

private:
    /// What a target blends, for stored values. Only a float target has more than white, and it reads as
    /// white.
    [[nodiscard]] glm::dvec3 blendedOf(glm::dvec3 stored) const {
        constexpr double overWhite = 100.0;
        for (int i = 0; i < 3; ++i) {
            stored[i] = stored[i] >= 1.0       ? overWhite
                        : scene_.linearLight() ? decodeSrgb(stored[i])
                                               : stored[i];
        }
        return stored;
    }

    const Scene& scene_;
    glm::dvec3 found_;
    double tolerance_ = 0.0;
    ColorMix blended_;
    ColorMix encoded_;
};

Comparison compareColors(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
    DissolveTally dissolves;
    Comparison result = judgeEach(scene.size, stride, "pixels", [&](glm::ivec2 pixel, LeewaySearch& search) {
        const glm::dvec2 centre = glm::dvec2(pixel) + 0.5;
        const Color stored = drawn.picture.pixels[indexOf(pixel, scene.size)];
        const glm::dvec3 found(stored.r, stored.g, stored.b);
        ColorMatch match(scene, found);
        std::optional<Sample> ideal;
        const auto miss = [&](const Leeway& leeway) {
            const Sample sample = reference.trace(centre, leeway);
            ideal = ideal.value_or(sample); // The search starts with it.
            return match.missOf(sample);
        };
        Judgement judgement{search.find(std::cref(miss)), ideal.value().covered};
        if (ideal->dissolves) {
            dissolves.add(scene, reference, centre, found);
        }
        if (!judgement.causes) {
            judgement.found = textOf(found);
            judgement.expected = textOf(levelsOf(*ideal, scene));
        }
        return judgement;
    });
    if (result.fault.empty()) {
        result.fault = dissolves.fault();
    }
    return result;
}

Comparison compareTags(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
    return judgeEach(scene.size, stride, "tags", [&](glm::ivec2 pixel, LeewaySearch& search) {
        const std::optional<ObjectIndex> found = drawn.tagged.at(indexOf(pixel, scene.size));
        const auto expected = [&](const Leeway& leeway) { // A ribbon's tag is zero, like the background's.
            const std::optional<ObjectIndex> object = reference.tagged(glm::dvec2(pixel) + 0.5, leeway);
            return object && *object < scene.billboards.size() ? object : std::nullopt;
        };
        const std::optional<Causes> causes =
            search.find([&](const Leeway& leeway) { return found == expected(leeway) ? 0.0 : 1.0; });
        return causes ? Judgement{causes, found.has_value()}
                      : Judgement{causes, true, textOf(found), textOf(expected({}))};
    });
}

} // namespace

Tally& Tally::operator+=(const Tally& other) {
    compared += other.compared;
    covered += other.covered;
    withinLeeway += other.withinLeeway;
    wrong += other.wrong;
    std::transform(byCause.begin(), byCause.end(), other.byCause.begin(), byCause.begin(), std::plus{});
    return *this;
}

Comparison comparePictures(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
    const Image& picture = drawn.picture;
    if (glm::ivec2(picture.width, picture.height) != scene.size || picture.pixels.empty() ||
        picture.pixels.size() != indexOf({scene.size.x - 1, 0}, scene.size) + 1) {
        return {.fault = "the picture is not of the scene's size"};
    }
    const bool tags = scene.options.diagnostics.shading == Shading::tag;
    Comparison result = (tags ? compareTags : compareColors)(scene, reference, drawn, stride);
    if (drawn.spilled > 0) {
        result.fault = std::to_string(drawn.spilled) + " pixels were drawn outside the viewport";
    }
    return result;
}

Comparison comparePicks(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
    const auto describe = [](const std::optional<Picked>& picked) {
        return picked ? textOf(picked->object) + " at depth " + std::to_string(picked->depth) : "nothing";
    };
    return judgeEach(scene.size, stride, "picks", [&](glm::ivec2 pixel, LeewaySearch& search) {
        const glm::dvec2 centre = glm::dvec2(pixel) + 0.5;
        const std::optional<Picked> found = drawn.pick(centre);
        const std::optional<Causes> causes = search.find([&](const Leeway& leeway) {
            const std::optional<Picked> expected = reference.pick(centre, leeway);
            if (!found || !expected || found->object != expected->object) {
                return found || expected ? 1.0 : 0.0;
            }
            const double error = std::abs(found->depth / expected->depth - 1.0);
            return error <= pickDepthTolerance ? 0.0 : error < 1.0 ? error : 1.0;
        });
        return causes ? Judgement{causes, found.has_value()}
                      : Judgement{causes, true, describe(found), describe(reference.pick(centre))};
    });
}

bool isOnAnEdge(const Scene& scene, const Reference& reference, glm::ivec2 pixel, double levels) {
    constexpr double amount = 1.0 / 256.0 / rasteriserReach;
    glm::dvec3 low(255.0);
    glm::dvec3 high(0.0);
    for (const double x : {-amount, amount}) {
        for (const double y : {-amount, amount}) {
            const glm::dvec3 found = levelsOf(
                reference.trace(glm::dvec2(pixel) + 0.5, Leeway{}.with(Cause::subpixel, x, y)), scene);
            low = glm::min(low, found);
            high = glm::max(high, found);
        }
    }
    return glm::any(glm::greaterThan(high - low, glm::dvec3(levels)));
}

Image idealPicture(const Scene& scene, const Reference& reference) {
    Image picture{scene.size.x, scene.size.y};
    for (int y = scene.size.y - 1; y >= 0; --y) {
        for (int x = 0; x < scene.size.x; ++x) {
            const double dither = glm::fract(0.7548776662 * x + 0.5698402910 * y); // The R2 sequence.
            const glm::u8vec3 levels(
                glm::round(levelsOf(reference.trace({x + 0.5, y + 0.5}, ditheredAt(dither)), scene)));
            picture.pixels.push_back({levels.r, levels.g, levels.b});
        }
    }
    return picture;
}

} // namespace check
