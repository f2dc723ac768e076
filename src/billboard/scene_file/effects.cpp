#include "billboard/effects.hpp"

#include "billboard/scene_file/effect_file.hpp"
#include "billboard/scene_file/input_error.hpp"
#include "billboard/scene_file/limits.hpp"
#include "billboard/scene_file/names.hpp"
#include "billboard/scene_file/own_delays.hpp"
#include "support/standard.hpp"

#include <cmath>
#include <deque>

namespace billboard {
namespace {

/// Adds each of a file's sprites once, and its end-on glow before it.
class SpriteAdder {
public:
    SpriteAdder(const scene_file::EffectFile& file, const Effects::AddSprite& add) : file_(file), add_(add) {}

    SpriteId idOf(SpriteId inFile, bool withGlow = true) {
        const scene_file::EffectSprite& sprite = file_.sprites.at(inFile);
        const std::pair key(inFile, withGlow && sprite.options.endOn);
        if (!added_.contains(key)) {
            Sheet sheet = *sprite.image.sheet;
            SpriteOptions options = sprite.options;
            options.endOn =
                options.endOn && withGlow ? std::optional(idOf(*options.endOn, false)) : std::nullopt;
            if (sprite.ownDelays) {
                scene_file::useOwnDelays(sheet, options);
            }
            added_[key] = add_(std::move(sheet), options);
        }
        return added_[key];
    }

private:
    const scene_file::EffectFile& file_;
    const Effects::AddSprite& add_;
    std::map<std::pair<SpriteId, bool>, SpriteId> added_;
};

/// Measures the parts' places from the first one's, and their times from the earliest start.
void makeRelative(std::vector<EmitterOptions>& parts) {
    double begins = HUGE_VAL;
    for (const EmitterOptions& part : parts) {
        begins = std::min(begins, part.start.value_or(std::min(part.stop.value_or(0.0), 0.0)));
    }
    const glm::dvec3 origin = parts.front().billboard.position;
    for (EmitterOptions& part : parts) {
        part.billboard.position -= origin;
        part.start = part.start.value_or(part.burst ? 0.0 : begins) - begins;
        part.stop = part.stop ? std::optional(*part.stop - begins) : std::nullopt;
    }
}

} // namespace

struct Effects::Impl {
    struct Effect {
        std::vector<EmitterOptions> parts;
        std::vector<std::size_t> idle; ///< Its players that have ended.
        std::uint64_t playerCount = 0;
    };
    struct Player {
        std::size_t effect;
        std::vector<Emitter> emitters;
        std::uint32_t plays = 0;

        [[nodiscard]] bool hasEnded(double time) const {
            return ranges::all_of(emitters, [=](const Emitter& one) { return one.hasEnded(time); });
        }
    };

    /// Null if it has ended.
    Player* find(EffectId id) {
        const std::uint64_t index = static_cast<std::uint64_t>(id) & 0xFFFF'FFFFU;
        const bool current =
            index < players.size() && players[index].plays == static_cast<std::uint64_t>(id) >> 32U;
        return current ? &players[index] : nullptr;
    }

    void addPlayer(std::size_t effect) {
        Player player{effect, {}};
        for (EmitterOptions part : effects[effect].parts) { // The first has the file's own particles.
            const auto seed =
                static_cast<std::uint64_t>(part.distribution.seed.value_or(scene_file::usualSeed));
            part.distribution.seed = static_cast<std::int64_t>(seed + (effects[effect].playerCount << 32U));
            part.start = HUGE_VAL;
            player.emitters.emplace_back(std::move(part));
        }
        ++effects[effect].playerCount;
        effects[effect].idle.push_back(players.size());
        players.push_back(std::move(player));
    }

    std::vector<std::string> names;
    std::vector<std::string_view> nameViews;
    std::vector<std::string> warnings;
    std::vector<Effect> effects;

    std::deque<Player> players;
    std::vector<std::size_t> playing;
    std::vector<Emitter*> emitters;
};

Effects::Effects(const std::filesystem::path& file, const AddSprite& addSprite)
    : impl_(std::make_unique<Impl>()) {
    const scene_file::EffectFile read = scene_file::readEffectFile(file);
    SpriteAdder sprites(read, addSprite);
    std::map<std::string, std::size_t> indices;
    for (EmitterOptions part : read.emitters) {
        const scene_file::EffectSprite& sprite = read.sprites.at(part.billboard.sprite);
        if (sprite.ownDelays && part.billboard.frameRate == 0.0F) {
            part.billboard.frameRate = scene_file::ownFrameRate(*sprite.image.sheet).value_or(0.0F);
        }
        part.billboard.sprite = sprites.idOf(part.billboard.sprite);
        const auto [known, isNew] = indices.emplace(part.name, indices.size());
        if (isNew) {
            impl_->names.push_back(part.name);
            impl_->effects.emplace_back();
        }
        impl_->effects[known->second].parts.push_back(std::move(part));
    }
    ranges::for_each(impl_->effects, makeRelative, &Impl::Effect::parts);

    impl_->nameViews.assign(impl_->names.begin(), impl_->names.end());
    impl_->warnings = read.warnings;
}

Effects::Effects(Effects&& other) noexcept = default;
Effects& Effects::operator=(Effects&& other) noexcept = default;
Effects::~Effects() = default;

const std::vector<std::string>& Effects::names() const {
    return impl_->names;
}

const std::vector<std::string>& Effects::warnings() const {
    return impl_->warnings;
}

EffectId Effects::play(std::string_view name, const glm::dvec3& position, double time) {
    const std::optional<std::size_t> found = scene_file::findName(impl_->nameViews, name);
    if (!found) {
        throw scene_file::inputError(scene_file::unknownName("effect", name, impl_->nameViews));
    }
    Impl::Effect& effect = impl_->effects[*found];
    if (effect.idle.empty()) {
        impl_->addPlayer(*found);
    }
    const std::size_t index = effect.idle.back();
    Impl::Player& player = impl_->players[index];
    for (std::size_t i = 0; i < effect.parts.size(); ++i) {
        const EmitterOptions& part = effect.parts[i];
        Emitter& emitter = player.emitters[i];
        emitter.start(time, position + part.billboard.position);
        if (part.start > 0.0) { // That start only made it jump.
            emitter.stop(std::nextafter(time, -HUGE_VAL));
            emitter.start(time + part.start.value_or(0.0));
        }
        if (part.stop) {
            emitter.stop(time + *part.stop);
        }
    }
    effect.idle.pop_back();
    impl_->playing.push_back(index);
    return EffectId{std::uint64_t{++player.plays} << 32U | index};
}

void Effects::moveTo(EffectId id, const glm::dvec3& position, double time) {
    Impl::Player* const player = impl_->find(id);
    for (std::size_t i = 0; player != nullptr && i < player->emitters.size(); ++i) {
        player->emitters[i].moveTo(position + impl_->effects[player->effect].parts[i].billboard.position,
                                   time);
    }
}

void Effects::stop(EffectId id, double time) {
    if (Impl::Player* const player = impl_->find(id)) {
        ranges::for_each(player->emitters, [=](Emitter& one) { one.stop(time); });
    }
}

bool Effects::hasEnded(EffectId id, double time) const {
    const Impl::Player* const player = impl_->find(id);
    return player == nullptr || player->hasEnded(time);
}

std::span<Emitter* const> Effects::emitters(double time) {
    impl_->emitters.clear();
    std::erase_if(impl_->playing, [&](std::size_t index) {
        Impl::Player& player = impl_->players[index];
        if (player.hasEnded(time)) {
            ++player.plays;
            impl_->effects[player.effect].idle.push_back(index);
            return true;
        }
        ranges::for_each(player.emitters, [&](Emitter& one) { impl_->emitters.push_back(&one); });
        return false;
    });
    return impl_->emitters;
}

} // namespace billboard
