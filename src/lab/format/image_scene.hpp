#pragma once

#include "lab/scene/document.hpp"

namespace lab {

/// One sprite as each kind, in three rows that run from near to far, playing if it has frames. A model stands
/// as a mesh beside its impostor.
Document imageScene(const Sprite& sprite, std::optional<float> frameRate = std::nullopt);

/// Whether its sprites and billboards are just as imageScene makes them, as when such a scene has been saved.
bool isImageScene(const Scene& scene);

/// Advice for art that will not look right as it is; empty if there is none.
std::string adviceOn(const Sprite& sprite);

} // namespace lab
