#pragma once

#include "lab/view/annotations.hpp"
#include "lab/view/backdrop.hpp"
#include "lab/world/simulation.hpp"

namespace lab {

/// Draws a scene into a picture, in any of the lab's views.
class SceneView {
public:
    SceneView(const Gl& gl, const billboard::GlLoader& loader, billboard::WarningHandler onWarning);

    void loadSprites(const Scene& scene);
    void loadBackdrop(const Scene& scene);

    /// All or none: if one does not compile, the old ones stay.
    void loadShaders(const std::filesystem::path& directory);
    [[nodiscard]] const std::string& shaderSource(billboard::Technique technique) const;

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
        billboard::Technique technique;
        float aspect;
    };

    Job beginPane(const Scene& scene, Simulation& simulation, const Pane& pane, glm::ivec2 size) const;
    void clear(Color color) const;
    void drawBackdrop(const Job& job, bool depthOnly);
    billboard::DrawStats drawBillboards(const Job& job, billboard::Shading shading);
    billboard::DrawStats drawPane(const Job& job);
    void drawWires(const Job& job, std::size_t drawn);
    void drawOver(const billboard::detail::Program& program) const;

    const Gl& gl_;
    billboard::WarningHandler onWarning_;
    billboard::Renderer renderer_;
    billboard::detail::ShaderSources sources_;
    LabPrograms programs_{gl_, sources_};
    billboard::detail::VertexArray noVertices_{gl_};
    Backdrop backdrop_;
    LineBatch lines_{gl_};
    FrameTarget picture_{gl_};
    FrameTarget scratch_{gl_}; ///< For counting layers, and for picking.
};

} // namespace lab
