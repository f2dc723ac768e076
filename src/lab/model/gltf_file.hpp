#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

// Images stay as their bytes, for the library's decoder and its limits.
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE
#define TINYGLTF_NO_INCLUDE_JSON
#define TINYGLTF_NO_FS
#include <tiny_gltf.h>

namespace lab {

/// Reads a file that a model names, or throws.
using BesideReader = std::function<std::string(const std::string& relativePath)>;

/// Runs tinygltf on a .gltf or .glb, having checked what it takes on trust. Throws with the name and the
/// cause.
tinygltf::Model parseGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside);

} // namespace lab
