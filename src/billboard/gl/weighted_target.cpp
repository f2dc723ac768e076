#include "billboard/gl/weighted_target.hpp"

namespace billboard::detail {

void WeightedTarget::allocate(GlState& state, glm::ivec2 size) {
    // The weights span too many orders of magnitude for half floats.
    constexpr std::array<GLenum, 3> formats{GL_RGBA32F, GL_R32F, GL_RGBA16F};
    constexpr std::array<GLenum, 3> attachments{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                                GL_COLOR_ATTACHMENT2};
    const Gl& gl = state.gl;
    size_ = glm::ivec2(0);
    state.willAllocate(unit::firstSpare);
    framebuffer_ = Framebuffer(gl);
    gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        sums_[i] = makeTexture(gl, {.size = size,
                                    .internalFormat = formats[i],
                                    .format = formats[i] == GL_R32F ? GLenum{GL_RED} : GLenum{GL_RGBA},
                                    .type = GL_FLOAT});
        gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachments[i], GL_TEXTURE_2D, sums_[i].name(), 0);
    }
    gl.BindTexture(GL_TEXTURE_2D, 0);
    gl.DrawBuffers(attachments.size(), attachments.data());
    requireComplete(gl, "weighted transparency");
    size_ = size;
}

void WeightedTarget::begin(const PassContext& context) {
    const Target& target = context.pass.target;
    if (target.extent().x > size_.x || target.extent().y > size_.y) {
        allocate(context.state, glm::max(target.extent(), size_));
    }
    context.state.leaveTarget(framebuffer_.name(), target.viewport, static_cast<int>(sums_.size()));
    constexpr std::array<float, 4> nothingYet{0.0F, 0.0F, 0.0F, 1.0F};
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        context.state.gl.ClearBufferfv(GL_COLOR, static_cast<GLint>(i), nothingYet.data());
    }
}

void WeightedTarget::resolve(const PassContext& context) const {
    constexpr std::array samplers{"weightedColor", "weightedAlpha", "addedLight"};
    GlState& state = context.state;
    const Program& program = context.programs.get(Utility::weightedResolve);
    state.returnToTarget();
    state.setName(GL_CURRENT_PROGRAM, program.name());
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        state.bindTexture(unit::firstSpare + static_cast<int>(i), sums_[i].name());
        program.set(samplers[i], unit::firstSpare + static_cast<int>(i));
    }
    state.enable(GL_DEPTH_TEST, false);
    state.set(GL_BLEND_SRC_RGB, {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA});
    state.gl.DrawArrays(GL_TRIANGLES, 0, 3);
    ++context.stats.drawCalls;
}

} // namespace billboard::detail
