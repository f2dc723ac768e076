#pragma once

#include "lab/view/frame_target.hpp"
#include "lab/view/lab_programs.hpp"
#include "lab/view/shadow_map.hpp"

namespace lab {

/// The ground and the sky. A vertex array must be bound to draw them.
class Backdrop {
public:
    Backdrop() = default;
    Backdrop(const Gl& gl, const Scene& scene, const billboard::WarningHandler& onWarning);

    void draw(const LabPrograms& programs, const Scene& scene, const CameraPose& viewer, float aspect);

private:
    void uploadImage(bool linearLight);
    void drawGround(const billboard::detail::Program& program, const Scene& scene, const CameraPose& viewer,
                    float aspect);
    void drawSky(const billboard::detail::Program& program, const Scene& scene, CameraPose viewer,
                 float aspect) const;

    const Gl* gl_ = nullptr;
    billboard::detail::Grid<Color> pixels_{glm::ivec2(1)};
    std::optional<bool> imageIsLinear_;
    billboard::detail::Texture image_;
    billboard::detail::Texture shadows_;
    ShadowMap shadowMap_;
};

/// The projection times the rotation alone, for positions measured from the eye.
glm::mat4 clipFromEye(const billboard::Camera& camera);

} // namespace lab
