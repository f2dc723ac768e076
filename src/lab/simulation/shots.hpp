#pragma once

#include "billboard/trail.hpp"
#include "lab/scene/snapshot.hpp"
#include "lab/simulation/obstacles.hpp"

#include <deque>

namespace lab {

/// The bolt, its trail and its sparks.
constexpr std::int64_t maxBillboardsPerShot = 96;

std::int64_t maxBillboardsOf(const Gun& gun, const ShotOptions& options);

/// False if the scene's own sprites leave too few frames for those of shots, which are then not drawn.
bool hasRoomForShots(const Scene& scene);

/// The scene's own sprites, and after them those that shots are drawn with.
std::vector<Sprite> withShotSprites(const Scene& scene);

struct Aim {
    std::optional<glm::dvec3> target{}; ///< With none, it flies along the view.
    double side = 0.0;                  ///< How far the muzzle is to the viewer's right.
};

/// Fires from one unit below the viewer, as of `secondsAgo`.
void fire(const Snapshot& shown, Moment& now, double secondsAgo = 0.0, const Aim& aim = {});

/// Forgets shots that have left no trace. Those at speed 0 hang until they are cleared.
void removeExpiredShots(Moment& now, const ShotOptions& options);

struct Bolt {
    std::uint64_t identity; ///< The same from frame to frame.
    Billboard billboard;
};

/// What shots show at one moment.
struct ShotVisuals {
    std::vector<Bolt> bolts;
    std::vector<Billboard> debris;
    std::vector<billboard::Ribbon> ribbons;
    std::deque<billboard::Trail>
        trails; ///< What the ribbons point into. They are kept, so that a frame allocates nothing.
    std::vector<Light> flashes;
};

/// The bolts in flight, the player's and the guns', and their trails, sparks and light.
void buildShotVisuals(const Snapshot& shown, const Obstacles& obstacles, ShotVisuals& out);

} // namespace lab
