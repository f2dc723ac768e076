#include "lab/view/scene_view.hpp"

#include "lab/world/names.hpp"
#include "support/srgb.hpp"

namespace lab {

using billboard::DrawStats;
using billboard::Shading;

namespace {

constexpr Color nothing{0, 0, 0, 0};

FrameInfo layOutPanes(const Settings& settings, const FrameRequest& request) {
    FrameInfo frame;
    frame.size = request.size;
    frame.panes[0] = frame.activePane = {settings.technique, 0, request.size.x};
    frame.paneCount = 1;
    if (settings.view == View::compare && request.size.x >= 3) {
        const int left = std::min(request.panelWidth, request.size.x / 3);
        const int width = std::max((request.size.x - left) / 3, 1);
        for (std::size_t i = 0; i < allTechniques.size(); ++i) {
            frame.panes[i] = {allTechniques[i], left + static_cast<int>(i) * width, width};
        }
        frame.paneCount = allTechniques.size();
        frame.activePane = frame.panes[static_cast<std::size_t>(settings.technique)];
    }
    return frame;
}

} // namespace

SceneView::SceneView(const Gl& gl, const billboard::GlLoader& loader, billboard::WarningHandler onWarning)
    : gl_(gl), onWarning_(std::move(onWarning)), renderer_(loader, onWarning_) {}

void SceneView::loadSprites(const Scene& scene) {
    renderer_.clearSprites();
    for (const Sprite& sprite : withShotSprites(scene)) {
        renderer_.addSprite(*sprite.image.pixels, sprite.options);
    }
}

void SceneView::loadBackdrop(const Scene& scene) {
    backdrop_ = Backdrop(gl_, scene, onWarning_);
}

void SceneView::loadShaders(const std::filesystem::path& directory) {
    billboard::detail::ShaderSources sources(directory);
    LabPrograms programs(gl_, sources);
    renderer_.loadShaders(directory);
    sources_ = std::move(sources);
    programs_ = std::move(programs);
}

const std::string& SceneView::shaderSource(billboard::Technique technique) const {
    return sources_.text(billboard::detail::vertexShaderOf(technique));
}

FrameInfo SceneView::draw(const Scene& scene, Simulation& simulation, const FrameRequest& request) {
    const Settings& settings = scene.render;
    const TargetDesc pictureDesc{
        request.size, settings.linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8}, settings.samples};
    const bool countsLayers = settings.view == View::overdraw;
    (countsLayers ? scratch_ : picture_)
        .begin(countsLayers ? TargetDesc{request.size, GL_R32F} : pictureDesc);
    clear(countsLayers ? nothing : scene.world.background);

    FrameInfo frame = layOutPanes(settings, request);
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        const DrawStats stats = drawPane(beginPane(scene, simulation, pane, request.size));
        if (pane.technique == settings.technique) {
            frame.billboards = stats;
            frame.inspected =
                request.inspectedTag != 0 ? findDrawn(renderer_, request.inspectedTag) : std::nullopt;
        }
    }
    if (settings.view == View::error) {
        frame.facingError = measureFacingError(renderer_, viewpointOf(currentCamera(scene)));
    }
    if (countsLayers) {
        picture_.begin(pictureDesc);
        billboard::detail::bindTexture(gl_, 0, GL_TEXTURE_2D, scratch_.texture());
        drawOver(programs_.heat);
    }
    picture_.finish();
    return frame;
}

std::uint32_t SceneView::pick(const Scene& scene, Simulation& simulation, const FrameRequest& request,
                              glm::ivec2 pixel) {
    scratch_.begin({request.size});
    clear(nothing);
    const FrameInfo frame = layOutPanes(scene.render, request);
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        const Job job = beginPane(scene, simulation, pane, request.size);
        drawBackdrop(job, true);
        drawBillboards(job, Shading::tag);
    }
    pixel = glm::clamp(pixel, glm::ivec2(0), request.size - 1);
    std::uint32_t tag = 0;
    gl_.ReadPixels(pixel.x, request.size.y - 1 - pixel.y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, &tag);
    return tag;
}

SceneView::Job SceneView::beginPane(const Scene& scene, Simulation& simulation, const Pane& pane,
                                    glm::ivec2 size) const {
    gl_.Viewport(pane.left, 0, pane.width, size.y);
    return {scene, simulation, pane.technique, aspectOf(pane, size)};
}

void SceneView::clear(Color color) const {
    gl_.Disable(GL_FRAMEBUFFER_SRGB);
    gl_.DepthMask(GL_TRUE);
    const glm::vec4 stored = billboard::detail::toFloats(color, false);
    gl_.ClearColor(stored.r, stored.g, stored.b, stored.a);
    gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void SceneView::drawBackdrop(const Job& job, bool depthOnly) {
    const GLboolean color = depthOnly ? GL_FALSE : GL_TRUE;
    gl_.BindVertexArray(noVertices_.name());
    gl_.ColorMask(color, color, color, color);
    backdrop_.draw(programs_, job.scene, currentViewer(job.scene), job.aspect);
    gl_.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

DrawStats SceneView::drawBillboards(const Job& job, Shading shading) {
    billboard::DrawOptions options = drawOptionsOf(job.scene.render);
    options.technique = job.technique;
    options.diagnostics.shading = shading;
    if (const std::optional<Fog>& fog = job.scene.world.fog) {
        options.fog = {fog->color, fog->density};
    }
    if (job.scene.render.view == View::observer) {
        options.diagnostics.observer = cameraOf(currentViewer(job.scene), job.aspect);
    }
    return renderer_.draw(cameraOf(currentCamera(job.scene), job.aspect), job.simulation.lasting(),
                          job.simulation.particles(), options);
}

DrawStats SceneView::drawPane(const Job& job) {
    const View view = job.scene.render.view;
    drawBackdrop(job, view == View::overdraw);
    const DrawStats stats = drawBillboards(job, view == View::overdraw ? Shading::overdraw
                                                : view == View::error  ? Shading::facingError
                                                                       : Shading::textured);
    if (view == View::wireframe) {
        drawWires(job, stats.drawn);
    } else if (view == View::observer) {
        lines_.begin(cameraOf(currentViewer(job.scene), job.aspect));
        addFrustum(lines_, renderer_, job.scene, job.aspect);
        lines_.draw(programs_.lines);
    }
    return stats;
}

void SceneView::drawWires(const Job& job, std::size_t drawn) {
    drawOver(programs_.dim);
    gl_.DepthMask(GL_TRUE);
    gl_.Clear(GL_DEPTH_BUFFER_BIT);
    drawBillboards(job, Shading::wireframe);
    lines_.begin(cameraOf(currentCamera(job.scene), job.aspect));
    addNormals(lines_, renderer_, drawn);
    lines_.draw(programs_.lines);
}

void SceneView::drawOver(const billboard::detail::Program& program) const {
    gl_.Disable(GL_FRAMEBUFFER_SRGB);
    gl_.Disable(GL_DEPTH_TEST);
    gl_.Enable(GL_BLEND);
    gl_.BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_.BindVertexArray(noVertices_.name());
    program.use();
    gl_.DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lab
