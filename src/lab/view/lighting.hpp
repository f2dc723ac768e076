#pragma once

#include "lab/gpu/lab_programs.hpp"
#include "lab/simulation/simulation.hpp"

namespace lab {

/// A scene's light and air, for one frame: the same for its billboards and its solids.
struct Lighting {
    Lighting(const Snapshot& shown, const Simulation& simulation);

    [[nodiscard]] LabSwitches switches() const {
        return {.sunShadows = sun && sun->shadows,
                .smoothShadows = smoothShadows && sun && sun->shadows,
                .flashes = shotsLight};
    }
    /// For shaders/lab/lighting.glsl, with positions measured from the camera's eye.
    void setUniforms(const billboard::detail::Gl& gl, const billboard::detail::Program& program,
                     const billboard::Camera& camera) const;
    [[nodiscard]] glm::vec3 colorOf(Color color) const;

    bool linearLight;
    bool smoothShadows;
    bool shotsLight; ///< Even while none does, so that the first hit does not wait for a shader.
    billboard::Fog fog{};
    std::optional<billboard::Sun> sun{};
    Light lamp;
    std::array<Light, 2> flashes{Light{.strength = 0.0F},
                                 Light{.strength = 0.0F}}; ///< The brightest, as seen from the eye.
};

/// The projection times the rotation alone, for positions measured from the eye.
glm::mat4 clipFromEye(const billboard::Camera& camera);

} // namespace lab
