#pragma once

#include <billboard/image.hpp>

#include <glm/geometric.hpp>

#include <algorithm>
#include <chrono>
#include <vector>

namespace bench {

template <class Work>
double millisecondsOf(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

inline double median(std::vector<double> times) {
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

inline billboard::Image numberedDisc(int number, int side = 64) {
    billboard::Image image{side, side};
    for (int i = 0; i < side * side; ++i) {
        const float radius = glm::length(
            (glm::vec2(glm::ivec2(i % side, i / side)) + 0.5F) / static_cast<float>(side) * 2.0F - 1.0F);
        image.pixels.push_back({static_cast<std::uint8_t>(number), static_cast<std::uint8_t>(number / 256),
                                255, static_cast<std::uint8_t>(255.0F * std::max(1.0F - radius, 0.0F))});
    }
    return image;
}

} // namespace bench
