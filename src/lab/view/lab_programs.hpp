#pragma once

#include "support/gl/program.hpp"

namespace lab {

/// The shaders of all that is not a billboard.
struct LabPrograms {
    using Program = billboard::detail::Program;

    LabPrograms(const billboard::detail::Gl& gl, const billboard::detail::ShaderSources& sources)
        : sky(gl, sources, {"fullscreen.vert", "lab/sky.frag"}),
          ground(gl, sources, {"lab/ground.vert", "lab/ground.frag"}),
          lines(gl, sources, {"lab/lines.vert", "lab/lines.frag"}),
          dim(gl, sources, {"fullscreen.vert", "lab/dim.frag"}),
          heat(gl, sources, {"fullscreen.vert", "lab/heat.frag"}) {}

    Program sky;
    Program ground;
    Program lines;
    Program dim;
    Program heat;
};

} // namespace lab
