#include "lab/commands/report.hpp"

#include "lab/scene/names.hpp"
#include "lab/scene/number_text.hpp"
#include "lab/ui/measurement.hpp"

#include <nlohmann/json.hpp>

namespace lab {
namespace {

/// A window may stay open for days. Its times are those of the latest frames.
constexpr std::size_t framesKept = 100'000;

} // namespace

Report::Report() {
    for (std::vector<double>* times : {&frameMs_, &prepareMs_, &simulateMs_, &gpuMs_}) {
        times->reserve(framesKept);
    }
}

void Report::addFrame(const FrameInfo& frame, double frameMs) {
    const auto keep = [&](std::vector<double>& times, double ms) {
        times.resize(std::min(frames_ + 1, framesKept));
        times[frames_ % framesKept] = ms;
    };
    keep(frameMs_, frameMs);
    keep(prepareMs_, frame.billboards.prepareMs);
    keep(simulateMs_, frame.simulateMs);
    keep(gpuMs_, frame.gpuMs.value_or(0.0));
    last_ = frame;
    ++frames_;
}

std::string Report::summary() const {
    using std::to_string;
    const billboard::DrawStats& stats = last_.billboards;
    return to_string(frames_) + " frames: median " + withDecimals(quantile(frameMs_, 0.5), 2) + " ms, p95 " +
           withDecimals(quantile(frameMs_, 0.95), 2) + " ms, prepare " +
           withDecimals(quantile(prepareMs_, 0.5), 2) + " ms; " + to_string(stats.drawn) + " of " +
           to_string(stats.total) + " billboards in " + to_string(stats.drawCalls) + " draw calls";
}

std::string Report::tableRow() const {
    return std::to_string(last_.billboards.total) + " | " + std::to_string(last_.billboards.drawn) + " | " +
           withDecimals(quantile(frameMs_, 0.5), 2) + " | " +
           withDecimals(quantile(simulateMs_, 0.5) + quantile(prepareMs_, 0.5), 2) + " | " +
           (last_.gpuMs ? withDecimals(quantile(gpuMs_, 0.5), 2) : "no timer");
}

std::string Report::json(const ScenePlayer& player, std::size_t shotsFired,
                         const Overrides& overrides) const {
    const billboard::DrawStats& stats = last_.billboards;
    const Snapshot shown = player.snapshot(overrides);
    const CameraPose camera = currentViewer(shown);
    const glm::dvec2 angles = yawAndPitch(camera);
    nlohmann::ordered_json report{{"renderer", player.rendererName()},
                                  {"technique", nameOf(shown.settings.technique)},
                                  {"view", nameOf(shown.settings.view)},
                                  {"size", {last_.size.x, last_.size.y}},
                                  {"frames", frames_},
                                  {"frame_ms",
                                   {{"median", quantile(frameMs_, 0.5)},
                                    {"p95", quantile(frameMs_, 0.95)},
                                    {"max", quantile(frameMs_, 1.0)}}},
                                  {"prepare_ms", {{"median", quantile(prepareMs_, 0.5)}}},
                                  {"simulate_ms", {{"median", quantile(simulateMs_, 0.5)}}},
                                  {"billboards",
                                   {{"total", stats.total},
                                    {"drawn", stats.drawn},
                                    {"spherical", stats.spherical},
                                    {"cylindrical", stats.cylindrical},
                                    {"axial", stats.axial}}},
                                  {"draw_calls", stats.drawCalls},
                                  {"iterations", stats.iterations},
                                  {"shots_fired", shotsFired},
                                  {"camera",
                                   {{"position", {camera.position.x, camera.position.y, camera.position.z}},
                                    {"yaw", angles.x},
                                    {"pitch", angles.y}}}};
    const billboard::FastPathStats& fast = stats.fastPaths;
    report["fast_paths"] = {{"points", fast.points},
                            {"outlines", fast.outlines},
                            {"hidden_cutouts", fast.hiddenCutouts},
                            {"hidden_blended", fast.hiddenBlended},
                            {"scaled", fast.scaled},
                            {"cropped", fast.cropped},
                            {"specks", fast.specks},
                            {"by_page", fast.byPage},
                            {"kept_order", fast.keptOrder}};
    if (last_.facingError) {
        report["facing_error"] = {{"mean", last_.facingError->mean}, {"max", last_.facingError->max}};
    }
    report["code"] = nameOf(usesTextbook(shown.settings) ? Code::textbook : Code::library);
    report["quality"] = nameOf(last_.quality);
    report["uploaded_bytes"] = stats.uploadedBytes;
    report["like_for_like"] = last_.likeForLike;
    report["title"] = shown.scene.title;
    return report.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

} // namespace lab
