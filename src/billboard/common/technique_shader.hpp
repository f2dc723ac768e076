#pragma once

#include "billboard/draw_options.hpp"

namespace billboard::detail {

/// Its file under shaders/.
inline const char* vertexShaderOf(Technique technique) {
    switch (technique) {
    case Technique::cpuMatrix: return "cpu_matrix.vert";
    case Technique::viewCheat: return "view_cheat.vert";
    case Technique::vertexShader: break;
    }
    return "vertex_shader.vert";
}

} // namespace billboard::detail
