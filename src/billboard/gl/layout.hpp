#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/gl/declarations.hpp"
#include "support/gl/shader_source.hpp"

namespace billboard::detail {

/// The shaders, and the files that are written for them. layout.glsl reads the structs of records.glsl from
/// their tables.
ShaderSources librarySources(const std::filesystem::path& directory = {});

/// What the library's built-in shaders declare at global scope.
const GlobalNames& libraryNames();
/// The members of glsl::Uniforms.
const std::vector<ShaderMember>& passUniforms();

/// The name in librarySources of the generated file that joins a technique's vertex shader to ribbon.glsl.
std::string withRibbons(Technique technique);
/// The same for a fragment shader and the shading hook.
std::string withHook(const std::string& fragmentShader);

} // namespace billboard::detail
