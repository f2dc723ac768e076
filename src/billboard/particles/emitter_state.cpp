#include "billboard/particles/emitter_state.hpp"

#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"
#include "billboard/store/record.hpp"

#include <atomic>
#include <bit>

namespace billboard::detail {
namespace {

EmitterOptions validated(EmitterOptions options) {
    const auto require = [&](bool holds, const char* rule, ErrorCode code = ErrorCode::invalidArgument) {
        if (!holds) {
            throw Error(code, (options.name.empty() ? "emitter" : options.name) + ": " + rule);
        }
    };
    const auto within = [](double low, double high, auto... values) {
        return ((values >= low && values <= high) && ...);
    };
    const auto allWithin = [&](double most, const auto& v) { return within(-most, most, v.x, v.y, v.z); };
    const Distribution& varies = options.distribution;
    require(varies.count >= 0, "count must not be negative");
    require(varies.count <= maxParticles && options.points.size() <= 1'000'000,
            "it is over the limit of 16,000,000 particles, or of 1,000,000 points", ErrorCode::limitExceeded);
    require(isValid(options.billboard),
            "its billboard's numbers must be finite and under 1e15, and its axis must not be zero");
    require(options.billboard.startTime == 0.0,
            "it takes no startTime: each particle's frames count from its birth");
    require(within(0.999e-3, 1e9, options.lifetime), "lifetime must be from 0.001 to 1e9");
    require(within(0.0, 1.0, varies.sizeVariation, options.fade.x, options.fade.y, options.lifetimeVariation),
            "sizeVariation, fade and lifetimeVariation must be from 0 to 1");
    require(within(0.0, 1e6, varies.spinVariation, varies.axisVariation, varies.headingVariation,
                   varies.frameVariation, options.growth, options.stretch, options.drag, options.speed),
            "variations, growth, stretch, drag and speed must be from 0 to 1e6");
    require(allWithin(1e6, options.velocity) && allWithin(1e6, options.acceleration) &&
                within(-1e6, 1e6, options.spread, options.wander, options.spinRate),
            "velocity, acceleration, spread, wander and spinRate must be within 1e6");
    require(
        within(0.0, 1e15, varies.box.x, varies.box.y, varies.box.z, varies.clearing) &&
            ranges::all_of(options.points, [&](const glm::dvec3& point) { return allWithin(1e15, point); }),
        "box, clearing and points must be within 1e15, and the first two not negative");
    require(!std::isnan(options.start.value_or(0.0)) && !std::isnan(options.stop.value_or(0.0)),
            "start and stop must be numbers");
    for (const std::size_t stops : {options.colors.size(), options.sizes.size()}) {
        require(stops != 1 && stops <= glsl::MOST_STOPS,
                "colors and sizes must each be empty, or have 2 to 8 entries");
    }
    require(ranges::all_of(options.sizes, [&](float size) { return within(0.0, 1e6, size); }),
            "sizes must be from 0 to 1e6");
    require((options.colors.empty() || !options.endColor) &&
                (options.sizes.empty() || options.growth == 1.0F),
            "colors and sizes take the place of endColor and growth: give one of each");
    return options;
}

glsl::Movement movementOf(const EmitterOptions& o) {
    glsl::Movement movement{{o.acceleration, o.growth, o.fade, o.endColor.value_or(Color{}),
                             o.endColor ? 1.0F : 0.0F, o.drag, o.wander, o.stretch,
                             static_cast<std::uint32_t>(o.colors.size() | o.sizes.size() << 16U)},
                            {},
                            {}};
    ranges::copy(o.colors, movement.colors.begin());
    ranges::copy(o.sizes, movement.sizes.begin());
    return movement;
}

std::uint64_t newSeed() {
    static std::atomic<std::uint64_t> last{std::uint64_t{1} << 63U};
    return ++last;
}

std::uint32_t takeTags(std::uint32_t count) {
    static std::atomic<std::uint64_t> taken{0};
    return firstParticleTag +
           static_cast<std::uint32_t>(taken.fetch_add(count) %
                                      (firstTransientTag - firstParticleTag - 2 * maxParticles));
}

} // namespace

EmitterState::EmitterState(EmitterOptions given)
    : options(validated(std::move(given))), schedule(options), movement(movementOf(options)),
      seed_(options.distribution.seed ? static_cast<std::uint64_t>(*options.distribution.seed) : newSeed()),
      rowsPerPage_(static_cast<std::int64_t>(std::bit_ceil(std::clamp<std::size_t>(
          static_cast<std::size_t>(options.distribution.count) * (options.burst ? 2 : 1), 4,
          BirthColumns::most)))),
      tagCount_(static_cast<std::uint32_t>(std::max<std::int64_t>(2 * options.distribution.count, 65'536))),
      firstTag_(takeTags(tagCount_)) {}

// Saved scenes depend on the order in which the random numbers are drawn, and on which sequence each birth
// has.
[[gnu::flatten]] Newborn EmitterState::newborn(std::int64_t number) const {
    const std::int64_t count = options.distribution.count;
    const std::int64_t slot = placeInRing(-number - 1, count);
    Random random(seed_, static_cast<std::uint64_t>(options.burst ? number : number + 1 + 2 * slot));
    const Schedule::Birth birth = schedule.birth(number);
    const SplitTime time(birth.time);

    Newborn born{options.billboard, {}};
    born.billboard.position = birth.origin;
    born.billboard = varied(born.billboard, options.distribution, random);
    born.billboard.kind = options.stretch > 0.0F ? Kind::axial : born.billboard.kind;
    born.motion.launch = options.velocity + options.spread * random.inBall();
    if (options.wander != 0.0F) {
        born.motion.wanderRates = 1.5F + random.inBall();
        born.motion.wanderPhases = 20.0F * random.inBall();
    }
    born.motion.spinRate = glm::radians(options.spinRate) * random.signedUnit();
    born.motion.life =
        birth.happens ? options.lifetime * (1.0F - options.lifetimeVariation * random.unit()) : 0.0F;
    born.motion.bornSeconds = time.seconds;
    born.motion.bornFraction = time.fraction;
    return born;
}

std::optional<Billboard> EmitterState::particle(std::int64_t number, double time,
                                                const Viewpoint& view) const {
    auto [billboard, motion] = newborn(number);
    const SplitTime now(time);
    glsl::Movement mover = movement;
    const glsl::Movement::Particle p =
        mover.particleOf(motion, mover.shared, glsl::unpackColor(billboard.color),
                         mover.ageAt(now.seconds, now.fraction, motion.bornSeconds, motion.bornFraction));
    if (!p.alive) {
        return std::nullopt;
    }
    const glm::vec4 bytes = 255.0F * p.color;
    billboard.position += glm::dvec3(p.offset);
    billboard.size *= p.growth;
    billboard.color = {nearestByte(bytes.r), nearestByte(bytes.g), nearestByte(bytes.b),
                       nearestByte(bytes.a)};
    billboard.spin += glm::degrees(motion.spinRate * p.age);
    billboard.frame += std::exchange(billboard.frameRate, 0.0F) * p.age;
    if (options.stretch > 0.0F) {
        stretchAlong(billboard, p.velocity, options.stretch, view);
    }
    return billboard;
}

std::uint32_t EmitterState::tagOf(std::int64_t number) const {
    return firstTag_ + static_cast<std::uint32_t>(placeInRing(number, tagCount_));
}

std::pair<float, float> EmitterState::growthRange() const {
    const float variation = options.distribution.sizeVariation;
    const std::array ends{1.0F, options.growth};
    const auto [least, most] =
        ranges::minmax(options.sizes.empty() ? std::span<const float>(ends) : options.sizes);
    return {least * (1.0F - variation), most * (1.0F + variation)};
}

Billboard EmitterState::largest() const {
    const Distribution& varies = options.distribution;
    Billboard all = options.billboard;
    all.position = glm::dvec3(0.0);
    all.color = {254, 254, 254, 254};
    all.spin = all.spin != 0.0F || varies.spinVariation > 0.0F || options.spinRate != 0.0F ? 1.0F : 0.0F;
    all.size = glm::abs(all.size) * growthRange().second;
    if (options.stretch > 0.0F) {
        constexpr float fastestWander = 4.4F;
        const float fastest =
            glm::length(options.velocity) + std::abs(options.spread) +
            fastestWander * std::abs(options.wander) +
            glm::length(options.acceleration) * glsl::Movement{}.travelOf(options.drag, options.lifetime).x;
        all.kind = Kind::axial;
        all.size.y += fastest * options.stretch;
    }
    all.size = glm::min(all.size, 0.5F * maxMagnitude) *
               glm::vec2(1.0F, options.billboard.size.y < 0.0F ? -1.0F : 1.0F);
    return all;
}

float EmitterState::leastShare() const {
    const auto [least, most] = growthRange();
    return most > 0.0F ? least / most : 0.0F;
}

std::pair<glm::dvec3, glm::dvec3> EmitterState::positionBounds() const {
    const glm::dvec2 travel = glsl::Movement{}.travelOf(options.drag, options.lifetime);
    const glm::dvec3 coast = glm::dvec3(options.velocity) * travel.x;
    const glm::dvec3 fall = glm::dvec3(options.acceleration) * travel.y;
    const glm::dvec3 around = 0.5 * options.distribution.box +
                              (std::abs(options.spread) * travel.x + 2.0 * std::abs(options.wander));
    const auto [low, high] = schedule.originBounds();
    return {low + glm::min(coast, 0.0) + glm::min(fall, 0.0) - around,
            high + glm::max(coast, 0.0) + glm::max(fall, 0.0) + around};
}

Features EmitterState::features() const {
    Features features{Feature::particle};
    features.add(Feature::particleCurves,
                 options.drag > 0.0F || options.wander != 0.0F || movement.shared.stops != 0);
    return features;
}

std::int64_t EmitterState::ringSizeFor(BirthRange births) const {
    const std::int64_t count = std::max<std::int64_t>(options.distribution.count, 1);
    const auto bursts = static_cast<std::uint64_t>((births.size() + count - 1) / count);
    return pageStartOf(static_cast<std::int64_t>(std::bit_ceil(bursts)) * count + rowsPerPage_ - 1) +
           rowsPerPage_;
}

void EmitterState::reserveColumns(BirthRange births) {
    const auto pages = static_cast<std::size_t>(ringSizeFor(births) / rowsPerPage_);
    if (pages > columns_.size()) {
        BirthColumns empty{};
        empty.wander.resize(options.wander != 0.0F ? static_cast<std::size_t>(rowsPerPage_) : 0);
        columns_.assign(pages, empty);
    }
}

const BirthColumns& EmitterState::columnsOf(BirthRange births) {
    const std::int64_t start = pageStartOf(births.first);
    BirthColumns& columns =
        columns_[static_cast<std::size_t>(placeInRing(start / rowsPerPage_, std::ssize(columns_)))];
    if (columns.held.first != start || columns.revision != schedule.revision()) {
        columns.held = {start, start};
        columns.revision = schedule.revision();
    }
    for (; columns.held.end < births.end; ++columns.held.end) {
        const auto row = static_cast<std::size_t>(columns.held.end - start);
        const auto [billboard, motion] = newborn(columns.held.end);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            split(billboard.position[static_cast<int>(axis)], columns.high[axis][row],
                  columns.low[axis][row]);
            columns.launch[axis][row] = motion.launch[static_cast<int>(axis)];
        }
        columns.bornSeconds[row] = motion.bornSeconds;
        columns.bornFraction[row] = motion.bornFraction;
        columns.life[row] = motion.life;
        if (options.wander != 0.0F) {
            columns.wander[row] = {motion.wanderRates, motion.wanderPhases};
        }
    }
    return columns;
}

} // namespace billboard::detail
