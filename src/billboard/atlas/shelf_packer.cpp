#include "billboard/atlas/shelf_packer.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cassert>

namespace billboard::detail {
namespace {

/// 16 MiB a page: few pages for a game's art, and cheap to copy while the first one grows.
constexpr int comfortableSide = 2048;

} // namespace

std::optional<glm::ivec3> ShelfPacker::place(glm::ivec2 size) {
    assert(size.x >= 1 && size.y >= 1 && std::max(size.x, size.y) <= limits_.side);
    page_ = glm::max(page_, size);
    largestSide_ = std::max({largestSide_, size.x, size.y});
    std::optional<glm::ivec3> found = tryPlace(size);
    while (!found && grow()) {
        found = tryPlace(size);
    }
    return found;
}

std::optional<glm::ivec3> ShelfPacker::tryPlace(glm::ivec2 size) {
    const int tallestShelf = size.y + size.y / 2 + 2; // Wastes at most about a third.
    for (std::size_t layer = 0; layer < layers_.size(); ++layer) {
        for (auto& [y, shelf] : layers_[layer].shelves) {
            if (shelf.height >= size.y && shelf.height <= tallestShelf) {
                if (const std::optional<int> x = shelf.columns.take(size.x, page_.x)) {
                    return glm::ivec3(*x, y, layer);
                }
            }
        }
        if (const std::optional<int> y = layers_[layer].rows.take(size.y, page_.y)) {
            Shelf& shelf = layers_[layer].shelves[*y] = {size.y};
            return glm::ivec3(shelf.columns.take(size.x, page_.x).value_or(0), *y, layer);
        }
    }
    return std::nullopt;
}

bool ShelfPacker::grow() {
    const bool moreLayers = static_cast<int>(layers_.size()) < limits_.layers;
    // A large image's mipmaps take half as much again, and should not cost a second page of its size.
    const int wanted =
        moreLayers ? std::min(std::max(comfortableSide, largestSide_ * 3 / 2), limits_.side) : limits_.side;
    if (int& shorter = page_.x <= page_.y ? page_.x : page_.y; shorter < wanted) {
        shorter = std::min(2 * shorter, wanted);
        return true;
    }
    layers_.resize(layers_.size() + (moreLayers ? 1 : 0));
    return moreLayers;
}

void ShelfPacker::release(glm::ivec3 place, int width) {
    Layer& layer = layers_[static_cast<std::size_t>(place.z)];
    Shelf& shelf = layer.shelves.at(place.y);
    shelf.columns.give(place.x, width);
    if (shelf.columns.end() == 0) {
        layer.rows.give(place.y, shelf.height);
        layer.shelves.erase(place.y);
    }
}

} // namespace billboard::detail
