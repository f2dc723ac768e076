#include "billboard/gl/gl_state.hpp"

#include "support/standard.hpp"

#include <cassert>

namespace billboard::detail {
namespace {

/// What a pass need not put back if the host waives that. TargetDescription::keepState lists them too.
constexpr auto mayBeLeft =
    std::to_array<GLenum>({GL_CURRENT_PROGRAM, GL_VERTEX_ARRAY_BINDING, GL_ARRAY_BUFFER_BINDING,
                           GL_ACTIVE_TEXTURE, GL_TEXTURE_BINDING_2D, GL_TEXTURE_BINDING_2D_ARRAY, GL_BLEND,
                           GL_BLEND_SRC_RGB, GL_DEPTH_TEST, GL_DEPTH_FUNC, GL_DEPTH_WRITEMASK,
                           GL_POLYGON_OFFSET_FACTOR, GL_FRAMEBUFFER_SRGB, GL_PROGRAM_POINT_SIZE});
/// What such a pass puts back, but must not take to be in the default state when it starts.
constexpr auto mayBeAnything =
    std::to_array<GLenum>({GL_READ_FRAMEBUFFER_BINDING, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE});
constexpr auto unpackSettings = std::to_array<GLenum>(
    {GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS,
     GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES});
constexpr GLenum clipDistances = 8;
constexpr GlState::Value allChannels{1, 1, 1, 1};

GlState::Value defaultOf(GLenum name, const TargetDescription& target) {
    switch (name) {
    case GL_DRAW_FRAMEBUFFER_BINDING:
    case GL_READ_FRAMEBUFFER_BINDING: return {static_cast<GLint>(target.framebuffer)};
    case GL_VIEWPORT: return {target.viewport.x, target.viewport.y, target.viewport.z, target.viewport.w};
    case GL_COLOR_WRITEMASK: return allChannels;
    case GL_BLEND_EQUATION_RGB: return {GL_FUNC_ADD, GL_FUNC_ADD};
    case GL_POLYGON_MODE: return {GL_FILL};
    case GL_UNPACK_ALIGNMENT: return {4};
    default: return {};
    }
}

GLenum textureBindingOf(int unit) {
    return unit == unit::atlas ? GL_TEXTURE_BINDING_2D_ARRAY : GL_TEXTURE_BINDING_2D;
}

} // namespace

GlState::GlState(const Gl& context, const std::optional<TargetDescription>& target)
    : gl(context), assumed_(target && !target->keepState ? target : std::nullopt) {
    for (const GLenum name : std::to_array<GLenum>(
             {GL_CULL_FACE, GL_PRIMITIVE_RESTART, GL_BLEND_EQUATION_RGB, GL_POLYGON_MODE})) {
        set(name, defaultOf(name, {}));
    }
    for (GLenum distance = 0; distance < clipDistances; ++distance) {
        enable(GL_CLIP_DISTANCE0 + distance, false);
    }
    if (!target) {
        keepOnlyFirstDrawBuffer();
    }
}

GlState::~GlState() {
    for (Entry& one : std::span(entries_).first(count_)) {
        // The saved texture may be ours, left bound by a pass with keepState off and deleted since.
        const bool texture = one.name == GL_TEXTURE_BINDING_2D || one.name == GL_TEXTURE_BINDING_2D_ARRAY;
        if (texture && !assumed_ && one.saved[0] != 0 &&
            gl.IsTexture(static_cast<GLuint>(one.saved[0])) == GL_FALSE) {
            one.saved[0] = 0;
        }
        if (one.name != GL_ACTIVE_TEXTURE) {
            restore(one);
        }
    }
    for (Entry& one : std::span(entries_).first(count_)) { // Putting textures back changes the active unit.
        restore(one);
    }
    if (drawBufferCount_ > 1) {
        gl.DrawBuffers(drawBufferCount_, drawBuffers_.data());
    }
}

// What a shader leaves unwritten in further draw buffers is undefined, and in WebGL an error.
void GlState::keepOnlyFirstDrawBuffer() {
    if (entry(GL_DRAW_FRAMEBUFFER_BINDING, 0).saved[0] == 0) {
        return;
    }
    for (int i = std::min(gl.drawBuffers, static_cast<int>(drawBuffers_.size()));
         i-- > (drawBufferCount_ > 1 ? 0 : 1);) {
        const auto buffer = static_cast<GLenum>(getInteger(gl, GL_DRAW_BUFFER0 + static_cast<GLenum>(i)));
        drawBuffers_[static_cast<std::size_t>(i)] = buffer;
        drawBufferCount_ = std::max(drawBufferCount_, buffer == GL_NONE ? 0 : i + 1);
    }
    if (drawBufferCount_ > 1) {
        gl.DrawBuffers(1, drawBuffers_.data());
    }
}

GlState::Entry& GlState::entry(GLenum name, int index) {
    for (Entry& one : std::span(entries_).first(count_)) {
        if (one.name == name && one.index == index) {
            return one;
        }
    }
    const Value hosts = assumed_ ? defaultOf(name, *assumed_) : query(name, index);
    const bool kept = !assumed_ || ranges::find(mayBeLeft, name) == mayBeLeft.end();
    const bool known = !assumed_ || (kept && ranges::find(mayBeAnything, name) == mayBeAnything.end());
    assert(count_ < entries_.size());
    return entries_[count_++] = {name, index, hosts, hosts, known, kept};
}

void GlState::set(GLenum name, const Value& value, int index) {
    if (!gl.has(name)) {
        return;
    }
    if (Entry& one = entry(name, index); !one.known || one.current != value) {
        apply(name, value, index);
        one.current = value;
        one.known = true;
    }
}

void GlState::restore(Entry& one) {
    // A host may have deleted its program while using it, and then it died when ours took its place.
    if (one.name == GL_CURRENT_PROGRAM && one.restores && one.current != one.saved && one.saved[0] != 0 &&
        gl.IsProgram(static_cast<GLuint>(one.saved[0])) == GL_FALSE) {
        one.saved = {};
    }
    if (one.restores) {
        set(one.name, one.saved, one.index);
    }
}

GlState::Value GlState::query(GLenum name, int index) {
    const auto get = [&](GLenum what) { return getInteger(gl, what); };
    const auto buffer = static_cast<GLuint>(index);
    Value value{};
    switch (name) {
    case GL_TEXTURE_BINDING_2D:
    case GL_TEXTURE_BINDING_2D_ARRAY:
    case GL_SAMPLER_BINDING: set(GL_ACTIVE_TEXTURE, {GL_TEXTURE0 + index}); return {get(name)};
    case GL_BLEND_SRC_RGB:
        return {get(name), get(GL_BLEND_DST_RGB), get(GL_BLEND_SRC_ALPHA), get(GL_BLEND_DST_ALPHA)};
    case GL_BLEND_EQUATION_RGB: return {get(name), get(GL_BLEND_EQUATION_ALPHA)};
    case GL_BLEND: return {separatesBuffers() ? gl.IsEnabledi(name, buffer) : gl.IsEnabled(name)};
    case GL_POLYGON_MODE: gl.GetIntegerv(name, value.data()); return {value[0]};
    case GL_POLYGON_OFFSET_FACTOR: {
        std::array<float, 4> offset{};
        gl.GetFloatv(name, offset.data());
        gl.GetFloatv(GL_POLYGON_OFFSET_UNITS, &offset[1]);
        return bitCast<Value>(offset);
    }
    case GL_COLOR_WRITEMASK: {
        std::array<GLboolean, 4> mask{};
        separatesBuffers() ? gl.GetBooleani_v(name, buffer, mask.data()) : gl.GetBooleanv(name, mask.data());
        return {mask[0], mask[1], mask[2], mask[3]};
    }
    default: gl.GetIntegerv(name, value.data()); return value;
    }
}

void GlState::apply(GLenum name, const Value& value, int index) {
    const auto [a, b, c, d] = bitCast<std::array<GLuint, 4>>(value);
    const auto buffer = static_cast<GLuint>(index);
    const auto flag = [](GLuint on) { return static_cast<GLboolean>(on); };
    const auto real = [](GLint whole) { return static_cast<float>(whole); };
    switch (name) {
    case GL_TEXTURE_BINDING_2D:
    case GL_TEXTURE_BINDING_2D_ARRAY:
        set(GL_ACTIVE_TEXTURE, {GL_TEXTURE0 + index});
        return gl.BindTexture(name == GL_TEXTURE_BINDING_2D ? GL_TEXTURE_2D : GL_TEXTURE_2D_ARRAY, a);
    case GL_ACTIVE_TEXTURE: return gl.ActiveTexture(a);
    case GL_SAMPLER_BINDING: return gl.BindSampler(buffer, a);
    case GL_CURRENT_PROGRAM: return gl.UseProgram(a);
    case GL_VERTEX_ARRAY_BINDING: return gl.BindVertexArray(a);
    case GL_ARRAY_BUFFER_BINDING: return gl.BindBuffer(GL_ARRAY_BUFFER, a);
    case GL_PIXEL_UNPACK_BUFFER_BINDING: return gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, a);
    case GL_DRAW_FRAMEBUFFER_BINDING: return gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, a);
    case GL_READ_FRAMEBUFFER_BINDING: return gl.BindFramebuffer(GL_READ_FRAMEBUFFER, a);
    case GL_DEPTH_FUNC: return gl.DepthFunc(a);
    case GL_DEPTH_WRITEMASK: return gl.DepthMask(flag(a));
    case GL_BLEND_SRC_RGB: return gl.BlendFuncSeparate(a, b, c, d);
    case GL_BLEND_EQUATION_RGB: return gl.BlendEquationSeparate(a, b);
    case GL_POLYGON_MODE: return gl.PolygonMode(GL_FRONT_AND_BACK, a);
    case GL_POLYGON_OFFSET_FACTOR: return gl.PolygonOffset(bitCast<float>(a), bitCast<float>(b));
    case GL_VIEWPORT:
        return gl.viewportIndexed != nullptr && !assumed_
                   ? gl.viewportIndexed(0, real(value[0]), real(value[1]), real(value[2]), real(value[3]))
                   : gl.Viewport(value[0], value[1], value[2], value[3]);
    case GL_COLOR_WRITEMASK:
        return separatesBuffers() ? gl.ColorMaski(buffer, flag(a), flag(b), flag(c), flag(d))
                                  : gl.ColorMask(flag(a), flag(b), flag(c), flag(d));
    default: break;
    }
    if (ranges::find(unpackSettings, name) != unpackSettings.end()) {
        gl.PixelStorei(name, value[0]);
    } else if ((name == GL_BLEND && separatesBuffers()) ||
               (name == GL_SCISSOR_TEST && gl.viewportIndexed != nullptr)) {
        (a != 0 ? gl.Enablei : gl.Disablei)(name, buffer);
    } else {
        setEnabled(gl, name, a != 0);
    }
}

void GlState::bindTexture(int unit, GLuint texture, GLuint sampler) {
    setName(textureBindingOf(unit), texture, unit);
    setName(GL_SAMPLER_BINDING, sampler, unit);
}

void GlState::bindToUpload(int unit, GLuint texture) {
    setName(textureBindingOf(unit), texture, unit);
    set(GL_ACTIVE_TEXTURE, {GL_TEXTURE0 + unit});
    setName(GL_PIXEL_UNPACK_BUFFER_BINDING, 0);
    for (const GLenum name : unpackSettings) {
        set(name, defaultOf(name, {}));
    }
}

void GlState::willAllocate(int unit) {
    willMakeTextures(unit);
    willChange(GL_DRAW_FRAMEBUFFER_BINDING);
    willChange(GL_READ_FRAMEBUFFER_BINDING);
}

void GlState::willMakeTextures(int unit) {
    bindToUpload(unit, 0);
    // A texture that is replaced is deleted, which unbinds it, and its name may be given out again.
    for (Entry& one : std::span(entries_).first(count_)) {
        one.known &= one.name != GL_TEXTURE_BINDING_2D;
    }
}

void GlState::setBlending(bool enabled, int buffers) {
    for (int buffer = 0; buffer < (separatesBuffers() ? buffers : 1); ++buffer) {
        set(GL_BLEND, {enabled ? 1 : 0}, buffer);
    }
}

void GlState::addPolygonOffset(float factor) {
    const Entry& fill = entry(GL_POLYGON_OFFSET_FILL, 0);
    const bool hostOffsets = fill.saved[0] != 0;
    if (hostOffsets || factor != 0.0F) {
        auto offset = hostOffsets ? bitCast<std::array<float, 4>>(entry(GL_POLYGON_OFFSET_FACTOR, 0).saved)
                                  : std::array<float, 4>{};
        offset[0] += factor;
        set(GL_POLYGON_OFFSET_FACTOR, bitCast<Value>(offset));
    }
    enable(GL_POLYGON_OFFSET_FILL, hostOffsets || factor != 0.0F);
}

void GlState::leaveTarget(GLuint framebuffer, glm::ivec4 viewport, int buffers) {
    setName(GL_DRAW_FRAMEBUFFER_BINDING, framebuffer);
    set(GL_VIEWPORT, {viewport.x, viewport.y, viewport.z, viewport.w});
    enable(GL_SCISSOR_TEST, false);
    for (int buffer = 0; buffer < (separatesBuffers() ? buffers : 1); ++buffer) {
        set(GL_COLOR_WRITEMASK, allChannels, buffer);
    }
}

void GlState::returnToTarget() {
    for (Entry& one : std::span(entries_).first(count_)) {
        if (one.name == GL_DRAW_FRAMEBUFFER_BINDING || one.name == GL_VIEWPORT ||
            one.name == GL_SCISSOR_TEST || one.name == GL_COLOR_WRITEMASK) {
            restore(one);
        }
    }
}

} // namespace billboard::detail
