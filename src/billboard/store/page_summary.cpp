#include "billboard/store/page_summary.hpp"

namespace billboard::detail {

static_assert(glsl::ROW_MASK == pageSize - 1);

PageSummary summaryOf(const CachedPage& page) {
    PageSummary summary{.count = static_cast<std::uint8_t>(page.count)};
    const auto countIf = [](bool holds, std::uint8_t& count) {
        count = static_cast<std::uint8_t>(count + (holds ? 1 : 0));
    };
    const auto include = [](ColumnRange& range, float value) {
        range = {std::min(range.least, value), std::max(range.greatest, value)};
    };
    for (std::uint32_t row = 0; row < page.count; ++row) {
        if (page.reach[row] < 0.0F) {
            continue;
        }
        const Listing listing = page.listings[row];
        ++summary.shown;
        countIf(listing.castsShadow, summary.casters);
        countIf(listing.byPage, summary.byPage[listing.layer]);
        countIf(listing.byPage && listing.castsShadow, summary.castersByPage[listing.layer]);
        summary.reach = std::max(summary.reach, page.reach[row]);
        summary.farFade = std::max(summary.farFade, page.extents ? page.extents->farFade[row] : never);
        if (listing.layer == Layer::blended) {
            include(summary.pointFrom, page.pointFrom[row]);
            include(summary.oneColorFrom, page.oneColorFrom[row]);
        }
        include(summary.triangleFrom, page.triangleFrom[row]);
        include(summary.octagonUpTo, page.octagonUpTo[row]);
    }
    if (summary.pointFrom.least > summary.pointFrom.greatest) {
        summary.pointFrom = summary.oneColorFrom = {never, never};
    }
    return summary;
}

} // namespace billboard::detail
