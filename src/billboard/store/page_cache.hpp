#pragma once

#include "billboard/store/page_summary.hpp"

#include <unordered_map>
#include <utility>

namespace billboard::detail {

/// Holds the pages that any view has lately seen, of any set. Entry n here is slots n * pageSize onward on
/// the GPU, so a billboard that stays put is packed and uploaded once, and one never seen costs no GPU
/// memory. A view pins the entries that it uses.
class PageCache {
public:
    /// What the cache knows of one set.
    struct SetPages {
        std::shared_ptr<const SetStatus> status;
        std::vector<std::uint32_t> entryOfPage;
        ByLayer<Usage> usage{};
        std::uint64_t usageFoundAt = 0; ///< The changes to the set and the sprites, added together.
    };

    explicit PageCache(AtlasLimits limits) : sprites(limits) {}

    /// Call once for each prepare. From time to time it frees the entries of sets that are gone.
    void beginView();
    SetPages& pagesOf(const PagedStore& store);

    /// The entry that holds the page, pinned and up to date.
    std::uint32_t pin(SetPages& set, const PagedStore& store, std::uint32_t page);
    /// What the set's cached pages use between them. Call it after pinning. It follows every change to the
    /// set, but not the camera, so that programs are not swapped back and forth as things come into view.
    const ByLayer<Usage>& usageOf(SetPages& set, const PagedStore& store);
    /// A pinned entry of the caller's own, for transient billboards.
    std::uint32_t pinTransient();
    void unpin(std::uint32_t entry);

    /// Asserts that each entry is free, or pinned, or is the one that its set has for its page.
    void validate() const;

    [[nodiscard]] CachedPage& entry(std::uint32_t index) { return *entries_[index].page; }
    [[nodiscard]] const CachedPage& entry(std::uint32_t index) const { return *entries_[index].page; }
    /// The same as its page's `ids`, without a read of the page.
    [[nodiscard]] const BillboardId& idAt(std::uint32_t slot) const {
        return (*idBlocks_[slot / idsPerBlock])[slot % idsPerBlock];
    }
    /// Of a set's page. It is made when first asked for, so only one thread at a time may ask for an entry's.
    [[nodiscard]] const PageSummary& summary(std::uint32_t index) {
        if (!std::exchange(uses_[index].summarised, true)) {
            summaries_[index] = summaryOf(entry(index));
        }
        return summaries_[index];
    }
    /// Changes whenever a set's page is read into the entry.
    [[nodiscard]] std::uint64_t readsOf(std::uint32_t index) const { return entries_[index].reads; }
    /// Whether a read may have left records to upload since the last call.
    bool takeChanged(std::uint32_t index) {
        return std::exchange(uses_[index].changed, false) || !uses_[index].owned;
    }
    [[nodiscard]] std::size_t entryCount() const { return entries_.size(); }

    /// The renderer's sprites. A cached row is read again when its sprite changes.
    SpriteTable sprites;

private:
    struct Entry {
        std::unique_ptr<CachedPage> page = std::make_unique<CachedPage>();
        const SetPages* owner = nullptr;
        std::uint32_t number = 0;
        std::uint64_t version = 0;
        std::uint64_t spriteChanges = 0; ///< SpriteTable::changes when it was read.
        std::uint64_t reads = 0;
    };
    struct Use {
        std::uint64_t lastUsed = 0;
        std::uint32_t pins = 0;
        bool owned = false;
        bool changed = false;
        bool summarised = false;
    };

    // The sort reads ids at random to settle ties. Kept outside the pages, the ids lie close together.
    static constexpr std::size_t entriesPerIdBlock = 32;
    static constexpr std::size_t idsPerBlock = entriesPerIdBlock * pageSize;
    using IdBlock = std::array<BillboardId, idsPerBlock>;

    std::uint32_t takeEntry();
    void disown(std::uint32_t index);

    // An entry's parts lie in arrays of their own, so that each stage of a frame reads little memory.
    std::vector<Entry> entries_;
    std::vector<Use> uses_;
    std::vector<PageSummary> summaries_;
    std::vector<ByLayer<Usage>> usages_;
    std::vector<std::unique_ptr<IdBlock>> idBlocks_;
    std::vector<std::uint32_t> free_;
    std::unordered_map<const SetStatus*, SetPages> sets_;
    std::uint64_t views_ = 0;
    std::uint64_t viewsAtSweep_ = 0;
    std::size_t hand_ = 0;
};

} // namespace billboard::detail
