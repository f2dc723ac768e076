#pragma once

#include "billboard/scene_file/names.hpp"
#include "lab/files/input_error.hpp"

namespace lab {

inline constexpr std::array allTechniques{billboard::Technique::cpuMatrix, billboard::Technique::viewCheat,
                                          billboard::Technique::vertexShader};

} // namespace lab
