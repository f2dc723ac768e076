// The recipes for the conventions of the host's camera and target.
#include "check/recipe.hpp"

#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace check {
namespace {

void changeDepthRow(Camera& camera, float ownShare, float wShare) {
    glm::mat4& matrix = camera.clipFromView;
    matrix = glm::row(matrix, 2, glm::row(matrix, 2) * ownShare + glm::row(matrix, 3) * wShare);
}

void reverseDepth(Camera& camera) {
    changeDepthRow(camera, -1.0F, 0.0F);
    camera.reversedDepth = true;
}

void useZeroToOne(Camera& camera) {
    changeDepthRow(camera, 0.5F, 0.5F);
    camera.clipDepth = ClipDepth::zeroToOne;
}

/// Carries everything along with a turn and a move of the world.
void moveWorld(Scene& scene, const glm::dmat3& turn, const glm::dvec3& offset) {
    const auto movePoint = [&](glm::dvec3& point) { point = turn * point + offset; };
    const auto moveCamera = [&](Camera& camera) {
        camera.viewFromWorld *= glm::translate(glm::dmat4(glm::transpose(turn)), -offset);
        camera.worldUp = glm::mat3(turn) * camera.worldUp;
    };
    for (Billboard& billboard : scene.billboards) {
        movePoint(billboard.position);
        billboard.axis = glm::mat3(turn) * billboard.axis;
    }
    for (RibbonSource& ribbon : scene.ribbons) {
        std::for_each(ribbon.points.begin(), ribbon.points.end(), movePoint);
        ribbon.normal = ribbon.normal ? std::optional(glm::mat3(turn) * *ribbon.normal) : std::nullopt;
    }
    moveCamera(scene.camera);
    if (scene.passCamera) {
        moveCamera(*scene.passCamera);
    }
    if (scene.wall) {
        movePoint(scene.wall->through);
    }
    if (std::optional<Sun>& sun = scene.options.sun) {
        sun->direction = glm::mat3(turn) * sun->direction;
        if (sun->shadows) {
            moveCamera(sun->shadows->camera);
        }
    }
}

void goFarAway(Scene& scene, Dice& /*dice*/) {
    moveWorld(scene, glm::dmat3(1.0), {5e6 + 0.123, 4000.0, -3e6});
    if (scene.hook) { // The hook's position is a float, which is too coarse out there.
        scene.hook->parameters.x = 0.0F;
    }
}

/// The near plane leans, and cuts through the scene.
void tiltNearPlane(Scene& scene, Dice& /*dice*/) {
    glm::mat4& matrix = scene.camera.clipFromView;
    const glm::vec4 plane(0.3F, 0.2F, -1.0F, scene.camera.viewFromWorld[3].z + 1.75);
    matrix = glm::row(matrix, 2, plane * (matrix[2][3] == 0.0F ? 0.04F : 1.0F) - glm::row(matrix, 3));
}

/// The reference knows only those impostors from below that have views from there.
void useWholeSpheres(Scene& scene) {
    for (SpriteSource& sprite : scene.sprites) {
        sprite.sheet = sprite.sheet->impostor ? ballImpostor(true) : sprite.sheet;
    }
}

void mirrorInWater(Scene& scene, Dice& /*dice*/) {
    scene.camera.viewFromWorld = glm::scale(scene.camera.viewFromWorld, {1, -1, 1});
    useWholeSpheres(scene);
}

/// Some billboards are behind the eye, and the near plane cuts others.
void stepInside(Scene& scene, Dice& /*dice*/) {
    scene.camera = {glm::lookAt(glm::dvec3(0.5, 1.0, 2.4), glm::dvec3(0.0), {0, 1, 0}),
                    glm::perspective(glm::radians(90.0F), 1.25F, 1.0F, 60.0F)};
    useWholeSpheres(scene);
}

void multisample(Scene& scene, Dice& /*dice*/) {
    scene.samples = 4;
    // Alpha to coverage shows a little of the texels that fail the alpha test, which the reference does not.
    // So the hook must not give those a colour or an alpha of their own.
    for (Billboard& billboard : scene.billboards) {
        billboard.userData &= 1U;
    }
    if (scene.hook) {
        scene.hook->parameters.y = 0.0F;
    }
}

void rollCamera(Scene& scene, double degrees) {
    scene.camera.viewFromWorld =
        glm::rotate(glm::dmat4(1.0), glm::radians(degrees), {0, 0, 1}) * scene.camera.viewFromWorld;
}

void scalePicture(Camera& camera, glm::vec2 scale) {
    camera.clipFromView = glm::scale(glm::mat4(1.0F), glm::vec3(scale, 1.0F)) * camera.clipFromView;
}

template <History Earlier>
Recipe recipeAfter(std::string_view name) {
    return {.name = name,
            .scene = [](Scene& s, Dice&) { s.habits.history = Earlier; },
            .claims = {Setting::history}};
}

/// A TargetDescription promises the default depth range, origin, stencil state and polygon offset.
constexpr EnumSet<Setting> described{Setting::description, Setting::depthRange, Setting::origin,
                                     Setting::stencil, Setting::polygonOffset};

} // namespace

std::vector<Recipe> cameraRecipes() {
    return {
        {.name = "eye among the billboards", .scene = stepInside, .claims = {Setting::eye}},
        {.name = "looking straight down",
         .scene =
             [](Scene& s, Dice&) {
                 s.camera.viewFromWorld = glm::lookAt(glm::dvec3(0, 10, 0), glm::dvec3(0.0), {0, 0, -1});
             },
         .claims = {Setting::eye}},
        {.name = "orthographic",
         .scene = [](Scene& s,
                     Dice&) { s.camera.clipFromView = glm::ortho(-5.0F, 5.0F, -4.0F, 4.0F, 1.0F, 60.0F); },
         .claims = {Setting::projection}},
        {.name = "infinite far plane",
         .scene =
             [](Scene& s, Dice&) {
                 s.camera.clipFromView = glm::row(s.camera.clipFromView, 2, glm::vec4(0, 0, -1, -2));
             },
         .claims = {Setting::projection, Setting::clipPlanes}},
        {.name = "oblique near plane",
         .features = {Feature::skewedProjection},
         .scene = tiltNearPlane,
         .claims = {Setting::clipPlanes}},
        {.name = "off-centre projection",
         .scene =
             [](Scene& s, Dice&) {
                 s.camera.clipFromView =
                     glm::translate(glm::mat4(1.0F), {0.3F, -0.2F, 0.0F}) * s.camera.clipFromView;
             }},
        {.name = "unequal axes",
         .scene =
             [](Scene& s, Dice&) {
                 scalePicture(s.camera, {1.35F, 1.0F});
             }},
        {.name = "flipped projection",
         .scene =
             [](Scene& s, Dice&) {
                 scalePicture(s.camera, {1.0F, -1.0F});
             }},
        {.name = "reversed depth", .scene = [](Scene& s, Dice&) { reverseDepth(s.camera); }},
        {.name = "zero-to-one depth", .scene = [](Scene& s, Dice&) { useZeroToOne(s.camera); }},
        {.name = "roll", .scene = [](Scene& s, Dice&) { rollCamera(s, 25.0); }},
        {.name = "ignoreRoll",
         .features = {Feature::ignoreRoll},
         .scene =
             [](Scene& s, Dice&) {
                 rollCamera(s, -15.0);
                 s.ignoreRoll = true;
             }},
        {.name = "wall mirror",
         .scene =
             [](Scene& s, Dice&) {
                 s.camera.viewFromWorld = glm::scale(s.camera.viewFromWorld, {-1, 1, 1});
             },
         .claims = {Setting::mirror}},
        {.name = "water mirror", .scene = mirrorInWater, .claims = {Setting::mirror}},
        {.name = "stereo eye",
         .features = {Feature::otherEye},
         .scene =
             [](Scene& s, Dice&) {
                 s.margin = 0.4F;
                 s.passCamera.emplace(s.camera).viewFromWorld[3].x += s.margin;
             },
         .claims = {Setting::passCamera}},
        {.name = "zoomed pass camera",
         .features = {Feature::otherScale},
         .scene = [](Scene& s, Dice&) { scalePicture(s.passCamera.emplace(s.camera), glm::vec2(1.4F)); },
         .claims = {Setting::passCamera}},
        {.name = "Z up",
         .scene =
             [](Scene& s, Dice&) {
                 moveWorld(s, {1, 0, 0, 0, 0, 1, 0, -1, 0}, glm::dvec3(0.0));
             }},
        {.name = "far origin", .scene = goFarAway},
    };
}

std::vector<Recipe> targetRecipes() {
    return {
        {.name = "sRGB target",
         .scene = [](Scene& s, Dice&) { s.format = ColorFormat::srgb; },
         .claims = {Setting::colorFormat}},
        {.name = "sRGB target in gamma space",
         .scene =
             [](Scene& s, Dice&) {
                 s.format = ColorFormat::srgb;
                 s.options.linearLight = false;
             },
         .claims = {Setting::colorFormat}},
        {.name = "float target",
         .features = {Feature::floatTarget},
         .scene = [](Scene& s, Dice&) { s.format = ColorFormat::floating; },
         .claims = {Setting::colorFormat}},
        {.name = "multisampling",
         .features = {Feature::multisampled},
         .scene = multisample,
         .claims = {Setting::samples, Setting::depthTexture},
         .masks = true},
        {.name = "16-bit depth",
         .scene = [](Scene& s, Dice&) { s.depth = DepthFormat::depth16; },
         .claims = {Setting::depthFormat}},
        {.name = "float depth",
         .scene = [](Scene& s, Dice&) { s.depth = DepthFormat::depth32f; },
         .claims = {Setting::depthFormat}},
        {.name = "stencil test",
         .features = {Feature::stencilTest},
         .scene =
             [](Scene& s, Dice&) {
                 s.depth = DepthFormat::depth24Stencil8;
                 s.stencilMask = glm::ivec4(71, 51, 30, 20);
             },
         .claims = {Setting::depthFormat, Setting::stencil}},
        {.name = "no depth buffer",
         .features = {Feature::noDepthBuffer},
         .scene =
             [](Scene& s, Dice&) {
                 s.depth = DepthFormat::none;
                 s.wall.reset();
             },
         .claims = {Setting::depthFormat, Setting::depthTexture},
         .masks = true},
    };
}

std::vector<Recipe> habitRecipes() {
    return {
        {.name = "narrow glDepthRange",
         .features = {Feature::narrowDepthRange},
         .scene =
             [](Scene& s, Dice&) {
                 s.habits.depthRange = {0.4F, 0.6F};
             },
         .claims = {Setting::depthRange}},
        {.name = "reversed glDepthRange",
         .scene =
             [](Scene& s, Dice&) {
                 s.habits.depthRange = {1.0F, 0.0F};
             },
         .claims = {Setting::depthRange}},
        {.name = "particles",
         .features = {Feature::particle},
         .scene = [](Scene& s, Dice&) { s.habits.storage = Storage::particles; },
         .claims = {Setting::storage}},
        {.name = "particles with drag and curves",
         .features = {Feature::particle, Feature::particleCurves},
         .scene = [](Scene& s, Dice&) { s.habits.storage = Storage::curvedParticles; },
         .claims = {Setting::storage}},
        {.name = "upper left origin",
         .features = {Feature::upperLeftOrigin},
         .scene = [](Scene& s, Dice&) { s.habits.upperLeftOrigin = true; },
         .claims = {Setting::origin}},
        {.name = "polygon offset",
         .features = {Feature::polygonOffset},
         .scene = [](Scene& s, Dice&) { s.habits.offsetsPolygons = true; },
         .claims = {Setting::polygonOffset}},
        {.name = "inner viewport",
         .scene =
             [](Scene& s, Dice&) {
                 s.habits.viewportCorner = {13, 7};
             }},
        {.name = "described target",
         .scene = [](Scene& s, Dice&) { s.habits.describesTarget = true; },
         .claims = described},
        {.name = "lent depth, no state kept",
         .scene =
             [](Scene& s, Dice&) {
                 s.habits.describesTarget = s.habits.lendsDepth = true;
                 s.habits.keepsState = false;
             },
         .claims = described | EnumSet<Setting>{Setting::depthTexture}},
        {.name = "transient",
         .scene = [](Scene& s, Dice&) { s.habits.storage = Storage::transient; },
         .claims = {Setting::storage}},
        {.name = "several sets",
         .scene = [](Scene& s, Dice&) { s.habits.storage = Storage::mixed; },
         .claims = {Setting::storage}},
        {.name = "layers in turn", .scene = [](Scene& s, Dice&) { s.habits.splitsLayers = true; }},
    };
}

std::vector<Recipe> historyRecipes() {
    return {
        recipeAfter<History::sameFrame>("after the same frame"),
        recipeAfter<History::otherOptions>("after other options"),
        recipeAfter<History::otherCamera>("after another camera"),
        recipeAfter<History::otherBillboards>("after other billboards"),
        recipeAfter<History::otherSprites>("after other sprites"),
        recipeAfter<History::editsAfterPrepare>("edits after prepare"),
        recipeAfter<History::otherPass>("after another pass"),
    };
}

} // namespace check
