#include "lab/view/sun_shadows.hpp"

#include "support/standard.hpp"

namespace lab {
namespace {

constexpr int mapSide = 2048; ///< The least that WebGL 2 promises.
constexpr int fastMapSide = 1024;

/// It moves in steps of whole texels and grows by doubling, so a shadow's edge stays put while the viewer
/// flies.
billboard::Camera lightCameraFor(const CameraPose& viewer, const Terrain& terrain, glm::vec3 toSun,
                                 double leastRange) {
    const double ground = terrain.heightAt(viewer.position);
    const glm::dvec3 foot(viewer.position.x, std::isfinite(ground) ? ground : viewer.position.y,
                          viewer.position.z);
    const double wanted = std::max({leastRange, 1.5 * std::abs(viewer.position.y - foot.y),
                                    1.3 * glm::distance(viewer.position, viewer.target),
                                    double{viewer.orthoHeight.value_or(0.0F)}});
    const double range = leastRange * std::exp2(std::ceil(std::log2(wanted / leastRange)));

    const glm::dmat4 turn(
        glm::dmat3(cameraOf({.position = glm::normalize(glm::dvec3(toSun))}, 1.0F).viewFromWorld));
    const glm::dvec3 centre = glm::round(glm::dmat3(turn) * foot * (4.0 / range)) * (range / 4.0);
    const auto half = static_cast<float>(range);
    billboard::Camera light =
        cameraOf({.nearPlane = -6.0F * half, .farPlane = 6.0F * half, .orthoHeight = 2.0F * half}, 1.0F);
    light.viewFromWorld = turn;
    light.viewFromWorld[3] = glm::dvec4(-centre, 1.0);
    return light;
}

bool castersMove(const Scene& scene) {
    const auto plays = [&](const Placement& one) {
        const auto sprite = static_cast<std::size_t>(one.billboard.sprite);
        return one.billboard.castsShadow &&
               (one.billboard.frameRate != 0.0F ||
                (sprite < scene.sprites.size() &&
                 (scene.sprites[sprite].ownDelays ||
                  (scene.world.wind && scene.sprites[sprite].options.sway > 0.0F))));
    };
    const auto casts = [](const auto& one) { return one.billboard.castsShadow; };
    return ranges::any_of(scene.emitters, casts) || ranges::any_of(scene.walkers, casts) ||
           ranges::any_of(scene.billboards, plays) ||
           ranges::any_of(scene.scatters, plays, &Scatter::placement);
}

} // namespace

billboard::ShadowMap SunShadows::update(const Casters& casters, const Settings& settings,
                                        const Lighting& lighting, glm::vec3 toSun, float leastRange) {
    using namespace billboard::detail;
    if (const int side = settings.quality >= Quality::fast ? fastMapSide : mapSide; side != side_) {
        drawnFrom_.reset();
        side_ = 0; // The driver may refuse the new size.
        depth_ = makeTexture(gl_, {.size = glm::ivec2(side),
                                   .internalFormat = GL_DEPTH_COMPONENT16,
                                   .format = GL_DEPTH_COMPONENT,
                                   .type = GL_UNSIGNED_SHORT,
                                   .filter = GL_LINEAR});
        gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        gl_.BindTexture(GL_TEXTURE_2D, 0);
        framebuffer_ = makeFramebuffer(gl_, 0, depth_.name(), "the sun's shadows");
        side_ = side;
    }
    const billboard::Camera light =
        lightCameraFor(currentViewer(casters.shown), casters.simulation.terrain(), toSun, leastRange);
    if (drawnFrom_ != light || !settings.sunSilhouettes || castersMove(casters.shown.scene)) {
        drawnFrom_.reset();
        draw(casters, settings, lighting, light);
        drawnFrom_ = settings.sunSilhouettes ? std::optional(light) : std::nullopt;
    }
    return {depth_.name(), side_, light};
}

void SunShadows::draw(const Casters& casters, const Settings& settings, const Lighting& lighting,
                      const billboard::Camera& light) {
    gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    gl_.Viewport(0, 0, side_, side_);
    gl_.Enable(GL_DEPTH_TEST);
    gl_.DepthFunc(GL_LEQUAL);
    gl_.DepthMask(GL_TRUE);
    gl_.Clear(GL_DEPTH_BUFFER_BIT);
    casters.meshes.draw(casters.programs, casters.shown.scene, casters.simulation.meshes(), lighting, light,
                        true);

    billboard::ViewDesc desc{.camera = light,
                             .sets = casters.simulation.setsAt(settings.quality),
                             .transient = casters.simulation.transient(),
                             .options = drawOptionsOf(settings),
                             .height = side_,
                             .shadowCasters = true};
    desc.emitters = casters.simulation.emitters();
    desc.options.cullByPage = true; // Casters need no order.
    desc.options.wind = casters.shown.scene.world.wind;
    desc.options.time = casters.shown.time;
    if (!settings
             .sunSilhouettes) { // The usual mistake: the quads that face the eye are drawn for the sun too.
        desc.camera = cameraOf(currentCamera(casters.shown), 1.0F);
        desc.shadowCasters = false;
        desc.options.diagnostics.culling = false;
    }
    casters.renderer.prepare(view_, desc);
    casters.stats = casters.renderer.submit(
        view_, {.camera = light,
                .target = billboard::TargetDescription{.framebuffer = framebuffer_.name(),
                                                       .viewport = {0, 0, side_, side_},
                                                       .color = billboard::ColorFormat::none,
                                                       .depth = billboard::DepthFormat::depth16,
                                                       .keepState = false}});
}

} // namespace lab
