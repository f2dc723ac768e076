#pragma once

#include "lab/gpu/bloom.hpp"
#include "lab/textbook/textbook_renderer.hpp"
#include "lab/view/annotations.hpp"
#include "lab/view/backdrop.hpp"
#include "lab/view/sun_shadows.hpp"

namespace lab {

/// Draws a scene into a picture, in any of the lab's views.
class SceneView {
public:
    SceneView(const Gl& gl, const billboard::GlLoader& loader, billboard::WarningHandler onWarning);

    void loadSprites(const Scene& scene);
    /// Call when what stands still has changed.
    void loadBackdrop(const Scene& scene);
    /// All or none: if one does not compile, the old ones stay.
    void loadShaders(const std::filesystem::path& directory);
    [[nodiscard]] const std::string& shaderSource(const std::string& name) const {
        return programs_.sources().text(name);
    }
    [[nodiscard]] TextbookRenderer& textbook() { return textbook_; }

    /// Leaves the finished picture bound.
    FrameInfo draw(const Scene& scene, Simulation& simulation, const FrameRequest& request);

    /// The tag of the billboard that shows at a pixel, counted from the top left; zero for none.
    std::uint32_t pick(const Scene& scene, Simulation& simulation, const FrameRequest& request,
                       glm::ivec2 pixel);

    [[nodiscard]] const FrameTarget& picture() const { return picture_; }

private:
    /// One pane's draw.
    struct Job {
        const Scene& scene;
        Simulation& simulation;
        const Pane& pane;
        int height;
        float aspect;
        CameraPose viewer;
        Lighting lighting;
    };

    Job beginPane(const Scene& scene, Simulation& simulation, const Pane& pane, FrameTarget& target);
    void clear(Color color, const FrameTarget& target) const;
    void beginSolids(const Job& job) const;
    void drawMeshes(const Job& job);
    void drawBackdrop(const Job& job);
    void drawSolids(const Job& job, bool depthOnly);
    billboard::DrawStats drawAroundBackdrop(const Job& job);
    void prepare(const Job& job);
    billboard::DrawStats submit(const Job& job, billboard::Shading shading,
                                billboard::Layers layers = billboard::Layers::all);
    billboard::DrawStats drawTextbook(const Job& job);
    billboard::DrawStats drawPane(const Job& job, bool prepared);
    void drawWires(const Job& job, std::size_t drawn);
    void drawOver(LabShader shader);
    [[nodiscard]] LabSwitches overlay() const { return {.targetEncodes = picture_.alwaysEncodes()}; }

    const Gl& gl_;
    billboard::WarningHandler onWarning_;
    billboard::Renderer renderer_;
    billboard::PreparedView view_;
    double prepareMs_ = 0.0;
    double callsMs_ = 0.0;
    std::vector<Billboard> gathered_; ///< For the textbook code, or for ribbons that are not joined.
    std::optional<std::vector<Billboard>> textbookFixed_;
    TextbookRenderer textbook_{gl_};
    LabPrograms programs_{gl_, billboard::detail::ShaderSources()};
    billboard::detail::VertexArray noVertices_{gl_};
    Backdrop backdrop_;
    Meshes meshes_{gl_, onWarning_};
    SunShadows shadows_{gl_};
    Bloom bloom_{gl_};
    LineBatch lines_{gl_};
    FrameTarget picture_{gl_};
    FrameTarget scratch_{gl_}; ///< For counting layers, and for picking.
};

} // namespace lab
