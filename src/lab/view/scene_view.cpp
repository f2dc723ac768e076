#include "lab/view/scene_view.hpp"

#include "lab/view/panes.hpp"
#include "lab/world/variation.hpp"
#include "support/parallel.hpp"
#include "support/srgb.hpp"
#include "support/standard.hpp"
#include "support/stopwatch.hpp"

#include <utility>

namespace lab {

using billboard::DrawStats;
using billboard::Layers;
using billboard::Shading;

namespace {

constexpr Color nothing{0, 0, 0, 0};

/// What a ribbon is without its cure.
void addSegments(std::span<const billboard::Ribbon> ribbons, std::vector<Billboard>& out) {
    for (const billboard::Ribbon& ribbon : ribbons) {
        for (std::size_t i = 1; i < ribbon.points.size(); ++i) {
            if (const glm::vec3 step = ribbon.points[i] - ribbon.points[i - 1]; step != glm::vec3(0.0F)) {
                out.push_back({.position = 0.5 * (ribbon.points[i] + ribbon.points[i - 1]),
                               .sprite = ribbon.sprite,
                               .kind = billboard::Kind::axial,
                               .size = {ribbon.width, glm::length(step)},
                               .axis = step,
                               .color = ribbon.color});
            }
        }
    }
}

} // namespace

SceneView::SceneView(const Gl& gl, const billboard::GlLoader& loader, billboard::WarningHandler onWarning)
    : gl_(gl), onWarning_(std::move(onWarning)), renderer_(loader, onWarning_) {}

void SceneView::loadSprites(const Scene& scene) {
    renderer_.clearSprites();
    std::vector<Sprite> sprites = withShotSprites(scene);
    for (const Sprite& sprite : sprites) {
        DrawnSprite drawn = drawnSprite(sprite, scene.render.impostors);
        renderer_.addSheet(std::move(drawn.sheet), drawn.options);
    }
    textbook_.setSprites(std::move(sprites));
    meshes_.forget();
    shadows_.forget();
}

void SceneView::loadBackdrop(const Scene& scene) {
    backdrop_ = Backdrop(gl_, scene, onWarning_);
    textbookFixed_.reset();
    shadows_.forget();
}

void SceneView::loadShaders(const std::filesystem::path& directory) {
    LabPrograms programs(gl_, billboard::detail::ShaderSources(directory));
    programs.checkAll();
    renderer_.loadShaders(directory);
    programs_ = std::move(programs);
    shadows_.forget();
}

FrameInfo SceneView::draw(const Scene& scene, Simulation& simulation, const FrameRequest& request) {
    const Settings settings = atQuality(
        scene.render, scene.render.quality == Quality::automatic ? Quality::exact : scene.render.quality);
    const TargetDesc pictureDesc{
        request.size, settings.linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8}, settings.samples};
    const bool countsLayers = settings.view == View::overdraw && gl_.drawsToFloats;
    FrameTarget& target = countsLayers ? scratch_ : picture_;
    target.begin(countsLayers ? TargetDesc{request.size, gl_.blendsFloats ? GLenum{GL_R32F} : GLenum{GL_R16F}}
                              : pictureDesc);
    clear(countsLayers ? nothing : scene.world.background, target);

    FrameInfo frame = layOutPanes(scene, request);
    frame.quality = settings.quality;
    // The three techniques, and the two eyes, are passes of one view.
    const bool oneView =
        settings.view == View::compare || (settings.view == View::stereo && settings.sharedQuads);
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        callsMs_ = 0.0;
        const DrawStats stats =
            drawPane(beginPane(scene, simulation, pane, target), oneView && &pane != frame.panes.data());
        if (pane.index == frame.activePane.index) {
            frame.billboards = stats;
            frame.callsMs = usesTextbook(pane.settings) ? stats.prepareMs : callsMs_;
            frame.inspected =
                request.inspectedTag != 0 ? findDrawn(view_, request.inspectedTag) : std::nullopt;
            frame.facingError =
                settings.view == View::error
                    ? std::optional(measureFacingError(view_, viewpointOf(currentCamera(scene))))
                    : std::nullopt;
        }
    }
    if (countsLayers) {
        picture_.begin(pictureDesc);
        billboard::detail::bindTexture(gl_, 0, GL_TEXTURE_2D, scratch_.texture());
        drawOver(LabShader::heat);
    }
    picture_.finish();
    if (settings.bloom > 0.0F && (settings.view == View::normal || oneView)) {
        gl_.BindVertexArray(noVertices_.name());
        bloom_.addTo(picture_, settings.bloom, programs_);
    }
    return frame;
}

std::uint32_t SceneView::pick(const Scene& scene, Simulation& simulation, const FrameRequest& request,
                              glm::ivec2 pixel) {
    scratch_.begin({request.size});
    clear(nothing, scratch_);
    const FrameInfo frame = layOutPanes(scene, request);
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        const Job job = beginPane(scene, simulation, pane, scratch_);
        drawSolids(job, true);
        prepare(job);
        submit(job, Shading::tag);
    }
    pixel = glm::clamp(pixel, glm::ivec2(0), request.size - 1);
    std::array<std::uint8_t, 4> bytes{};
    gl_.ReadPixels(pixel.x, request.size.y - 1 - pixel.y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
    return std::uint32_t{bytes[0]} | std::uint32_t{bytes[1]} << 8U | std::uint32_t{bytes[2]} << 16U |
           std::uint32_t{bytes[3]} << 24U;
}

SceneView::Job SceneView::beginPane(const Scene& scene, Simulation& simulation, const Pane& pane,
                                    FrameTarget& target) {
    const TargetDesc desc = target.desc();
    Job job{scene,
            simulation,
            pane,
            pane.height,
            aspectOf(pane),
            viewerOf(scene, pane),
            Lighting(scene, simulation)};
    if (scene.world.sun && job.lighting.sun && pane.settings.shadows && !usesTextbook(pane.settings)) {
        job.lighting.sun->shadows =
            shadows_.update({renderer_, meshes_, programs_, scene, simulation}, pane.settings, job.lighting,
                            scene.world.sun->direction, scene.world.sun->shadowRange);
        target.begin(desc);
    }
    gl_.Viewport(pane.left, pane.bottom, pane.width, pane.height);
    return job;
}

void SceneView::clear(Color color, const FrameTarget& target) const {
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
    gl_.DepthMask(GL_TRUE);
    const glm::vec4 written = billboard::detail::toFloats(color, target.alwaysEncodes());
    gl_.ClearColor(written.r, written.g, written.b, written.a);
    gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void SceneView::beginSolids(const Job& job) const {
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, job.lighting.linearLight);
    gl_.Disable(GL_BLEND);
    gl_.Enable(GL_DEPTH_TEST);
    gl_.DepthFunc(GL_LEQUAL);
    gl_.DepthMask(GL_TRUE);
}

void SceneView::drawMeshes(const Job& job) {
    beginSolids(job);
    meshes_.draw(programs_, job.scene, job.simulation.meshes(), job.lighting,
                 cameraOf(job.viewer, job.aspect));
}

void SceneView::drawBackdrop(const Job& job) {
    beginSolids(job);
    gl_.BindVertexArray(noVertices_.name());
    backdrop_.draw({programs_, job.scene, job.lighting, job.viewer, job.aspect});
}

void SceneView::drawSolids(const Job& job, bool depthOnly) {
    const GLboolean color = depthOnly ? GL_FALSE : GL_TRUE;
    gl_.ColorMask(color, color, color, color);
    drawMeshes(job);
    drawBackdrop(job);
    gl_.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

// The trees go first, so that the depth test spares the ground and the sky behind them.
DrawStats SceneView::drawAroundBackdrop(const Job& job) {
    drawMeshes(job);
    const DrawStats solid = submit(job, Shading::textured, Layers::solid);
    drawBackdrop(job);
    DrawStats both = submit(job, Shading::textured, Layers::blended);
    both.rebuilt += solid.rebuilt;
    both.drawCalls += solid.drawCalls;
    both.uploadedBytes += solid.uploadedBytes;
    both.iterations += solid.iterations;
    both.prepareMs += solid.prepareMs - prepareMs_; // Each includes that.
    both.texelsUploaded += solid.texelsUploaded;
    both.fastPaths.outlines += solid.fastPaths.outlines;
    both.fastPaths.hiddenCutouts = solid.fastPaths.hiddenCutouts;
    return both;
}

void SceneView::prepare(const Job& job) {
    const Settings& settings = job.pane.settings;
    const bool stereo = settings.view == View::stereo;
    const std::array sets{&job.simulation.lasting()};
    billboard::ViewDesc desc{
        .camera = cameraOf(stereo && !settings.sharedQuads ? job.viewer : facedCameraOf(job.scene, job.pane),
                           job.aspect),
        .sets = sets,
        .transient = job.simulation.particles(),
        .ribbons = job.simulation.ribbons(),
        .options = drawOptionsOf(settings)};
    desc.parallelFor = billboard::detail::inParallel<std::function<void(std::size_t)>>;
    desc.options.fog = job.lighting.fog;
    desc.options.sun = job.lighting.sun;
    desc.options.time = job.scene.world.time;
    if (stereo && settings.sharedQuads) {
        desc.options.facing = billboard::Facing::eye;
        desc.margin = 0.5F * job.scene.camera.eyeDistance;
        desc.ignoreRoll = true;
    }
    if (!settings.joinRibbons) {
        gathered_.assign(desc.transient.begin(), desc.transient.end());
        addSegments(std::exchange(desc.ribbons, {}), gathered_);
        desc.transient = gathered_;
    }
    const billboard::detail::Stopwatch calling(callsMs_);
    prepareMs_ = renderer_.prepare(view_, desc).prepareMs;
}

DrawStats SceneView::submit(const Job& job, Shading shading, Layers layers) {
    const billboard::detail::Stopwatch calling(callsMs_);
    return renderer_.submit(view_, {.camera = cameraOf(job.viewer, job.aspect),
                                    .technique = job.pane.settings.technique,
                                    .shading = shading,
                                    .layers = layers});
}

DrawStats SceneView::drawTextbook(const Job& job) {
    const Scene& scene = job.scene;
    const auto flat = [&](const Billboard& one, bool isAlready) {
        const auto index = static_cast<std::size_t>(one.sprite);
        const bool model = index < scene.sprites.size() && sphereOf(scene.sprites[index]);
        return model && !(isAlready && isCard(scene.sprites[index], scene.render.impostors))
                   ? asCard(one, scene.sprites[index])
                   : one;
    };
    const auto most = static_cast<std::int64_t>(TextbookRenderer::mostBillboards);
    if (!textbookFixed_) {
        std::vector<Billboard>& fixed = textbookFixed_.emplace();
        forEachFixed(
            scene,
            [&](const Billboard& one, const Placement& placement) {
                placement.mesh ? void() : fixed.push_back(flat(one, false));
            },
            (countFixed(scene) - 1) / most + 1);
    }
    gathered_ = *textbookFixed_;
    const std::span<const Billboard> particles = job.simulation.particles();
    for (std::size_t i = 0; i < particles.size();
         i += (particles.size() - 1) / TextbookRenderer::mostBillboards + 1) {
        gathered_.push_back(flat(particles[i], true));
    }
    for (const Bolt& bolt : job.simulation.shots().bolts) {
        gathered_.push_back(flat(bolt.billboard, false));
    }
    addSegments(job.simulation.ribbons(), gathered_);

    billboard::DrawOptions options = drawOptionsOf(job.pane.settings);
    options.time = scene.world.time;
    DrawStats stats =
        textbook_.draw(gathered_, cameraOf(job.viewer, job.aspect), job.height, options, buildJobOf(scene));
    stats.total = std::max(job.simulation.lasting().size() + particles.size(), stats.drawn);
    for (const Billboard& one : gathered_) {
        ++(one.kind == billboard::Kind::spherical     ? stats.spherical
           : one.kind == billboard::Kind::cylindrical ? stats.cylindrical
                                                      : stats.axial);
    }
    return stats;
}

DrawStats SceneView::drawPane(const Job& job, bool prepared) {
    const View view = job.pane.settings.view;
    const bool countsLayers = view == View::overdraw && gl_.drawsToFloats;
    if (usesTextbook(job.pane.settings)) {
        drawSolids(job, countsLayers);
        renderer_.prepare(view_, {}); // So that nothing stale can be inspected.
        return drawTextbook(job);
    }
    if (!prepared) {
        prepare(job);
    }
    DrawStats stats;
    if (countsLayers || view == View::error || !(job.scene.world.ground || job.scene.world.sky)) {
        drawSolids(job, countsLayers);
        stats = submit(job, countsLayers          ? Shading::overdraw
                            : view == View::error ? Shading::facingError
                                                  : Shading::textured);
    } else {
        stats = drawAroundBackdrop(job);
    }
    if (job.pane.settings.outlineQuads && !countsLayers && view != View::wireframe) {
        submit(job, Shading::wireframe);
    }
    if (view == View::wireframe) {
        drawWires(job, stats.drawn);
    } else if (view == View::observer) {
        lines_.begin(cameraOf(job.viewer, job.aspect));
        addFrustum(lines_, view_, job.scene, job.aspect);
        lines_.draw(programs_.use(LabShader::lines, overlay()));
    }
    return stats;
}

void SceneView::drawWires(const Job& job, std::size_t drawn) {
    drawOver(LabShader::dim);
    gl_.DepthMask(GL_TRUE);
    gl_.Clear(GL_DEPTH_BUFFER_BIT);
    submit(job, Shading::wireframe);
    lines_.begin(cameraOf(job.viewer, job.aspect));
    addNormals(lines_, view_, drawn);
    lines_.draw(programs_.use(LabShader::lines, overlay()));
}

void SceneView::drawOver(LabShader shader) {
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
    gl_.Disable(GL_DEPTH_TEST);
    gl_.Enable(GL_BLEND);
    gl_.BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_.BindVertexArray(noVertices_.name());
    programs_.use(shader, overlay());
    gl_.DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lab
