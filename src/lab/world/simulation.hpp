#pragma once

#include "billboard/billboard_set.hpp"
#include "lab/world/shots.hpp"

namespace lab {

/// A scene as billboards.
class Simulation {
public:
    Simulation() = default;

    /// Places what stands still.
    explicit Simulation(const Scene& scene);

    /// Places what moves, as of the scene's time.
    void update(const Scene& scene);

    /// What stands still, and the bolts: in a set they keep their identity, for the iterative solver and
    /// the inspector.
    [[nodiscard]] billboard::BillboardSet& lasting() { return lasting_; }
    [[nodiscard]] std::span<const Billboard> particles() const { return particles_; }

private:
    struct PlacedBolt {
        std::uint64_t identity;
        billboard::BillboardId id;
    };

    void placeBolts();

    billboard::BillboardSet lasting_;
    std::vector<Billboard> particles_;
    std::vector<Bolt> bolts_;
    std::vector<PlacedBolt> placed_;
    std::vector<PlacedBolt> lastPlaced_;
};

} // namespace lab
