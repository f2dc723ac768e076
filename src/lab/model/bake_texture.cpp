#include "lab/model/bake_texture.hpp"

#include "billboard/common/srgb.hpp"

#include <algorithm>
#include <span>

namespace lab {

using billboard::Color;
using billboard::detail::Grid;

namespace {

std::int64_t floorOf(float value) {
    const auto whole = static_cast<std::int64_t>(value);
    return static_cast<float>(whole) > value ? whole - 1 : whole;
}

std::size_t wrapped(std::int64_t texel, std::int64_t size, Mesh::Wrap wrap) {
    if (texel >= 0 && texel < size) {
        return static_cast<std::size_t>(texel);
    }
    const std::int64_t period = wrap == Mesh::Wrap::mirror ? 2 * size : size;
    const std::int64_t within = wrap == Mesh::Wrap::clamp ? std::clamp<std::int64_t>(texel, 0, size - 1)
                                                          : (texel % period + period) % period;
    return static_cast<std::size_t>(within < size ? within : period - 1 - within);
}

/// Bilinear where texels are larger than samples. Elsewhere the samples of a pixel do the filtering.
template <class Decode>
auto filtered(const Color* texels, glm::ivec2 size, glm::vec2 uv, const BakeTexture::Sampler& sampler,
              const Decode& decode) {
    const auto at = [&](std::int64_t x, std::int64_t y) {
        return decode(texels[wrapped(y, size.y, sampler.wrap[1]) * static_cast<std::size_t>(size.x) +
                             wrapped(x, size.x, sampler.wrap[0])]);
    };
    const float u = uv.x * static_cast<float>(size.x);
    const float v = uv.y * static_cast<float>(size.y);
    if (sampler.nearest || sampler.texelsPerSample >= 1.0F) {
        return at(floorOf(u), floorOf(v));
    }
    const std::int64_t x = floorOf(u - 0.5F);
    const std::int64_t y = floorOf(v - 0.5F);
    const float across = u - 0.5F - static_cast<float>(x);
    return glm::mix(glm::mix(at(x, y), at(x + 1, y), across),
                    glm::mix(at(x, y + 1), at(x + 1, y + 1), across), v - 0.5F - static_cast<float>(y));
}

} // namespace

BakeTexture::BakeTexture(const billboard::Image& image) : image_(image) {
    for (std::size_t i = 0; i < linearOf_.size(); ++i) {
        linearOf_[i] = billboard::detail::toFloats({static_cast<std::uint8_t>(i), 0, 0, 0}, true).r;
    }
    std::span<const Color> fine = image.pixels;
    for (glm::ivec2 size(image.width, image.height); size != glm::ivec2(1); size = mipmaps_.back().size) {
        Grid<Color> coarse((size + 1) / 2);
        for (int y = 0; y < coarse.size.y; ++y) {
            for (int x = 0; x < coarse.size.x; ++x) {
                glm::vec3 sum(0.0F);
                for (int i = 0; i < 4; ++i) {
                    const int index =
                        std::min(2 * y + i / 2, size.y - 1) * size.x + std::min(2 * x + i % 2, size.x - 1);
                    const Color texel = fine[static_cast<std::size_t>(index)];
                    sum += glm::vec3(linearOf_[texel.r], linearOf_[texel.g], linearOf_[texel.b]);
                }
                coarse.at(x, y) = billboard::detail::toColor({0.25F * sum, 1.0F}, true);
            }
        }
        fine = mipmaps_.emplace_back(std::move(coarse)).cells;
    }
}

glm::vec3 BakeTexture::colorAt(glm::vec2 uv, const Sampler& sampler) const {
    std::size_t level = 0;
    for (float texels = sampler.texelsPerSample; texels >= 4.0F && level < mipmaps_.size(); ++level) {
        texels *= 0.25F;
    }
    const auto decode = [&](Color c) { return glm::vec3(linearOf_[c.r], linearOf_[c.g], linearOf_[c.b]); };
    return level == 0
               ? filtered(image_.pixels.data(), {image_.width, image_.height}, uv, sampler, decode)
               : filtered(mipmaps_[level - 1].cells.data(), mipmaps_[level - 1].size, uv, sampler, decode);
}

float BakeTexture::alphaAt(glm::vec2 uv, const Sampler& sampler) const {
    return filtered(image_.pixels.data(), {image_.width, image_.height}, uv, sampler,
                    [](Color c) { return static_cast<float>(c.a) / 255.0F; });
}

} // namespace lab
