#pragma once

#include "check/scene.hpp"

#include <array>

#include <deque>

namespace check {

/// A scene's sprites, billboards and ribbons, as a host gives them to the library.
class Contents {
public:
    Contents() = default;
    Contents(const Contents&) = delete;
    Contents& operator=(const Contents&) = delete;

    /// Replaces the renderer's sprites too. If the scene's History has edits, drafts stand in for some
    /// sprites or billboards until `edit`.
    void load(const Scene& scene, Renderer& renderer);
    /// Turns the drafts into the scene's own sprites and billboards.
    void edit(const Scene& scene, Renderer& renderer);

    [[nodiscard]] ViewDesc viewOf(const Scene& scene, const Camera& camera) const;
    [[nodiscard]] ObjectIndex indexOf(const PickedBillboard& picked) const;

private:
    using Place = std::pair<BillboardSet*, BillboardId>;

    void store(const Scene& scene);

    std::array<BillboardSet, 2> sets_;
    std::array<BillboardSet*, 2> setPointers_{&sets_[0], &sets_[1]};
    std::vector<Place> stored_; ///< By ObjectIndex. The rest are transient.
    std::vector<Place> decoys_; ///< Billboards that `edit` removes.
    std::deque<Emitter> emitters_;
    std::vector<Emitter*> emitterPointers_;
    std::vector<Billboard> transient_;
    std::vector<Ribbon> ribbons_;
};

} // namespace check
