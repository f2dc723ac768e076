#include "lab/view/backdrop.hpp"

#include "billboard/common/cells.hpp"
#include "lab/gpu/tiling_texture.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace lab {

using namespace billboard::detail;

namespace {

constexpr int shadowResolution = 2048;

/// A larger square would be clipped imprecisely.
constexpr float farthestGround = 20'000.0F;

/// The ground takes an animation's first frame.
billboard::Image firstFrameOf(const ImageRef& image) {
    if (!image.sheet) {
        return {1, 1, {Color{}}};
    }
    Grid<Color> frame = unpack(image.sheet->image, cellsOf(*image.sheet, {}).front());
    return {frame.size.x, frame.size.y, std::move(frame.cells), image.sheet->image.name};
}

} // namespace

Backdrop::Backdrop(const Gl& gl, const Scene& scene, billboard::WarningHandler onWarning)
    : gl_(&gl), onWarning_(std::move(onWarning)) {
    if (!scene.world.ground) {
        return;
    }
    contact_ = paintShadows(scene, std::min(shadowResolution, getInteger(gl, GL_MAX_TEXTURE_SIZE)));
    shadows_ = makeTexture(gl, {.size = contact_.light.size,
                                .internalFormat = GL_R8,
                                .format = GL_RED,
                                .pixels = contact_.light.cells.data(),
                                .filter = GL_LINEAR});
    if (const Terrain terrain(scene.world); terrain.hasHills()) {
        buildHills(terrain);
    }
}

void Backdrop::buildHills(const Terrain& terrain) {
    constexpr int last = Terrain::cells;
    std::vector<std::array<glm::vec3, 2>> vertices;
    std::vector<std::uint32_t> indices;
    for (int z = 0; z <= last; ++z) {
        for (int x = 0; x <= last; ++x) {
            const glm::dvec3 alongX =
                terrain.corner(std::min(x + 1, last), z) - terrain.corner(std::max(x - 1, 0), z);
            const glm::dvec3 alongZ =
                terrain.corner(x, std::min(z + 1, last)) - terrain.corner(x, std::max(z - 1, 0));
            const auto here = static_cast<std::uint32_t>(vertices.size());
            vertices.push_back({terrain.corner(x, z), glm::normalize(glm::cross(alongZ, alongX))});
            if (x < last && z < last) {
                indices.insert(indices.end(),
                               {here, here + last + 1, here + last + 2, here, here + last + 2, here + 1});
            }
        }
    }
    hills_ = StaticMesh(*gl_, vertices, indices, {3, 3});
    hillIndices_ = indices.size();
}

// Far from the origin the hills have long since levelled out, and the plain ground takes over.
bool Backdrop::seesHills(const Frame& frame) const {
    const std::optional<Ground>& ground = frame.shown.scene.world.ground;
    return ground && hillIndices_ > 0 &&
           std::hypot(frame.viewer.position.x, frame.viewer.position.z) <
               Terrain::hillsEnd * ground->hillSize;
}

void Backdrop::draw(const Frame& frame) {
    if (frame.shown.scene.world.ground) {
        drawGround(frame, *frame.shown.scene.world.ground);
    }
    drawSky(frame); // Last, so that the depth test spares it the ground's pixels.
}

void Backdrop::drawGround(const Frame& frame, const Ground& ground) {
    const CameraPose& viewer = frame.viewer;
    bindTexture(*gl_, 1, GL_TEXTURE_2D, shadows_.name());
    bindTexture(*gl_, 0, GL_TEXTURE_2D, image_.name());
    // Decoding sRGB once after filtering is less exact than decoding each texel, and much cheaper in
    // software.
    const bool decodesLate = frame.lighting.linearLight && frame.shown.settings.quality >= Quality::faster;
    if (const bool srgbTexture = frame.lighting.linearLight && !decodesLate; imageIsLinear_ != srgbTexture) {
        image_ = makeTilingTexture(*gl_, firstFrameOf(ground.image), srgbTexture, onWarning_);
        imageIsLinear_ = srgbTexture;
    }
    gl_->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                       frame.shown.settings.filter == billboard::Filter::trilinear
                           ? GL_LINEAR_MIPMAP_LINEAR
                           : GL_LINEAR_MIPMAP_NEAREST);

    const glm::dvec2 eye(viewer.position.x, viewer.position.z);
    const bool hills = seesHills(frame);
    LabSwitches switches = frame.lighting.switches();
    switches.decodesGround = decodesLate;
    switches.fogByVertex = hills && frame.shown.settings.quality == Quality::fastest;
    switches.contactShadows = contact_.light.size.x > 1;
    const Program& program = frame.programs.use(hills ? LabShader::terrain : LabShader::ground, switches);
    frame.lighting.setUniforms(*gl_, program, cameraOf(viewer, frame.aspect));
    program.set("image", 0);
    program.set("shadows", 1);
    program.set("imagePlacement", glm::vec3(glm::fract(eye / double{ground.tile}), 1.0F / ground.tile));
    program.set("shadowPlacement", glm::vec3((eye - contact_.corner) / contact_.side, 1.0 / contact_.side));
    program.set("color", frame.lighting.colorOf(ground.color));
    if (hills) {
        program.set("eye", glm::vec3(viewer.position));
        program.set("reach", frame.lighting.fog.density > 0.0F ? viewer.farPlane : 1e18F);
        const Sky sky = frame.shown.scene.world.sky.value_or(Sky{});
        program.set("glow", frame.lighting.colorOf(sky.glow));
        program.set("glowDirection", glm::normalize(sky.glowDirection));
        gl_->Enable(GL_CULL_FACE);
        hills_.draw(0, hillIndices_);
        gl_->Disable(GL_CULL_FACE);
    } else {
        program.set("height", static_cast<float>(ground.height - viewer.position.y));
        program.set("reach",
                    std::min(2.0F * viewer.farPlane + frame.aspect * viewer.orthoHeight.value_or(0.0F),
                             farthestGround));
        gl_->DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

void Backdrop::drawSky(const Frame& frame) const {
    if (!frame.shown.scene.world.sky) {
        return;
    }
    // Parallel rays would all see one colour, so the sky is always in perspective.
    CameraPose viewer = frame.viewer;
    viewer.orthoHeight.reset();
    viewer.nearPlane = 1.0F;
    viewer.farPlane = 2.0F;
    const Sky& sky = *frame.shown.scene.world.sky;
    const Program& program = frame.programs.use(LabShader::sky, {.hills = seesHills(frame)});
    program.set("worldFromClip", glm::inverse(clipFromEye(cameraOf(viewer, frame.aspect))));
    program.set("horizon", frame.lighting.colorOf(sky.color));
    program.set("zenith", frame.lighting.colorOf(sky.zenith));
    program.set("glow", frame.lighting.colorOf(sky.glow));
    program.set("glowDirection", glm::normalize(sky.glowDirection));
    gl_->DrawArrays(GL_TRIANGLES, 0, 3);
    if (sky.moon) {
        const std::optional<Sun>& sun = frame.shown.scene.world.sun;
        const Program& moon = frame.programs.use(LabShader::moon);
        moon.set("clipFromWorld", clipFromEye(cameraOf(viewer, frame.aspect)));
        moon.set("sunDirection", glm::normalize(sun ? sun->direction : sky.glowDirection));
        gl_->Enable(GL_BLEND);
        gl_->BlendFunc(GL_ONE, GL_ONE);
        gl_->DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        gl_->Disable(GL_BLEND);
    }
}

} // namespace lab
