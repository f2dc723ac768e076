#pragma once

#include "check/compare.hpp"
#include "support/gl/objects.hpp"

#include <array>

namespace check {

/// A host program in miniature. It makes the framebuffer that a Scene asks for, draws the scene with the
/// library, and reads the picture back.
class Host {
public:
    explicit Host(const GlLoader& loader);

    /// What this context lacks for the scene, or an empty string.
    [[nodiscard]] std::string lacks(const Scene& scene) const;
    /// The vendor, renderer and version strings.
    [[nodiscard]] std::string driver() const;

    /// Replaces the renderer's sprites with the scene's. Setting the scene's hook is left to the caller. With
    /// `precompile`, the renderer links its general programs for each target first.
    Drawn draw(const Scene& scene, Renderer& renderer, bool precompile);
    [[nodiscard]] ShadingHook shadingHookOf(const Hook& hook) const;

private:
    struct Target;

    void store(const Scene& scene);
    [[nodiscard]] ViewDesc viewOf(const Scene& scene, const Camera& camera) const;
    void useDepthConventions(const Camera& camera, const HostHabits& habits) const;
    [[nodiscard]] detail::Texture drawShadowMap(const Scene& scene, Renderer& renderer);
    void clear(const Scene& scene) const;
    [[nodiscard]] Image read(const Scene& scene, const Target& target) const;
    [[nodiscard]] std::vector<std::optional<ObjectIndex>> decodeTags(const Scene& scene,
                                                                     const Image& picture) const;
    [[nodiscard]] std::optional<Picked> pick(glm::vec2 pixel) const;

    detail::Gl gl_;
    void(GLAD_API_PTR* clipControl_)(GLenum origin, GLenum depth) = nullptr;
    std::array<BillboardSet, 2> sets_;
    std::array<BillboardSet*, 2> setPointers_{&sets_[0], &sets_[1]};
    std::vector<std::pair<const BillboardSet*, BillboardId>>
        stored_; ///< By ObjectIndex. The rest are transient.
    std::vector<Billboard> transient_;
    std::vector<Ribbon> ribbons_;
    glm::vec4 hookParameters_{0.0F};
    PreparedView view_;
};

} // namespace check
