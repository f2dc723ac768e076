#include "lab/view/backdrop.hpp"

#include "support/srgb.hpp"
#include "support/standard.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace lab {

using namespace billboard::detail;

namespace {

constexpr int shadowResolution = 2048;

/// A larger square would be clipped imprecisely.
constexpr float farthestGround = 20'000.0F;

glm::vec3 colorIn(const Scene& scene, Color color) {
    return toFloats(color, scene.render.linearLight);
}

float flicker(double time) {
    return static_cast<float>(1.0 + 0.06 * std::sin(11.0 * time) + 0.05 * std::sin(17.3 * time));
}

Grid<Color> fitted(const billboard::Image& image, int maxSide, const billboard::WarningHandler& onWarning) {
    const int stride = (std::max(image.width, image.height) + maxSide - 1) / maxSide;
    if (stride > 1) {
        onWarning(image.name + ": scaled down to fit this GPU's largest texture");
    }
    Grid<Color> pixels(glm::max(glm::ivec2(image.width, image.height) / stride, 1));
    for (int y = 0; y < pixels.size.y; ++y) {
        for (int x = 0; x < pixels.size.x; ++x) {
            glm::vec4 sum(0.0F);
            for (int i = 0; i < stride * stride; ++i) {
                const int index = std::min(y * stride + i / stride, image.height - 1) * image.width +
                                  std::min(x * stride + i % stride, image.width - 1);
                sum += toFloats(image.pixels[static_cast<std::size_t>(index)], true);
            }
            pixels.at(x, y) = toColor(sum / static_cast<float>(stride * stride), true);
        }
    }
    return pixels;
}

} // namespace

glm::mat4 clipFromEye(const billboard::Camera& camera) {
    return camera.clipFromView * glm::mat4(glm::mat3(camera.viewFromWorld));
}

Backdrop::Backdrop(const Gl& gl, const Scene& scene, const billboard::WarningHandler& onWarning) : gl_(&gl) {
    if (!scene.world.ground) {
        return;
    }
    const int maxSide = getInteger(gl, GL_MAX_TEXTURE_SIZE);
    if (const auto& image = scene.world.ground->image.pixels) {
        pixels_ = fitted(*image, maxSide, onWarning);
    }
    shadowMap_ = paintShadows(scene, std::min(shadowResolution, maxSide));
    shadows_ = makeTexture(gl, {.size = shadowMap_.light.size,
                                .internalFormat = GL_R8,
                                .format = GL_RED,
                                .pixels = shadowMap_.light.cells.data(),
                                .filter = GL_LINEAR});
}

void Backdrop::uploadImage(bool linearLight) {
    image_ = makeTexture(*gl_, {.size = pixels_.size,
                                .internalFormat = linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8},
                                .pixels = pixels_.cells.data(),
                                .filter = GL_LINEAR,
                                .wrap = GL_REPEAT});
    gl_->GenerateMipmap(GL_TEXTURE_2D);
    imageIsLinear_ = linearLight;
}

void Backdrop::draw(const LabPrograms& programs, const Scene& scene, const CameraPose& viewer, float aspect) {
    setEnabled(*gl_, GL_FRAMEBUFFER_SRGB, scene.render.linearLight);
    gl_->Disable(GL_BLEND);
    gl_->Enable(GL_DEPTH_TEST);
    gl_->DepthFunc(GL_LEQUAL);
    gl_->DepthMask(GL_TRUE);
    if (scene.world.ground) {
        drawGround(programs.ground, scene, viewer, aspect);
    }
    if (scene.world.sky) { // Last, so that the depth test spares it the ground's pixels.
        drawSky(programs.sky, scene, viewer, aspect);
    }
}

void Backdrop::drawGround(const Program& program, const Scene& scene, const CameraPose& viewer,
                          float aspect) {
    const Ground& ground = *scene.world.ground;
    bindTexture(*gl_, 1, GL_TEXTURE_2D, shadows_.name());
    bindTexture(*gl_, 0, GL_TEXTURE_2D, image_.name());
    if (imageIsLinear_ != scene.render.linearLight) {
        uploadImage(scene.render.linearLight);
    }
    gl_->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                       scene.render.filter == billboard::Filter::trilinear ? GL_LINEAR_MIPMAP_LINEAR
                                                                           : GL_LINEAR_MIPMAP_NEAREST);

    const glm::dvec2 eye(viewer.position.x, viewer.position.z);
    const Light light = scene.world.light.value_or(Light{.strength = 0.0F});
    const Fog fog = scene.world.fog.value_or(Fog{.density = 0.0F});
    program.use();
    program.set("image", 0);
    program.set("shadows", 1);
    program.set("clipFromWorld", clipFromEye(cameraOf(viewer, aspect)));
    program.set("height", static_cast<float>(ground.height - viewer.position.y));
    program.set("reach", std::min(2.0F * viewer.farPlane + aspect * viewer.orthoHeight.value_or(0.0F),
                                  farthestGround));
    program.set("imagePlacement", glm::vec3(glm::fract(eye / double{ground.tile}), 1.0F / ground.tile));
    program.set("shadowPlacement",
                glm::vec3((eye - shadowMap_.corner) / shadowMap_.side, 1.0 / shadowMap_.side));
    program.set("color", colorIn(scene, ground.color));
    program.set("lightColor", colorIn(scene, light.color) * (light.strength * flicker(scene.world.time)));
    program.set("light", glm::vec4(light.position - viewer.position, 1.0F / (light.radius * light.radius)));
    program.set("fogColor", colorIn(scene, fog.color));
    program.set("fogDensity", fog.density);
    gl_->DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void Backdrop::drawSky(const Program& program, const Scene& scene, CameraPose viewer, float aspect) const {
    // Parallel rays would all see one colour, so the sky is always in perspective.
    viewer.orthoHeight.reset();
    viewer.nearPlane = 1.0F;
    viewer.farPlane = 2.0F;
    const Sky& sky = *scene.world.sky;
    program.use();
    program.set("worldFromClip", glm::inverse(clipFromEye(cameraOf(viewer, aspect))));
    program.set("horizon", colorIn(scene, sky.color));
    program.set("zenith", colorIn(scene, sky.zenith));
    program.set("glow", colorIn(scene, sky.glow));
    program.set("glowDirection", glm::normalize(sky.glowDirection));
    gl_->DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lab
