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
using WarningHandler = std::function<void(const std::string&)>;

/// Draws billboards in an OpenGL 3.3, OpenGL ES 3.0 or WebGL 2 context, which must be current for every call
/// and the destructor. Each call leaves the GL state as it found it. Failures throw Error.
class Renderer {
public:
    explicit Renderer(const GlLoader& loader, WarningHandler onWarning = {});
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    /// Only its own texels go up. A frame larger than the GPU's largest texture is scaled down, with a
    /// warning.
    SpriteId addSprite(Image image, const SpriteOptions& options = {});
    SpriteId addSheet(Sheet sheet, const SpriteOptions& options = {});
    /// Billboards that use the id show the new art. If this throws, the old art stays.
    void replaceSprite(SpriteId id, Image image, const SpriteOptions& options = {});
    void replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options = {});
    /// A draw that still needs it throws. Its id is given out again only when all 65,536 have been.
    void removeSprite(SpriteId id);
    void clearSprites();

    /// Culls and sorts. All that `desc` points to must last until the view's last submit.
    DrawStats prepare(PreparedView& view, const ViewDesc& desc);
    /// Draws into the bound framebuffer and viewport, against its depth buffer: call it after the solid
    /// geometry. The result includes prepare's figures. If a set or a sprite has changed since, the view is
    /// first prepared again.
    DrawStats submit(PreparedView& view, const PassDesc& pass = {});

    /// One prepare and one submit. `transient` is for billboards that change every frame.
    DrawStats draw(const Camera& camera, BillboardSet& set, std::span<const Billboard> transient = {},
                   const DrawOptions& options = {});

    /// Visits what the last draw drew. Its transient billboards must not have changed since.
    void forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const;

    /// Files in `directory` replace the built-in shaders of the same name; an empty path restores those.
    /// If one does not compile, the error names its file and line, and the shaders in use stay.
    void loadShaders(const std::filesystem::path& directory);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
