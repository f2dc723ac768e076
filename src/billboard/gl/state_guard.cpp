#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {

StateGuard::StateGuard(const Gl& gl) : gl_(gl) {
    for (std::size_t i = 0; i < capabilities.size(); ++i) {
        enabled_[i] = gl.has(capabilities[i]) && gl.IsEnabled(capabilities[i]) == GL_TRUE;
        setEnabled(gl, capabilities[i], false);
    }
    for (GLuint i = 0; i < bufferCount_; ++i) {
        buffers_[i] = gl.bufferState(i);
    }
    for (GLuint i = 0; i < units_.size(); ++i) {
        gl.ActiveTexture(GL_TEXTURE0 + i);
        units_[i] = {get(GL_TEXTURE_BINDING_2D), get(GL_SAMPLER_BINDING)};
        arrayTexture_ = i == unit::atlasPages ? get(GL_TEXTURE_BINDING_2D_ARRAY) : arrayTexture_;
        gl.BindTexture(GL_TEXTURE_2D, 0); // WebGL refuses to draw with the wrong kind of texture on a unit.
        gl.BindSampler(i, 0);
    }
    bindTexture(gl, unit::atlasPages, GL_TEXTURE_2D_ARRAY, 0);
    gl.GetIntegerv(GL_VIEWPORT, viewport_.data());
    gl.GetIntegerv(GL_SCISSOR_BOX, scissor_.data());
    gl.GetFloatv(GL_POLYGON_OFFSET_FACTOR, polygonOffset_.data());
    gl.GetFloatv(GL_POLYGON_OFFSET_UNITS, &polygonOffset_[1]);
    gl.setPolygonMode(GL_FILL);
    gl.BlendEquation(GL_FUNC_ADD);
}

void StateGuard::leaveTarget() const {
    gl_.Disable(GL_SCISSOR_TEST);
    gl_.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void StateGuard::returnToTarget() const {
    gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, drawFramebuffer_);
    gl_.Viewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
    gl_.Scissor(scissor_[0], scissor_[1], scissor_[2], scissor_[3]);
    setEnabled(gl_, GL_SCISSOR_TEST, scissors_);
    for (GLuint i = 0; i < bufferCount_; ++i) {
        gl_.setBufferState(i, buffers_[i]);
    }
}

void StateGuard::addPolygonOffset(float factor, float units) const {
    const bool adds = factor != 0.0F || units != 0.0F;
    const float hosts = offsets_ || !adds ? 1.0F : 0.0F;
    setEnabled(gl_, GL_POLYGON_OFFSET_FILL, offsets_ || adds);
    gl_.PolygonOffset(hosts * polygonOffset_[0] + factor, hosts * polygonOffset_[1] + units);
}

StateGuard::~StateGuard() {
    returnToTarget();
    addPolygonOffset(0.0F, 0.0F);
    for (std::size_t i = 0; i < capabilities.size(); ++i) {
        setEnabled(gl_, capabilities[i], enabled_[i]);
    }
    for (GLuint i = 0; i < units_.size(); ++i) {
        bindTexture(gl_, static_cast<int>(i), GL_TEXTURE_2D, units_[i].texture);
        gl_.BindSampler(i, units_[i].sampler);
    }
    bindTexture(gl_, unit::atlasPages, GL_TEXTURE_2D_ARRAY, arrayTexture_);
    gl_.ActiveTexture(activeTexture_);
    gl_.setPolygonMode(polygonMode_);

    // A host may have deleted its program while using it, and then it died when ours took its place.
    gl_.UseProgram(program_ != 0 && gl_.IsProgram(program_) == GL_TRUE ? program_ : 0);
    gl_.BindVertexArray(vertexArray_);
    gl_.BindBuffer(GL_COPY_READ_BUFFER, copyReadBuffer_);
    gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, readFramebuffer_);
    gl_.DepthFunc(depthFunction_);
    gl_.DepthMask(static_cast<GLboolean>(depthMask_));
    gl_.BlendFuncSeparate(blendFactors_[0], blendFactors_[1], blendFactors_[2], blendFactors_[3]);
    gl_.BlendEquationSeparate(blendEquations_[0], blendEquations_[1]);
}

} // namespace billboard::detail
