#pragma once

#include "support/gl/shader_source.hpp"

namespace billboard::detail {

/// The shaders, with "layout.glsl" among them: a function for each member of Record, SegmentRecord and
/// FrameEntry, such as recordPosition(slot), written from the structs themselves.
ShaderSources librarySources(const std::filesystem::path& directory = {});

} // namespace billboard::detail
