#pragma once

#include "lab/scene/scene.hpp"

#include <span>

namespace lab {

/// One emitter's particles. Each is reborn as it dies, so the count is steady. What chance gave a particle is
/// kept until then, which changes no result: a particle is still a function of the clock alone.
class Particles {
public:
    explicit Particles(const Emitter& emitter);

    [[nodiscard]] std::size_t count() const { return births_.size(); }
    /// Writes them all, as they are at `time`. A large emitter uses every core.
    void place(double time, bool stretch, std::span<Billboard> out);

private:
    struct Birth {
        std::int64_t generation = -1;
        glm::dvec3 position{0.0};
        glm::vec3 launch{0.0F};
        glm::vec2 size{0.0F};
        Color color{};
    };
    /// Kept only if the emitter varies any of it.
    struct Variation {
        glm::vec3 axis{0.0F};
        glm::vec3 wanderRates{0.0F};
        glm::vec3 wanderPhases{0.0F};
        float frame = 0.0F;
        float spin = 0.0F;
        float spinShare = 0.0F;
        float heading = 0.0F;
    };

    void spawn(std::size_t index, std::int64_t generation);
    void placeRange(double lives, bool stretch, std::size_t first, std::span<Billboard> out);

    Emitter emitter_;
    std::vector<Birth> births_;
    std::vector<Variation> variations_;
};

/// Makes a particle axial, along its velocity, and longer by the distance that it covers in `seconds`.
void stretchAlong(Billboard& particle, const glm::vec3& velocity, float seconds);

} // namespace lab
