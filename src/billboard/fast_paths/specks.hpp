#pragma once

#include "billboard/visibility/cull.hpp"

// Pixel centres are a whole pixel apart, so a smaller billboard may hold none. It is a speck: it would draw
// nothing, so it is neither sorted nor sent.
namespace billboard::detail {

/// Moves the specks of a page cache's entry from those that are visible to `specks`.
void dropSpecks(const DrawLists& lists, std::uint32_t entry, PagePositions at, const PageFloats& pixel,
                PageVisibility& visibility, ItemList& specks);

/// Adds them to the end of the blended list, for a pass at another size or from another eye. Returns false if
/// there were none.
bool restoreSpecks(DrawLists& lists);

} // namespace billboard::detail
