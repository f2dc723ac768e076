#pragma once

#include "lab/gpu/gpu_timer.hpp"
#include "lab/view/scene_view.hpp"

namespace lab {

/// A scene on show. The window, `render` and `bench` all make their frames here.
class Stage {
public:
    Stage(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning);

    /// If it throws, the old scene stays.
    void show(Scene scene);

    /// Edit it freely, but call one of the next two after changing its counts or its sprites.
    [[nodiscard]] Scene& scene() { return scene_; }
    void repopulate();
    void reloadSprites() { view_.loadSprites(scene_); }

    void advance(double seconds);

    /// Simulate, then cull, sort, upload and draw.
    FrameInfo drawFrame(const FrameRequest& request);

    std::uint32_t pick(const FrameRequest& request, glm::ivec2 pixel) {
        return view_.pick(scene_, simulation_, request, pixel);
    }

    void waitForGpu() const;
    [[nodiscard]] std::string rendererName() const;
    /// With its OpenGL version.
    [[nodiscard]] std::string driverName() const;
    [[nodiscard]] SceneView& view() { return view_; }
    [[nodiscard]] const Gl& gl() const { return gl_; }

private:
    const Gl gl_;
    Scene scene_;
    Simulation simulation_;
    SceneView view_;
    GpuTimer timer_{gl_};
};

} // namespace lab
