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
    pageSize_ = glm::max(pageSize_, size);
    largestSide_ = std::max({largestSide_, size.x, size.y});
    std::optional<glm::ivec3> found = tryPlace(size);
    while (!found && grow()) {
        found = tryPlace(size);
    }
    return found;
}

std::optional<glm::ivec3> ShelfPacker::tryPlace(glm::ivec2 size) {
    const int tallestShelf = size.y + size.y / 2 + 2; // Wastes at most about a third.
    for (std::size_t page = 0; page < pages_.size(); ++page) {
        for (auto& [y, shelf] : pages_[page].shelves) {
            if (shelf.height >= size.y && shelf.height <= tallestShelf) {
                if (const std::optional<int> x = shelf.columns.allocate(size.x, pageSize_.x)) {
                    return glm::ivec3(*x, y, page);
                }
            }
        }
        if (const std::optional<int> y = pages_[page].rows.allocate(size.y, pageSize_.y)) {
            Shelf& shelf = pages_[page].shelves[*y] = {size.y};
            return glm::ivec3(shelf.columns.allocate(size.x, pageSize_.x).value_or(0), *y, page);
        }
    }
    return std::nullopt;
}

bool ShelfPacker::grow() {
    const bool morePages = static_cast<int>(pages_.size()) < limits_.pages;
    // A large image's mipmaps take half as much again, and should not cost a second page of its size.
    const int wanted =
        morePages ? std::min(std::max(comfortableSide, largestSide_ * 3 / 2), limits_.side) : limits_.side;
    if (int& shorter = pageSize_.x <= pageSize_.y ? pageSize_.x : pageSize_.y; shorter < wanted) {
        shorter = std::min(2 * shorter, wanted);
        return true;
    }
    pages_.resize(pages_.size() + (morePages ? 1 : 0));
    return morePages;
}

void ShelfPacker::release(glm::ivec3 place, int width) {
    AtlasPage& page = pages_[static_cast<std::size_t>(place.z)];
    Shelf& shelf = page.shelves.at(place.y);
    shelf.columns.release(place.x, width);
    if (shelf.columns.end() == 0) {
        page.rows.release(place.y, shelf.height);
        page.shelves.erase(place.y);
    }
}

} // namespace billboard::detail
