#pragma once

#include "billboard/billboard.hpp"

#include <cstring>
#include <vector>

namespace billboard::detail {

/// The parts of a billboard that many have in common. It has no padding, and is compared bit for bit.
struct Style {
    glm::vec3 axis;
    glm::vec2 anchor;
    float frame;
    float frameRate;
    SpriteId sprite;
    Kind kind;
    SizeUnit sizeUnit;
    std::int8_t order;
    bool castsShadow;
    bool lit;
    bool declutter;

    static Style of(const Billboard& b) {
        return {b.axis,     b.anchor, b.frame,       b.frameRate, b.sprite,   b.kind,
                b.sizeUnit, b.order,  b.castsShadow, b.lit,       b.declutter};
    }
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): `get` returns the very bits, even of a NaN axis.
    bool operator==(const Style& other) const { return std::memcmp(this, &other, sizeof other) == 0; }
};
static_assert(sizeof(Style) == 36);

/// Each style in use, once: a flyweight pool. Its chains are indices, so steady use allocates nothing.
class StyleTable {
public:
    std::uint32_t acquire(const Style& style);
    void release(std::uint32_t index);
    [[nodiscard]] const Style& operator[](std::uint32_t index) const { return nodes_[index].style; }

private:
    static constexpr std::uint32_t none = ~0U;
    struct Node {
        Style style;
        std::uint32_t users;
        std::uint32_t next; ///< In its bucket, or among the free.
    };

    std::uint32_t& bucketOf(const Style& style);
    void rehash();

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> buckets_ = std::vector<std::uint32_t>(16, none);
    std::uint32_t firstFree_ = none;
};

} // namespace billboard::detail
