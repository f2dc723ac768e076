#pragma once

#include "lab/gpu/bloom.hpp"
#include "lab/view/annotations.hpp"
#include "lab/view/backdrop.hpp"
#include "lab/view/billboard_passes.hpp"
#include "lab/view/draw_timer.hpp"
#include "lab/view/sun_shadows.hpp"
#include "lab/view/textbook_pass.hpp"

namespace lab {

/// Draws a scene into a picture, in any of the lab's views.
class SceneRenderer {
public:
    SceneRenderer(const Gl& gl, const billboard::GlLoader& loader, billboard::WarningHandler onWarning);

    void loadSprites(const Scene& scene, const Settings& settings);
    /// Call when what stands still has changed.
    void loadBackdrop(const Scene& scene);
    void finishBakes() { billboards_.finishBakes(); }
    [[nodiscard]] bool isBaking() const { return billboards_.isBaking(); }
    /// Call if the last frame's draw calls were dropped.
    void forgetFrame() { shadows_.invalidate(); }
    /// All or none: if one does not compile, the old ones stay.
    void loadShaders(const std::filesystem::path& directory);
    [[nodiscard]] const std::string& shaderSource(const std::string& name) const {
        return programs_.sources().text(name);
    }
    [[nodiscard]] TextbookRenderer& textbook() { return textbook_.renderer(); }
    bool takeLinked() { return billboards_.takeLinked(); }
    [[nodiscard]] bool hasUsersShaders() const { return hasUsersShaders_; }

    /// Draws with the snapshot's settings as they are: ScenePlayer applies the quality step. Leaves the
    /// finished picture bound.
    FrameInfo draw(const Snapshot& shown, Simulation& simulation, const FrameRequest& request);

    /// The tag of the billboard that shows at a pixel, counted from the top left; zero for none.
    std::uint32_t pick(const Snapshot& shown, Simulation& simulation, const FrameRequest& request,
                       glm::ivec2 pixel);

    [[nodiscard]] const FrameTarget& picture() const { return picture_; }
    [[nodiscard]] bool isOpenGlEs() const { return gl_.es; }

private:
    PaneContext beginPane(const Snapshot& shown, Simulation& simulation, const FrameRequest& request,
                          const Pane& pane, FrameTarget& target);
    void clear(Color color, const FrameTarget& target) const;
    void beginSolids(const PaneContext& context) const;
    void drawMeshes(const PaneContext& context);
    void drawBackdrop(const PaneContext& context);
    void drawSolids(const PaneContext& context, bool depthOnly);
    void drawPane(const PaneContext& context);
    void collectStats(const PaneContext& context, FrameInfo& frame) const;
    void annotate(const PaneContext& context);
    void timeQuadWay(const PaneContext& context);
    void finish(const Settings& settings, FrameTarget& drawn, TargetDesc pictureDesc);
    void drawOver(LabShader shader);
    [[nodiscard]] bool countsLayers(const Settings& settings) const {
        return settings.view == View::overdraw && gl_.drawsToFloats;
    }
    [[nodiscard]] billboard::Shading shadingOf(const Settings& settings) const;
    [[nodiscard]] LabSwitches overlay() const { return {.targetEncodes = picture_.alwaysEncodes()}; }

    const Gl& gl_;
    billboard::WarningHandler onWarning_;
    BillboardPasses billboards_;
    TextbookPass textbook_{gl_};
    LabPrograms programs_{gl_, billboard::detail::ShaderSources()};
    bool hasUsersShaders_ = false;
    billboard::detail::VertexArray noVertices_{gl_};
    Backdrop backdrop_;
    Meshes meshes_{gl_, onWarning_};
    SunShadows shadows_{gl_};
    billboard::DrawStats shadowStats_; ///< Of this frame's shadow pass, if there was one.
    Bloom bloom_{gl_};
    LineBatch lines_{gl_};
    FrameTarget picture_{gl_};
    FrameTarget scratch_{gl_}; ///< For counting layers, and for picking.
    DrawTimer timer_;
    std::size_t wayToTime_ = 0;
    FrameTarget light_{gl_}; ///< The picture before tone mapping.
};

} // namespace lab
