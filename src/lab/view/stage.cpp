#include "lab/view/stage.hpp"

#include "support/stopwatch.hpp"

namespace lab {

Stage::Stage(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning)
    : gl_(billboard::detail::loadGl(loader)), view_(gl_, loader, onWarning) {
    show({});
}

void Stage::show(Scene scene) {
    Simulation simulation(scene);
    try {
        view_.loadSprites(scene);
        view_.loadBackdrop(scene);
    } catch (...) {
        reloadSprites();
        throw;
    }
    scene_ = std::move(scene);
    simulation_ = std::move(simulation);
}

void Stage::repopulate() {
    simulation_ = Simulation(scene_);
    view_.loadBackdrop(scene_);
}

void Stage::advance(double seconds) {
    scene_.world.time += seconds;
    dropSpentShots(scene_);
}

FrameInfo Stage::drawFrame(const FrameRequest& request) {
    double simulateMs = 0.0;
    {
        const billboard::detail::Stopwatch simulating(simulateMs);
        simulation_.update(scene_);
    }
    const GpuTimer::Scope timing(timer_);
    FrameInfo frame = view_.draw(scene_, simulation_, request);
    frame.simulateMs = simulateMs;
    frame.gpuMs = timer_.latestMs();
    return frame;
}

std::string Stage::rendererName() const {
    return reinterpret_cast<const char*>(gl_.GetString(GL_RENDERER));
}

std::string Stage::driverName() const {
    return rendererName() + ", OpenGL " + reinterpret_cast<const char*>(gl_.GetString(GL_VERSION));
}

void Stage::waitForGpu() const {
    gl_.Finish();
    if (Color pixel; gl_.es) { // A browser's finish does not wait, and a read does.
        gl_.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    }
}

} // namespace lab
