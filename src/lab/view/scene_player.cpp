#include "lab/view/scene_player.hpp"

#include "support/stopwatch.hpp"

#include <algorithm>
#include <utility>

namespace lab {
namespace {

/// While it lives, the scene has the settings that are really drawn with. The user's own come back after.
class SettingsInUse {
public:
    SettingsInUse(Scene& scene, const Settings& settings)
        : scene_(scene), users_(std::exchange(scene.render, settings)) {}
    SettingsInUse(const SettingsInUse&) = delete;
    SettingsInUse& operator=(const SettingsInUse&) = delete;
    ~SettingsInUse() { scene_.render = users_; }

private:
    Scene& scene_;
    Settings users_;
};

Settings withImpostors(Settings settings, bool impostors) {
    settings.impostors = impostors;
    return settings;
}

} // namespace

ScenePlayer::ScenePlayer(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning)
    : gl_(billboard::detail::loadGl(loader)), onWarning_(onWarning), view_(gl_, loader, onWarning) {
    show({});
}

void ScenePlayer::show(Scene scene) {
    const bool impostors = fallbacks_.applyTo(scene.render).impostors;
    try {
        const SettingsInUse loading(scene, withImpostors(scene.render, impostors));
        Simulation simulation(scene);
        view_.loadSprites(scene);
        view_.loadBackdrop(scene);
        simulation_ = std::move(simulation);
    } catch (...) {
        reloadSprites();
        throw;
    }
    scene_ = std::move(scene);
    hasImpostors_ = impostors;
    governor_.invalidate();
}

void ScenePlayer::repopulate() {
    const SettingsInUse loading(scene_, withImpostors(scene_.render, hasImpostors_));
    simulation_ = Simulation(scene_);
    view_.loadBackdrop(scene_);
    governor_.invalidate();
}

void ScenePlayer::reloadSprites() {
    const SettingsInUse loading(scene_, withImpostors(scene_.render, hasImpostors_));
    view_.loadSprites(scene_);
}

void ScenePlayer::advance(double seconds) {
    scene_.world.time += seconds;
    removeExpiredShots(scene_);
}

Settings ScenePlayer::wantedSettings(const FrameRequest& request) const {
    const Quality automatic = request.frameSeconds ? governor_.step() : Quality::exact;
    return atQuality(scene_.render,
                     scene_.render.quality == Quality::automatic ? automatic : scene_.render.quality);
}

void ScenePlayer::updateGovernor(const FrameRequest& request) {
    if (scene_.render.quality != Quality::automatic) {
        governor_.invalidate();
    } else if (const double seconds = request.frameSeconds.value_or(0.0);
               !view_.takeLinked() && seconds > 0.0) {
        const std::optional<double> gpuMs = timer_.latestMs();
        governor_.record(
            {1000.0 * seconds, gpuMs ? std::optional(std::max(*gpuMs, lastCpuMs_)) : std::nullopt});
    }
}

FrameInfo ScenePlayer::drawFrame(const FrameRequest& request) {
    updateGovernor(request);
    lastCpuMs_ = 0.0;
    const billboard::detail::Stopwatch working(lastCpuMs_);
    const Settings wanted = wantedSettings(request);
    try {
        return drawWith(fallbacks_.applyTo(wanted), request);
    } catch (const billboard::Error& error) {
        // A mistake in a shader of the user's own is theirs to see and mend.
        if (!isDriverError(error) ||
            (error.code() == billboard::ErrorCode::shaderFailed && view_.hasUsersShaders())) {
            throw;
        }
    }
    fallbacks_.disableRefused(
        wanted, [&](const Settings& trial) { drawWith(trial, request); }, onWarning_);
    return drawWith(fallbacks_.applyTo(wanted), request);
}

FrameInfo ScenePlayer::drawWith(const Settings& settings, const FrameRequest& request) {
    const SettingsInUse drawing(scene_, settings);
    if (std::exchange(hasImpostors_, settings.impostors) != settings.impostors) {
        reloadSprites();
        repopulate();
    }
    double simulateMs = 0.0;
    {
        const billboard::detail::Stopwatch simulating(simulateMs);
        simulation_.update(scene_);
    }
    const GpuTimer::Scope timing(timer_);
    FrameInfo frame = view_.draw(scene_, simulation_, request);
    frame.simulateMs = simulateMs;
    frame.gpuMs = timer_.latestMs();
    frame.disabledFeatures = fallbacks_.disabledFeatures();
    return frame;
}

std::uint32_t ScenePlayer::pick(const FrameRequest& request, glm::ivec2 pixel) {
    const SettingsInUse drawing(scene_, fallbacks_.applyTo(wantedSettings(request)));
    return view_.pick(scene_, simulation_, request, pixel);
}

std::string ScenePlayer::rendererName() const {
    return reinterpret_cast<const char*>(gl_.GetString(GL_RENDERER));
}

std::string ScenePlayer::driverName() const {
    return rendererName() + ", OpenGL " + reinterpret_cast<const char*>(gl_.GetString(GL_VERSION));
}

void ScenePlayer::waitForGpu() const {
    gl_.Finish();
    if (Color pixel; gl_.es) { // A browser's finish does not wait, and a read does.
        gl_.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    }
}

} // namespace lab
