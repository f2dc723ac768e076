#pragma once

#include "lab/scene/document.hpp"

#include <functional>
#include <stdexcept>

// What the peer programs share. They take their billboards and pixels from the lab's own scene reader, and
// are timed as `billboard-lab bench` is.
namespace peer {

constexpr int width = 1280;
constexpr int height = 720;

struct Workload {
    lab::CameraPose camera;
    billboard::Image image;
    bool cutout = false;
    bool cylindrical = false;
    std::vector<billboard::Billboard> billboards;
    bool cullEach = false;  ///< The engine's per-billboard culling, where it is optional.
    bool moving = false;    ///< Every tenth billboard moves in each frame.
    std::size_t perSet = 0; ///< Billboards in each set, or 0 for as many as the engine allows.
};

class Engine {
public:
    virtual ~Engine() = default;

    /// Returns when the last pixel is drawn.
    virtual void drawFrame(const lab::CameraPose& camera) = 0;
    virtual billboard::Image readPicture() = 0;
    virtual void move(std::size_t /*index*/, const glm::dvec3& /*position*/) {
        throw std::runtime_error("this peer cannot move billboards");
    }
};

/// The whole program: PEER SCENE FRAMES PICTURE.png [cull] [moving] [sets]. Prints the median frame time as
/// JSON.
int run(std::span<char* const> argv, const std::function<std::unique_ptr<Engine>(const Workload&)>& start);

} // namespace peer
