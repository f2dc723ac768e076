#pragma once

#include "billboard/store/cached_page.hpp"

namespace billboard::detail {

/// The least and the greatest of a column, over the rows that can show.
struct ColumnRange {
    float least = std::numeric_limits<float>::max();
    float greatest = 0.0F;
};

/// What a view needs to treat a page as a whole, without reading its rows.
struct PageSummary {
    std::uint8_t count = 0;
    std::uint8_t shown = 0;         ///< Rows that can show.
    std::uint8_t casters = 0;       ///< Those of them that cast a shadow.
    ByLayer<std::uint8_t> byPage{}; ///< How many have Listing::byPage.
    ByLayer<std::uint8_t> castersByPage{};
    float reach = 0.0F;                      ///< The greatest.
    float farFade = 0.0F;                    ///< None shows beyond this range.
    ColumnRange pointFrom{}, oneColorFrom{}; ///< Of the blended rows alone, since no others can be points.
    ColumnRange triangleFrom{}, octagonUpTo{};
};

PageSummary summaryOf(const CachedPage& page);

} // namespace billboard::detail
