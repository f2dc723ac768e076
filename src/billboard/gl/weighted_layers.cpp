#include "billboard/gl/weighted_layers.hpp"

#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {

void WeightedLayers::allocate(glm::ivec2 size) {
    // The weights span too many orders of magnitude for half floats.
    constexpr std::array<GLenum, 3> formats{GL_RGBA32F, GL_R32F, GL_RGBA16F};
    constexpr std::array<GLenum, 3> attachments{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                                GL_COLOR_ATTACHMENT2};
    size_ = glm::ivec2(0);
    framebuffer_ = Framebuffer(*gl_);
    gl_->BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
    gl_->ActiveTexture(GL_TEXTURE0 + unit::firstSpare);
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        sums_[i] = makeTexture(*gl_, {.size = size,
                                      .internalFormat = formats[i],
                                      .format = formats[i] == GL_R32F ? GLenum{GL_RED} : GLenum{GL_RGBA},
                                      .type = GL_FLOAT});
        gl_->FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachments[i], GL_TEXTURE_2D, sums_[i].name(), 0);
    }
    gl_->BindTexture(GL_TEXTURE_2D, 0);
    gl_->DrawBuffers(attachments.size(), attachments.data());
    requireComplete(*gl_, "weighted transparency");
    size_ = size;
}

void WeightedLayers::begin(const Target& target) {
    if (target.extent().x > size_.x || target.extent().y > size_.y) {
        allocate(glm::max(target.extent(), size_));
    }
    gl_->BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
    constexpr std::array<float, 4> nothingYet{0.0F, 0.0F, 0.0F, 1.0F};
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        gl_->ClearBufferfv(GL_COLOR, static_cast<GLint>(i), nothingYet.data());
    }
    gl_->BlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
}

void WeightedLayers::resolve(const Program& program) const {
    constexpr std::array samplers{"weightedColor", "weightedAlpha", "addedLight"};

    program.use();
    for (std::size_t i = 0; i < sums_.size(); ++i) {
        bindTexture(*gl_, unit::firstSpare + static_cast<int>(i), GL_TEXTURE_2D, sums_[i].name());
        program.set(samplers[i], unit::firstSpare + static_cast<int>(i));
    }
    gl_->Disable(GL_DEPTH_TEST);
    gl_->Enable(GL_BLEND);
    gl_->BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    gl_->DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace billboard::detail
