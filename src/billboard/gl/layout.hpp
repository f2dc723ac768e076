#pragma once

#include "support/gl/shader_source.hpp"

namespace billboard::detail {

/// The shaders, and the files that are written for them from the C++. layout.glsl has a function for each
/// member of Record, Part, RibbonVertex and FrameRecord, such as recordPosition(slot). constants.glsl has the
/// enums and bits.
ShaderSources librarySources(const std::filesystem::path& directory = {});

/// The name in librarySources of the generated file that joins a technique's vertex shader to ribbon.glsl.
std::string withRibbons(Technique technique);

} // namespace billboard::detail
