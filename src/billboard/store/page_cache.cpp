#include "billboard/store/page_cache.hpp"

#include "support/validate.hpp"

#include <utility>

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
                index < entries_.size() && entries_[index].owner == &set) {
                disown(index);
            }
        }
        return !set.status->alive;
    });
    validateAfterChange(*this, entries_.size());
}

void PageCache::disown(std::uint32_t index) {
    entries_[index].owner = nullptr;
    uses_[index].owned = false;
    if (uses_[index].pins == 0) {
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
    if (index >= entries_.size() || entries_[index].owner != &set || entries_[index].number != page) {
        index = takeEntry();
        entries_[index].owner = &set;
        uses_[index].owned = true;
        entries_[index].number = page;
        entries_[index].version = stale;
    }
    Entry& cached = entries_[index];
    const Page& now = store.pages()[page];
    if (cached.version == now.version && cached.spriteChanges == sprites.changes()) {
        ++uses_[index].pins;
        return index;
    }
    Rows changed;
    if (cached.version != now.version) {
        changed =
            cached.version != stale && cached.version == now.previousVersion ? now.changed : Rows().set();
    }
    const bool spritesChanged = cached.spriteChanges != sprites.changes() && !changed.all();
    for (std::uint32_t row = 0; spritesChanged && row < now.count; ++row) {
        changed[row] = changed[row] || sprites.changedSince(cached.page->sprites[row], cached.spriteChanges);
    }
    if (changed.any()) {
        cached.version = stale; // It stays so if reading throws.
        ++cached.reads;
        uses_[index].changed = true;
        uses_[index].summarised = false;
        cached.page->source = {.store = &store, .first = page * pageSize};
        const bool resized = std::exchange(cached.page->count, now.count) != now.count;
        cached.page->read(changed, sprites, resized || spritesChanged);
        usages_[index] = cached.page->usage;
        cached.version = now.version;
    }
    if (std::exchange(cached.spriteChanges, sprites.changes()) != sprites.changes() || changed.any()) {
        merge(set.usage, usages_[index]);
    }
    ++uses_[index].pins;
    return index;
}

const ByLayer<Usage>& PageCache::usageOf(SetPages& set, const PagedStore& store) {
    const std::uint64_t changes = set.status->changes + sprites.changes();
    if (std::exchange(set.usageFoundAt, changes) == changes) {
        return set.usage;
    }
    set.usage = {};
    const std::span<const Page> pages = store.pages();
    for (std::uint32_t page = 0; page < pages.size(); ++page) {
        const Entry* const cached =
            set.entryOfPage[page] < entries_.size() ? &entries_[set.entryOfPage[page]] : nullptr;
        // A page that is out of date adds its usage when it is next pinned.
        if (cached != nullptr && cached->owner == &set && cached->number == page &&
            cached->version == pages[page].version && cached->spriteChanges == sprites.changes()) {
            merge(set.usage, usages_[set.entryOfPage[page]]);
        }
    }
    return set.usage;
}

std::uint32_t PageCache::pinTransient() {
    const std::uint32_t index = takeEntry();
    entries_[index].owner = nullptr;
    uses_[index].owned = false;
    uses_[index].pins = 1;
    return index;
}

void PageCache::unpin(std::uint32_t entry) {
    assert(uses_[entry].pins > 0);
    uses_[entry].lastUsed = views_;
    if (--uses_[entry].pins == 0 && !uses_[entry].owned) {
        free_.push_back(entry);
    }
}

// Once there are enough entries, a clock hand finds one that no view has used for a while.
std::uint32_t PageCache::takeEntry() {
    if (!free_.empty()) {
        const std::uint32_t index = free_.back();
        free_.pop_back();
        return index;
    }
    for (std::size_t tried = 0; entries_.size() > fewestEntries && tried < mostTriedForEviction; ++tried) {
        hand_ = (hand_ + 1) % entries_.size();
        if (uses_[hand_].pins == 0 &&
            uses_[hand_].lastUsed + viewsKept + viewsKeptPerSet * sets_.size() < views_) {
            return static_cast<std::uint32_t>(hand_);
        }
    }
    if (entries_.size() == idBlocks_.size() * entriesPerIdBlock) {
        idBlocks_.push_back(std::make_unique<IdBlock>());
    }
    const std::span ids =
        std::span(*idBlocks_.back()).subspan(entries_.size() % entriesPerIdBlock * pageSize, pageSize);
    entries_.emplace_back().page->ids = ids;
    uses_.emplace_back();
    summaries_.emplace_back();
    usages_.emplace_back();
    free_.reserve(entries_.capacity());
    return static_cast<std::uint32_t>(entries_.size() - 1);
}

void PageCache::validate() const {
    [[maybe_unused]] std::size_t unused = 0;
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        [[maybe_unused]] const Entry& cached = entries_[index];
        assert(uses_[index].owned == (cached.owner != nullptr));
        assert(cached.owner == nullptr || &entries_[cached.owner->entryOfPage[cached.number]] == &cached);
        unused += !uses_[index].owned && uses_[index].pins == 0 ? 1U : 0U;
    }
    assert(unused == free_.size());
}

} // namespace billboard::detail
