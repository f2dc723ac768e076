#include "lab/simulation/shots.hpp"

#include "billboard/common/cells.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/scene/texts.hpp"

#include "lab/simulation/variation.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <bit>
#include <glm/trigonometric.hpp>

namespace lab {
namespace {

using billboard::Blend;
using billboard::Kind;
using billboard::detail::stretchAlong;

constexpr std::size_t maxPlayerShots = 2000;
constexpr double debrisSeconds = 1.0;
constexpr double puffsPerSecond = 24.0;
constexpr int sparksPerHit = 40;
constexpr int puffsPerBurst = 9;
constexpr float gravity = 14.0F;
static_assert(2 + sparksPerHit + 2 * puffsPerBurst + debrisSeconds * puffsPerSecond + 1 <=
              maxBillboardsPerShot);

enum class ShotSprite : std::uint8_t { bolt, flare, smoke, spark, trail, fire };

billboard::SpriteId idOf(const Scene& scene, ShotSprite sprite) {
    return static_cast<billboard::SpriteId>(scene.sprites.size() + scene.texts.size() +
                                            static_cast<std::size_t>(sprite));
}

struct Flight {
    Shot shot;
    Color color;
    std::uint64_t identity = 0;
    glm::dvec3 direction{0.0};
    double age = 0.0;
    double hitAge = 0.0; ///< When its centre meets something; infinite if it never does.
    bool hitsGround = true;

    [[nodiscard]] glm::dvec3 positionAt(double when) const {
        return shot.position + direction * (shot.speed * when);
    }
};

Flight flightOf(const Snapshot& shown, const Obstacles& obstacles, const Shot& shot, Color color) {
    Flight flight{shot, color};
    flight.identity =
        Random(billboard::detail::bitCast<std::uint64_t>(shot.firedAt),
               billboard::detail::bitCast<std::uint64_t>(shot.position.x + shot.position.z * 1e3))
            .bits();
    flight.direction = glm::normalize(glm::dvec3(shot.direction));
    flight.age = shown.time - shot.firedAt;
    const Obstacles::Hit hit =
        obstacles.firstHit(shot.position, flight.direction, double{shot.speed} * shown.scene.shots.lifetime);
    flight.hitAge = shot.speed > 0.0F ? hit.distance / shot.speed : std::numeric_limits<double>::infinity();
    flight.hitsGround = hit.ground;
    return flight;
}

void addBolt(const Snapshot& shown, const Flight& flight, std::vector<Bolt>& bolts) {
    const ShotOptions& options = shown.scene.shots;
    const bool hangs = flight.shot.speed == 0.0F;
    const double left = hangs ? 1.0 : 1.0 - flight.age / options.lifetime;
    if (left > 0.0 && (hangs || flight.age < flight.hitAge + 0.5 * options.size.y / flight.shot.speed)) {
        // The ground hides the part that has gone in. A tree would not, so there the bolt is cut short.
        const double spent =
            flight.hitsGround
                ? 0.0
                : std::max((flight.age - flight.hitAge) * flight.shot.speed + 0.5 * options.size.y, 0.0);
        bolts.push_back({flight.identity,
                         {.position = flight.positionAt(flight.age) - flight.direction * (0.5 * spent),
                          .sprite = options.sprite.value_or(idOf(shown.scene, ShotSprite::bolt)),
                          .kind = Kind::axial,
                          .size = options.size - glm::vec2(0.0, spent),
                          .axis = flight.shot.direction,
                          .color = faded(flight.color, static_cast<float>(8.0 * left))}});
    }
}

void addTrail(const Snapshot& shown, const Flight& flight, std::vector<Billboard>& debris) {
    const double end = std::min({flight.age, flight.hitAge, double{shown.scene.shots.lifetime}});
    const auto first =
        static_cast<std::int64_t>(std::max(0.0, flight.age - debrisSeconds) * puffsPerSecond) + 1;
    for (std::int64_t puff = first; static_cast<double>(puff) <= end * puffsPerSecond; ++puff) {
        Random random(flight.identity, static_cast<std::uint64_t>(puff));
        const double born = static_cast<double>(puff) / puffsPerSecond;
        const auto life = static_cast<float>((flight.age - born) / debrisSeconds);
        const float width = shown.scene.shots.size.x * (0.5F + 0.9F * life);
        // Each puff is a streak that overlaps the next, so that a fast shot leaves a line and not dots.
        const auto gap = static_cast<float>(flight.shot.speed / puffsPerSecond);
        const glm::vec3 drift = (0.3F * random.inBall() + glm::vec3(0.0F, 0.3F, 0.0F)) * life;
        debris.push_back(
            {.position = flight.positionAt(born - 0.5 / puffsPerSecond) + glm::dvec3(drift),
             .sprite = idOf(shown.scene, ShotSprite::smoke),
             .kind = Kind::axial,
             .size = {width, width + 1.9F * gap},
             .axis = flight.shot.direction,
             .color = faded(mixColors(flight.color, {130, 125, 140}, std::min(0.6F + life, 1.0F)),
                            0.3F * (1.0F - life)),
             .frame = static_cast<float>(random.bits() % 4)});
    }
}

// Smoke that has hung longer has drifted further, along curves that are fixed for the shot.
void addRibbon(const Snapshot& shown, const Flight& flight, ShotVisuals& out) {
    constexpr int samples = 16;
    const double end = std::min({flight.age, flight.hitAge, double{shown.scene.shots.lifetime}});
    const double start = std::max(0.0, flight.age - debrisSeconds);
    if (start >= end) {
        return;
    }
    if (out.trails.size() ==
        out.ribbons.size()) { // It swells just behind the bolt, and tapers to a point as it ages.
        out.trails.emplace_back(
            billboard::TrailOptions{.life = debrisSeconds,
                                    .sizes = {0.6F, 1.25F, 1.07F, 0.86F, 0.64F, 0.43F, 0.21F, 0.0F},
                                    .colors = {Color{}}});
    }
    billboard::Trail& trail = out.trails[out.ribbons.size()];
    trail.clear();
    const glm::dvec3 phases = 9.0F * Random(flight.identity, 0).inBall();
    for (int i = 0; i < samples; ++i) {
        const double born = glm::mix(start, end, i / (samples - 1.0));
        const glm::dvec3 curl =
            glm::sin(glm::dvec3(11.0, 14.0, 9.0) * born + phases) * 0.55 + glm::dvec3(0.0, 0.5, 0.0);
        trail.moveTo(flight.positionAt(born) + curl * ((flight.age - born) / debrisSeconds), born);
    }
    const auto left = static_cast<float>(1.0 - (flight.age - end) / debrisSeconds);
    billboard::TrailOptions& look = trail.options();
    look.sprite = idOf(shown.scene, ShotSprite::trail);
    look.width = shown.scene.shots.size.x;
    look.color = faded(mixColors(flight.color, {}, 0.15F), 0.8F * left);
    out.ribbons.push_back(trail.ribbon(flight.age));
}

void addSparks(const Snapshot& shown, const Flight& flight, std::vector<Billboard>& debris) {
    const auto age = static_cast<float>(flight.age - flight.hitAge);
    const glm::dvec3 impact = flight.positionAt(flight.hitAge);
    const billboard::Viewpoint view = viewpointOf(currentCamera(shown));
    const Color hot = mixColors(flight.color, {255, 215, 150}, 0.6F);
    if (constexpr float flashSeconds = 0.3F; age < flashSeconds) {
        debris.push_back({.position = impact + glm::dvec3(0.0, 0.3, 0.0),
                          .sprite = idOf(shown.scene, ShotSprite::flare),
                          .size = glm::vec2(shown.scene.shots.size.x * 5.0F),
                          .color = faded(flight.color, 1.0F - age / flashSeconds)});
    }
    for (int i = 0; i < sparksPerHit; ++i) {
        Random random(~flight.identity, static_cast<std::uint64_t>(i));
        glm::vec3 launch = 6.0F * random.inBall() + 2.0F * glm::vec3(flight.direction);
        launch.y = std::abs(launch.y) + 1.5F;
        const float lifetime = std::min(2.0F * launch.y / gravity, static_cast<float>(debrisSeconds));
        if (age < lifetime) {
            const glm::vec3 fall(0.0F, gravity * age, 0.0F);
            Billboard& spark =
                debris.emplace_back(Billboard{.position = impact + glm::dvec3((launch - 0.5F * fall) * age),
                                              .sprite = idOf(shown.scene, ShotSprite::spark),
                                              .size = glm::vec2(0.12F),
                                              .color = faded(hot, 2.0F - 2.0F * age / lifetime)});
            if (shown.settings.stretch) {
                stretchAlong(spark, launch - fall, 0.08F, view);
            }
        }
    }
}

// Each puff flies out and slows. It is fire first, which cools and leaves smoke that rises.
void addBurst(const Snapshot& shown, const Flight& flight, std::vector<Billboard>& debris) {
    const auto life = static_cast<float>((flight.age - flight.hitAge) / debrisSeconds);
    const float radius = 3.0F * shown.scene.shots.size.x * (1.0F - std::exp(-9.0F * life));
    const float heat = 1.0F - life / 0.45F;
    for (int i = 0; i < puffsPerBurst && life < 1.0F; ++i) {
        Random random(flight.identity + 1, static_cast<std::uint64_t>(i));
        glm::vec3 outward = random.inBall();
        outward.y = std::abs(outward.y) + 0.3F + life;
        const Billboard puff{.position =
                                 flight.positionAt(flight.hitAge) + glm::dvec3(outward * (0.8F * radius)),
                             .sprite = idOf(shown.scene, ShotSprite::smoke),
                             .size = glm::vec2(radius * (1.0F + 0.6F * life)),
                             .spin = 180.0F * outward.x + 60.0F * outward.z * life,
                             .color = faded({70, 64, 76}, std::min(2.5F * life, 0.8F * (1.0F - life))),
                             .frame = static_cast<float>(i % 4)};
        debris.push_back(puff);
        if (heat > 0.0F) {
            Billboard& fire = debris.emplace_back(puff);
            fire.sprite = idOf(shown.scene, ShotSprite::fire);
            fire.color = faded(mixColors({255, 110, 20}, mixColors(flight.color, {255, 215, 90}, 0.8F), heat),
                               0.8F * heat);
        }
    }
}

void addFlight(const Snapshot& shown, const Flight& flight, ShotVisuals& out) {
    constexpr double glowSeconds = 0.5;
    if (flight.age < 0.0) {
        return;
    }
    addBolt(shown, flight, out.bolts);
    if (shown.scene.shots.trail && flight.shot.speed > 0.0F) {
        shown.scene.shots.ribbon ? addRibbon(shown, flight, out) : addTrail(shown, flight, out.debris);
    }
    if (flight.hitAge <= std::min(flight.age, double{shown.scene.shots.lifetime})) {
        addSparks(shown, flight, out.debris);
        if (shown.scene.shots.burst) {
            addBurst(shown, flight, out.debris);
        }
        if (const double left = 1.0 - (flight.age - flight.hitAge) / glowSeconds;
            left > 0.0 && shown.scene.shots.light > 0.0F) {
            out.flashes.push_back({flight.color, flight.positionAt(flight.hitAge) + glm::dvec3(0.0, 0.4, 0.0),
                                   3.5F, shown.scene.shots.light * static_cast<float>(left * left)});
        }
    }
}

double visibleSeconds(const ShotOptions& options) {
    return options.lifetime + debrisSeconds;
}

} // namespace

std::int64_t maxBillboardsOf(const Gun& gun, const ShotOptions& options) {
    return (static_cast<std::int64_t>(visibleSeconds(options) / gun.interval) + 2) * maxBillboardsPerShot;
}

bool hasRoomForShots(const Scene& scene) {
    constexpr std::size_t shotFrames = 12;
    std::size_t frames = scene.texts.size() + shotFrames;
    for (const Sprite& sprite : scene.sprites) {
        frames += static_cast<std::size_t>(storedFrameCountOf(sprite));
    }
    return frames <= std::size_t{billboard::detail::maxFrames};
}

std::vector<Sprite> withShotSprites(const Scene& scene) {
    const billboard::SpriteId flare = idOf(scene, ShotSprite::flare);
    const ImageRef glow = builtinImage("flare");
    std::vector<Sprite> sprites = scene.sprites;
    appendTextSprites(scene, sprites);
    if (!hasRoomForShots(scene)) {
        return sprites;
    }
    sprites.push_back({"bolt",
                       builtinImage("laser"),
                       {.blend = Blend::additive, .minPixels = 3.0F, .brightness = 12.0F, .endOn = flare}});
    sprites.push_back(
        {"flare", glow, {.blend = Blend::additive, .minPixels = 3.0F, .soft = 0.4F, .brightness = 12.0F}});
    sprites.push_back({"smoke", builtinImage("smoke"), {.frames = {2, 2}, .soft = 0.3F}});
    sprites.push_back({"spark", glow, {.blend = Blend::additive, .minPixels = 2.0F, .brightness = 14.0F}});
    sprites.push_back({"trail", builtinImage("trail"), {.blend = Blend::additive}});
    sprites.push_back(
        {"fire", builtinImage("smoke"), {.blend = Blend::additive, .frames = {2, 2}, .brightness = 1.2F}});
    return sprites;
}

void fire(const Snapshot& shown, Moment& now, double secondsAgo, const Aim& aim) {
    if (now.fired.size() >= maxPlayerShots) {
        now.fired.erase(now.fired.begin());
    }
    const billboard::Viewpoint view = viewpointOf(currentViewer(shown));
    const glm::dvec3 muzzle =
        view.eye + aim.side * glm::dvec3(view.right.x, 0.0, view.right.z) - glm::dvec3(0.0, 1.0, 0.0);
    const glm::dvec3 way = aim.target.value_or(muzzle) - muzzle;
    now.fired.push_back({.position = muzzle,
                         .direction = glm::length(way) > 1e-6 ? glm::vec3(glm::normalize(way)) : -view.back,
                         .speed = shown.scene.shots.speed,
                         .firedAt = now.time - secondsAgo});
}

void removeExpiredShots(Moment& now, const ShotOptions& options) {
    std::erase_if(now.fired, [&](const Shot& shot) {
        return shot.speed > 0.0F && now.time - shot.firedAt > visibleSeconds(options);
    });
}

void buildShotVisuals(const Snapshot& shown, const Obstacles& obstacles, ShotVisuals& out) {
    out.bolts.clear();
    out.debris.clear();
    out.ribbons.clear();
    out.flashes.clear();
    for (const Shot& shot : shown.fired) {
        addFlight(shown, flightOf(shown, obstacles, shot, shown.scene.shots.color), out);
    }
    for (std::size_t index = 0; index < shown.scene.guns.size(); ++index) {
        const Gun& gun = shown.scene.guns[index];
        // A gun has been firing for ever, so that the first frame has its bolts.
        const auto roundAt = [&](double time) {
            return static_cast<std::int64_t>(std::floor((time - gun.delay) / gun.interval));
        };
        for (auto round = roundAt(shown.time - visibleSeconds(shown.scene.shots));
             round <= roundAt(shown.time); ++round) {
            Random random(index, static_cast<std::uint64_t>(round));
            const glm::dvec3 aim = gun.target + glm::dvec3(gun.spread * random.inBall()) - gun.position;
            const Shot shot{gun.position, glm::vec3(glm::normalize(aim)), gun.speed,
                            gun.delay + static_cast<double>(round) * gun.interval};
            addFlight(shown, flightOf(shown, obstacles, shot, gun.color), out);
        }
    }
}

} // namespace lab
