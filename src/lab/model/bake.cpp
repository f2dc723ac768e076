#include "lab/model/bake.hpp"

#include "billboard/common/octahedral.hpp"
#include "billboard/common/srgb.hpp"
#include "lab/files/input_error.hpp"
#include "lab/model/rasteriser.hpp"
#include "support/parallel.hpp"
#include "support/standard.hpp"

namespace lab {

using namespace billboard::detail;
using billboard::Color;

namespace {

/// Leaves a clear border, so that filtering does not reach the next view.
constexpr float sphereMargin = 1.03F;

/// Gives each clear pixel the nearest surface, breadth first. A ray that starts beside the model is then led
/// to it.
void dilate(Grid<BakedPixel>& pixels) {
    Grid<std::uint8_t> known(pixels.size);
    std::vector<glm::ivec2> queue;
    for (int i = 0; i < pixels.size.x * pixels.size.y; ++i) {
        if (const glm::ivec2 at(i % pixels.size.x, i / pixels.size.x); pixels.at(at.x, at.y).color.a > 0.0F) {
            known.at(at.x, at.y) = 1;
            queue.push_back(at);
        }
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const glm::ivec2 from = queue[next];
        for (const glm::ivec2 step :
             {glm::ivec2(1, 0), glm::ivec2(-1, 0), glm::ivec2(0, 1), glm::ivec2(0, -1)}) {
            if (const glm::ivec2 to = glm::clamp(from + step, glm::ivec2(0), pixels.size - 1);
                known.at(to.x, to.y) == 0) {
                known.at(to.x, to.y) = 1;
                pixels.at(to.x, to.y).surface = pixels.at(from.x, from.y).surface;
                queue.push_back(to);
            }
        }
    }
}

billboard::Image blankImage(int side, const std::string& name) {
    return {side, side, std::vector<Color>(static_cast<std::size_t>(side) * static_cast<std::size_t>(side)),
            name};
}

} // namespace

billboard::Impostor boundsOf(const Mesh& mesh) {
    glm::vec3 low(std::numeric_limits<float>::max());
    glm::vec3 high = -low;
    for (const std::uint32_t index : mesh.indices) {
        low = glm::min(low, mesh.vertices[index].position);
        high = glm::max(high, mesh.vertices[index].position);
    }
    billboard::Impostor bounds{.normals = {},
                               .centre = 0.5F * (low + high),
                               .radius = 1e-12F,
                               .extent = {0.0F, 0.5F * (high.y - low.y)}};
    for (const std::uint32_t index : mesh.indices) {
        const glm::vec3 offset = mesh.vertices[index].position - bounds.centre;
        bounds.radius = std::max(bounds.radius, glm::length(offset));
        bounds.extent.x = std::max(bounds.extent.x, std::hypot(offset.x, offset.z));
    }
    bounds.cone = {bounds.extent.x, 0.0F};
    for (int step = -8; step <= 8; ++step) { // Of a few slopes, the one whose cone is narrowest.
        const float slope = static_cast<float>(step) / 16.0F * bounds.extent.x /
                            std::max(bounds.extent.y, 1e-3F * bounds.radius);
        float middle = 0.0F;
        for (const std::uint32_t index : mesh.indices) {
            const glm::vec3 offset = mesh.vertices[index].position - bounds.centre;
            middle =
                std::max(middle, std::sqrt(offset.x * offset.x + offset.z * offset.z) - slope * offset.y);
        }
        bounds.cone = middle < bounds.cone.x ? glm::vec2(middle, slope) : bounds.cone;
    }
    bounds.cone.x += bounds.radius * (sphereMargin - 1.0F);
    bounds.extent += bounds.radius * (sphereMargin - 1.0F);
    bounds.radius *= sphereMargin;
    return bounds;
}

void requireBakeable(const Mesh& mesh, BakeOptions options) {
    if (options.views * options.viewSize > maxBakeSide) {
        throw inputError(mesh.name + ": the views times their size are over the limit of 8,192");
    }
}

billboard::Sheet bakeImpostor(const Mesh& mesh, BakeOptions options, const Progress& progress) {
    requireBakeable(mesh, options);
    const int side = options.views * options.viewSize;
    billboard::Impostor impostor = boundsOf(mesh);
    impostor.views = options.views;
    impostor.fromBelow = options.fromBelow;
    impostor.normals = blankImage(side, mesh.name);
    billboard::Image colors = blankImage(side, mesh.name);
    const bool glows = ranges::any_of(
        mesh.parts, [](const Mesh::Part& part) { return part.unlit || part.emission != glm::vec3(0.0F); });
    if (glows) {
        impostor.emission = blankImage(side, mesh.name);
    }
    const Rasteriser rasteriser(mesh, impostor.centre, impostor.radius, options.viewSize);

    for (int row = 0; row < options.views; ++row) {
        inParallel(static_cast<std::size_t>(options.views), [&](std::size_t column) {
            const glm::ivec2 node(column, row);
            Grid<BakedPixel> pixels = rasteriser.draw(impostorView(node, options.views, options.fromBelow));
            dilate(pixels);
            for (int y = 0; y < options.viewSize; ++y) {
                for (int x = 0; x < options.viewSize; ++x) {
                    const int index = (node.y * options.viewSize + y) * side + node.x * options.viewSize + x;
                    const BakedPixel& pixel = pixels.at(x, y);
                    colors.pixels[static_cast<std::size_t>(index)] =
                        pixel.color.a > 0.0F ? toColor(pixel.color, true) : Color{0, 0, 0, 0};
                    impostor.normals.pixels[static_cast<std::size_t>(index)] =
                        toColor(0.5F * pixel.surface + 0.5F, false);
                    if (glows) {
                        impostor.emission.pixels[static_cast<std::size_t>(index)] =
                            toColor({pixel.emission, pixel.color.a}, true);
                    }
                }
            }
        });
        if (progress) {
            progress(mesh.name, static_cast<float>(row + 1) / static_cast<float>(options.views));
        }
    }
    return {std::move(colors), {}, std::move(impostor)};
}

billboard::Image bakeCard(const Mesh& mesh, int size) {
    const billboard::Impostor bounds = boundsOf(mesh);
    const Grid<BakedPixel> pixels =
        Rasteriser(mesh, bounds.centre, bounds.radius, size).draw(glm::mat3(1.0F));
    billboard::Image card = blankImage(size, mesh.name);
    for (std::size_t i = 0; i < card.pixels.size(); ++i) {
        const BakedPixel& pixel = pixels.cells[i];
        const glm::vec3 lit = (glm::vec3(pixel.color) - pixel.emission) * (0.6F + 0.4F * pixel.surface.y);
        card.pixels[i] = toColor({lit + pixel.emission, pixel.color.a}, true);
    }
    return card;
}

} // namespace lab
