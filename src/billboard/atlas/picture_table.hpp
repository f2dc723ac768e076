#pragma once

#include "billboard/atlas/picture.hpp"
#include "billboard/atlas/shelf_packer.hpp"

#include <unordered_map>

namespace billboard::detail {

/// Every picture in the atlas, each once however many sprites show it.
class PictureTable {
public:
    explicit PictureTable(AtlasLimits limits) : limits_(limits), packer_(limits) {}

    /// The one copy of an image with these pixels.
    std::shared_ptr<const Image> share(Image image);

    /// `views` is how many lie side by side in it. Throws Error if the GPU has no room.
    Picture& acquire(const std::shared_ptr<const Image>& image, const Cell& cell, Alpha alpha,
                     Treatment treatment, int views);
    void release(Picture& picture);

    /// By a number that only grows, so a texture is up to date to some number.
    [[nodiscard]] std::map<std::uint64_t, Picture>& all() { return pictures_; }
    [[nodiscard]] std::uint64_t newest() const { return newest_; }
    [[nodiscard]] glm::ivec3 extent() const { return packer_.extent(); }

private:
    using Key = std::pair<const Image*, std::array<int, 12>>;
    static Key keyOf(const Picture& picture);

    AtlasLimits limits_;
    ShelfPacker packer_;
    std::unordered_multimap<std::size_t, std::weak_ptr<const Image>> images_; ///< By a hash of the pixels.
    std::size_t imagesAtSweep_ = 0;
    std::map<std::uint64_t, Picture> pictures_;
    std::map<Key, std::uint64_t> numbers_;
    std::uint64_t newest_ = 0;
};

} // namespace billboard::detail
