#pragma once

#include "billboard/billboard.h"
#include "billboard/quads.hpp"
#include "billboard/renderer.hpp"
#include "billboard/text.hpp"
#include "billboard/trail.hpp"

// Which member of each C struct is which of its C++ twin. One list serves both ways: `v` copies from C to
// C++, or back. Pointers are followed elsewhere. tests/app/c_header_test.py fails if a member is missing.
namespace billboard::c {

/// How many values an enum has, and zero for any other type.
template <class T>
inline constexpr int valueCount = 0;
// clang-format off
template <> inline constexpr int valueCount<Blend> = BB_BLEND_MULTIPLY + 1;
template <> inline constexpr int valueCount<Filter> = BB_FILTER_PIXEL + 1;
template <> inline constexpr int valueCount<Alpha> = BB_ALPHA_BRIGHTNESS + 1;
template <> inline constexpr int valueCount<Kind> = BB_KIND_FIXED + 1;
template <> inline constexpr int valueCount<SizeUnit> = BB_SIZE_PIXELS + 1;
template <> inline constexpr int valueCount<TextAlign> = BB_ALIGN_RIGHT + 1;
template <> inline constexpr int valueCount<ClipDepth> = BB_CLIP_ZERO_TO_ONE + 1;
template <> inline constexpr int valueCount<Technique> = BB_TECHNIQUE_VERTEX_SHADER + 1;
template <> inline constexpr int valueCount<Facing> = BB_FACING_EYE + 1;
template <> inline constexpr int valueCount<Transparency> = BB_TRANSPARENCY_UNSORTED + 1;
template <> inline constexpr int valueCount<SortOrder> = BB_SORT_GROUND + 1;
template <> inline constexpr int valueCount<ColorSpace> = BB_COLOR_SPACE_GAMMA + 1;
template <> inline constexpr int valueCount<Quality> = BB_QUALITY_FAST + 1;
template <> inline constexpr int valueCount<Layers> = BB_LAYERS_BLENDED + 1;
template <> inline constexpr int valueCount<ColorFormat> = BB_COLOR_FORMAT_FLOATING + 1;
template <> inline constexpr int valueCount<DepthFormat> = BB_DEPTH_32F_STENCIL_8 + 1;
// clang-format on

template <class Visitor>
void members(const Visitor& v, bb_sprite_options& c, SpriteOptions& own) {
    v("blend", c.blend, own.blend);
    v("alpha_cut", c.alpha_cut, own.alphaCut);
    v("alpha", c.alpha, own.alpha);
    v("brightness", c.brightness, own.brightness);
    v("filter", c.filter, own.filter, c.has_filter);
    v("frames", c.frames, own.frames);
    v("margin", c.margin, own.margin);
    v("spacing", c.spacing, own.spacing);
    v("first_frame", c.first_frame, own.firstFrame);
    v("frame_count", c.frame_count, own.frameCount);
    v("directions", c.directions, own.directions);
    v("loop", c.loop, own.loop);
    v("blend_frames", c.blend_frames, own.blendFrames);
    v("own_shapes", c.own_shapes, own.ownShapes);
    v("snap", c.snap, own.snap);
    v("on_top", c.on_top, own.onTop);
    v("upright_depth", c.upright_depth, own.uprightDepth);
    v("depth_bias", c.depth_bias, own.depthBias);
    v("soft", c.soft, own.soft);
    v("min_pixels", c.min_pixels, own.minPixels);
    v("lean", c.lean, own.lean);
    v("sway", c.sway, own.sway);
    v("roundness", c.roundness, own.roundness);
    v("near_fade", c.near_fade, own.nearFade, c.has_near_fade);
    v("far_fade", c.far_fade, own.farFade, c.has_far_fade);
    v("pixel_range", c.pixel_range, own.pixelRange, c.has_pixel_range);
    v("end_on", c.end_on, own.endOn);
}

template <class Visitor>
void members(const Visitor& v, bb_sprite_options& c, Handover& own) {
    v("handover", c.handover, own.impostor);
    v("handover_elevation", c.handover_elevation, own.elevation);
    v("handover_card_size", c.handover_card_size, own.cardSize);
}

template <class Visitor>
void members(const Visitor& v, bb_cell& c, Cell& own) {
    v("origin", c.origin, own.origin);
    v("size", c.size, own.size);
    v("offset", c.offset, own.offset);
    v("full_size", c.full_size, own.fullSize);
    v("rotated", c.rotated, own.rotated);
    v("pivot", c.pivot, own.pivot, c.has_pivot);
    v("seconds", c.seconds, own.seconds);
}

template <class Visitor>
void members(const Visitor& v, bb_texture& c, HostTexture& own) {
    v("name", c.name, own.name);
    v("size", c.size, own.size);
    v("top_row_first", c.top_row_first, own.topRowFirst);
    v("linear_light", c.linear_light, own.linearLight);
}

template <class Visitor>
void members(const Visitor& v, bb_billboard& c, Billboard& own) {
    v("sprite", c.sprite, own.sprite);
    v("position", c.position, own.position);
    v("size", c.size, own.size);
    v("anchor", c.anchor, own.anchor);
    v("kind", c.kind, own.kind);
    v("size_unit", c.size_unit, own.sizeUnit);
    v("color", c.color, own.color);
    v("spin", c.spin, own.spin);
    v("axis", c.axis, own.axis);
    v("heading", c.heading, own.heading);
    v("frame", c.frame, own.frame);
    v("frame_rate", c.frame_rate, own.frameRate);
    v("start_time", c.start_time, own.startTime);
    v("offset", c.offset, own.offset);
    v("crop", c.crop, own.crop);
    v("dissolve", c.dissolve, own.dissolve);
    v("order", c.order, own.order);
    v("casts_shadow", c.casts_shadow, own.castsShadow);
    v("lit", c.lit, own.lit);
    v("declutter", c.declutter, own.declutter);
    v("priority", c.priority, own.priority);
    v("declutter_group", c.declutter_group, own.declutterGroup);
    v("user_data", c.user_data, own.userData);
}

template <class Visitor>
void members(const Visitor& v, bb_text_style& c, TextStyle& own) {
    v("outline", c.outline, own.outline);
    v("outline_color", c.outline_color, own.outlineColor);
    v("align", c.align, own.align);
}

template <class Visitor>
void members(const Visitor& v, bb_emitter_desc& c, Distribution& own) {
    v("count", c.count, own.count);
    v("box", c.box, own.box);
    v("seed", c.seed, own.seed, c.has_seed);
    v("clearing", c.clearing, own.clearing);
    v("round", c.round, own.round);
    v("mirror", c.mirror, own.mirror);
    v("size_variation", c.size_variation, own.sizeVariation);
    v("spin_variation", c.spin_variation, own.spinVariation);
    v("heading_variation", c.heading_variation, own.headingVariation);
    v("axis_variation", c.axis_variation, own.axisVariation);
    v("frame_variation", c.frame_variation, own.frameVariation);
    v("color2", c.color2, own.color2, c.has_color2);
}

template <class Visitor>
void members(const Visitor& v, bb_emitter_desc& c, EmitterOptions& own) {
    v("lifetime", c.lifetime, own.lifetime);
    v("lifetime_variation", c.lifetime_variation, own.lifetimeVariation);
    v("burst", c.burst, own.burst);
    v("sorted", c.sorted, own.sorted);
    v("start", c.start, own.start, c.has_start);
    v("stop", c.stop, own.stop, c.has_stop);
    v("velocity", c.velocity, own.velocity);
    v("spread", c.spread, own.spread);
    v("acceleration", c.acceleration, own.acceleration);
    v("drag", c.drag, own.drag);
    v("wander", c.wander, own.wander);
    v("spin_rate", c.spin_rate, own.spinRate);
    v("stretch", c.stretch, own.stretch);
    v("growth", c.growth, own.growth);
    v("fade", c.fade, own.fade);
    v("end_color", c.end_color, own.endColor, c.has_end_color);
    v("speed", c.speed, own.speed);
}

template <class Visitor>
void members(const Visitor& v, bb_ribbon& c, Ribbon& own) {
    v("sprite", c.sprite, own.sprite);
    v("width", c.width, own.width);
    v("color", c.color, own.color);
    v("tile", c.tile, own.tile);
    v("scroll", c.scroll, own.scroll);
    v("normal", c.normal, own.normal, c.has_normal);
    v("user_data", c.user_data, own.userData);
}

template <class Visitor>
void members(const Visitor& v, bb_trail_desc& c, TrailOptions& own) {
    v("sprite", c.sprite, own.sprite);
    v("life", c.life, own.life);
    v("width", c.width, own.width);
    v("color", c.color, own.color);
}

template <class Visitor>
void members(const Visitor& v, bb_camera& c, Camera& own) {
    v("view_from_world", c.view_from_world, own.viewFromWorld);
    v("clip_from_view", c.clip_from_view, own.clipFromView);
    v("world_up", c.world_up, own.worldUp);
    v("clip_depth", c.clip_depth, own.clipDepth);
    v("reversed_depth", c.reversed_depth, own.reversedDepth);
}

template <class Visitor>
void members(const Visitor& v, bb_sun& c, Sun& own) {
    v("direction", c.direction, own.direction);
    v("color", c.color, own.color);
    v("ambient", c.ambient, own.ambient);
}

template <class Visitor>
void members(const Visitor& v, bb_sun& c, ShadowMap& own) {
    v("shadow_depth_texture", c.shadow_depth_texture, own.depthTexture);
    v("shadow_side", c.shadow_side, own.side);
}

template <class Visitor>
void members(const Visitor& v, bb_wind& c, Wind& own) {
    v("direction", c.direction, own.direction);
    v("strength", c.strength, own.strength);
    v("period", c.period, own.period);
}

template <class Visitor>
void members(const Visitor& v, bb_draw_options& c, DrawOptions& own) {
    v("time", c.time, own.time);
    v("fog_color", c.fog_color, own.fog.color);
    v("fog_density", c.fog_density, own.fog.density);
    v("technique", c.technique, own.technique);
    v("facing", c.facing, own.facing);
    v("filter", c.filter, own.filter);
    v("transparency", c.transparency, own.transparency);
    v("sort", c.sort, own.sort);
    v("quality", c.quality, own.quality);
    v("color_space", c.color_space, own.colorSpace);
    v("blended_scale", c.blended_scale, own.blendedScale);
    v("linear_light", c.linear_light, own.linearLight);
    v("occlusion", c.occlusion, own.occlusion);
    v("sort_solids", c.sort_solids, own.sortSolids);
    v("cull_by_page", c.cull_by_page, own.cullByPage);
}

template <class Visitor>
void members(const Visitor& v, bb_view_desc& c, ViewDesc& own) {
    v("height", c.height, own.height);
    v("fade_step", c.fade_step, own.fadeStep);
    v("margin", c.margin, own.margin);
    v("ignore_roll", c.ignore_roll, own.ignoreRoll);
    v("shadow_casters", c.shadow_casters, own.shadowCasters);
}

template <class Visitor>
void members(const Visitor& v, bb_stats& c, DrawStats& own) {
    v("total", c.total, own.total);
    v("drawn", c.drawn, own.drawn);
    v("invalid", c.invalid, own.invalid);
    v("draw_calls", c.draw_calls, own.drawCalls);
    v("uploaded_bytes", c.uploaded_bytes, own.uploadedBytes);
    v("texels_uploaded", c.texels_uploaded, own.texelsUploaded);
    v("prepare_ms", c.prepare_ms, own.prepareMs);
}

template <class Visitor>
void members(const Visitor& v, bb_target& c, TargetDescription& own) {
    v("framebuffer", c.framebuffer, own.framebuffer);
    v("viewport", c.viewport, own.viewport);
    v("color", c.color, own.color);
    v("depth", c.depth, own.depth);
    v("samples", c.samples, own.samples);
    v("depth_texture", c.depth_texture, own.depthTexture);
    v("keep_state", c.keep_state, own.keepState);
}

template <class Visitor>
void members(const Visitor& v, bb_pass_desc& c, PassDesc& own) {
    v("layers", c.layers, own.layers);
    v("technique", c.technique, own.technique, c.has_technique);
    v("color_space", c.color_space, own.colorSpace, c.has_color_space);
}

template <class Visitor>
void members(const Visitor& v, bb_quad_desc& c, QuadOptions& own) {
    v("atlas_side", c.atlas_side, own.atlasSide);
    v("premultiplied", c.premultiplied, own.premultiplied);
    v("depth_buffer", c.depth_buffer, own.depthBuffer);
}

template <class Visitor>
void members(const Visitor& v, bb_shading_hook& c, ShadingHook& own) {
    v("keeps_alpha", c.keeps_alpha, own.keepsAlpha);
}

} // namespace billboard::c
