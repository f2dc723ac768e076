#include "check/compare.hpp"

#include "check/dice.hpp"
#include "check/reference/color.hpp"

#include <algorithm>

namespace check {
namespace {

/// In levels of 255. Texels, filter weights and each blend are rounded to eight bits.
constexpr double baseTolerance = 4.0;
constexpr double tolerancePerLayer = 0.5;
constexpr double largestTolerance = 12.0;
/// The leeway is sampled, not searched, so where several edges meet a right pixel can be missed.
constexpr int excusedPixels = 4;
constexpr int coveredPerExcusedPixel = 2500;
/// In a scaled layer the leeway is several pixels wide, so its sample misses more.
constexpr int coveredPerExcusedScaledPixel = 100;
/// A wrong pixel is tried against the whole leeway, so a comparison stops after this many.
constexpr std::size_t mostWrongPixels = 300;

/// A fixed sample of the leeway, mostly at its limits.
const std::vector<Leeway>& leeways() {
    static const std::vector<Leeway> all = [] {
        std::vector<Leeway> list;
        Dice dice(1);
        for (int i = 0; i < 256; ++i) {
            const auto any = [&] {
                // The later samples leave some choices ideal, so that those cannot hide the effect of the
                // rest.
                if (i >= 96) {
                    return dice.below(3) - 1.0;
                }
                return i < 24 ? 2.0 * dice.below(2) - 1.0 : std::clamp(1.3 * dice.between(-1, 1), -1.0, 1.0);
            };
            list.push_back({{any(), any()},
                            {any(), any()},
                            {any(), any()},
                            any(),
                            any(),
                            any(),
                            any(),
                            any(),
                            0.5 + 0.4999 * any(),
                            dice.chance(0.5F),
                            dice.chance(0.5F),
                            i % 2 == 0 ? 0.0001 : 0.9999});
        }
        // Where two billboards dissolve, a third may show for only a narrow range of thresholds.
        for (int i = 0; i < 64; ++i) {
            list.push_back({.dither = (i + 0.5) / 64.0});
        }
        return list;
    }();
    return all;
}

glm::dvec3 levelsOf(const Sample& sample, const Scene& scene) {
    const glm::dvec3 color = glm::clamp(sample.color, 0.0, 1.0);
    return 255.0 * (scene.linearLight()
                        ? glm::dvec3(encodeSrgb(color.r), encodeSrgb(color.g), encodeSrgb(color.b))
                        : color);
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

enum class Verdict : std::uint8_t { ideal, nearEdge, wrong };

struct Judgement {
    Verdict verdict;
    bool covered;
    std::string found{}, expected{};
};

Comparison judgeEach(glm::ivec2 size, int stride, const std::string& subject, int coveredPerExcuse,
                     const std::function<Judgement(glm::ivec2)>& judge) {
    Comparison result;
    std::string example;
    for (int y = 0; y < size.y && result.wrong.size() < mostWrongPixels; ++y) {
        for (int x = y * 2 % stride; x < size.x; x += stride) {
            const Judgement one = judge({x, y});
            ++result.compared;
            result.covered += one.covered ? 1 : 0;
            result.nearEdge += one.verdict == Verdict::nearEdge ? 1 : 0;
            if (one.verdict == Verdict::wrong) {
                result.wrong.emplace_back(x, y);
                example = "(" + std::to_string(x) + ", " + std::to_string(y) + ") is " + one.found +
                          ", not " + one.expected;
            }
        }
    }
    if (static_cast<int>(result.wrong.size()) > excusedPixels + result.covered / coveredPerExcuse) {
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
            return levelsOf(reference.trace(pixel, {.dither = dither}), scene);
        };
        const glm::dvec3 contrast = at(0.0) - at(1.0 - 1e-9);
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

Comparison compareColors(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
    DissolveTally dissolves;
    const glm::dvec3 background = 255.0 * glm::dvec3(valueOf(scene.background, false));
    const glm::dvec3 wall = scene.wall ? 255.0 * glm::dvec3(valueOf(scene.wall->color, false)) : background;
    Comparison result = judgeEach(
        scene.size, stride, "pixels",
        scene.options.blendedScale < 1.0F ? coveredPerExcusedScaledPixel : coveredPerExcusedPixel,
        [&](glm::ivec2 pixel) {
            const glm::dvec2 centre = glm::dvec2(pixel) + 0.5;
            const glm::dvec3 found =
                255.0 * glm::dvec3(valueOf(drawn.picture.pixels[indexOf(pixel, scene.size)], false));
            const Sample ideal = reference.trace(centre);
            const glm::dvec3 expected = levelsOf(ideal, scene);
            const bool covered =
                glm::distance(expected, background) > 1.0 && glm::distance(expected, wall) > 1.0;
            if (ideal.dissolves) {
                dissolves.add(scene, reference, centre, found);
            }
            const double tolerance =
                std::min(baseTolerance + tolerancePerLayer * ideal.layers, largestTolerance);
            glm::dvec3 low = expected;
            glm::dvec3 high = expected;
            const auto allowed = [&] {
                return found == glm::clamp(found, low - tolerance, high + tolerance);
            };
            if (allowed()) {
                return Judgement{Verdict::ideal, covered};
            }
            const auto allowedWith = [&](const Leeway& leeway) {
                const glm::dvec3 other = levelsOf(reference.trace(centre, leeway), scene);
                low = glm::min(low, other);
                high = glm::max(high, other);
                return allowed();
            };
            if (std::any_of(leeways().begin(), leeways().end(), allowedWith)) {
                return Judgement{Verdict::nearEdge, covered};
            }
            return Judgement{Verdict::wrong, covered, textOf(found), textOf(expected)};
        });
    if (result.fault.empty()) {
        result.fault = dissolves.fault();
    }
    return result;
}

Comparison compareTags(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
    return judgeEach(scene.size, stride, "tags", coveredPerExcusedPixel, [&](glm::ivec2 pixel) {
        const std::optional<ObjectIndex> found = drawn.tagged[indexOf(pixel, scene.size)];
        const auto expected = [&](const Leeway& leeway) { // A ribbon's tag is zero, like the background's.
            const std::optional<ObjectIndex> object = reference.tagged(glm::dvec2(pixel) + 0.5, leeway);
            return object && *object < scene.billboards.size() ? object : std::nullopt;
        };
        const std::optional<ObjectIndex> ideal = expected({});
        if (found == ideal) {
            return Judgement{Verdict::ideal, ideal.has_value()};
        }
        const bool allowed = std::any_of(leeways().begin(), leeways().end(),
                                         [&](const Leeway& leeway) { return found == expected(leeway); });
        return Judgement{allowed ? Verdict::nearEdge : Verdict::wrong, ideal.has_value(), textOf(found),
                         textOf(ideal)};
    });
}

} // namespace

Comparison comparePictures(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride) {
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
    return judgeEach(scene.size, stride, "picks", coveredPerExcusedPixel, [&](glm::ivec2 pixel) {
        const glm::dvec2 centre = glm::dvec2(pixel) + 0.5;
        const std::optional<Picked> found = drawn.pick(centre);
        const auto matches = [&](const std::optional<Picked>& expected) {
            return found && expected
                       ? found->object == expected->object &&
                             std::abs(found->depth - expected->depth) < 0.06 * std::abs(expected->depth)
                       : found.has_value() == expected.has_value();
        };
        const std::optional<Picked> ideal = reference.pick(centre);
        if (matches(ideal)) {
            return Judgement{Verdict::ideal, ideal.has_value()};
        }
        const bool allowed = std::any_of(leeways().begin(), leeways().end(), [&](const Leeway& leeway) {
            return matches(reference.pick(centre, leeway));
        });
        return Judgement{allowed ? Verdict::nearEdge : Verdict::wrong, ideal.has_value(), describe(found),
                         describe(ideal)};
    });
}

Image idealPicture(const Scene& scene, const Reference& reference) {
    Image picture{scene.size.x, scene.size.y};
    for (int y = scene.size.y - 1; y >= 0; --y) {
        for (int x = 0; x < scene.size.x; ++x) {
            const double dither = glm::fract(0.7548776662 * x + 0.5698402910 * y); // The R2 sequence.
            const glm::u8vec3 levels(
                glm::round(levelsOf(reference.trace({x + 0.5, y + 0.5}, {.dither = dither}), scene)));
            picture.pixels.push_back({levels.r, levels.g, levels.b});
        }
    }
    return picture;
}

} // namespace check
