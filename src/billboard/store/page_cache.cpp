#include "billboard/store/page_cache.hpp"

#include "support/validate.hpp"

namespace billboard::detail {
namespace {

/// Up to this many entries, nothing is evicted.
constexpr std::size_t fewestEntries = 1024;
/// A frame may draw each set through several cameras before it comes round to the first again.
constexpr std::uint64_t viewsKept = 16;
constexpr std::uint64_t viewsKeptPerSet = 4;
constexpr std::uint64_t setsSweptPerView = 8;
constexpr std::size_t mostTriedForEviction = 32;
constexpr std::uint64_t stale = 0;

} // namespace

void PageCache::beginView() {
    // Going through every set in every prepare would be quadratic for a host that prepares each set by
    // itself.
    if (setsSweptPerView * (++views_ - viewsAtSweep_) < sets_.size()) {
        return;
    }
    viewsAtSweep_ = views_;
    std::erase_if(sets_, [&](const auto& known) {
        const SetPages& set = known.second;
        for (std::size_t page = 0; !set.status->alive && page < set.entryOfPage.size(); ++page) {
            if (const std::uint32_t index = set.entryOfPage[page];
                index < slots_.size() && slots_[index].owner == &set) {
                disown(index);
            }
        }
        return !set.status->alive;
    });
    validateAfterChange(*this, slots_.size());
}

void PageCache::disown(std::uint32_t index) {
    slots_[index].owner = nullptr;
    if (slots_[index].pins == 0) {
        free_.push_back(index);
    }
}

PageCache::SetPages& PageCache::pagesOf(const PagedStore& store) {
    SetPages& set = sets_[store.status().get()];
    set.status = store.status();
    set.entryOfPage.resize(std::max(set.entryOfPage.size(), store.pages().size()), ~0U);
    return set;
}

std::uint32_t PageCache::pin(SetPages& set, const PagedStore& store, std::uint32_t page) {
    std::uint32_t& index = set.entryOfPage[page];
    if (index >= slots_.size() || slots_[index].owner != &set || slots_[index].number != page) {
        index = takeSlot();
        slots_[index].owner = &set;
        slots_[index].number = page;
        slots_[index].version = stale;
    }
    Slot& slot = slots_[index];
    const Page& now = store.pages()[page];
    Rows changed;
    if (slot.version != now.version) {
        changed = slot.version != stale && slot.version == now.previousVersion ? now.changed : Rows().set();
    }
    const bool spritesChanged = slot.spriteChanges != sprites.changes() && !changed.all();
    for (std::uint32_t row = 0; spritesChanged && row < now.count; ++row) {
        changed[row] = changed[row] || sprites.changedSince(slot.page->sprites[row], slot.spriteChanges);
    }
    if (changed.any()) {
        slot.version = stale; // It stays so if reading throws.
        slot.page->source = {.store = &store, .first = page * pageSize};
        slot.page->count = now.count;
        slot.page->read(changed, sprites, set.usage);
        slot.version = now.version;
    }
    slot.spriteChanges = sprites.changes();
    ++slot.pins;
    return index;
}

std::uint32_t PageCache::pinBlank() {
    const std::uint32_t index = takeSlot();
    slots_[index].owner = nullptr;
    slots_[index].pins = 1;
    return index;
}

void PageCache::unpin(std::uint32_t entry) {
    assert(slots_[entry].pins > 0);
    slots_[entry].lastUsed = views_;
    if (--slots_[entry].pins == 0 && slots_[entry].owner == nullptr) {
        free_.push_back(entry);
    }
}

// Once there are enough entries, a clock hand finds one that no view has used for a while.
std::uint32_t PageCache::takeSlot() {
    if (!free_.empty()) {
        const std::uint32_t index = free_.back();
        free_.pop_back();
        return index;
    }
    for (std::size_t tried = 0; slots_.size() > fewestEntries && tried < mostTriedForEviction; ++tried) {
        hand_ = (hand_ + 1) % slots_.size();
        if (slots_[hand_].pins == 0 &&
            slots_[hand_].lastUsed + viewsKept + viewsKeptPerSet * sets_.size() < views_) {
            return static_cast<std::uint32_t>(hand_);
        }
    }
    if (slots_.size() == idBlocks_.size() * entriesPerIdBlock) {
        idBlocks_.push_back(std::make_unique<IdBlock>());
    }
    const std::span ids =
        std::span(*idBlocks_.back()).subspan(slots_.size() % entriesPerIdBlock * pageSize, pageSize);
    slots_.emplace_back().page->ids = ids;
    free_.reserve(slots_.capacity());
    return static_cast<std::uint32_t>(slots_.size() - 1);
}

void PageCache::clearSprites() {
    sprites.clear();
    for (auto& [status, set] : sets_) {
        set.usage = {};
    }
}

void PageCache::validate() const {
    [[maybe_unused]] std::size_t unused = 0;
    for (const Slot& slot : slots_) {
        assert(slot.owner == nullptr || &slots_[slot.owner->entryOfPage[slot.number]] == &slot);
        unused += slot.owner == nullptr && slot.pins == 0 ? 1U : 0U;
    }
    assert(unused == free_.size());
}

} // namespace billboard::detail
