#pragma once

#include "lab/model/mesh.hpp"

#include <functional>
#include <string_view>

namespace lab {

constexpr std::size_t maxModelTriangles = 5'000'000;
constexpr std::size_t maxModelVertices = 3 * maxModelTriangles;

/// Reads a file that a model names, or throws.
using BesideReader = std::function<std::string(const std::string& relativePath)>;

/// Whether its name ends in .gltf, .glb or .obj.
bool isModelFile(const std::filesystem::path& file);

/// Reads only local files. Each that it tries is added to `filesRead`. Throws with the name and the cause.
Mesh loadModel(const std::filesystem::path& file, std::vector<std::filesystem::path>& filesRead);

} // namespace lab
