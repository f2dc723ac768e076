#pragma once

#include "lab/model/mesh.hpp"

#include <functional>

namespace lab {

/// The default scene of a .gltf or .glb, at rest. `readBeside` reads a file that it names by a relative path.
/// Throws with the name and the cause.
Mesh readGltf(std::string_view bytes, const std::string& name,
              const std::function<std::string(const std::string&)>& readBeside);

/// Reads only local files. Each that it tries is added to `filesRead`.
Mesh loadGltf(const std::filesystem::path& file, std::vector<std::filesystem::path>& filesRead);

} // namespace lab
