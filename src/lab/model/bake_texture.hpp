#pragma once

#include "lab/model/mesh.hpp"
#include "support/image/grid.hpp"

namespace lab {

/// A model's texture with its mipmaps, for the rasteriser.
class BakeTexture {
public:
    struct Sampler {
        std::array<Mesh::Wrap, 2> wrap;
        bool nearest;
        float texelsPerSample; ///< By area, in the full-size image.
    };

    /// The image must outlive this.
    explicit BakeTexture(const billboard::Image& image);

    [[nodiscard]] float texels() const { return static_cast<float>(image_.pixels.size()); }

    /// In linear light.
    [[nodiscard]] glm::vec3 colorAt(glm::vec2 uv, const Sampler& sampler) const;

    /// Always from the full-size image: a mipmap would thin or thicken the leaves that an alpha test cuts
    /// out.
    [[nodiscard]] float alphaAt(glm::vec2 uv, const Sampler& sampler) const;

private:
    const billboard::Image& image_;
    std::vector<billboard::detail::Grid<billboard::Color>> mipmaps_; ///< From half size down.
    std::array<float, 256> linearOf_{};
};

} // namespace lab
