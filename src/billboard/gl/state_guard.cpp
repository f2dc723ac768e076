#include "billboard/gl/state_guard.hpp"

#include "support/gl/objects.hpp"

namespace billboard::detail {

StateGuard::StateGuard(const Gl& gl) : gl_(gl) {
    for (std::size_t i = 0; i < capabilities.size(); ++i) {
        enabled_[i] = gl.IsEnabled(capabilities[i]) == GL_TRUE;
        gl.Disable(capabilities[i]);
    }
    for (GLuint i = 0; i < units_.size(); ++i) {
        gl.ActiveTexture(GL_TEXTURE0 + i);
        units_[i] = {get(GL_TEXTURE_BINDING_2D), get(GL_TEXTURE_BINDING_BUFFER), get(GL_SAMPLER_BINDING)};
        gl.BindSampler(i, 0);
    }
    gl.GetIntegerv(GL_POLYGON_MODE, polygonMode_.data());
    gl.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    gl.BlendEquation(GL_FUNC_ADD);
}

StateGuard::~StateGuard() {
    for (std::size_t i = 0; i < capabilities.size(); ++i) {
        setEnabled(gl_, capabilities[i], enabled_[i]);
    }
    for (GLuint i = 0; i < units_.size(); ++i) {
        bindTexture(gl_, static_cast<int>(i), GL_TEXTURE_2D, units_[i].texture);
        gl_.BindTexture(GL_TEXTURE_BUFFER, units_[i].bufferTexture);
        gl_.BindSampler(i, units_[i].sampler);
    }
    gl_.ActiveTexture(activeTexture_);
    gl_.PolygonMode(GL_FRONT_AND_BACK, static_cast<GLenum>(polygonMode_[0]));
    // A host may have deleted its program while using it, and then it died when ours took its place.
    gl_.UseProgram(gl_.IsProgram(program_) == GL_TRUE ? program_ : 0);
    gl_.BindVertexArray(vertexArray_);
    gl_.BindBuffer(GL_COPY_READ_BUFFER, copyReadBuffer_);
    gl_.BindBuffer(GL_COPY_WRITE_BUFFER, copyWriteBuffer_);
    gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, drawFramebuffer_);
    gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, readFramebuffer_);
    gl_.DepthFunc(depthFunction_);
    gl_.DepthMask(static_cast<GLboolean>(depthMask_));
    gl_.BlendFuncSeparate(blendFactors_[0], blendFactors_[1], blendFactors_[2], blendFactors_[3]);
    gl_.BlendEquationSeparate(blendEquations_[0], blendEquations_[1]);
}

} // namespace billboard::detail
