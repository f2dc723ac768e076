#pragma once

#include "lab/view/frame_info.hpp"
#include "lab/view/line_batch.hpp"

// What the lab's views work out about a prepared view.
namespace lab {

FacingError measureFacingError(const billboard::PreparedView& prepared, const billboard::Viewpoint& view);

std::optional<billboard::DrawnBillboard> findDrawn(const billboard::PreparedView& prepared,
                                                   std::uint32_t tag);

/// Of the drawn billboard at this position, as the last submit placed it.
std::optional<std::array<glm::dvec3, 4>> cornersAt(const billboard::PreparedView& prepared,
                                                   const glm::dvec3& position);

/// Each billboard's normal, and the axis of those that have one.
void addNormals(LineBatch& lines, const billboard::PreparedView& prepared, std::size_t drawn);

/// The four edges of each quad, fainter the smaller it is on screen, so that the near ones can be told apart.
void addQuadOutlines(LineBatch& lines, const billboard::PreparedView& prepared, const Snapshot& shown,
                     const Pane& pane);

/// The frozen camera's frustum, and a cross at each stationary billboard that it culled.
void addFrustum(LineBatch& lines, const billboard::PreparedView& prepared, const Snapshot& shown,
                float aspect);

std::size_t countColdIterations(const billboard::PreparedView& prepared, const billboard::Viewpoint& view,
                                billboard::IterationOptions options);

} // namespace lab
