#pragma once

#include "billboard/error.hpp"
#include "billboard/image.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <functional>
#include <random>

namespace test {

using billboard::Color;
using billboard::Image;
using testing::HasSubstr;

constexpr Color white{255, 255, 255};
constexpr Color black{0, 0, 0};
constexpr Color red{255, 0, 0};
constexpr Color green{0, 255, 0};
constexpr Color blue{0, 0, 255};
constexpr Color clear{0, 0, 0, 0};

inline Image makeImage(int width, int height, const std::function<Color(int, int)>& paint) {
    Image image{width, height};
    for (int i = 0; i < width * height; ++i) {
        image.pixels.push_back(paint(i % width, i / width));
    }
    return image;
}

inline Image solid(Color color) {
    return {1, 1, {color}};
}

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    float between(float low, float high) { return std::uniform_real_distribution<float>(low, high)(engine_); }
    int below(int count) { return std::uniform_int_distribution<int>(0, count - 1)(engine_); }
    glm::vec3 inCube(float half) {
        return {between(-half, half), between(-half, half), between(-half, half)};
    }
    glm::vec3 direction() { return glm::normalize(inCube(1.0F)); }

private:
    std::mt19937 engine_;
};

/// What `action` throws; an error saying "nothing was thrown" if it does not.
inline billboard::Error errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const billboard::Error& error) {
        return error;
    }
    return {static_cast<billboard::ErrorCode>(-1), "nothing was thrown"};
}

class TempFolder {
public:
    TempFolder() { std::filesystem::create_directories(path); }
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    /// Each write gets a later time than the last, however coarse the file system's clock.
    std::string write(const std::string& name, std::string_view content) {
        const std::filesystem::path file = path / name;
        std::filesystem::create_directories(file.parent_path());
        std::ofstream(file, std::ios::binary) << content;
        std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) +
                                                   std::chrono::seconds(++writes_));
        return file.string();
    }

    const std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("billboard-test-" + std::to_string(std::random_device()()));

private:
    int writes_ = 0;
};

/// An uncompressed TGA file of one colour.
inline std::string tgaOf(Color color, char side = 2) {
    std::string bytes{0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, side, 0, side, 0, 32, 8};
    for (int i = 0; i < side * side; ++i) {
        bytes += {static_cast<char>(color.b), static_cast<char>(color.g), static_cast<char>(color.r),
                  static_cast<char>(color.a)};
    }
    return bytes;
}

} // namespace test
