#pragma once

#include "billboard/atlas/free_spans.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <vector>

namespace billboard::detail {

/// What the driver allows.
struct AtlasLimits {
    int side = 2048;
    int pages = 256;
    int frames = 65'536;
    float largestPoint = 128.0F; ///< In pixels. A larger point would gain nothing.
};

/// Places rectangles on the shelves of an array texture, and takes them back. Nothing placed ever moves. The
/// first page grows to a comfortable size, and then further pages open.
class ShelfPacker {
public:
    explicit ShelfPacker(AtlasLimits limits) : limits_(limits) {}
    ShelfPacker(AtlasLimits limits, glm::ivec2 firstPageSize) : limits_(limits), pageSize_(firstPageSize) {}

    /// X, y and page; nothing if the GPU cannot hold it too.
    std::optional<glm::ivec3> place(glm::ivec2 size);
    void release(glm::ivec3 place, int width);

    /// Width, height and pages.
    [[nodiscard]] glm::ivec3 extent() const { return {pageSize_, static_cast<int>(pages_.size())}; }

private:
    struct Shelf {
        int height = 0;
        FreeSpans columns{};
    };
    struct AtlasPage {
        FreeSpans rows;
        std::map<int, Shelf> shelves; ///< By y.
    };

    std::optional<glm::ivec3> tryPlace(glm::ivec2 size);
    bool grow();

    AtlasLimits limits_;
    /// No power of two, at which rows would contend for the same lines of a cache.
    glm::ivec2 pageSize_{272};
    int largestSide_ = 0;
    std::vector<AtlasPage> pages_{1};
};

} // namespace billboard::detail
