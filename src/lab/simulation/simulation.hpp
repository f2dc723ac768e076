#pragma once

#include "billboard/view.hpp"
#include "lab/simulation/emitters.hpp"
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
    [[nodiscard]] std::span<const Billboard> particles() const { return particles_; }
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
    Obstacles obstacles_;
    std::vector<Billboard> meshes_;
    std::vector<Particles> emitters_;
    std::vector<Walker> walkers_;
    std::vector<Billboard> particles_;
    std::vector<billboard::Ribbon> ribbons_;
    ShotVisuals shots_;
    std::vector<PlacedBolt> placed_;
    std::vector<PlacedBolt> lastPlaced_;
    bool drawsShots_ = true;
    bool hasCutoutDecals_ = false;
};

} // namespace lab
