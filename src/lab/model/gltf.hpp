#pragma once

#include "lab/model/model_file.hpp"

namespace lab {

/// The default scene of a .gltf or .glb, at rest. Throws with the name and the cause.
Mesh readGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside);

} // namespace lab
