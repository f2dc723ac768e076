#pragma once

#include "lab/model/model_file.hpp"

namespace lab {

/// A Wavefront OBJ file with its materials. Throws with the name and the cause. A missing material file or
/// texture is only a warning, since OBJ files often travel without them.
Mesh readObj(std::string_view bytes, const std::string& name, const BesideReader& readBeside);

} // namespace lab
