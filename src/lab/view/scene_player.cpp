#include "lab/view/scene_player.hpp"

#include "support/stopwatch.hpp"

#include <algorithm>
#include <utility>

namespace lab {

ScenePlayer::ScenePlayer(const billboard::GlLoader& loader, const billboard::WarningHandler& onWarning)
    : gl_(billboard::detail::loadGl(loader)), onWarning_(onWarning), view_(gl_, loader, onWarning) {
    show({});
}

void ScenePlayer::show(Document document) {
    update(std::make_shared<const Document>(std::move(document)), Rebuild::spritesAndBillboards);
    now_ = document_->start;
}

void ScenePlayer::update(std::shared_ptr<const Document> document, Rebuild rebuild) {
    load(*document, fallbacks_.applyTo(document->render), rebuild);
    document_ = std::move(document);
}

void ScenePlayer::load(const Scene& scene, const Settings& settings, Rebuild rebuild) {
    // Without impostors, models are given cards in their place.
    const bool sprites =
        rebuild == Rebuild::spritesAndBillboards || settings.impostors != loadedWith_.impostors;
    if (!sprites && rebuild == Rebuild::nothing && settings.hitTrees == loadedWith_.hitTrees &&
        settings.stretch == loadedWith_.stretch) {
        return;
    }
    Simulation simulation(scene, settings);
    try {
        if (sprites) {
            view_.loadSprites(scene, settings);
        }
        view_.loadBackdrop(scene);
    } catch (...) {
        view_.loadSprites(*document_, loadedWith_);
        throw;
    }
    simulation_ = std::move(simulation);
    loadedWith_ = settings;
    governor_.sceneChanged();
}

void ScenePlayer::advance(double seconds) {
    now_.time += seconds;
    removeExpiredShots(now_, document_->shots);
}

Settings ScenePlayer::wantedSettings(const FrameRequest& request) const {
    const Settings chosen = request.overrides.settings.value_or(document_->render);
    const Quality automatic = request.frameSeconds ? governor_.step() : Quality::exact;
    return atQuality(chosen, chosen.quality == Quality::automatic ? automatic : chosen.quality);
}

void ScenePlayer::updateGovernor(const FrameRequest& request) {
    if (document_->render.quality != Quality::automatic) {
        governor_.sceneChanged();
    } else if (const double seconds = request.frameSeconds.value_or(0.0);
               !view_.takeLinked() && seconds > 0.0) {
        const std::optional<double> gpuMs = timer_.latestMs();
        const std::optional<double> workMs =
            gpuMs ? std::optional(std::max(*gpuMs, lastCpuMs_)) : std::nullopt;
        governor_.record({1000.0 * seconds, request.vsync ? workMs : 1000.0 * seconds});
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
    load(*document_, settings, Rebuild::nothing);
    const Snapshot shown = snapshot({settings, request.overrides.camera});
    double simulateMs = 0.0;
    {
        const billboard::detail::Stopwatch simulating(simulateMs);
        simulation_.update(shown);
    }
    const GpuTimer::Scope timing(timer_);
    FrameInfo frame = view_.draw(shown, simulation_, request);
    frame.simulateMs = simulateMs;
    frame.gpuMs = timer_.latestMs();
    frame.disabledFeatures = fallbacks_.disabledFeatures();
    return frame;
}

std::uint32_t ScenePlayer::pick(const FrameRequest& request, glm::ivec2 pixel) {
    const Snapshot shown = snapshot({fallbacks_.applyTo(wantedSettings(request)), request.overrides.camera});
    return view_.pick(shown, simulation_, request, pixel);
}

std::string ScenePlayer::rendererName() const {
    return gl_.driverString(GL_RENDERER);
}

std::string ScenePlayer::driverName() const {
    return rendererName() + ", OpenGL " + gl_.driverString(GL_VERSION);
}

void ScenePlayer::waitForGpu() const {
    lab::waitForGpu(gl_);
}

} // namespace lab
