#pragma once

#include "billboard/features.hpp"
#include "billboard/glsl/placement.hpp"
#include "billboard/particles/schedule.hpp"

namespace billboard::detail {

constexpr std::int64_t maxParticles = 16'000'000;

/// A time as shaders/particle.glsl takes it.
struct SplitTime {
    std::uint32_t seconds;
    float fraction;

    explicit SplitTime(double time) {
        const auto truncated = static_cast<std::int64_t>(std::clamp(time, -1e18, 1e18));
        const std::int64_t whole = truncated - (static_cast<double>(truncated) > time ? 1 : 0);
        seconds = static_cast<std::uint32_t>(whole);
        fraction = static_cast<float>(time - static_cast<double>(whole));
    }
};

/// All that chance and the schedule give a particle.
struct Newborn {
    Billboard billboard;
    Motion motion;
};

/// Some neighbouring births, in columns, for finding where they are in every frame.
struct BirthColumns {
    static constexpr std::size_t most = 128;
    template <class T>
    using Column = std::array<T, most>;

    BirthRange held;
    std::uint64_t revision = 0;
    std::array<Column<float>, 3> high, launch, low;
    Column<std::uint32_t> bornSeconds;
    Column<float> bornFraction, life;
    std::vector<std::array<glm::vec3, 2>> wander; ///< The rates and the phases, if the emitter has any.
};

/// An Emitter's own side. It stores no particle: any one can be made again from its birth's number.
class EmitterState {
public:
    /// Throws Error if the options make no sense.
    explicit EmitterState(EmitterOptions given);

    static const std::shared_ptr<EmitterState>& of(const Emitter& emitter) { return emitter.state_; }

    [[nodiscard]] Newborn newborn(std::int64_t number) const;
    /// As it is at this time. Nothing if it is not alive.
    [[nodiscard]] std::optional<Billboard> particle(std::int64_t number, double time,
                                                    const Viewpoint& view) const;
    /// The same for as long as the particle lives.
    [[nodiscard]] std::uint32_t tagOf(std::int64_t number) const;

    /// As large as any particle gets, and with every feature that any has.
    [[nodiscard]] Billboard largest() const;
    /// The least size of a particle, as a share of that one's.
    [[nodiscard]] float leastShare() const;
    /// The corners of a box round every position that a living particle can have.
    [[nodiscard]] std::pair<glm::dvec3, glm::dvec3> positionBounds() const;
    [[nodiscard]] Features features() const;

    /// A page is this many births from a multiple of it: a power of two, up to 128.
    [[nodiscard]] std::int64_t rowsPerPage() const { return rowsPerPage_; }
    [[nodiscard]] std::int64_t pageStartOf(std::int64_t number) const { return number & -rowsPerPage_; }
    /// The whole pages, in births, that a ring needs to hold this range and the next ones like it.
    [[nodiscard]] std::int64_t ringSizeFor(BirthRange births) const;

    /// Makes room for columnsOf to hold these births.
    void reserveColumns(BirthRange births);
    /// For the births of one page. Several threads may ask for different pages.
    const BirthColumns& columnsOf(BirthRange births);

    const EmitterOptions options;
    Schedule schedule;
    const glsl::Movement movement;

private:
    [[nodiscard]] std::pair<float, float> growthRange() const;

    std::uint64_t seed_;
    std::int64_t rowsPerPage_;
    std::uint32_t tagCount_;
    std::uint32_t firstTag_;
    std::vector<BirthColumns> columns_; ///< A ring. Empty until the particles are sorted or picked.
};

/// The remainder, which is never negative.
constexpr std::int64_t placeInRing(std::int64_t number, std::int64_t size) {
    return (number % size + size) % size;
}

} // namespace billboard::detail
