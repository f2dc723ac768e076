#pragma once

#include "lab/model/model_file.hpp"

// Images stay as their bytes, for the library's decoder and its limits.
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE
#define TINYGLTF_NO_INCLUDE_JSON
#define TINYGLTF_NO_FS
#include <tiny_gltf.h>

namespace lab {

struct GltfFile {
    tinygltf::Model model;
    std::vector<std::string> warnings; ///< What it has that changes its look, and that is not drawn.
};

/// Runs tinygltf on a .gltf or .glb, having checked what it takes on trust. Throws with the name and the
/// cause.
GltfFile parseGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside);

} // namespace lab
