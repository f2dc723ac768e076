#include "lab/gpu/bloom.hpp"

namespace lab {

void Bloom::addTo(const FrameTarget& picture, float strength, LabPrograms& programs) {
    constexpr int rows = 90; // At any size, so that the glow is as wide a share of the picture.
    constexpr int texelsPerTile = 4;
    const TargetDesc& full = picture.desc();
    const TargetDesc small{{std::clamp(full.size.x * rows / full.size.y, 1, 1024), rows}, full.format};
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, true);
    gl_.Disable(GL_DEPTH_TEST);
    gl_.Disable(GL_BLEND);

    const auto filter = [&](const FrameTarget& from, FrameTarget& to, LabShader shader, glm::vec2 step) {
        to.begin(small);
        billboard::detail::bindTexture(gl_, 0, GL_TEXTURE_2D, from.texture());
        programs.use(shader).set("texel", step / glm::vec2(small.size));
        gl_.DrawArrays(GL_TRIANGLES, 0, 3);
    };
    filter(picture, small_[0], LabShader::bloomBright, {1.0F, 1.0F});
    filter(small_[0], small_[1], LabShader::bloomBlur, {1.0F, 0.0F});
    filter(small_[1], small_[0], LabShader::bloomBlur, {0.0F, 1.0F});

    picture.bindFinished();
    const glm::ivec2 tiles = (small.size + texelsPerTile - 1) / texelsPerTile;
    const billboard::detail::Program& add = programs.use(LabShader::bloomAdd);
    add.set("tiles", glm::vec2(tiles));
    add.set("strength", strength);
    billboard::detail::bindTexture(gl_, 0, GL_TEXTURE_2D, small_[0].texture());
    gl_.Enable(GL_BLEND);
    gl_.BlendFunc(GL_ONE, GL_ONE);
    gl_.DrawArrays(GL_TRIANGLES, 0, 6 * tiles.x * tiles.y);
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
}

} // namespace lab
