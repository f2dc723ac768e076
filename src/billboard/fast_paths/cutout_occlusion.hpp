#pragma once

#include "billboard/visibility/placer.hpp"

namespace billboard::detail {

/// Leaves out cutouts that nearer ones wholly hide, as in a forest at eye height. It changes no pixel, and
/// remembers nothing from one frame to the next.
class CutoutOcclusion {
public:
    struct Screen {
        glm::ivec2 size;
        int depthBits;
    };

    [[nodiscard]] static bool isWorthTrying(const DrawLists& lists);

    /// A view's cutouts less the hidden ones, for a pass through the view's own camera. The result lasts
    /// until the next call.
    std::span<const DrawItem> unhidden(const DrawLists& lists, const DrawOptions& options,
                                       const Screen& screen);

private:
    /// Pixel coordinates times w in x and y; clip depth, with -1 near, in z.
    using Point = glm::vec4;

    /// A quad on screen: where the image's bottom left goes, and its two sides.
    struct Quad {
        Point corner, across, up;
        Point bend; ///< What the strongest gust adds to `up`.
        [[nodiscard]] Point at(float s, float t, float gust = 0.0F) const {
            return corner + across * s + (up + bend * gust) * t;
        }
        /// The ends of its sway. What holds at both holds at any time, so the wind changes no result.
        [[nodiscard]] std::span<const float> gusts() const {
            static constexpr std::array ends{0.0F, 1.0F};
            return std::span(ends).first(bend == Point(0.0F) ? 1 : 2);
        }
    };
    struct Extent {
        glm::vec3 low{std::numeric_limits<float>::max()};
        glm::vec3 high{std::numeric_limits<float>::lowest()};
        bool clipped = false; ///< Some of it is behind the near plane.
        void include(const Point& point);
        /// `part` is of the image: left, bottom, right and top.
        void include(const Quad& quad, const glm::vec4& part);
    };
    struct Occluder {
        Quad quad;
        const Interior* interior;
        float farthest;
    };
    /// What is known of a whole page.
    struct PageTest {
        Extent extent;
        std::size_t testedAt = 0; ///< The number of occluders drawn, plus one.
        bool hidden = false;
    };

    void begin(const DrawLists& lists, const DrawOptions& options, const Screen& screen);
    [[nodiscard]] Quad quadOf(const Billboard& billboard, Posed b);
    [[nodiscard]] Extent extentOf(const CachedPage& page) const;
    void prefetch(DrawItem item) const;
    bool pageHidden(DrawItem item);
    /// Returns whether the cutout is hidden. One that shows becomes an occluder, if it can.
    bool testOcclusion(DrawItem item);
    void addOccluder(const Picture& picture, const Quad& quad, const Extent& extent);
    void drawOccludersBefore(float depth);
    void draw(const Occluder& occluder);
    [[nodiscard]] bool hidesOutline(const Quad& quad, const Extent& whole, const Sprite& sprite) const;
    [[nodiscard]] bool hides(const Extent& extent) const;

    const DrawLists* lists_ = nullptr;
    Screen screen_{};
    Technique technique_{};
    std::optional<Placer> placer_;
    glm::mat4 pointFromWorld_{1.0F};
    std::array<Basis, 2> inPlane_{}; ///< By Kind, where the technique faces the screen.
    float depthMargin_ = 0.0F;

    std::vector<std::uint64_t> mask_; ///< A bit for each pixel : set if it is covered.
    std::vector<glm::vec2> spans_;
    std::size_t wordsPerRow_ = 0;
    float maskDepth_ = 0.0F; ///< No occluder in the mask is beyond this.
    float usualDepth_ = 0.0F;
    std::vector<Occluder> occluders_;
    std::size_t drawn_ = 0;
    std::vector<PageTest> pages_;

    std::vector<DrawItem> kept_;
};

} // namespace billboard::detail
