#pragma once

#include "billboard/sheet.hpp"
#include "billboard/view.hpp"

// Billboards for a renderer that is not OpenGL: culled, sorted and placed on the CPU, as textured triangles.
// It is all in billboard::core. docs/library.md lists the features that need our own shaders.
namespace billboard {

/// What your renderer can do.
struct QuadOptions {
    int atlasSide = 2048; ///< Of each page of the atlas: 64 to 16,384. A larger frame is scaled down.
    /// Texels and vertex colours are multiplied by their alpha. Those of Blend::multiply always are.
    bool premultiplied = false;
    /// If true, cutouts come first and must write depth. If false, all comes from back to front.
    bool depthBuffer = true;
};

struct QuadVertex {
    glm::vec3 position{0.0F}; ///< From Quads::origin.
    glm::vec2 uv{0.0F};       ///< In the batch's page. (0, 0) is the start of its first row.
    Color color{};            ///< Multiplies the texel.
};

/// One draw call. Draw both faces of each triangle.
struct QuadBatch {
    std::uint32_t firstIndex = 0;
    std::uint32_t indexCount = 0;
    std::uint32_t page = 0;
    Blend blend = Blend::alpha;
    float alphaCut = 0.0F; ///< A cutout's alpha test. With no alpha test, blend it as Blend::alpha.
    bool onTop = false;    ///< No depth test.
    bool nearest = false;  ///< The texture filter, which is otherwise bilinear. Use no mipmaps.
};

/// Texels to copy into a page of the atlas, which is an RGBA texture of yours.
struct AtlasUpdate {
    std::uint32_t page = 0;
    glm::ivec2 corner{0};
    glm::ivec2 size{0};
    std::span<const Color> texels{}; ///< Row after row, with no gaps.
};

/// Apply every update, and then draw the batches in order.
struct Quads {
    glm::dvec3 origin{0.0};         ///< Zero, unless the camera is far from the world's origin.
    glm::mat4 clipFromVertex{1.0F}; ///< The camera's matrices, with that origin.
    std::span<const QuadVertex> vertices{};
    std::span<const std::uint32_t> indices{};
    std::span<const QuadBatch> batches{};
    int atlasSide = 0;
    std::uint32_t pageCount = 0;
    std::span<const AtlasUpdate> updates{}; ///< Each is given once.
};

/// Takes the place of Renderer, and its functions are as Renderer's. It needs no GL context.
class QuadBuilder {
public:
    explicit QuadBuilder(const QuadOptions& options = {}, WarningHandler onWarning = {});
    QuadBuilder(QuadBuilder&& other) noexcept;
    QuadBuilder& operator=(QuadBuilder&& other) noexcept;
    ~QuadBuilder();

    SpriteId addSheet(Sheet sheet, const SpriteOptions& options = {});
    void replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options = {});
    void updateSprite(SpriteId id, glm::ivec2 topLeft, const Image& part);
    void removeSprite(SpriteId id);

    /// ViewDesc::height must be set. The view can then be picked in.
    DrawStats prepare(PreparedView& view, const ViewDesc& desc);
    /// The result lasts until the next call of this function. A feature that cannot be drawn this way is
    /// named to the warning handler, once.
    [[nodiscard]] Quads build(PreparedView& view);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
