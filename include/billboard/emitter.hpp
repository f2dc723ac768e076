#pragma once

#include "billboard/billboard.hpp"
#include "billboard/camera.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace billboard {

/// Many copies of one billboard, each a little different.
struct Distribution {
    std::int64_t count = 0;
    glm::dvec3 box{0.0}; ///< The sides of a box round the billboard's position, in which each copy starts.
    std::optional<std::int64_t> seed{}; ///< With none, each new Emitter has its own.
    double clearing = 0.0;              ///< None starts within this radius of the box's Y axis.
    float sizeVariation = 0.0F;         ///< A share of the size, either way.
    float spinVariation = 0.0F;         ///< Degrees, either way.
    float axisVariation = 0.0F;         ///< The longest vector that is added to the unit axis.
    int frameVariation = 1;             ///< Each starts at one of this many frames.
    std::optional<Color> color2{};      ///< Each has a colour between the billboard's and this.
    bool mirror = false;                ///< Half of them are mirrored.
    float headingVariation = 0.0F;
    bool round = false; ///< They fill the ellipse within the box's X and Z, and thin out toward its edge.
};

/// A particle system, as `[[emitter]]` in docs/scene-format.md. Times are seconds on DrawOptions::time.
struct EmitterOptions {
    Billboard
        billboard{}; ///< A particle at its birth, from which its `frameRate` counts. It takes no `startTime`.
    Distribution distribution{}; ///< Up to 16,000,000. They are born at a rate of count / lifetime.
    float lifetime = 2.0F;
    glm::vec3 velocity{0.0F};
    float spread = 0.0F; ///< Adds a random velocity of up to this speed.
    glm::vec3 acceleration{0.0F};
    float wander = 0.0F; ///< Each drifts to and fro by about this distance.
    float growth = 1.0F; ///< The size at death, as a multiple of the size at birth.
    std::optional<Color> endColor{};
    glm::vec2 fade{0.1F, 0.3F}; ///< The shares of its life that it spends fading in and out.
    float spinRate = 0.0F;      ///< Each spins at up to this many degrees a second, either way.
    /// Turns each along its velocity as the viewer sees that, and lengthens it by its travel in this time.
    float stretch = 0.0F;
    /// None is born before it. With none it has always been emitting; with infinity it waits for
    /// Emitter::start.
    std::optional<double> start{};
    std::optional<double> stop{};   ///< None is born after it.
    bool burst = false;             ///< All are born at once, at `start` or else at 0.
    float drag = 0.0F;              ///< Velocity decays by exp(-drag * age).
    float lifetimeVariation = 0.0F; ///< Lives are shorter by up to this share.
    /// None, or 2 to 8 from birth to death, in place of `endColor`. They multiply the particle's own colour.
    std::vector<Color> colors{};
    std::vector<float> sizes{}; ///< The same for multiples of its size, in place of `growth`.
    /// If false, blended particles are drawn oldest first, and sorted as one thing at the emitter's position.
    bool sorted = true;
    std::vector<glm::dvec3>
        points{}; ///< None, or a closed path from the position, which it goes round at `speed`.
    float speed = 1.0F;
    std::string name{}; ///< What messages call it.
};

namespace detail {
class EmitterState;
}

/// Particles that the GPU moves: give it to ViewDesc::emitters. A particle is a function of its birth and the
/// clock, so it is uploaded once, and the clock may pause, jump or run backward. It needs no GL context.
/// Failures throw Error. One that has been moved from can only be assigned to or destroyed.
///
/// Tell it of a frame's moves and starts before that frame is prepared. A rewound clock forgets earlier
/// moves, and restarts the particles where it now is.
class Emitter {
public:
    explicit Emitter(EmitterOptions options);
    Emitter(Emitter&& other) noexcept;
    Emitter& operator=(Emitter&& other) noexcept;
    ~Emitter();

    /// It goes there in a straight line from its last move, and leaves its particles behind.
    void moveTo(const glm::dvec3& position, double time);
    /// Starts the births, or fires one more burst while earlier ones play on. With a position, it first jumps
    /// there. It cancels any later start or stop.
    void start(double time, const std::optional<glm::dvec3>& position = {});
    /// Those that are alive live on.
    void stop(double time);
    /// Whether its last particle has died, and no more are to be born.
    [[nodiscard]] bool hasEnded(double time) const;

    /// Moves each living particle on the CPU, and visits it, the oldest first. The camera matters only with
    /// `stretch`.
    void forEachParticle(double time, const Camera& camera,
                         const std::function<void(const Billboard&)>& visit) const;

    [[nodiscard]] const EmitterOptions& options() const;

private:
    friend class detail::EmitterState;
    std::shared_ptr<detail::EmitterState> state_;
};

} // namespace billboard
