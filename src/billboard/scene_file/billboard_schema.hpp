#pragma once

#include "billboard/emitter.hpp"
#include "billboard/scene_file/key.hpp"

#include <algorithm>

// The keys of a billboard and of [[emitter]], in the panel's order. The lab's schema has the other tables.
namespace billboard::scene_file {

constexpr std::size_t maxStops = 8;

constexpr KeyControl frameRateControl{
    .help = "How fast its sprite's frames play.", .usual = Range{0.0, 60.0}, .format = "%.0f a second"};

/// The keys that a [[text]] takes too.
template <class Visitor>
void poseFields(Visitor& v, Billboard& billboard) {
    v("kind", billboard.kind, anyValue,
      {"How it may turn: freely, about the vertical, about its axis, or not at all."});
    v("position", billboard.position, anyValue,
      {.help = "Where it stands.", .usual = Range{-20.0, 20.0}, .format = "%.1f", .group = Group::births});

    v("size_unit", billboard.sizeUnit);
    v("axis", billboard.axis, anyDirection,
      {.help = "An axial billboard turns about this direction. A fixed one faces along it.",
       .usual = Range{-1.0, 1.0},
       .shown = billboard.kind == Kind::axial || billboard.kind == Kind::fixed});
    v("anchor", billboard.anchor);
    v("spin", billboard.spin, anyValue,
      {.help = "Turns the picture counter-clockwise.",
       .usual = Range{-180.0, 180.0},
       .format = "%.0f degrees",
       .group = Group::look});

    v("offset", billboard.offset, {-1e6, 1e6},
      {.help = "Moves it on screen by this many pixels.",
       .label = "offset right",
       .secondLabel = "offset up",
       .usual = Range{-100.0, 100.0},
       .format = "%.0f pixels"});
    v("color", billboard.color, anyValue,
      {.help = "Multiplies the image, or colours the letters.", .label = "colour"});
    v("order", billboard.order, {-128.0, 127.0});
    v("declutter", billboard.declutter, anyValue,
      {"Hides it while it overlaps one with a higher priority on screen."});
    v("priority", billboard.priority, anyValue,
      {.help = "Of two that overlap, the higher is shown.",
       .usual = Range{-100.0, 100.0},
       .format = "%.0f",
       .shown = billboard.declutter});
    v("declutter_group", billboard.declutterGroup, {0.0, 2e9},
      {.help = "Those with the same number above 0 show or hide together, and do not hide each other.",
       .shown = billboard.declutter});
}

template <class Visitor>
void fields(Visitor& v, Billboard& billboard) {
    v.require("sprite");
    v("sprite", billboard.sprite);
    poseFields(v, billboard);
    v("size", billboard.size, anyValue,
      {.help = "A particle's size at its birth.",
       .label = "width",
       .secondLabel = "height",
       .usual = Range{0.02, 20.0},
       .group = Group::look});

    v("frame", billboard.frame);
    v("heading", billboard.heading);
    v("casts_shadow", billboard.castsShadow);
    v("crop", billboard.crop, zeroToOne, {"Shows only this part of the frame: left, bottom, right and top."});
    v("dissolve", billboard.dissolve, zeroToOne,
      {"Leaves out this share of its pixels, so that a cutout can fade."});
    v("start_time", billboard.startTime, {-1e10, 1e10},
      {.help = "Its frames start to play at this time on the clock.",
       .usual = Range{0.0, 60.0},
       .format = "%.1f s",
       .shown = billboard.frameRate != 0.0F});
    v.check(
        billboard.crop.x <= billboard.crop.z && billboard.crop.y <= billboard.crop.w, {"crop"},
        "crop is left, bottom, right and top, so its last two numbers must not be less than its first two");
}

template <class Visitor>
void fields(Visitor& v, Distribution& distribution) {
    v.require("count");
    v("count", distribution.count, {0.0, 1e19},
      {.help = "How many are alive at once.", .usual = Range{0.0, 100000.0}, .group = Group::births});
    v("box", distribution.box, {0.0, 1e14},
      {.help = "The sides of the box that they are born in.",
       .usual = Range{0.0, 20.0},
       .format = "%.1f",
       .group = Group::births});
    v("round", distribution.round, anyValue,
      {.help = "They fill an ellipse within the box, and thin out toward its edge.", .group = Group::births});
    v("clearing", distribution.clearing, notNegative,
      {.help = "None is born this near the box's vertical axis.",
       .usual = Range{0.0, 10.0},
       .group = Group::births,
       .shown = distribution.clearing > 0.0 || distribution.box.x + distribution.box.z > 0.0});
    v("seed", distribution.seed, {-1e19, 1e19},
      {.help = "Another number gives other random choices.", .group = Group::births});
    v("size_variation", distribution.sizeVariation, zeroToOne,
      {.help = "Sizes differ by up to this share.", .group = Group::look});
    v("spin_variation", distribution.spinVariation, {0.0, 360.0},
      {.help = "Each is spun by up to this angle, either way.",
       .format = "%.0f degrees",
       .group = Group::look});
    v("axis_variation", distribution.axisVariation, {0.0, 1e3},
      {.help = "Scatters an axial or fixed billboard's axis.",
       .usual = Range{0.0, 2.0},
       .group = Group::look});
    v("frame_variation", distribution.frameVariation, {1.0, 65536.0},
      {.help = "Each starts at one of this many frames.", .group = Group::look});
    v("color2", distribution.color2, anyValue,
      {.help = "Each has a colour between the first and this.",
       .label = "second colour",
       .group = Group::look});
    v("mirror", distribution.mirror, anyValue, {.help = "Mirrors half of them.", .group = Group::look});
    v("heading_variation", distribution.headingVariation, {0.0, 360.0},
      {.help = "For sprites with directions, and models.", .format = "%.0f degrees", .group = Group::look});

    v.check(2.0 * distribution.clearing <= std::max(distribution.box.x, distribution.box.z), {"clearing"},
            "the clearing's radius is over half the box's width");
}

template <class Visitor>
void birthFields(Visitor& v, EmitterOptions& emitter) {
    v("name", emitter.name, anyValue,
      {.help = "A game plays the emitters of one name together. With none, it is the sprite's.",
       .group = Group::births,
       .oneLine = true});
    v("lifetime", emitter.lifetime, anyLifetime,
      {.help = "How long each particle lives.",
       .usual = Range{0.05, 20.0},
       .format = "%.2f s",
       .group = Group::births});
    v("lifetime_variation", emitter.lifetimeVariation, zeroToOne,
      {.help = "Lives are shorter by up to this share.", .label = "life variation", .group = Group::births});
    v("burst", emitter.burst, anyValue,
      {.help = "All are born at once, at the start.", .group = Group::births});
    v("start", emitter.start, {-1e10, 1e10},
      {.help = "None is born before this time.",
       .usual = Range{0.0, 10.0},
       .format = "%.2f s",
       .group = Group::births});
    v("stop", emitter.stop, {-1e10, 1e10},
      {.help = "None is born after this time.",
       .usual = Range{0.0, 10.0},
       .format = "%.2f s",
       .group = Group::births});
}

template <class Visitor>
void motionFields(Visitor& v, EmitterOptions& emitter) {
    v("velocity", emitter.velocity, anyRate,
      {.help = "At birth, in units a second.",
       .usual = Range{-10.0, 10.0},
       .format = "%.1f",
       .group = Group::motion});
    v("spread", emitter.spread, anyRate,
      {.help = "Adds a random velocity of up to this speed.",
       .usual = Range{0.0, 20.0},
       .group = Group::motion});
    v("acceleration", emitter.acceleration, anyRate,
      {.help = "Gravity is about 0, -9.8, 0.",
       .usual = Range{-15.0, 15.0},
       .format = "%.1f",
       .group = Group::motion});
    v("drag", emitter.drag, {0.0, 1e6},
      {.help = "Slows them, as air does.", .usual = Range{0.0, 10.0}, .group = Group::motion});
    v("wander", emitter.wander, anyRate,
      {.help = "Each drifts to and fro by about this distance.",
       .usual = Range{0.0, 2.0},
       .group = Group::motion});
    v("spin_rate", emitter.spinRate, anyRate,
      {.help = "Each spins at up to this speed, either way.",
       .usual = Range{0.0, 720.0},
       .format = "%.0f degrees a second",
       .group = Group::motion});
    v("stretch", emitter.stretch, {0.0, 1e3},
      {.help = "Draws each as a streak, as long as its travel in this time.",
       .usual = Range{0.0, 0.5},
       .format = "%.2f s",
       .group = Group::motion});
    v("points", emitter.points, {-1e14, 1e14},
      {.help = "The emitter goes round these points, and leaves its particles behind.",
       .label = "path",
       .usual = Range{-10.0, 10.0},
       .format = "%.1f",
       .group = Group::motion});
    v("speed", emitter.speed, {0.0, 1e6},
      {.help = "How fast the emitter goes round its path.",
       .usual = Range{0.0, 20.0},
       .group = Group::motion,
       .shown = !emitter.points.empty()});
}

template <class Visitor>
void lookFields(Visitor& v, EmitterOptions& emitter) {
    v("colors", emitter.colors, anyValue,
      {.help = "From birth to death. They multiply the colour.",
       .label = "colours over its life",
       .group = Group::look});
    v("end_color", emitter.endColor, anyValue,
      {.help = "The colour at death.",
       .label = "end colour",
       .group = Group::look,
       .shown = emitter.colors.empty()});
    v("sizes", emitter.sizes, {0.0, 1e6},
      {.help = "Multiples of the size, from birth to death.",
       .label = "sizes over its life",
       .usual = Range{0.0, 8.0},
       .group = Group::look});
    v("growth", emitter.growth, {0.0, 1e6},
      {.help = "The size at death, as a multiple of the size at birth.",
       .usual = Range{0.0, 8.0},
       .group = Group::look,
       .shown = emitter.sizes.empty()});
    v("fade", emitter.fade, zeroToOne,
      {.help = "The share of its life that this takes.",
       .label = "fade in",
       .secondLabel = "fade out",
       .group = Group::look});
    v("sorted", emitter.sorted, anyValue,
      {.help = "Off, they are drawn oldest first, and cost the CPU next to nothing.", .group = Group::look});
    v("frame_rate", emitter.billboard.frameRate, anyRate, frameRateControl);
}

template <class Visitor>
void fields(Visitor& v, EmitterOptions& emitter) {
    birthFields(v, emitter);
    fields(v, emitter.billboard);
    fields(v, emitter.distribution);
    motionFields(v, emitter);
    lookFields(v, emitter);
    v.check(emitter.colors.size() <= maxStops, {"colors"}, "colors takes 2 to 8 colours");
    v.check(emitter.sizes.size() <= maxStops, {"sizes"}, "sizes takes 2 to 8 numbers");
    v.check(emitter.colors.empty() || !emitter.endColor, {"end_color"},
            "colors takes the place of end_color: give only one");
    v.check(emitter.sizes.empty() || emitter.growth == 1.0F, {"growth"},
            "sizes takes the place of growth: give only one");
    v.check(!emitter.points.empty() || emitter.speed == 1.0F, {"speed"},
            "speed is the emitter's own, along its points; for its particles' speed, use velocity or spread");
    v.check(!emitter.stop || *emitter.stop >= emitter.start.value_or(emitter.burst ? 0.0 : -1e10), {"stop"},
            "stop is before start, so no particle is ever born");
    v.check(emitter.billboard.startTime == 0.0, {"start_time"},
            "an emitter takes no start_time: each particle's frames count from its birth");
}

} // namespace billboard::scene_file
