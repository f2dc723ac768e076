#include "lab/view/lighting.hpp"

#include "billboard/common/projection.hpp"
#include "billboard/common/srgb.hpp"

namespace lab {
namespace {

constexpr int sunShadowUnit = 2;

float flicker(double time) {
    return static_cast<float>(1.0 + 0.06 * std::sin(11.0 * time) + 0.05 * std::sin(17.3 * time));
}

} // namespace

glm::mat4 clipFromEye(const billboard::Camera& camera) {
    return camera.clipFromView * glm::mat4(glm::mat3(camera.viewFromWorld));
}

Lighting::Lighting(const Snapshot& shown, const Simulation& simulation)
    : linearLight(shown.settings.linearLight), smoothShadows(shown.settings.quality == Quality::best),
      shotsLight(shown.scene.shots.light > 0.0F && shown.settings.quality != Quality::fastest),
      lamp(shown.scene.world.light.value_or(Light{.strength = 0.0F})) {
    const glm::dvec3 eye = currentViewer(shown).position;
    lamp.strength *= flicker(shown.time);
    if (const std::optional<Fog>& own = shown.scene.world.fog) {
        // Of a line from the eye to the ground, only the part within the layer passes through fog.
        const double altitude =
            std::max(eye.y - (shown.scene.world.ground ? shown.scene.world.ground->height : 0.0), 0.0);
        fog = {own->color,
               own->density /
                   (own->height ? static_cast<float>(std::hypot(1.0, altitude / *own->height)) : 1.0F)};
    }
    if (const std::optional<Sun>& own = shown.scene.world.sun) {
        sun = billboard::Sun{own->direction, own->color, own->ambient};
    }
    const auto seen = [&](const Light& light) {
        return light.strength / (1.0 + glm::distance(light.position, eye));
    };
    for (Light flash : simulation.shots().flashes) {
        for (Light& kept : flashes) {
            seen(flash) > seen(kept) ? std::swap(flash, kept) : void();
        }
    }
}

glm::vec3 Lighting::colorOf(Color color) const {
    return billboard::detail::toFloats(color, linearLight);
}

void Lighting::setUniforms(const billboard::detail::Gl& gl, const billboard::detail::Program& program,
                           const billboard::Camera& camera) const {
    const glm::dvec3 eye = billboard::viewpointOf(camera).eye;
    const auto setLight = [&](const char* place, const char* color, const Light& light) {
        program.set(place, glm::vec4(light.position - eye, 1.0F / (light.radius * light.radius)));
        program.set(color, colorOf(light.color) * light.strength);
    };
    setLight("light", "lightColor", lamp);
    setLight("flash0", "flash0Color", flashes[0]);
    setLight("flash1", "flash1Color", flashes[1]);
    program.set("clipFromWorld", clipFromEye(camera));
    program.set("fogColor", colorOf(fog.color));
    program.set("fogDensity", fog.density);
    program.set("sunDirection", sun ? glm::normalize(sun->direction) : glm::vec3(0.0F));
    program.set("sunColor", sun ? colorOf(sun->color) : glm::vec3(0.0F));
    program.set("ambientColor", sun ? colorOf(sun->ambient) : glm::vec3(1.0F));
    program.set("sunShadows", sunShadowUnit);
    if (sun && sun->shadows) {
        const billboard::Camera& light = sun->shadows->camera;
        const glm::dmat4 toTexture =
            glm::scale(glm::translate(glm::dmat4(1.0), glm::dvec3(0.5)), glm::dvec3(0.5));
        program.set("shadowFromWorld", glm::mat4(toTexture * glm::dmat4(light.clipFromView) *
                                                 billboard::detail::viewFromRelative(light, eye)));
        program.set("shadowTexel",
                    2.0F / (light.clipFromView[0][0] * static_cast<float>(sun->shadows->side)));
    }
    billboard::detail::bindTexture(gl, sunShadowUnit, GL_TEXTURE_2D,
                                   sun && sun->shadows ? sun->shadows->depthTexture : 0);
}

} // namespace lab
