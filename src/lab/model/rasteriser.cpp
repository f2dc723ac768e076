#include "lab/model/rasteriser.hpp"

#include "support/standard.hpp"

#include <glm/geometric.hpp>

namespace lab {

using billboard::detail::Grid;

namespace {

/// Along each side of a pixel.
constexpr int samplesAcross = 2;

/// Twice the signed area.
float areaOf(glm::vec2 a, glm::vec2 b, glm::vec2 c) {
    return (c.x - a.x) * (b.y - a.y) - (b.x - a.x) * (c.y - a.y);
}

/// Turns the sums over a pixel's samples into means.
void average(BakedPixel& pixel) {
    const float hits = pixel.color.a;
    const glm::vec3 normal = pixel.surface;
    // Two samples of four are a tie, which this breaks toward keeping a thin part.
    pixel = {{glm::vec3(pixel.color) / hits, std::min(hits / (samplesAcross * samplesAcross) + 0.02F, 1.0F)},
             {normal / std::max(glm::length(normal), 1e-9F), pixel.surface.w / hits},
             pixel.emission / hits};
}

} // namespace

/// A triangle on the picture. Whole coordinates are sample centres, and y runs down.
struct Rasteriser::Triangle {
    const Mesh::Part* part = nullptr;
    std::uint32_t firstIndex = 0;
    std::array<const Mesh::Vertex*, 3> corners{};
    float area = 0.0F; ///< Negative if its back shows.
    glm::vec2 origin{0.0F};
    glm::vec3 perX{0.0F}; ///< How the barycentric weights change from the first corner.
    glm::vec3 perY{0.0F};

    [[nodiscard]] glm::vec3 weightsAt(glm::vec2 sample) const {
        return glm::vec3(1.0F, 0.0F, 0.0F) + perX * (sample.x - origin.x) + perY * (sample.y - origin.y);
    }

    template <class T>
    [[nodiscard]] T blend(T Mesh::Vertex::*member, glm::vec3 weights) const {
        return corners[0]->*member * weights.x + corners[1]->*member * weights.y +
               corners[2]->*member * weights.z;
    }

    [[nodiscard]] float texelsPerSample(glm::vec2 Mesh::Vertex::*uv, const BakeTexture& texture) const {
        return std::abs(areaOf(corners[0]->*uv, corners[1]->*uv, corners[2]->*uv) / area) * texture.texels();
    }
};

Rasteriser::Rasteriser(const Mesh& mesh, glm::vec3 centre, float radius, int side)
    : mesh_(mesh), centre_(centre), radius_(radius), side_(side * samplesAcross),
      textures_(mesh.textures.begin(), mesh.textures.end()) {}

Rasteriser::Triangle Rasteriser::setUp(const Mesh::Part& part, std::uint32_t firstIndex,
                                       std::span<const glm::vec3> points) const {
    const std::uint32_t* const index = &mesh_.indices[firstIndex];
    const glm::vec2 a = points[index[0]];
    const glm::vec2 b = points[index[1]];
    const glm::vec2 c = points[index[2]];
    const float area = areaOf(a, b, c);
    return {&part,
            firstIndex,
            {&mesh_.vertices[index[0]], &mesh_.vertices[index[1]], &mesh_.vertices[index[2]]},
            area,
            a,
            glm::vec3(c.y - b.y, a.y - c.y, b.y - a.y) * (1.0F / area),
            glm::vec3(b.x - c.x, c.x - a.x, a.x - b.x) * (1.0F / area)};
}

// Edge functions (Pineda, 1988), solved on each row for the span of samples inside.
void Rasteriser::fill(const Mesh::Part& part, std::uint32_t firstIndex, std::span<const glm::vec3> points,
                      Grid<Hit>& hits) const {
    const glm::vec3 a = points[mesh_.indices[firstIndex]];
    const glm::vec3 b = points[mesh_.indices[firstIndex + 1]];
    const glm::vec3 c = points[mesh_.indices[firstIndex + 2]];
    if (const float area = areaOf(a, b, c); std::abs(area) < 1e-9F || (area < 0.0F && !part.doubleSided)) {
        return;
    }
    const auto first = [](float p, float q, float r) {
        return std::max(static_cast<int>(std::min(p, std::min(q, r)) + 0.9999F), 0);
    };
    const auto last = [&](float p, float q, float r) {
        return std::min(static_cast<int>(std::max(p, std::max(q, r))), side_ - 1);
    };
    const glm::ivec2 low(first(a.x, b.x, c.x), first(a.y, b.y, c.y));
    const glm::ivec2 high(last(a.x, b.x, c.x), last(a.y, b.y, c.y));
    if (low.x > high.x || low.y > high.y) {
        return;
    }
    const Triangle triangle = setUp(part, firstIndex, points);
    const glm::vec3 depths(a.z, b.z, c.z);
    const float depthPerX = glm::dot(triangle.perX, depths);
    const glm::vec3 xPerWeight = 1.0F / triangle.perX;
    const glm::vec3 alphas(triangle.corners[0]->color.a, triangle.corners[1]->color.a,
                           triangle.corners[2]->color.a);
    const BakeTexture* const mask = part.texture ? &textures_[*part.texture] : nullptr;
    const BakeTexture::Sampler sampler{
        part.wrap, part.nearest, mask != nullptr ? triangle.texelsPerSample(&Mesh::Vertex::uv, *mask) : 0.0F};
    const auto passesAlphaTest = [&](glm::vec3 weights) {
        const float texel =
            mask != nullptr ? mask->alphaAt(triangle.blend(&Mesh::Vertex::uv, weights), sampler) : 1.0F;
        return texel * glm::dot(weights, alphas) >= part.alphaCutoff - 1e-5F;
    };

    for (int y = low.y; y <= high.y; ++y) {
        const glm::vec3 start = triangle.weightsAt(glm::vec2(low.x, y));
        float from = 0.0F;
        auto to = static_cast<float>(high.x - low.x);
        for (int edge = 0; edge < 3; ++edge) {
            const float inside = start[edge] + 1e-5F;
            if (triangle.perX[edge] > 0.0F) {
                from = std::max(from, -inside * xPerWeight[edge]);
            } else if (triangle.perX[edge] < 0.0F) {
                to = std::min(to, -inside * xPerWeight[edge]);
            } else if (inside < 0.0F) {
                to = -1.0F;
            }
        }
        if (from > to) {
            continue;
        }
        Hit* const row = &hits.at(low.x, y);
        const float startDepth = glm::dot(start, depths);
        for (int x = static_cast<int>(from + 0.9999F); x <= static_cast<int>(to); ++x) {
            const float depth = startDepth + depthPerX * static_cast<float>(x);
            if (depth > row[x].depth &&
                (part.alphaCutoff < 0.0F || passesAlphaTest(start + triangle.perX * static_cast<float>(x)))) {
                row[x] = {depth, firstIndex};
            }
        }
    }
}

void Rasteriser::shade(const Triangle& triangle, glm::vec2 sample, BakedPixel& sum) const {
    const Mesh::Part& part = *triangle.part;
    const glm::vec3 weights = glm::clamp(triangle.weightsAt(sample), 0.0F, 1.0F);
    const auto texel = [&](std::optional<std::size_t> texture, glm::vec2 Mesh::Vertex::*uv,
                           std::array<Mesh::Wrap, 2> wrap, bool nearest) {
        return texture ? textures_[*texture].colorAt(
                             triangle.blend(uv, weights),
                             {wrap, nearest, triangle.texelsPerSample(uv, textures_[*texture])})
                       : glm::vec3(1.0F);
    };
    const glm::vec3 albedo = glm::vec3(triangle.blend(&Mesh::Vertex::color, weights)) *
                             texel(part.texture, &Mesh::Vertex::uv, part.wrap, part.nearest);
    const glm::vec3 glow = part.emission * texel(part.emissionTexture, &Mesh::Vertex::emissionUv,
                                                 part.emissionWrap, part.emissionNearest);
    sum.color += glm::vec4(glm::min(albedo + glow, 1.0F), 1.0F);
    sum.emission += glm::min(part.unlit ? albedo : glow, 1.0F);
    sum.surface +=
        glm::vec4(triangle.blend(&Mesh::Vertex::normal, triangle.area < 0.0F ? -weights : weights), 0.0F);
}

Grid<BakedPixel> Rasteriser::draw(const glm::mat3& view) const {
    // Find the nearest triangle at each sample.
    const float half = 0.5F * static_cast<float>(side_);
    const glm::mat3 toPicture = glm::transpose(glm::mat3(view[0] * half, view[1] * -half, view[2])) / radius_;
    std::vector<glm::vec3> points(mesh_.vertices.size());
    ranges::transform(mesh_.vertices, points.begin(), [&](const Mesh::Vertex& vertex) {
        return toPicture * (vertex.position - centre_) + glm::vec3(half - 0.5F, half - 0.5F, 0.0F);
    });
    Grid<Hit> hits{glm::ivec2(side_)};
    for (const Mesh::Part& part : mesh_.parts) {
        for (std::size_t index = part.firstIndex; index < part.firstIndex + part.indexCount; index += 3) {
            fill(part, static_cast<std::uint32_t>(index), points, hits);
        }
    }

    // Shade only those, a pixel at a time, since its samples often share a triangle.
    Grid<BakedPixel> pixels(hits.size / samplesAcross);
    Triangle triangle;
    for (int y = 0; y < pixels.size.y; ++y) {
        for (int x = 0; x < pixels.size.x; ++x) {
            BakedPixel& pixel = pixels.at(x, y);
            for (int i = 0; i < samplesAcross * samplesAcross; ++i) {
                const glm::ivec2 sample(x * samplesAcross + i % samplesAcross,
                                        y * samplesAcross + i / samplesAcross);
                const Hit hit = hits.at(sample.x, sample.y);
                if (hit.depth == Hit::none) {
                    continue;
                }
                if (triangle.part == nullptr || triangle.firstIndex != hit.firstIndex) {
                    const auto after = ranges::upper_bound(mesh_.parts, std::size_t{hit.firstIndex}, {},
                                                           &Mesh::Part::firstIndex);
                    triangle = setUp(*(after - 1), hit.firstIndex, points);
                }
                shade(triangle, sample, pixel);
                pixel.surface.w += hit.depth;
            }
            if (pixel.color.a > 0.0F) {
                average(pixel);
            }
        }
    }
    return pixels;
}

} // namespace lab
