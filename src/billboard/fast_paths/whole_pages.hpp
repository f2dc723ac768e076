#pragma once

#include "billboard/visibility/gather.hpp"

// DrawOptions::cullByPage. A page whose billboards need no order is one item, and one instance of a draw
// call. The vertex shader leaves out the rows that are not that draw's: see fetch.glsl.
namespace billboard::detail {

/// An observer would see the billboards that a page holds outside the frustum.
inline bool allowsWholePages(const Diagnostics& diagnostics) {
    return diagnostics.fastPaths && !diagnostics.likeForLike && !diagnostics.observer;
}

/// The layers that a view may draw by page. It needs the view's usage.
ByLayer<bool> layersByPage(const DrawLists& lists);

/// Whether this row is drawn with its whole page, and so is on no list.
inline bool isDrawnByPage(const DrawLists& lists, const Listing& listing) {
    return listing.byPage && lists.byPage[listing.layer];
}

/// Lists a page of a set for each layer that draws some of its rows by page. Returns whether that leaves any
/// row.
bool addWholePage(const DrawLists& lists, const GatheredPage& gathered, Visible& out);

/// Fills `lists.rowsOfWholePages`, by culling those billboards one at a time after all.
void listRowsOfWholePages(DrawLists& lists);

} // namespace billboard::detail
