#pragma once

#include "lab/view/frame_info.hpp"

#include <bitset>
#include <functional>

namespace lab {

/// Keeps the lab running on a driver that refuses the shader or the target of something optional.
class DriverFallbacks {
public:
    static constexpr std::size_t featureCount = 8;

    /// The settings, with all that has been refused turned off.
    [[nodiscard]] Settings applyTo(Settings settings) const;
    [[nodiscard]] std::span<const DisabledFeature> disabledFeatures() const { return disabled_; }

    /// After a frame with `wanted` has failed: finds the features to blame, by calling `draw` with all of
    /// them off and then with each back on. If the frame fails even with none, that error is thrown.
    void disableRefused(const Settings& wanted, const std::function<void(const Settings&)>& draw,
                        const billboard::WarningHandler& onWarning);

private:
    std::bitset<featureCount> off_;
    std::vector<DisabledFeature> disabled_;
};

/// Whether it is the driver that has said no, rather than the scene that is wrong.
bool isDriverError(const billboard::Error& error);

} // namespace lab
