#pragma once

#include "lab/camera/pane.hpp"
#include "lab/simulation/obstacles.hpp"

namespace lab {

/// What the user asked of the camera and the gun during one frame.
struct PlayerInput {
    glm::dvec3 move{0.0}; ///< Right, up and forward, each from -1 to 1.
    bool fast = false;
    glm::dvec2 look{0.0}; ///< Pixels, right and down.
    double wheel = 0.0;
    int clicks = 0;
    bool triggerHeld = false;
    double push = 0.0;    ///< Units forward, from a pinch.
    glm::dvec2 drag{0.0}; ///< Pixels, right and down, of a drag that moves the camera round its target.

    std::optional<Sight> sight{}; ///< What the gun aims at. With none, straight ahead.
    /// `drag` in the pane that shows the eye from outside, whose sides are 2 apart.
    std::optional<Sight> eyeDrag{};
};

/// Flies and fires by elapsed time, so that the frame rate changes neither speed nor rate of fire.
struct PlayerControls {
    float speed = 8.0F; ///< Units a second.
    std::size_t shotsFired = 0;
    double sinceLastShot = 0.0;

    /// While the overrides have the camera, it fires from there and does not fly. Shots leave from the left
    /// and the right in turn, and meet at the first obstacle in the sight.
    void steer(const Document& document, Moment& now, const PlayerInput& input, double seconds,
               const Overrides& overrides = {}, const Obstacles& obstacles = Obstacles());
};

/// The camera that the user flies, stopped where its own motion has taken it.
CameraPose& stopCameraMotion(const Document& document, Moment& now);

} // namespace lab
