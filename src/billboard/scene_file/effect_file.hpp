#pragma once

#include "billboard/emitter.hpp"
#include "billboard/sheet_file.hpp"
#include "billboard/sprite.hpp"
#include "support/io/files.hpp"

#include <map>

namespace billboard::scene_file {

struct EffectImage {
    std::shared_ptr<const Sheet> sheet{};
    std::shared_ptr<const SheetFile> source{}; ///< Null if it is built in.
};

struct EffectSprite {
    EffectImage image{};
    SpriteOptions options{};
    bool ownDelays = false;
    std::string animation{};
};

/// The part of a scene that a game plays. A SpriteId in it is a key of `sprites`.
struct EffectFile {
    std::vector<EmitterOptions> emitters;     ///< Each has a name.
    std::map<SpriteId, EffectSprite> sprites; ///< Those that the emitters need.
    std::vector<std::string> warnings;
};

EffectFile readEffectFile(const std::filesystem::path& file);

/// The built-in images that suit particles.
std::span<const detail::EmbeddedFile> embeddedParticleImages();

} // namespace billboard::scene_file
