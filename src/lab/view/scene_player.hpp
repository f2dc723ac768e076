#pragma once

#include "lab/gpu/gpu_timer.hpp"
#include "lab/view/driver_fallbacks.hpp"
#include "lab/view/quality_governor.hpp"
#include "lab/view/scene_renderer.hpp"

namespace lab {

/// Runs a scene. The window, `render` and `bench` all make their frames here.
class ScenePlayer {
public:
    ScenePlayer(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning);

    /// If it throws, the old scene stays.
    void show(Scene scene);

    /// Edit it freely, but call one of the next two after changing its counts or its sprites.
    [[nodiscard]] Scene& scene() { return scene_; }
    void repopulate();
    void reloadSprites();

    void advance(double seconds);

    /// Simulate, then cull, sort, upload and draw. Something optional that the driver refuses is turned off,
    /// with a warning.
    FrameInfo drawFrame(const FrameRequest& request);

    /// The tag of the billboard that shows at a pixel, counted from the top left; zero for none.
    std::uint32_t pick(const FrameRequest& request, glm::ivec2 pixel);

    void waitForGpu() const;
    [[nodiscard]] std::string rendererName() const;
    /// With its OpenGL version.
    [[nodiscard]] std::string driverName() const;
    [[nodiscard]] SceneRenderer& view() { return view_; }
    [[nodiscard]] const Gl& gl() const { return gl_; }

private:
    /// The scene's settings at the quality step in use.
    [[nodiscard]] Settings wantedSettings(const FrameRequest& request) const;
    void updateGovernor(const FrameRequest& request);
    FrameInfo drawWith(const Settings& settings, const FrameRequest& request);

    const Gl gl_;
    billboard::WarningHandler onWarning_;
    Scene scene_;
    Simulation simulation_;
    SceneRenderer view_;
    GpuTimer timer_{gl_};
    QualityGovernor governor_;
    DriverFallbacks fallbacks_;
    bool hasImpostors_ =
        true; ///< If not, the sprites and the simulation were made with cards in their place.
    double lastCpuMs_ = 0.0;
};

} // namespace lab
