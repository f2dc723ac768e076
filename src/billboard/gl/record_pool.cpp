#include "billboard/gl/record_pool.hpp"

#include "billboard/gl/state_guard.hpp"
#include "support/stopwatch.hpp"

#include <utility>

namespace billboard::detail {
namespace {

/// 160 KiB, which stays in the processor's cache between packing and copying.
constexpr std::uint32_t mostStaged = 16 * pageSize;
/// With more changed than this, one call for the page is quicker than one for each.
constexpr std::size_t mostSentSingly = 16;

} // namespace

RecordPool::RecordPool(const Gl& gl)
    : table_(gl, sizeof(Record), unit::records),
      mostEntries_(std::min<std::size_t>(table_.limit(), gl.largestIndex() >> cornerBits) / pageSize) {}

void RecordPool::update(const DrawLists& lists, DrawStats& stats) {
    PageCache& cache = lists.cache();
    table_.reserve(cache.entryCount() * pageSize);
    staged_.resize(mostStaged);
    for (const std::uint32_t entry : lists.entriesInView()) {
        CachedPage& page = cache.entry(entry);
        const std::size_t changed = page.notUploaded.count();
        if (changed > 0 && !page.source.packed.empty()) {
            table_.write(std::size_t{entry} * pageSize,
                         std::as_bytes(page.source.packed.subspan(page.source.first, page.count)));
            stats.rebuilt += page.count;
        } else if (changed > mostSentSingly) {
            stage(cache, entry * pageSize, page.count, stats);
        }
        for (std::uint32_t row = 0; changed > 0 && changed <= mostSentSingly && row < page.count; ++row) {
            if (page.notUploaded[row]) {
                stage(cache, entry * pageSize + row, 1, stats);
            }
        }
        page.notUploaded.reset();
    }
    flush();
}

void RecordPool::stage(const PageCache& cache, std::uint32_t slot, std::uint32_t count, DrawStats& stats) {
    if (slot != firstStaged_ + stagedCount_ || stagedCount_ + count > mostStaged) {
        flush();
        firstStaged_ = slot;
    }
    const Stopwatch packing(stats.prepareMs);
    stats.rebuilt +=
        cache.entry(slot / pageSize)
            .pack(slot % pageSize, std::span(staged_).subspan(stagedCount_, count), cache.sprites);
    stagedCount_ += count;
}

void RecordPool::flush() {
    table_.write(firstStaged_, std::as_bytes(std::span(staged_).first(std::exchange(stagedCount_, 0))));
}

} // namespace billboard::detail
