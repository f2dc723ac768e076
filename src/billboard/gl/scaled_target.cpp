#include "billboard/gl/scaled_target.hpp"

#include "billboard/fast_paths/screen_box.hpp"
#include "billboard/gl/uniforms.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

/// In the small picture's texels.
constexpr int tileSide = 16;
constexpr int border = 1; ///< Round the tiles in use, for filtering to read.
constexpr std::size_t mostSizesKept = 4;

glm::ivec2 tilesOf(glm::ivec2 size) {
    return (size + tileSide - 1) / tileSide;
}

Texture makeDepth(const Gl& gl, glm::ivec2 size) {
    return makeTexture(gl, {.size = size,
                            .internalFormat = GL_DEPTH_COMPONENT32F,
                            .format = GL_DEPTH_COMPONENT,
                            .type = GL_FLOAT});
}

} // namespace

glm::ivec4 ScaledTarget::usedTexels() const {
    return usedTiles_ * tileSide + glm::ivec4(-border, -border, 2 * border, 2 * border);
}

ScaledTarget::Buffers ScaledTarget::allocate(GlState& state, glm::ivec2 size, GLenum format) {
    const Gl& gl = state.gl;
    state.willAllocate(unit::firstSpare);
    Buffers made{size, format};
    made.color =
        makeTexture(gl, {.size = size,
                         .internalFormat = format,
                         .type = format == GL_RGBA16F ? GLenum{GL_HALF_FLOAT} : GLenum{GL_UNSIGNED_BYTE},
                         .filter = GL_LINEAR});
    made.depth = makeDepth(gl, size);
    made.edges = makeTexture(gl, {.size = tilesOf(size), .internalFormat = GL_R8, .format = GL_RED});
    made.picture = makeFramebuffer(gl, made.color.name(), made.depth.name(), "scaled blending");
    made.edgesTarget = makeFramebuffer(gl, made.edges.name(), 0, "scaled blending");
    return made;
}

const Program& ScaledTarget::use(const PassContext& context, Utility utility) const {
    const Program& program = context.programs.get(utility);
    const glm::ivec2 size = buffers_.back().size;
    context.state.setName(GL_CURRENT_PROGRAM, program.name());
    setDepthUniforms(program, context.pass, {0, 0, size});
    program.set("smallSize", glm::vec2(size));
    program.set("targetViewport", glm::vec4(context.pass.target.viewport));
    program.set("smallColor", unit::firstSpare);
    program.set("smallDepth", unit::firstSpare + 1);
    program.set("edges", unit::firstSpare + 2);
    program.set("tileSide", tileSide);
    program.set("usedTiles", glm::vec4(usedTiles_));
    program.set("ySign", context.pass.target.upperLeftOrigin ? -1.0F : 1.0F);
    ++context.stats.drawCalls;
    return program;
}

glm::ivec4 ScaledTarget::fit(const PassContext& context) {
    const Pass& pass = context.pass;
    const glm::ivec2 size = pass.blendedSize();
    const GLenum bytes = pass.linearLight ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    const GLenum format = pass.target.isFloat ? GL_RGBA16F : bytes;
    const auto known = ranges::find_if(
        buffers_, [&](const Buffers& one) { return one.size == size && one.format == format; });
    if (known != buffers_.end()) {
        std::rotate(known, known + 1, buffers_.end());
    } else {
        buffers_.push_back(allocate(context.state, size, format));
        buffers_.erase(buffers_.begin(), buffers_.end() - static_cast<std::ptrdiff_t>(
                                                              std::min(buffers_.size(), mostSizesKept)));
        context.state.returnToTarget();
    }

    const Stopwatch measuring(context.stats.prepareMs);
    const bool placeIsKnown = pass.permits<FastPath::outline>() && !pass.target.upperLeftOrigin;
    const glm::vec4 box =
        (placeIsKnown ? screenBoxOf(pass.lists, Layer::blended, pass.camera) : glm::vec4(0, 0, 1, 1)) *
        glm::vec4(size, size);
    const glm::ivec2 firstTile = glm::max(glm::ivec2(box) - 1, 0) / tileSide;
    usedTiles_ = {
        firstTile,
        glm::max(glm::min((glm::ivec2(box.z, box.w) + 1) / tileSide + 1, tilesOf(size)) - firstTile, 0)};
    const glm::vec2 scale = glm::vec2(pass.target.viewport.z, pass.target.viewport.w) / glm::vec2(size);
    const glm::ivec4 used = usedTexels();
    const glm::vec2 first(used.x, used.y);
    const glm::vec2 end(used.x + used.z, used.y + used.w);
    const glm::ivec2 corner(pass.target.viewport);
    return {corner + glm::ivec2(glm::floor(first * scale)), corner + glm::ivec2(glm::ceil(end * scale))};
}

GLuint ScaledTarget::begin(const PassContext& context, bool forSoft) {
    GlState& state = context.state;
    Buffers& buffers = buffers_.back();
    const auto shrinkInto = [&](const Framebuffer& framebuffer) {
        state.leaveTarget(framebuffer.name(), usedTexels());
        use(context, Utility::shrinkDepth);
        state.gl.DrawArrays(GL_TRIANGLES, 0, 3);
    };
    if (forSoft && buffers.softTarget.name() == 0) {
        state.willAllocate(unit::firstSpare);
        buffers.softDepth = makeDepth(state.gl, buffers.size);
        buffers.softTarget = makeFramebuffer(state.gl, 0, buffers.softDepth.name(), "scaled blending");
    }
    state.setBlending(false);
    state.enable(GL_DEPTH_TEST, true);
    state.set(GL_DEPTH_FUNC, {GL_ALWAYS});
    state.set(GL_DEPTH_WRITEMASK, {GL_TRUE});
    if (forSoft) {
        shrinkInto(buffers.softTarget);
    }
    shrinkInto(buffers.picture);
    state.leaveTarget(buffers.picture.name(), {0, 0, buffers.size});
    return forSoft ? buffers.softDepth.name() : 0;
}

void ScaledTarget::resolve(const PassContext& context) const {
    GlState& state = context.state;
    const Buffers& buffers = buffers_.back();
    state.enable(GL_DEPTH_TEST, false);
    state.setBlending(false);
    state.leaveTarget(buffers.edgesTarget.name(), usedTiles_);
    state.bindTexture(unit::firstSpare, buffers.color.name());
    state.bindTexture(unit::firstSpare + 1, buffers.depth.name());
    use(context, Utility::findEdges);
    state.gl.DrawArrays(GL_TRIANGLES, 0, 3);

    state.returnToTarget();
    state.setBlending(true);
    state.bindTexture(unit::firstSpare + 2, buffers.edges.name());
    for (const Utility utility : {Utility::upscaleFlat, Utility::upscaleEdges}) {
        use(context, utility).set("atEdges", utility == Utility::upscaleEdges ? 1 : 0);
        state.gl.DrawArrays(GL_TRIANGLES, 0, 6 * usedTiles_.z * usedTiles_.w);
    }
}

} // namespace billboard::detail
