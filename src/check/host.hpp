#pragma once

#include "check/compare.hpp"
#include "check/contents.hpp"
#include "support/gl/objects.hpp"

namespace check {

/// A host program in miniature. It makes the framebuffer that a Scene asks for, draws the scene with the
/// library, and reads the picture back.
class Host {
public:
    explicit Host(const GlLoader& loader);

    /// What this context lacks for the scene, or an empty string.
    [[nodiscard]] std::string lacks(const Scene& scene) const;
    /// A browser's. A hidden window on a desktop need not keep its pixels.
    [[nodiscard]] bool hasCanvas() const;
    /// The vendor, renderer and version strings.
    [[nodiscard]] std::string driver() const;

    /// Replaces the renderer's sprites with the scene's. Setting the scene's hook is left to the caller. With
    /// `precompile`, the renderer links its general programs for each target first.
    Drawn draw(const Scene& scene, Renderer& renderer, bool precompile);
    [[nodiscard]] ShadingHook shadingHookOf(const Hook& hook) const;

private:
    struct Target;

    void useDepthConventions(const Camera& camera, const HostHabits& habits) const;
    void drawShadowMap(const Scene& scene, const DrawOptions& options, Renderer& renderer);
    void drawEarlierFrame(const Scene& scene, ViewDesc desc, Renderer& renderer);
    /// Also sets the tests that the scene asks for, which last until endPicture.
    void clear(const Scene& scene) const;
    void endPicture() const;
    [[nodiscard]] Image read(const Scene& scene, const Target& target) const;
    [[nodiscard]] std::vector<std::optional<ObjectIndex>> decodeTags(const Scene& scene,
                                                                     const Image& picture) const;

    detail::Gl gl_;
    void(GLAD_API_PTR* clipControl_)(GLenum origin, GLenum depth) = nullptr;
    Contents contents_;
    glm::vec4 hookParameters_{0.0F};
    PreparedView view_;
    PreparedView lightView_;
};

} // namespace check
