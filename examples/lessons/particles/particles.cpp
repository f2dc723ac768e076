// A particle system from scratch: give birth, move, let die, and draw what is left as billboards.
// Include it after any technique's billboards.cpp, from examples/textbook.
#include <glm/glm.hpp>

#include <random>
#include <vector>

class Fountain {
public:
    static constexpr float lifetime = 2.0F; // Seconds.
    static constexpr float birthsPerSecond = 600.0F;

    // Call it with the same small step each time, so that the motion does not depend on the frame rate.
    void step(float seconds, float gravity) {
        // 1. Birth. A step may be owed a fraction of a particle, which is carried over.
        for (owed_ += birthsPerSecond * seconds; owed_ >= 1.0F; owed_ -= 1.0F) {
            particles_.push_back({.velocity = {spread_(random_), 7.0F + spread_(random_), spread_(random_)}});
        }
        // 2. Motion. Gravity changes the velocity, and the velocity changes the position.
        for (Particle& p : particles_) {
            p.velocity.y -= gravity * seconds;
            p.position += p.velocity * seconds;
            p.age += seconds;
        }
        // 3. Death. The vector keeps its memory for later births.
        std::erase_if(particles_, [](const Particle& p) { return p.age >= lifetime; });
    }

    // 4. Drawing. Each is a copy of `look`, which cools, shrinks and fades with age.
    void addTo(std::vector<Billboard>& billboards, const Billboard& look) const {
        for (const Particle& p : particles_) {
            const float left = 1.0F - p.age / lifetime;
            Billboard& one = billboards.emplace_back(look);
            one.position += p.position;
            one.size *= 0.4F + 0.6F * left;
            one.color *= glm::vec4(1.0F, left, left * left, 1.0F) * left;
        }
    }

private:
    struct Particle {
        glm::vec3 position{0.0F};
        glm::vec3 velocity{0.0F};
        float age = 0.0F;
    };

    std::vector<Particle> particles_;
    float owed_ = 0.0F;
    std::minstd_rand random_;
    std::uniform_real_distribution<float> spread_{-1.5F, 1.5F};
};
