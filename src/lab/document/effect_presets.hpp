#pragma once

#include "lab/document/edits.hpp"

namespace lab {

enum class EffectPreset : std::uint8_t { fire, smoke, sparks, explosion, snow };

/// Whether it holds particles and no other billboards, as the scene of an effect does.
bool holdsOnlyEffects(const Scene& scene);

/// Adds a preset's emitters, drawn with the scene's first picture. With `replacesBillboards`, the billboards
/// that showed that picture make way for it.
Edit editAddEffect(EffectPreset preset, bool replacesBillboards, const glm::dvec3& place);
Edit editRemoveEmitter(std::size_t index);

/// From the first start to the last death, of the emitters that end. Nothing if none does.
std::optional<glm::dvec2> playingTimeOf(const Scene& scene);

} // namespace lab

template <>
inline constexpr auto billboard::scene_file::namesOf<lab::EffectPreset> = lab::words("fire", "smoke",
                                                                                     "sparks", "explosion",
                                                                                     "snow");
