#pragma once

#include "billboard/billboard_set.hpp"
#include "billboard/draw_options.hpp"
#include "billboard/error.hpp"
#include "billboard/image.hpp"
#include "billboard/sprite.hpp"

#include <functional>
#include <span>

namespace billboard {

using GlFunction = void (*)();
/// Such as glfwGetProcAddress or eglGetProcAddress.
using GlLoader = std::function<GlFunction(const char*)>;
using WarningHandler = std::function<void(const std::string&)>;

struct DrawStats {
    std::size_t total = 0;
    std::size_t drawn = 0; ///< What culling left.
    std::size_t spherical = 0;
    std::size_t cylindrical = 0;
    std::size_t axial = 0;
    std::size_t rebuilt = 0; ///< Packed and uploaded in this frame.
    std::size_t drawCalls = 0;
    std::size_t iterations = 0; ///< Of AxialSolver::iterative.
    double prepareMs = 0.0;     ///< The CPU's part: cull, sort, solve and pack.
};

struct DrawnBillboard {
    Billboard billboard;
    Basis basis;           ///< As the technique turned it.
    std::uint32_t tag = 0; ///< Not zero. The same while it stays in its set, or at its index in `transient`.
};

/// Draws billboards in an OpenGL 3.3 context, which must be current for every call and the destructor.
/// Each call leaves the GL state as it found it. Failures throw Error.
class Renderer {
public:
    explicit Renderer(const GlLoader& loader, WarningHandler onWarning = {});
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    /// All sprites share one texture, which the next draw rebuilds: add them together. If they do not
    /// fit in the GPU's largest texture, the biggest are scaled down with a warning.
    SpriteId addSprite(Image image, const SpriteOptions& options = {});
    void clearSprites();

    /// Draws into the bound framebuffer and viewport, against its depth buffer: call it after the solid
    /// geometry. `transient` is for billboards that change every frame; they are sorted with the set's.
    DrawStats draw(const Camera& camera, BillboardSet& set, std::span<const Billboard> transient = {},
                   const DrawOptions& options = {});

    /// Visits what the last draw drew. Its set and its transient billboards must not have changed since.
    void forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const;

    /// Files in `directory` replace the built-in shaders of the same name; an empty path restores those.
    /// If one does not compile, the error names its file and line, and the shaders in use stay.
    void loadShaders(const std::filesystem::path& directory);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
