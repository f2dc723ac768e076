#pragma once

#include "lab/model/gltf_file.hpp"

namespace lab {

/// Replaces meshopt buffer views and Draco primitives by plain ones. Throws, before decoding, if they would
/// expand past the limits.
void decompress(tinygltf::Model& model, const std::string& name);

} // namespace lab
