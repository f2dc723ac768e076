#pragma once

#include "billboard/atlas/picture_table.hpp"
#include "billboard/atlas/sprite.hpp"
#include "billboard/glsl/records.hpp"

#include <set>
#include <span>

namespace billboard::detail {

/// One of 64 bits. A mask of them says roughly which sprites a group of billboards uses.
constexpr std::uint64_t spriteBit(SpriteId id) {
    return std::uint64_t{1} << (static_cast<unsigned>(id) % 64U);
}

/// How far beyond plain quads some sprites may draw, for culling a group without looking at its billboards.
struct Overreach {
    float factor = 1.0F;
    float pixels = 0.0F;
};

/// The sprites, and where their frames and texels go. It makes no GL call.
class SpriteTable {
public:
    explicit SpriteTable(AtlasLimits limits) : limits_(limits), pictures_(limits) {}

    SpriteId add(SpriteDraft draft);
    void replace(SpriteId id, SpriteDraft draft);
    void update(SpriteId id, glm::ivec2 topLeft, const Image& part);
    void updateTexture(SpriteId id);
    void remove(SpriteId id);
    void clear();

    [[nodiscard]] bool contains(SpriteId id) const {
        return static_cast<std::size_t>(id) < sprites_.size() &&
               sprites_[static_cast<std::size_t>(id)] != nullptr;
    }
    [[nodiscard]] bool wasRemoved(SpriteId id) const {
        return static_cast<std::size_t>(id) < sprites_.size() && !contains(id);
    }
    /// Throws Error if there is no such sprite.
    [[nodiscard]] const Sprite& at(SpriteId id) const {
        if (!contains(id)) {
            throwUnknown(id);
        }
        return *sprites_[static_cast<std::size_t>(id)];
    }

    /// Grows when a sprite is replaced, removed or first updated, and when the table is cleared.
    [[nodiscard]] std::uint64_t changes() const { return changes_; }
    /// Whether billboards of this sprite must be read again, if they were read when changes() was `since`.
    [[nodiscard]] bool changedSince(SpriteId id, std::uint64_t since) const {
        const auto index = static_cast<std::size_t>(id);
        return since < clearedAt_ || index >= changedAt_.size() || since < changedAt_[index];
    }

    /// Culling needs the new sprites' analyses. Their texels are built for `options`, and kept for uploading.
    void analyseNew(TexelOptions options);
    [[nodiscard]] bool hasUnanalysed() const { return !unanalysed_.empty(); }
    /// The sprites whose frames the GPU lacks, until the uploader clears it. Some may have been removed
    /// since.
    [[nodiscard]] std::vector<SpriteId>& notUploaded() { return notUploaded_; }

    [[nodiscard]] PictureTable& pictures() { return pictures_; }
    [[nodiscard]] int frameCount() const { return frames_.end(); }
    /// By frame number, as the GPU has them.
    [[nodiscard]] std::span<const FrameRecord> frameRecords() const { return frameRecords_; }
    [[nodiscard]] Overreach overreach(std::uint64_t spriteBits) const;
    /// The sprite's own reachFactor, or more for the impostor that it hands over to.
    [[nodiscard]] float reachFactorOf(const Sprite& sprite) const;

    /// The longest side on screen of a billboard that is drawn as a point, which is up to two pixels larger.
    [[nodiscard]] float pointUpTo() const { return std::max(limits_.largestPoint - 2.0F, 1.0F); }

    void validate() const;

private:
    [[noreturn]] void throwUnknown(SpriteId id) const;
    Sprite place(SpriteDraft draft);
    void install(SpriteId id, Sprite sprite);
    void writeFrameRecords(SpriteId id);
    void releasePictures(Sprite& sprite);
    void noteChange(SpriteId id);
    void noteOverreach(SpriteId id);
    [[nodiscard]] std::vector<SpriteId> linkedTo(SpriteId id) const;

    AtlasLimits limits_;
    PictureTable pictures_;
    FreeSpans frames_;
    /// Null for one that has been removed. Ids are seldom given out again, so that must cost next to nothing.
    std::vector<std::unique_ptr<Sprite>> sprites_;
    std::vector<FrameRecord> frameRecords_;
    std::vector<SpriteId> unanalysed_;
    std::vector<SpriteId> notUploaded_;
    std::set<std::pair<SpriteId, SpriteId>> links_; ///< Each Sprite::linked, and then the sprite that has it.
    std::size_t lastReused_ = 0;

    std::uint64_t changes_ = 0;
    std::uint64_t clearedAt_ = 0;
    std::vector<std::uint64_t> changedAt_;  ///< By id.
    std::array<Overreach, 64> overreach_{}; ///< By spriteBit.
    std::uint64_t overreaching_ = 0;
};

} // namespace billboard::detail
