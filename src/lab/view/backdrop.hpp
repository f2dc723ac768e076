#pragma once

#include "lab/gpu/frame_target.hpp"
#include "lab/gpu/static_mesh.hpp"
#include "lab/view/contact_shadows.hpp"
#include "lab/view/lighting.hpp"

#include "billboard/renderer.hpp"

namespace lab {

/// The ground and the sky. A vertex array must be bound to draw them.
class Backdrop {
public:
    Backdrop() = default;
    Backdrop(const Gl& gl, const Scene& scene, billboard::WarningHandler onWarning);

    struct Frame {
        LabPrograms& programs;
        const Snapshot& shown;
        const Lighting& lighting;
        const CameraPose& viewer;
        float aspect;
    };
    void draw(const Frame& frame);

private:
    void buildHills(const Terrain& terrain);
    [[nodiscard]] bool seesHills(const Frame& frame) const;
    void drawSky(const Frame& frame) const;
    void drawGround(const Frame& frame, const Ground& ground);

    const Gl* gl_ = nullptr;
    billboard::WarningHandler onWarning_;
    std::optional<bool> imageIsLinear_;
    billboard::detail::Texture image_;
    billboard::detail::Texture shadows_;
    ContactShadows contact_;
    StaticMesh hills_;
    std::size_t hillIndices_ = 0;
};

} // namespace lab
