#pragma once

#include "lab/scene/scene.hpp"
#include "lab/schema/lesson_schema.hpp"
#include "lab/schema/render_schema.hpp"
#include "lab/schema/sprite_schema.hpp"

// The scene format: each key once, for the reader and the writer alike, so that what is saved is what loads.
// A key that has been released is never renamed or given another meaning.
namespace lab {

template <class Visitor>
void fields(Visitor& v, CameraPose& camera) {
    v("position", camera.position);
    v("target", camera.target);
    v("roll", camera.roll);
    v("fov", camera.fov, {0.001, 179.9});
    v("near", camera.nearPlane);
    v("far", camera.farPlane);
    v("ortho_height", camera.orthoHeight, positive);
    v("orbit", camera.orbit, rate);
    v("sway", camera.sway, rate);
    v("eye_distance", camera.eyeDistance, {0.0, 1e6});
    v.check(glm::distance(camera.position, camera.target) > 1e-12, {"target", "position"},
            "the camera's position and target are the same point");
    v.check(camera.orthoHeight || camera.nearPlane >= 1e-9F, {"near"}, "near must be above 0");
    v.check(camera.farPlane - camera.nearPlane >= 1e-9F, {"far", "near"}, "far must be beyond near");
}

template <class Visitor>
void fields(Visitor& v, Sky& sky) {
    v("color", sky.color);
    v("zenith", sky.zenith);
    v("glow", sky.glow);
    v.direction("glow_direction", sky.glowDirection);
    v("moon", sky.moon);
}

template <class Visitor>
void fields(Visitor& v, Ground& ground) {
    v("color", ground.color);
    v("height", ground.height);
    v("image", ground.image);
    v("tile", ground.tile, positive);
    v("hills", ground.hills, {0.0, 1e6});
    v("hill_size", ground.hillSize, {1.0, 1e6});
    v("level", ground.level, {0.0, 1e9});
}

template <class Visitor>
void fields(Visitor& v, Fog& fog) {
    v("color", fog.color);
    v("density", fog.density, notNegative);
    v("height", fog.height, positive);
}

template <class Visitor>
void fields(Visitor& v, Light& light) {
    v("color", light.color);
    v("position", light.position);
    v("radius", light.radius, positive);
    v("strength", light.strength, {0.0, 1e3});
}

template <class Visitor>
void fields(Visitor& v, Sun& sun) {
    v.direction("direction", sun.direction);
    v("color", sun.color);
    v("ambient", sun.ambient);
    v("shadow_range", sun.shadowRange, {0.01, 1e6});
}

template <class Visitor>
void fields(Visitor& v, World& world) {
    v("background", world.background);
    v("time", world.time, {0.0, 1e10});
    v.table("sky", world.sky);
    v.table("ground", world.ground);
    v.table("fog", world.fog);
    v.table("light", world.light);
    v.table("sun", world.sun);
}

template <class Visitor>
void fields(Visitor& v, Billboard& billboard) {
    v.require("sprite");
    v("sprite", billboard.sprite);
    v("kind", billboard.kind);
    v("position", billboard.position);
    v("size", billboard.size);
    v("size_unit", billboard.sizeUnit);
    v.direction("axis", billboard.axis);
    v("anchor", billboard.anchor);
    v("spin", billboard.spin);
    v("color", billboard.color);
    v("frame", billboard.frame, notNegative);
    v("order", billboard.order, {-128.0, 127.0});
    v("heading", billboard.heading);
    v("casts_shadow", billboard.castsShadow);
    v("declutter", billboard.declutter);
    v("priority", billboard.priority);
    v.checkFrame(billboard);
}

template <class Visitor>
void fields(Visitor& v, Placement& placement) {
    fields(v, placement.billboard);
    v("shadow", placement.shadow, {0.0, 100.0});
    v("lit", placement.lit, {0.0, 100.0});
    v("frame_rate", placement.billboard.frameRate, rate);
    v("on_ground", placement.onGround);
    v("blocks", placement.blocks, {0.0, 100.0});
    v("mesh", placement.mesh);
    v("label", placement.label);
}

template <class Visitor>
void fields(Visitor& v, Distribution& distribution) {
    v.require("count");
    v("count", distribution.count, {0.0, 1e19});
    v("box", distribution.box, {0.0, 1e14});
    v("seed", distribution.seed, {-1e19, 1e19});
    v("clearing", distribution.clearing, notNegative);
    v("size_variation", distribution.sizeVariation, zeroToOne);
    v("spin_variation", distribution.spinVariation, {0.0, 360.0});
    v("axis_variation", distribution.axisVariation, {0.0, 1e3});
    v("frame_variation", distribution.frameVariation, {1.0, 65536.0});
    v("color2", distribution.color2);
    v("mirror", distribution.mirror);
    v("heading_variation", distribution.headingVariation, {0.0, 360.0});
    v("round", distribution.round);
    v.check(2.0 * distribution.clearing <= std::max(distribution.box.x, distribution.box.z), {"clearing"},
            "the clearing's radius is over half the box's width");
}

template <class Visitor>
void fields(Visitor& v, Scatter& scatter) {
    fields(v, scatter.placement);
    fields(v, scatter.distribution);
    v.check(glm::length(scatter.placement.billboard.size) * (1.0F + scatter.distribution.sizeVariation) <
                    1e15F ||
                scatter.distribution.sizeVariation == 0.0F,
            {"size"}, "the varied size is too large");
}

template <class Visitor>
void fields(Visitor& v, Emitter& emitter) {
    fields(v, emitter.billboard);
    fields(v, emitter.distribution);
    v("lifetime", emitter.lifetime, seconds);
    v("velocity", emitter.velocity, rate);
    v("spread", emitter.spread, rate);
    v("acceleration", emitter.acceleration, rate);
    v("wander", emitter.wander, rate);
    v("growth", emitter.growth, {0.0, 1e6});
    v("end_color", emitter.endColor);
    v("fade", emitter.fade, zeroToOne);
    v("spin_rate", emitter.spinRate, rate);
    v("frame_rate", emitter.frameRate, rate);
    v("stretch", emitter.stretch, {0.0, 1e3});
}

template <class Visitor>
void fields(Visitor& v, Ribbon& ribbon) {
    v.require("sprite");
    v.require("points");
    v("sprite", ribbon.sprite);
    v("points", ribbon.points);
    v("width", ribbon.width, {0.0, 1e9});
    v("color", ribbon.color);
    v("widths", ribbon.widths, {0.0, 1e9});
    v("colors", ribbon.colors);
    v("tile", ribbon.tile, positive);
    v.check(ribbon.widths.empty() || ribbon.widths.size() == ribbon.points.size(), {"widths"},
            "widths must have one entry for each of the ribbon's points");
    v.check(ribbon.colors.empty() || ribbon.colors.size() == ribbon.points.size(), {"colors"},
            "colors must have one entry for each of the ribbon's points");
}

template <class Visitor>
void fields(Visitor& v, Walker& walker) {
    fields(v, walker.billboard);
    v.require("points");
    v("points", walker.points, {-1e14, 1e14});
    v("speed", walker.speed, {0.0, 1e6});
    v("frame_rate", walker.billboard.frameRate, rate);
}

template <class Visitor>
void fields(Visitor& v, Text& text) {
    v.require("text");
    v("text", text.text);
    v("size", text.size, {1e-9, 1e9});
    v("font", text.font);
    v("outline", text.style.outline, zeroToOne);
    v("outline_color", text.style.outlineColor);
    v("align", text.style.align);
    v("position", text.billboard.position);
    v("on_ground", text.onGround);
    v("size_unit", text.billboard.sizeUnit);
    v("kind", text.billboard.kind);
    v.direction("axis", text.billboard.axis);
    v("anchor", text.billboard.anchor);
    v("spin", text.billboard.spin);
    v("color", text.billboard.color);
    v("order", text.billboard.order, {-128.0, 127.0});
    v("declutter", text.billboard.declutter);
    v("priority", text.billboard.priority);
    v("on_top", text.options.onTop);
    v("depth_bias", text.options.depthBias);
    v("pixel_range", text.options.pixelRange, notNegative);
    v("near_fade", text.options.nearFade, notNegative);
    v("far_fade", text.options.farFade, notNegative);
    const auto ascends = [](const std::optional<glm::vec2>& pair) { return !pair || pair->x <= pair->y; };
    v.check(ascends(text.options.pixelRange) && text.options.pixelRange != glm::vec2(0.0F), {"pixel_range"},
            "pixel_range runs from a height to a greater one, above 0");
    v.check(ascends(text.options.nearFade), {"near_fade"}, "near_fade runs from a distance to a greater one");
    v.check(ascends(text.options.farFade), {"far_fade"}, "far_fade runs from a distance to a greater one");
}

constexpr Range shotSpeed{0.0, 1e5};

template <class Visitor>
void fields(Visitor& v, ShotOptions& shots) {
    v("speed", shots.speed, shotSpeed);
    v("lifetime", shots.lifetime, {1e-3, 600.0});
    v("size", shots.size, {0.0, 1e6});
    v("color", shots.color);
    v("cooldown", shots.cooldown, {0.01, 60.0});
    v("trail", shots.trail);
    v("sprite", shots.sprite);
    v("ribbon", shots.ribbon);
    v("light", shots.light, {0.0, 1e3});
}

template <class Visitor>
void fields(Visitor& v, Shot& shot) {
    v("position", shot.position);
    v.direction("direction", shot.direction);
    v("speed", shot.speed, shotSpeed);
    v("fired_at", shot.firedAt, {-1e10, 1e10});
}

template <class Visitor>
void fields(Visitor& v, Gun& gun) {
    v("position", gun.position);
    v("target", gun.target);
    v("speed", gun.speed, {1e-3, shotSpeed.high});
    v("interval", gun.interval, {0.01, 1e9});
    v("delay", gun.delay, rate);
    v("spread", gun.spread, {0.0, 1e6});
    v("color", gun.color);
    v.check(glm::distance(gun.position, gun.target) > 1e-12, {"target", "position"},
            "the gun's position and target are the same point");
}

template <class Visitor>
void fields(Visitor& v, Scene& scene) {
    v.version();
    v("title", scene.title);
    v.table("lesson", scene.lesson);
    v.table("camera", scene.camera);
    v.table("observer", scene.observer);
    v.table("world", scene.world);
    v.table("render", scene.render);
    v.sprites("sprite", scene.sprites);
    v.table("shots", scene.shots);
    v.list("billboard", scene.billboards);
    v.list("scatter", scene.scatters);
    v.list("emitter", scene.emitters);
    v.list("ribbon", scene.ribbons);
    v.list("walker", scene.walkers);
    v.list("text", scene.texts);
    v.list("gun", scene.guns);
    v.list("shot", scene.fired);
    v.check(!scene.lesson || !scene.lesson->build ||
                static_cast<std::size_t>(scene.lesson->subject) < scene.billboards.size(),
            {"lesson"}, "a build lesson's subject must be one of its [[billboard]] tables, counted from 0");
}

} // namespace lab
