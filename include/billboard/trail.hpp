#pragma once

#include "billboard/view.hpp"

#include <vector>

namespace billboard {

struct TrailOptions {
    SpriteId sprite{}; ///< Its top is at the head.
    float life = 1.0F; ///< Seconds for which each part of the trail lasts.
    float width = 1.0F;
    Color color{};
    /// One or more multiples of the width, evenly spaced from the head to the end of its life.
    std::vector<float> sizes{1.0F, 0.0F};
    std::vector<Color> colors{Color{},
                              Color{255, 255, 255, 0}}; ///< The same for colours, which multiply `color`.
};

/// The ribbon behind a moving thing. It keeps up to about 130 points, whatever the frame rate, and then
/// allocates nothing. Failures throw Error.
class Trail {
public:
    explicit Trail(TrailOptions options = {});

    /// Where the head is at this time. A time before the last one starts the trail again.
    void moveTo(const glm::dvec3& head, double time);
    /// Breaks it off, as for a head that jumps.
    void clear() { history_.clear(); }
    /// Whether nothing is left of it.
    [[nodiscard]] bool hasEnded(double time) const;

    /// For ViewDesc::ribbons. It points into the trail, and lasts until the next call of this function.
    [[nodiscard]] Ribbon ribbon(double time);

    /// Change them at any time.
    [[nodiscard]] TrailOptions& options() { return options_; }

private:
    struct Sample {
        glm::dvec3 position;
        double time;
    };

    TrailOptions options_;
    std::vector<Sample> history_;
    std::vector<glm::dvec3> points_;
    std::vector<float> widths_;
    std::vector<Color> colors_;
};

} // namespace billboard
