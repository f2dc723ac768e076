#pragma once

#include "billboard/billboard.hpp"
#include "billboard/features.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <memory>
#include <vector>

// The members of a Billboard from `offset` on. Few billboards use them, so they are in no entry and no
// record. One that does is drawn as a Part, which points to its Extras: see shaders/records.glsl.
namespace billboard::detail {

constexpr glm::vec4 wholeFrame{0.0F, 0.0F, 1.0F, 1.0F};
constexpr Features extraFeatures{Feature::offset, Feature::crop, Feature::startTime, Feature::dissolve};

/// One comparison of a few words, since every transient billboard is asked in every frame.
inline bool hasExtras(const Billboard& billboard) {
    constexpr std::size_t first = offsetof(Billboard, offset);
    constexpr std::size_t end = offsetof(Billboard, declutterGroup) + sizeof(int);
    const Billboard plain;
    return std::memcmp(reinterpret_cast<const std::byte*>(&billboard) + first,
                       reinterpret_cast<const std::byte*>(&plain) + first, end - first) != 0;
}

inline Features extraFeaturesOf(const Billboard& billboard) {
    Features features;
    if (hasExtras(billboard)) {
        features.add(Feature::offset, billboard.offset != glm::vec2(0.0F));
        features.add(Feature::crop, billboard.crop != wholeFrame);
        features.add(Feature::startTime, billboard.startTime != 0.0);
        features.add(Feature::dissolve, billboard.dissolve != 0.0F);
    }
    return features;
}

/// By a billboard's index in its set. A block of neighbours takes memory only once one of them has extras.
class ExtrasColumn {
public:
    [[nodiscard]] bool empty() const { return blocks_.empty(); }

    void copyTo(std::uint32_t index, Billboard& billboard) const {
        if (hasBlockOf(index)) {
            const Row& row = (*blocks_[index / blockSize])[index % blockSize];
            billboard.offset = row.offset;
            billboard.crop = row.crop;
            billboard.startTime = row.startTime;
            billboard.dissolve = row.dissolve;
            billboard.declutterGroup = row.declutterGroup;
        }
    }

    void set(std::uint32_t index, const Billboard& billboard) {
        if (!hasBlockOf(index)) {
            if (!hasExtras(billboard)) {
                return;
            }
            blocks_.resize(std::max<std::size_t>(blocks_.size(), index / blockSize + 1));
            blocks_[index / blockSize] = std::make_unique<Block>();
        }
        (*blocks_[index / blockSize])[index % blockSize] = {billboard.offset, billboard.crop,
                                                            billboard.startTime, billboard.dissolve,
                                                            billboard.declutterGroup};
    }

private:
    struct Row {
        glm::vec2 offset{0.0F};
        glm::vec4 crop = wholeFrame;
        double startTime = 0.0;
        float dissolve = 0.0F;
        int declutterGroup = 0;
    };
    static constexpr std::size_t blockSize = 64;
    using Block = std::array<Row, blockSize>;

    [[nodiscard]] bool hasBlockOf(std::uint32_t index) const {
        return index / blockSize < blocks_.size() && blocks_[index / blockSize];
    }

    std::vector<std::unique_ptr<Block>> blocks_;
};

} // namespace billboard::detail
