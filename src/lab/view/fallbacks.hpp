#pragma once

#include "lab/view/frame_info.hpp"

#include <bitset>
#include <functional>

namespace lab {

/// Keeps the lab running on a driver that refuses the shader or the target of something optional.
class Fallbacks {
public:
    static constexpr std::size_t featureCount = 7;

    /// The settings, with all that has been refused turned off.
    [[nodiscard]] Settings applyTo(Settings settings) const;
    [[nodiscard]] std::span<const Refusal> refusals() const { return refusals_; }

    /// After a frame with `wanted` has failed: finds the features to blame, by calling `draw` with all of
    /// them off and then with each back on. If the frame fails even with none, that error is thrown.
    void findRefused(const Settings& wanted, const std::function<void(const Settings&)>& draw,
                     const billboard::WarningHandler& onWarning);

private:
    std::bitset<featureCount> off_;
    std::vector<Refusal> refusals_;
};

/// Whether it is the driver that has said no, rather than the scene that is wrong.
bool isRefusal(const billboard::Error& error);

} // namespace lab
