#pragma once

#include "support/gl/program.hpp"

namespace lab {

enum class LabShader : std::uint8_t {
    sky,
    moon,
    ground,
    terrain,
    mesh,
    lines,
    dim,
    heat,
    bloomBright,
    bloomBlur,
    bloomAdd,
    toneMap,
    count
};

struct LabSwitches {
    bool sunShadows = false;
    bool smoothShadows = false;
    bool contactShadows = false;
    bool decodesGround = false; ///< In the shader, since its texture is not an sRGB one.
    bool fogByVertex = false;
    bool flashes = false;
    bool hills = false;
    bool targetEncodes = false; ///< It turns what is written into sRGB, and cannot be told not to.

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    auto operator<=>(const LabSwitches&) const = default;
};

std::string preambleOf(LabSwitches switches);

/// The shaders of all that is not a billboard, each compiled when it is first needed.
class LabPrograms {
public:
    LabPrograms(const billboard::detail::Gl& gl, billboard::detail::ShaderSources sources)
        : gl_(&gl), sources_(std::move(sources)) {}

    /// Leaves it in use.
    const billboard::detail::Program& use(LabShader shader, LabSwitches switches = {});
    /// Throws Error at the first that does not compile.
    void checkAll();

    [[nodiscard]] const billboard::detail::ShaderSources& sources() const { return sources_; }

private:
    const billboard::detail::Gl* gl_;
    billboard::detail::ShaderSources sources_;
    std::map<std::pair<LabShader, LabSwitches>, billboard::detail::Program> compiled_;
};

} // namespace lab
