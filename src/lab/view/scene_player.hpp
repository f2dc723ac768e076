#pragma once

#include "lab/gpu/gpu_timer.hpp"
#include "lab/view/driver_fallbacks.hpp"
#include "lab/view/quality_governor.hpp"
#include "lab/view/scene_renderer.hpp"

namespace lab {

/// Runs a document, which it only reads, and holds all the running state. The window, `render` and `bench`
/// make their frames here.
class ScenePlayer {
public:
    ScenePlayer(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning);

    /// Runs it from its start. If it throws, the old one stays.
    void show(Document document);
    /// Goes on from the same moment with another version. If it throws, the old one stays.
    void update(std::shared_ptr<const Document> document, Rebuild rebuild);

    [[nodiscard]] const Document& document() const { return *document_; }
    [[nodiscard]] const Obstacles& obstacles() const { return simulation_.obstacles(); }
    [[nodiscard]] Moment& now() { return now_; }
    [[nodiscard]] Snapshot snapshot(const Overrides& overrides = {}) const {
        return snapshotOf(*document_, now_, overrides);
    }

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
    void load(const Scene& scene, const Settings& settings, Rebuild rebuild);
    /// The request's settings at the quality step in use.
    [[nodiscard]] Settings wantedSettings(const FrameRequest& request) const;
    void updateGovernor(const FrameRequest& request);
    FrameInfo drawWith(const Settings& settings, const FrameRequest& request);

    const Gl gl_;
    billboard::WarningHandler onWarning_;
    std::shared_ptr<const Document> document_ = std::make_shared<const Document>();
    Moment now_;
    Simulation simulation_;
    SceneRenderer view_;
    GpuTimer timer_{gl_};
    QualityGovernor governor_;
    DriverFallbacks fallbacks_;
    Settings loadedWith_; ///< What the sprites and the simulation were made for.
    double lastCpuMs_ = 0.0;
};

} // namespace lab
