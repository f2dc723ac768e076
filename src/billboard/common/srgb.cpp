#include "billboard/common/srgb.hpp"

#include <cmath>

namespace billboard::detail {

ColorCodec::ColorCodec(bool linearLight) {
    for (std::size_t i = 0; i < decoded_.size(); ++i) {
        const float v = static_cast<float>(i) / 255.0F;
        const float linear = v <= 0.04045F ? v / 12.92F : std::pow((v + 0.055F) / 1.055F, 2.4F);
        decoded_[i] = linearLight ? linear : v;
        alphas_[i] = v;
    }
    for (std::size_t i = 0; i < encoded_.size(); ++i) {
        const float v = static_cast<float>(i) / steps;
        const float srgb = v <= 0.0031308F ? v * 12.92F : 1.055F * std::pow(v, 1.0F / 2.4F) - 0.055F;
        encoded_[i] = static_cast<std::uint8_t>(nearestStep(linearLight ? srgb : v, 255));
    }
}

const ColorCodec& ColorCodec::of(bool linearLight) {
    static const ColorCodec linear(true);
    static const ColorCodec plain(false);
    return linearLight ? linear : plain;
}

} // namespace billboard::detail
