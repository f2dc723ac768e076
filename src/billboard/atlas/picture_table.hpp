#pragma once

#include "billboard/atlas/picture.hpp"
#include "billboard/atlas/shelf_packer.hpp"

#include <unordered_map>

namespace billboard::detail {

std::size_t hashOf(const Image& image);

/// Every picture in the atlas, each once however many sprites show it.
class PictureTable {
public:
    /// Counts up as pictures are added, so a texture is up to date to some number.
    using Number = std::uint64_t;

    explicit PictureTable(AtlasLimits limits) : limits_(limits), packer_(limits) {}

    /// The one copy of an image with these pixels.
    std::shared_ptr<const Image> share(std::shared_ptr<const Image> image, std::size_t hash);

    /// Places the picture, unless an equal one is there. Throws Error if the GPU has no room.
    Picture& acquire(Picture picture);
    void release(Picture& picture);
    /// Gives up one use of the picture for one that reads `copy`, a private copy of its image.
    Picture& makeUpdatable(Picture& picture, const std::shared_ptr<const Image>& copy);
    /// Notes that this region of an updatable picture's image has changed.
    void update(Picture& picture, const Region& ofImage);

    /// Notes that a picture's texture has changed.
    void updateWhole(const Picture& picture) {
        updates_[numbers_.at(picture.key())] = {{0, 0}, picture.size()};
    }

    [[nodiscard]] std::map<Number, Picture>& all() { return pictures_; }
    /// What has changed of each picture's level 0, until the uploader clears it.
    [[nodiscard]] std::map<Number, Region>& updates() { return updates_; }
    [[nodiscard]] Number numberOf(const Picture& picture) const { return numbers_.at(picture.key()); }
    [[nodiscard]] glm::ivec3 extent() const { return packer_.extent(); }

    /// Asserts that each picture is in use, has its key, and lies within the atlas.
    void validate() const;

private:
    AtlasLimits limits_;
    ShelfPacker packer_;
    std::unordered_multimap<std::size_t, std::weak_ptr<const Image>> images_; ///< By a hash of the pixels.
    std::size_t imagesAtSweep_ = 0;
    std::map<Number, Picture> pictures_;
    std::map<Picture::Key, Number> numbers_;
    std::map<Number, Region> updates_;
    Number newest_ = 0;
};

} // namespace billboard::detail
