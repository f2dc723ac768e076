#include "lab/view/line_batch.hpp"

#include "lab/view/lighting.hpp"

namespace lab {

LineBatch::LineBatch(const billboard::detail::Gl& gl) : gl_(&gl), vertexArray_(gl), buffer_(gl) {
    gl.BindVertexArray(vertexArray_.name());
    gl.BindBuffer(GL_ARRAY_BUFFER, buffer_.name());
    gl.EnableVertexAttribArray(0);
    gl.EnableVertexAttribArray(1);
    gl.VertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), nullptr);
    gl.VertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Vertex),
                           reinterpret_cast<const void*>(offsetof(Vertex, color)));
}

void LineBatch::begin(const billboard::Camera& viewer) {
    vertices_.clear();
    eye_ = billboard::viewpointOf(viewer).eye;
    clipFromEye_ = clipFromEye(viewer);
}

void LineBatch::add(const glm::dvec3& from, const glm::dvec3& to, Color color) {
    vertices_.push_back({from - eye_, color});
    vertices_.push_back({to - eye_, color});
}

void LineBatch::draw(const billboard::detail::Program& program, bool depthTested) {
    if (vertices_.empty()) {
        return;
    }
    buffer_.fill(std::as_bytes(std::span(vertices_)));
    program.use();
    program.set("clipFromWorld", clipFromEye_);
    billboard::detail::setEnabled(*gl_, GL_FRAMEBUFFER_SRGB, false);
    billboard::detail::setEnabled(*gl_, GL_DEPTH_TEST, depthTested);
    gl_->DepthFunc(GL_LEQUAL);
    gl_->DepthMask(GL_FALSE);
    gl_->Enable(GL_BLEND);
    gl_->BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_->BindVertexArray(vertexArray_.name());
    gl_->DrawArrays(GL_LINES, 0, static_cast<GLsizei>(vertices_.size()));
    gl_->DepthMask(GL_TRUE);
}

} // namespace lab
