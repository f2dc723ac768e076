#include "lab/view/scene_renderer.hpp"

#include "billboard/common/srgb.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/view/panes.hpp"

#include <utility>

namespace lab {

using billboard::Layers;
using billboard::Shading;

namespace {

constexpr Color nothing{0, 0, 0, 0};

/// The other views have lines, or colours that are read against a legend.
bool showsOnlyPicture(const Settings& settings) {
    return settings.view == View::normal || settings.view == View::compare || settings.view == View::stereo;
}

bool mapsTones(const Settings& settings) {
    return settings.toneMap != ToneMap::none && showsOnlyPicture(settings);
}

} // namespace

SceneRenderer::SceneRenderer(const Gl& gl, const billboard::GlLoader& loader,
                             billboard::WarningHandler onWarning)
    : gl_(gl), onWarning_(std::move(onWarning)), billboards_(loader, onWarning_) {}

void SceneRenderer::loadSprites(const Scene& scene, const Settings& settings) {
    std::vector<Sprite> sprites = withShotSprites(scene);
    billboards_.loadSprites(sprites, settings);
    textbook().setSprites(std::move(sprites));
    meshes_.invalidate();
    shadows_.invalidate();
}

void SceneRenderer::loadBackdrop(const Scene& scene) {
    backdrop_ = Backdrop(gl_, scene, onWarning_);
    textbook_.invalidate();
    timer_ = {};
    shadows_.invalidate();
}

void SceneRenderer::loadShaders(const std::filesystem::path& directory) {
    LabPrograms programs(gl_, billboard::detail::ShaderSources(directory));
    if (!directory.empty()) { // The driver may refuse a built-in one that no scene needs.
        programs.checkAll();
    }
    billboards_.loadShaders(directory);
    programs_ = std::move(programs);
    hasUsersShaders_ = !directory.empty();
    shadows_.invalidate();
}

FrameInfo SceneRenderer::draw(const Snapshot& shown, Simulation& simulation, const FrameRequest& request) {
    const Settings& settings = shown.settings;
    const TargetDesc pictureDesc{
        request.size, settings.linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8}, settings.samples};
    FrameTarget& target = countsLayers(settings) ? scratch_ : mapsTones(settings) ? light_ : picture_;
    target.begin(countsLayers(settings)
                     ? TargetDesc{request.size, gl_.blendsFloats ? GLenum{GL_R32F} : GLenum{GL_R16F}}
                 : mapsTones(settings) ? TargetDesc{request.size, GL_RGBA16F, settings.samples}
                                       : pictureDesc);

    FrameInfo frame = layOutPanes(shown, request);
    frame.quality = settings.quality;
    frame.likeForLike = request.likeForLike;
    shadowStats_ = {};
    const bool timed = request.frameSeconds && shown.scene.lesson && shown.scene.lesson->timed &&
                       settings.samples <= 1 && &target == &picture_;
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        const PaneContext context = beginPane(shown, simulation, request, pane, target);
        const bool active = pane.index == frame.activePane.index;
        if (!usesTextbook(pane.settings)) {
            billboards_.prepare(context);
            billboards_.upload(context, shadingOf(pane.settings));
        }
        if (&pane ==
            frame.panes.data()) { // Only now, so that the shadow map and the uploads split no render pass.
            clear(countsLayers(settings) ? nothing : shown.scene.world.background, target);
        }
        if (usesTextbook(pane.settings)) {
            drawSolids(context, false);
            if (const billboard::DrawStats stats = textbook_.draw(context); active) {
                frame.billboards = stats;
                frame.callsMs = stats.prepareMs;
                frame.withheld = textbook_.withheld();
            }
            timed ? timeQuadWay(context) : void();
            continue;
        }
        timed ? timer_.time(gl_, pane.index, [&] { drawPane(context); }) : drawPane(context);
        if (active) {
            collectStats(context, frame);
        }
        if (request.outlinedAt) {
            frame.outlines[pane.index] = cornersAt(billboards_.view(), *request.outlinedAt);
        }
        annotate(context);
    }
    finish(settings, target, pictureDesc);
    frame.timedMs = timed ? timer_.recentMs() : frame.timedMs;
    frame.hasGeometryShaders = !gl_.es;
    return frame;
}

// Each way in turn is drawn out of sight, with the picture's own size and format.
void SceneRenderer::timeQuadWay(const PaneContext& context) {
    const Lesson* const shown = activeExampleOf(context.shown);
    if (shown == nullptr || shown->example != Example::quads) {
        return;
    }
    wayToTime_ = (wayToTime_ + 1) % quadWayCount;
    const Lesson other{.text = {}, .example = Example::quads, .way = static_cast<QuadWay>(wayToTime_)};
    if (availableWay(other.way, gl_) == other.way) {
        scratch_.begin(picture_.desc());
        gl_.Viewport(context.pane.left, context.pane.bottom, context.pane.width, context.pane.height);
        gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        timer_.time(gl_, wayToTime_, [&] {
            textbook().drawExample(other, context.camera(), context.pane.height, context.shown.time);
        });
        picture_.bindFinished();
    }
}

void SceneRenderer::finish(const Settings& settings, FrameTarget& drawn, TargetDesc pictureDesc) {
    drawn.finish();
    gl_.BindVertexArray(noVertices_.name());
    if (settings.bloom > 0.0F && showsOnlyPicture(settings)) {
        bloom_.addTo(drawn, settings.bloom, programs_);
    }
    if (&drawn == &picture_) {
        return;
    }
    pictureDesc.samples = 1;
    picture_.begin(pictureDesc);
    billboard::detail::bindTexture(gl_, 0, GL_TEXTURE_2D, drawn.texture());
    if (countsLayers(settings)) {
        return drawOver(LabShader::heat);
    }
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, true);
    gl_.Disable(GL_DEPTH_TEST);
    gl_.Disable(GL_BLEND);
    programs_.use(LabShader::toneMap).set("linearLight", settings.linearLight ? 1 : 0);
    gl_.DrawArrays(GL_TRIANGLES, 0, 3);
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
}

void SceneRenderer::collectStats(const PaneContext& context, FrameInfo& frame) const {
    frame.billboards = billboards_.stats();
    frame.billboards.prepareMs += shadowStats_.prepareMs;
    frame.billboards.uploadedBytes += shadowStats_.uploadedBytes;
    frame.callsMs = billboards_.callsMs();
    if (context.request.inspectedTag != 0) {
        frame.inspected = findDrawn(billboards_.view(), context.request.inspectedTag);
    }
    if (const billboard::Solvers& solvers = context.pane.settings.solvers;
        solvers.axial == billboard::AxialSolver::iterative && context.shown.scene.lesson &&
        context.pane.settings.technique == billboard::Technique::cpuMatrix) {
        frame.coldIterations = countColdIterations(
            billboards_.view(), viewpointOf(currentCamera(context.shown)), solvers.iteration);
    }
    if (context.pane.settings.view == View::error) {
        frame.facingError = measureFacingError(billboards_.view(), viewpointOf(currentCamera(context.shown)));
    }
}

std::uint32_t SceneRenderer::pick(const Snapshot& shown, Simulation& simulation, const FrameRequest& request,
                                  glm::ivec2 pixel) {
    // Panes may share a view, and the textbook code has none, so the pane is submitted again, out of sight.
    FrameRequest again = request;
    again.frameSeconds = request.frameSeconds ? std::optional(0.0) : std::nullopt;
    const glm::vec2 point = glm::vec2(pixel.x, request.size.y - 1 - pixel.y) + 0.5F;
    const FrameInfo frame = layOutPanes(shown, request);
    scratch_.begin({request.size});
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        const PaneContext context{
            shown, simulation, again, pane, scratch_, viewerOf(shown, pane), Lighting(shown, simulation)};
        billboards_.prepare(context);
        if (const glm::vec2 inPane = point - glm::vec2(pane.left, pane.bottom);
            glm::clamp(inPane, glm::vec2(0.0F), glm::vec2(pane.width, pane.height)) == inPane) {
            billboards_.submit(context, Shading::textured);
            return billboards_.pick(context, inPane);
        }
    }
    return 0;
}

PaneContext SceneRenderer::beginPane(const Snapshot& shown, Simulation& simulation,
                                     const FrameRequest& request, const Pane& pane, FrameTarget& target) {
    PaneContext context{
        shown, simulation, request, pane, target, viewerOf(shown, pane), Lighting(shown, simulation)};
    if (shown.scene.world.sun && context.lighting.sun && pane.settings.shadows &&
        !usesTextbook(pane.settings)) {
        context.lighting.sun->shadows = shadows_.update(
            {billboards_.renderer(), meshes_, programs_, shown, simulation, shadowStats_}, pane.settings,
            context.lighting, shown.scene.world.sun->direction, shown.scene.world.sun->shadowRange);
        target.begin(target.desc());
    }
    gl_.Viewport(pane.left, pane.bottom, pane.width, pane.height);
    return context;
}

void SceneRenderer::clear(Color color, const FrameTarget& target) const {
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
    gl_.DepthMask(GL_TRUE);
    const glm::vec4 written = billboard::detail::toFloats(color, target.alwaysEncodes());
    gl_.ClearColor(written.r, written.g, written.b, written.a);
    gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void SceneRenderer::beginSolids(const PaneContext& context) const {
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, context.lighting.linearLight);
    gl_.Disable(GL_BLEND);
    gl_.Enable(GL_DEPTH_TEST);
    gl_.DepthFunc(GL_LEQUAL);
    gl_.DepthMask(GL_TRUE);
}

void SceneRenderer::drawMeshes(const PaneContext& context) {
    beginSolids(context);
    meshes_.draw(programs_, context.shown.scene, context.simulation.meshes(), context.lighting,
                 context.camera());
}

void SceneRenderer::drawBackdrop(const PaneContext& context) {
    beginSolids(context);
    gl_.BindVertexArray(noVertices_.name());
    backdrop_.draw({programs_, context.shown, context.lighting, context.viewer, aspectOf(context.pane)});
}

void SceneRenderer::drawSolids(const PaneContext& context, bool depthOnly) {
    const GLboolean color = depthOnly ? GL_FALSE : GL_TRUE;
    gl_.ColorMask(color, color, color, color);
    drawMeshes(context);
    drawBackdrop(context);
    gl_.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

Shading SceneRenderer::shadingOf(const Settings& settings) const {
    return countsLayers(settings)         ? Shading::overdraw
           : settings.view == View::error ? Shading::facingError
                                          : Shading::textured;
}

// Each submit goes to the library, through billboard_passes.cpp.
void SceneRenderer::drawPane(const PaneContext& context) {
    const Settings& settings = context.pane.settings;
    if (shadingOf(settings) != Shading::textured) {
        drawSolids(context, countsLayers(settings));
        billboards_.submit(context, shadingOf(settings));
    } else if (!context.shown.scene.world.ground && !context.shown.scene.world.sky) {
        drawMeshes(context);
        billboards_.submit(context, Shading::textured);
    } else if (context.simulation.hasCutoutDecals()) {
        drawSolids(context, false);
        billboards_.submit(context, Shading::textured);
    } else { // The trees go first, so that the depth test spares the ground and the sky behind them.
        drawMeshes(context);
        billboards_.submit(context, Shading::textured, Layers::solid);
        drawBackdrop(context);
        billboards_.submit(context, Shading::textured, Layers::blended);
    }
}

void SceneRenderer::annotate(const PaneContext& context) {
    const Settings& settings = context.pane.settings;
    lines_.begin(context.camera());
    if (settings.view == View::wireframe) {
        drawOver(LabShader::dim);
        gl_.DepthMask(GL_TRUE);
        gl_.Clear(GL_DEPTH_BUFFER_BIT);
        billboards_.submit(context, Shading::wireframe);
        addNormals(lines_, billboards_.view(), billboards_.stats().drawn);
    } else if (settings.outlineQuads && !countsLayers(settings)) {
        addQuadOutlines(lines_, billboards_.view(), context.shown, context.pane);
        lines_.draw(programs_.use(LabShader::lines, overlay()), true);
        lines_.begin(context.camera());
    }
    if (settings.view == View::observer) {
        addFrustum(lines_, billboards_.view(), context.shown, aspectOf(context.pane));
    }
    if (settings.view == View::wireframe || settings.view == View::observer) {
        lines_.draw(programs_.use(LabShader::lines, overlay()));
    }
}

void SceneRenderer::drawOver(LabShader shader) {
    billboard::detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
    gl_.Disable(GL_DEPTH_TEST);
    gl_.Enable(GL_BLEND);
    gl_.BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_.BindVertexArray(noVertices_.name());
    programs_.use(shader, overlay());
    gl_.DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lab
