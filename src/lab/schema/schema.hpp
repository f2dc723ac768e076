#pragma once

#include "billboard/scene_file/billboard_schema.hpp"
#include "lab/scene/document.hpp"
#include "lab/schema/lesson_schema.hpp"
#include "lab/schema/render_schema.hpp"
#include "lab/schema/sprite_schema.hpp"

// The scene format: one row for each key, as key.hpp explains, so that what is saved is what loads.
// A key that has been released is never renamed or given another meaning.
namespace billboard::scene_file {

template <class Visitor>
void fields(Visitor& v, Wind& wind) {
    v("strength", wind.strength, {0.0, 10.0},
      {.help = "Multiplies each sprite's sway.", .label = "wind strength", .usual = Range{0.0, 4.0}});
    v("direction", wind.direction, anyDirection,
      {.help = "The way that it blows.", .label = "wind direction", .usual = Range{-1.0, 1.0}});
    v("period", wind.period, {0.01, 1e6},
      {.help = "The time from one gust to the next.",
       .label = "wind period",
       .usual = Range{0.5, 12.0},
       .format = "%.1f s"});
}

} // namespace billboard::scene_file

namespace lab {

using billboard::scene_file::fields;

template <class Visitor>
void fields(Visitor& v, CameraPose& camera) {
    v("position", camera.position);
    v("target", camera.target);
    v("roll", camera.roll);
    v("fov", camera.fov, {0.001, 179.9});
    v("near", camera.nearPlane);
    v("far", camera.farPlane);
    v("ortho_height", camera.orthoHeight, positive);
    v("orbit", camera.orbit, anyRate);
    v("sway", camera.sway, anyRate);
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
    v("glow_direction", sky.glowDirection, anyDirection);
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
    v("direction", sun.direction, anyDirection);
    v("color", sun.color);
    v("ambient", sun.ambient);
    v("shadow_range", sun.shadowRange, {0.01, 1e6});
}

/// A file keeps the clock in its [world] table.
struct WorldTable : World {
    double time = 0.0;
};

template <class Visitor>
void fields(Visitor& v, WorldTable& world) {
    v("background", world.background);
    v("time", world.time, {0.0, 1e10});
    v.table("sky", world.sky);
    v.table("ground", world.ground);
    v.table("fog", world.fog);
    v.table("light", world.light);
    v.table("sun", world.sun);
    v.table("wind", world.wind);
}

template <class Visitor>
void fields(Visitor& v, Placement& placement) {
    fields(v, placement.billboard);
    v("shadow", placement.shadow, {0.0, 100.0});
    v("lit", placement.lit, {0.0, 100.0});
    v("frame_rate", placement.billboard.frameRate, anyRate, frameRateControl);
    v("on_ground", placement.onGround);
    v("blocks", placement.blocks, {0.0, 100.0});
    v("mesh", placement.mesh);
    v("label", placement.label);
    v("detail", placement.detail);
    v.check(!placement.detail || !placement.mesh, {"detail"}, "a mesh cannot be detail");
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
void fields(Visitor& v, Ribbon& ribbon) {
    v.require("sprite");
    v.require("points");
    v("sprite", ribbon.sprite);
    v("points", ribbon.points);
    v("width", ribbon.width, {0.0, 1e9});
    v("color", ribbon.color);
    v("widths", ribbon.widths, {0.0, 1e9});
    v("colors", ribbon.colors);
    v("tile", ribbon.tile, notNegative,
      {.help = "Repeats the image every this many units. At 0 it is stretched.",
       .usual = Range{0.0, 20.0},
       .format = "%.1f"});
    v("normal", ribbon.normal, anyDirection,
      {.help = "Faces this direction, as a road does, and does not turn to the eye.",
       .label = "lies flat",
       .usual = Range{-1.0, 1.0}});
    v("scroll", ribbon.scroll, anyRate,
      {.help = "The image moves toward the last point at this speed.",
       .usual = Range{-20.0, 20.0},
       .format = "%.1f a second",
       .shown = ribbon.tile > 0.0F || ribbon.scroll != 0.0F});
    v.check(ribbon.scroll == 0.0F || ribbon.tile > 0.0F, {"scroll"}, "scroll needs a tile");
    v.check(!ribbon.points.empty(), {"points"}, "a path has 2 to 1,000,000 points");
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
    v.check(!walker.points.empty(), {"points"}, "a path has 2 to 1,000,000 points");
    v("frame_rate", walker.billboard.frameRate, anyRate, frameRateControl);
}

template <class Visitor>
void fields(Visitor& v, Text& text) {
    v.require("text");
    const bool inPixels = text.billboard.sizeUnit == billboard::SizeUnit::pixels;
    v("text", text.text, anyValue, {"What the label says. Enter starts a new line."});
    v("size", text.size, {1e-9, 1e9},
      {.help = "The size of the font's em.",
       .usual = Range{inPixels ? 4.0 : 0.05, 200.0},
       .format = inPixels ? "%.0f pixels" : "%.2f"});
    v("font", text.font);
    v("font_index", text.fontIndex, {0.0, 65535.0},
      {.help = "The face within a font collection.", .shown = !text.font.file.empty()});
    v("outline", text.style.outline, zeroToOne,
      {.help = "The outline's thickness.", .usual = Range{0.0, 0.3}, .format = "%.2f em"});
    v("outline_color", text.style.outlineColor, anyValue,
      {.help = "The colour of the outline.", .label = "outline colour"});
    v("align", text.style.align, anyValue, {"How lines of different widths line up."});
    v("on_ground", text.onGround);
    poseFields(v, text.billboard);
    depthAndDistanceFields(v, text.options);
}

constexpr Range shotSpeed{0.0, 1e5};

template <class Visitor>
void fields(Visitor& v, ShotOptions& shots) {
    v("speed", shots.speed, shotSpeed,
      {.help = "At 0, shots hang where they were fired. Fly round one.",
       .usual = Range{0.0, 200.0},
       .format = "%.0f a second"});
    v("lifetime", shots.lifetime, {1e-3, 600.0},
      {.help = "How long a shot flies.", .usual = Range{0.2, 30.0}, .format = "%.1f s"});
    v("size", shots.size, {0.0, 1e6},
      {.help = "The laser's width, and its length along its axis, in world units.",
       .label = "width",
       .secondLabel = "length",
       .usual = Range{0.05, 40.0}});
    v("cooldown", shots.cooldown, {0.01, 60.0},
      {.help = "The time between shots while the button is held.",
       .usual = Range{0.02, 1.0},
       .format = "%.2f s"});
    v("color", shots.color, anyValue, {.help = "The colour of the shots that you fire.", .label = "colour"});
    v("trail", shots.trail, anyValue, {"Shots leave smoke behind them."});
    v("sprite", shots.sprite);
    v("ribbon", shots.ribbon, anyValue,
      {.help = "Each shot leaves one ribbon instead of a line of smoke puffs.",
       .label = "ribbon trails",
       .group = Group::effects});
    v("light", shots.light, {0.0, 1e3});
    v("burst", shots.burst, anyValue,
      {.help = "A hit makes a ball of fire and smoke.", .label = "hits burst", .group = Group::effects});
}

template <class Visitor>
void fields(Visitor& v, Shot& shot) {
    v("position", shot.position);
    v("direction", shot.direction, anyDirection);
    v("speed", shot.speed, shotSpeed);
    v("fired_at", shot.firedAt, {-1e10, 1e10});
}

template <class Visitor>
void fields(Visitor& v, Gun& gun) {
    v("position", gun.position);
    v("target", gun.target);
    v("speed", gun.speed, {1e-3, shotSpeed.high});
    v("interval", gun.interval, {0.01, 1e9});
    v("delay", gun.delay, anyRate);
    v("spread", gun.spread, {0.0, 1e6});
    v("color", gun.color);
    v.check(glm::distance(gun.position, gun.target) > 1e-12, {"target", "position"},
            "the gun's position and target are the same point");
}

template <class Visitor>
void fields(Visitor& v, Document& document) {
    v.version();
    v("title", document.title);
    v.table("lesson", document.lesson);
    v.table("camera", document.start.camera);
    v.table("observer", document.start.observer);
    WorldTable world{document.world, document.start.time};
    v.table("world", world);
    document.world = static_cast<const World&>(world);
    document.start.time = world.time;
    v.table("render", document.render);
    v.sprites("sprite", document.sprites);
    v.table("shots", document.shots);
    v.list("billboard", document.billboards);
    v.list("scatter", document.scatters);
    v.list("emitter", document.emitters);
    v.list("ribbon", document.ribbons);
    v.list("walker", document.walkers);
    v.list("text", document.texts);
    v.list("gun", document.guns);
    v.list("shot", document.start.fired);
    v.check(!document.lesson || !document.lesson->build ||
                static_cast<std::size_t>(document.lesson->subject) < document.billboards.size(),
            {"lesson"}, "a build lesson's subject must be one of its [[billboard]] tables, counted from 0");
}

} // namespace lab
