#pragma once

#include "lab/view/scene_player.hpp"

namespace lab {

/// Gathers a run's figures for --report.
class Report {
public:
    Report();

    void addFrame(const FrameInfo& frame, double frameMs);

    [[nodiscard]] std::string summary() const;
    /// Billboards, those in view, and the times of the frame, the CPU and the GPU.
    [[nodiscard]] std::string tableRow() const;
    [[nodiscard]] std::string json(const ScenePlayer& player, std::size_t shotsFired,
                                   const Overrides& overrides) const;

private:
    std::size_t frames_ = 0;
    FrameInfo last_;
    std::vector<double> frameMs_;
    std::vector<double> prepareMs_;
    std::vector<double> simulateMs_;
    std::vector<double> gpuMs_;
};

} // namespace lab
