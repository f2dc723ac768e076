#pragma once

#include "billboard/billboard_set.hpp"
#include "billboard/draw_options.hpp"
#include "billboard/error.hpp"
#include "billboard/image.hpp"
#include "billboard/sheet.hpp"
#include "billboard/sprite.hpp"
#include "billboard/view.hpp"

#include <functional>
#include <span>

namespace billboard {

using GlFunction = void (*)();
/// Such as glfwGetProcAddress or eglGetProcAddress.
using GlLoader = std::function<GlFunction(const char*)>;

/// A sprite with its premultiplied texels, mipmaps and outlines already built. That is most of the cost of
/// adding a sprite, and it needs no GL context, so it can be done on any thread.
class PreparedSprite {
public:
    /// `linearLight` says whether it will be drawn in linear light; if not as said, its texels are built
    /// again.
    explicit PreparedSprite(Sheet sheet, const SpriteOptions& options = {}, bool linearLight = true);
    PreparedSprite(PreparedSprite&& other) noexcept;
    PreparedSprite& operator=(PreparedSprite&& other) noexcept;
    ~PreparedSprite();

private:
    friend class Renderer;
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

/// A GL_TEXTURE_2D of your own, in any format that a sampler2D reads: a render target, a video frame or a
/// compressed texture. Only its base level is read. It must last as long as the sprites that are made from
/// it.
struct HostTexture {
    std::uint32_t name = 0;
    glm::ivec2 size{0};
    bool topRowFirst = false; ///< As an image file has it. What OpenGL has drawn starts at the bottom.
    /// Reading it gives linear light, as with an sRGB or most floating-point formats. Otherwise it gives sRGB
    /// values.
    bool linearLight = false;
};

/// Your own shading: GLSL that defines `vec4 shadeBillboard(BillboardFragment f)`, which returns a colour
/// with straight alpha. It runs before the alpha test, the sun, fades and fog. The members of `f` are:
///
///     vec4 color;       // The texel times Billboard::color and the brightness, with straight alpha.
///     vec2 imagePoint;  // (0, 0) is the bottom left of the frame, and (1, 1) its top right.
///     vec3 position;    // In the world.
///     vec3 right, up;   // Unit vectors in the world, along the image's x and y.
///     vec3 front;       // The unit normal: the quad's, or an impostor's surface's.
///     int sprite;       // The SpriteId.
///     uint userData;    // Billboard::userData, or Ribbon::userData.
///
/// Adreno 600 phones keep only 16 bits of a struct's members. Where you need more, read the globals
/// `billboard0Position`, `billboard0ImagePoint` and `billboard0UserData`, which hold the same values.
///
/// These globals say more:
///
///     int billboard0Frame;         // Counted from the sprite's first. 0 for an impostor or text.
///     vec2 billboard0Time;         // DrawOptions::time, as a multiple of 64 and the rest.
///     bool billboard0LinearLight;  // If false, colours are in sRGB.
///     vec3 billboard0FromEye;      // The position, from the eye. It is exact anywhere in the world.
///
/// `vec4 billboard0Texel(vec2 imagePoint)` reads the frame at another point, with straight alpha and no tint.
/// Outside the frame, and on text, it is clear.
struct ShadingHook {
    std::string glsl;
    /// Called before each draw call, with its program in use, to set your uniforms and textures. Texture
    /// units 10 to 15 are yours, and so is the choice of active unit; change no other state.
    std::function<void(std::uint32_t program)> setUniforms{};
    std::string name = "shading hook"; ///< What compile errors call it.
    /// The hook only colours: it never discards, and the alpha that it returns is ignored. Every fast path
    /// then stays on.
    bool keepsAlpha = false;
};

/// Draws billboards in an OpenGL 3.3, OpenGL ES 3.0 or WebGL 2 context, which must be current for every call
/// and the destructor. Each call leaves the GL state as it found it. Failures throw Error.
class Renderer {
public:
    explicit Renderer(const GlLoader& loader, WarningHandler onWarning = {});
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    /// The next submit uploads this sprite's texels, and no others. A frame larger than the GPU's largest
    /// texture is scaled down, with a warning.
    SpriteId addSprite(Image image, const SpriteOptions& options = {});
    SpriteId addSheet(Sheet sheet, const SpriteOptions& options = {});
    SpriteId addPrepared(PreparedSprite sprite);
    /// The next submit copies the texture into the atlas on the GPU, so the sprite is batched and sorted with
    /// all others. It is drawn and picked as a whole quad, and a cutout's mipmaps do not keep their coverage.
    SpriteId addTexture(const HostTexture& texture, const SpriteOptions& options = {});
    /// Says that the texture of a sprite from addTexture has changed, so that the next submit copies it
    /// again.
    void updateTexture(SpriteId id);
    /// Billboards that use the id show the new art. If this throws, the old art stays.
    void replaceSprite(SpriteId id, Image image, const SpriteOptions& options = {});
    void replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options = {});
    /// Overwrites part of a sprite's image, as for video, at the cost of that part. `topLeft` is in its
    /// pixels. From then on the sprite is drawn as a whole quad, and a cutout's mipmaps no longer keep their
    /// coverage, so its first update uploads all of it.
    void updateSprite(SpriteId id, glm::ivec2 topLeft, const Image& part);
    /// A draw throws, and names the billboard, if one that still needs it is in view. Its id is given out
    /// again only when all 65,536 have been.
    void removeSprite(SpriteId id);
    void clearSprites();

    /// Links the general programs for these options, which are right for any target. After it, no draw with
    /// them links a program. Call it for each technique that you use. If the driver refuses one that only
    /// impostors, shadows, weighted transparency or a blended scale need, the warning handler is told, and
    /// only a draw that needs it throws.
    void precompile(const DrawOptions& options = {});
    /// Links up to `most` of the faster, specialised programs that draws since precompile would have used,
    /// and returns how many are still wanted. Without precompile, each is linked on first need.
    std::size_t compileSpecialised(std::size_t most = SIZE_MAX);
    /// Applies to every textured draw from now on. If it does not compile, this throws and the last one
    /// stays.
    void setShadingHook(std::optional<ShadingHook> hook);

    /// Culls and sorts. All that `desc` points to must last until the view's last submit, pick or
    /// forEachDrawn.
    DrawStats prepare(PreparedView& view, const ViewDesc& desc);
    /// Draws into the bound framebuffer and viewport, against its depth buffer: call it after the solid
    /// geometry. The result includes prepare's figures. If a set or a sprite has changed since, the view is
    /// first prepared again.
    DrawStats submit(PreparedView& view, const PassDesc& pass = {});
    /// Makes the uploads that this submit would start with, and draws nothing. It is optional. Call it before
    /// you clear or draw into the target: on a tiled GPU, an upload in the middle of a render pass can end
    /// it. A described target need not be bound yet. With Layers::all it serves the submits of either layer
    /// too.
    DrawStats upload(PreparedView& view, const PassDesc& pass = {});

    /// One prepare and one submit. `transient` is for billboards that change every frame.
    DrawStats draw(const Camera& camera, BillboardSet& set, std::span<const Billboard> transient = {},
                   const DrawOptions& options = {});

    /// Visits the billboards that the last call of `draw` drew. Its transient billboards must not have
    /// changed since.
    void forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const;

    /// Files in `directory` replace the built-in shaders of the same name; an empty path restores those.
    /// If one does not compile, the error names its file and line, and the shaders in use stay.
    void loadShaders(const std::filesystem::path& directory);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
