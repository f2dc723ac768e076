#pragma once

#include "billboard/common/variation.hpp"
#include "billboard/view.hpp"
#include "lab/simulation/shots.hpp"

namespace lab {

/// A scene as billboards.
class Simulation {
public:
    Simulation() = default;
    /// Places what stands still.
    Simulation(const Scene& scene, const Settings& settings);

    /// Places what moves, as of the snapshot's time.
    void update(const Snapshot& shown);

    /// What stands still, and the bolts: in a set they keep their identity, for the iterative solver and the
    /// inspector.
    [[nodiscard]] billboard::BillboardSet& billboardSet() { return set_; }
    /// That set, and then the one with the scene's detail, unless this step leaves it out.
    [[nodiscard]] std::span<billboard::BillboardSet* const> setsAt(Quality step) {
        sets_ = {&set_, &detail_};
        return std::span(sets_).first(step == Quality::fastest || detail_.size() == 0 ? 1 : 2);
    }
    /// The walkers, and what shots leave behind.
    [[nodiscard]] std::span<const Billboard> transient() const { return transient_; }
    [[nodiscard]] std::span<billboard::Emitter* const> emitters() const { return emitterPointers_; }
    [[nodiscard]] std::span<const billboard::Ribbon> ribbons() const { return ribbons_; }
    /// The placements of models that are drawn as meshes.
    [[nodiscard]] std::span<const Billboard> meshes() const { return meshes_; }
    [[nodiscard]] bool hasCutoutDecals() const { return hasCutoutDecals_; }
    [[nodiscard]] const ShotVisuals& shots() const { return shots_; }
    [[nodiscard]] const Obstacles& obstacles() const { return obstacles_; }
    [[nodiscard]] const Terrain& terrain() const { return obstacles_.terrain(); }

private:
    struct PlacedBolt {
        std::uint64_t identity;
        billboard::BillboardId id;
    };

    void addObstacle(const Scene& scene, const Billboard& billboard, float blocks);
    void placeBolts();

    billboard::BillboardSet set_;
    billboard::BillboardSet detail_;
    std::array<billboard::BillboardSet*, 2> sets_{};
    Obstacles obstacles_;
    std::vector<Billboard> meshes_;
    std::vector<billboard::Emitter> emitters_;
    std::vector<billboard::Emitter*> emitterPointers_;
    std::vector<Walker> walkers_;
    std::vector<billboard::detail::ClosedPath> paths_; ///< One for each walker.
    std::vector<Billboard> transient_;
    std::vector<billboard::Ribbon> ribbons_;
    ShotVisuals shots_;
    std::vector<PlacedBolt> placed_;
    std::vector<PlacedBolt> lastPlaced_;
    bool drawsShots_ = true;
    bool hasCutoutDecals_ = false;
};

} // namespace lab
