#pragma once

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/view/quad_atlas.hpp"
#include "billboard/visibility/placer.hpp"

namespace billboard::detail {

struct QuadMesh {
    std::vector<QuadVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<QuadBatch> batches;
};

/// Adds a view's items to a mesh. It puts in each vertex what our shaders would work out.
class MeshWriter {
public:
    MeshWriter(const DrawLists& lists, CpuFacing& facing, QuadAtlas& atlas, bool premultiplied,
               QuadMesh& mesh)
        : lists_(lists), facing_(facing), atlas_(atlas), premultiplied_(premultiplied), mesh_(mesh),
          placer_(lists) {}

    void add(DrawItem item);

private:
    /// A corner of a quad.
    struct Corner {
        glm::vec3 position;
        glm::vec2 point; ///< Of the picture.
        glm::vec4 color; ///< With straight alpha.
    };
    using Corners = std::array<Corner, 4>;

    void addCard(DrawItem item);
    void addRibbon(DrawItem item);
    void addQuad(const Sprite& sprite, Picture& picture, const Corners& corners, float outline = 0.0F);
    [[nodiscard]] std::size_t levelOf(const Corners& corners, glm::vec2 texels) const;
    /// What the near and far fades leave. The far one is measured at `centre`.
    [[nodiscard]] float fadeAt(const Sprite& sprite, const glm::vec3& position, const glm::vec3& centre);

    const DrawLists& lists_;
    CpuFacing& facing_;
    QuadAtlas& atlas_;
    bool premultiplied_;
    QuadMesh& mesh_;
    Placer placer_;
};

} // namespace billboard::detail
