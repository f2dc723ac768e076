#include "lab/model/rasteriser.hpp"

#include "support/srgb.hpp"
#include "support/standard.hpp"

#include <glm/geometric.hpp>

namespace lab {

using billboard::detail::Grid;

namespace {

Grid<glm::vec4> shrunk(const billboard::Image& image, int longestSide) {
    const int stride = (std::max(image.width, image.height) + longestSide - 1) / longestSide;
    Grid<glm::vec4> texture((glm::ivec2(image.width, image.height) + stride - 1) / stride);
    for (int y = 0; y < texture.size.y * stride; ++y) {
        for (int x = 0; x < texture.size.x * stride; ++x) {
            const int index = std::min(y, image.height - 1) * image.width + std::min(x, image.width - 1);
            texture.at(x / stride, y / stride) +=
                billboard::detail::toFloats(image.pixels[static_cast<std::size_t>(index)], true) /
                static_cast<float>(stride * stride);
        }
    }
    return texture;
}

int wrapped(std::int64_t texel, std::int64_t size, Mesh::Wrap wrap) {
    const std::int64_t period = wrap == Mesh::Wrap::mirror ? 2 * size : size;
    const std::int64_t within = wrap == Mesh::Wrap::clamp ? std::clamp<std::int64_t>(texel, 0, size - 1)
                                                          : (texel % period + period) % period;
    return static_cast<int>(within < size ? within : period - 1 - within);
}

} // namespace

Rasteriser::Rasteriser(const Mesh& mesh, glm::vec3 centre, float radius, int side)
    : mesh_(mesh), centre_(centre), radius_(radius), side_(side) {
    for (const billboard::Image& image : mesh.textures) {
        textures_.push_back(shrunk(image, 2 * side));
    }
}

template <class T>
T Rasteriser::blend(const Hit& hit, T Mesh::Vertex::*member) const {
    const auto corner = [&](std::uint32_t i) {
        return mesh_.vertices[mesh_.indices[hit.firstIndex + i]].*member;
    };
    return corner(0) * hit.weights.x + corner(1) * hit.weights.y + corner(2) * hit.weights.z;
}

glm::vec4 Rasteriser::colorAt(const Hit& hit) const {
    const glm::vec4 color = blend(hit, &Mesh::Vertex::color);
    if (!hit.part->texture) {
        return color;
    }
    const Grid<glm::vec4>& texture = textures_[*hit.part->texture];
    const glm::vec2 point = blend(hit, &Mesh::Vertex::uv) * glm::vec2(texture.size) - 0.5F;
    const glm::vec2 low = glm::floor(point);
    const auto texel = [&](int x, int y) {
        return texture.at(wrapped(static_cast<std::int64_t>(low.x) + x, texture.size.x, hit.part->wrap[0]),
                          wrapped(static_cast<std::int64_t>(low.y) + y, texture.size.y, hit.part->wrap[1]));
    };
    const glm::vec2 part = point - low;
    return color * glm::mix(glm::mix(texel(0, 0), texel(1, 0), part.x),
                            glm::mix(texel(0, 1), texel(1, 1), part.x), part.y);
}

// Edge functions (Pineda, 1988). Whole coordinates are sample centres, and y runs down.
void Rasteriser::fill(const Mesh::Part& part, std::uint32_t firstIndex, std::span<const glm::vec3> points,
                      Grid<Hit>& hits) const {
    const glm::vec3 a = points[mesh_.indices[firstIndex]];
    const glm::vec3 b = points[mesh_.indices[firstIndex + 1]];
    const glm::vec3 c = points[mesh_.indices[firstIndex + 2]];
    const float area = (c.x - a.x) * (b.y - a.y) - (b.x - a.x) * (c.y - a.y);
    if (std::abs(area) < 1e-9F || (area < 0.0F && !part.doubleSided)) {
        return;
    }
    const glm::ivec2 low = glm::max(glm::ivec2(glm::min(a, glm::min(b, c)) + 0.9999F), 0);
    const glm::ivec2 high = glm::min(glm::ivec2(glm::max(a, glm::max(b, c))), side_ - 1);
    const glm::vec3 perX = glm::vec3(c.y - b.y, a.y - c.y, b.y - a.y) / area;
    const glm::vec3 perY = glm::vec3(b.x - c.x, c.x - a.x, a.x - b.x) / area;
    for (int y = low.y; y <= high.y; ++y) {
        const glm::vec3 onRow = glm::vec3(1.0F, 0.0F, 0.0F) + perY * (static_cast<float>(y) - a.y);
        for (int x = low.x; x <= high.x; ++x) {
            const glm::vec3 weights = onRow + perX * (static_cast<float>(x) - a.x);
            if (std::min({weights.x, weights.y, weights.z}) < -1e-5F) {
                continue;
            }
            const Hit hit{glm::dot(weights, {a.z, b.z, c.z}), &part, firstIndex, weights, area < 0.0F};
            if (hit.depth > hits.at(x, y).depth &&
                (part.alphaCutoff < 0.0F || colorAt(hit).a >= part.alphaCutoff)) {
                hits.at(x, y) = hit;
            }
        }
    }
}

Grid<SurfaceSample> Rasteriser::draw(const glm::mat3& view) const {
    const float half = 0.5F * static_cast<float>(side_);
    std::vector<glm::vec3> points(mesh_.vertices.size());
    ranges::transform(mesh_.vertices, points.begin(), [&](const Mesh::Vertex& vertex) {
        return (vertex.position - centre_) / radius_ * view * glm::vec3(half, -half, 1.0F) +
               glm::vec3(half - 0.5F, half - 0.5F, 0.0F);
    });
    Grid<Hit> hits{glm::ivec2(side_)};
    for (const Mesh::Part& part : mesh_.parts) {
        for (std::size_t index = part.firstIndex; index < part.firstIndex + part.indexCount; index += 3) {
            fill(part, static_cast<std::uint32_t>(index), points, hits);
        }
    }
    Grid<SurfaceSample> samples(hits.size);
    for (std::size_t i = 0; i < hits.cells.size(); ++i) {
        if (const Hit& hit = hits.cells[i]; hit.part != nullptr) {
            samples.cells[i] = {colorAt(hit), blend(hit, &Mesh::Vertex::normal) * (hit.back ? -1.0F : 1.0F),
                                hit.depth};
        }
    }
    return samples;
}

} // namespace lab
