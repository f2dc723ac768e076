#pragma once

#include "billboard/store/page_cache.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "support/gl/program.hpp"

namespace billboard::detail {

/// Everything that a billboard program is specialised for.
struct Variant {
    Technique technique = Technique::vertexShader;
    Facing facing = Facing::plane;
    Pass pass = Pass::blended;
    Primitive primitive = Primitive::triangles;
    Shading shading = Shading::textured;
    Filter filter = Filter::trilinear;
    Features features = Features::all();
    bool weighted = false;
    bool linearLight = true;
    bool premultiplied = true;
    bool fog = true;
    bool fitted = true;
    bool multisampled = false;
    bool alphaToCoverage = false;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    auto operator<=>(const Variant&) const = default;
};

const char* vertexShaderOf(Technique technique);
ProgramDesc describe(const Variant& variant);

/// Between them these use every shader file.
std::vector<Variant> representativeVariants();

/// Compiles each program when it is first needed.
class Programs {
public:
    Programs(const Gl& gl, ShaderSources sources) : gl_(&gl), sources_(std::move(sources)) {}

    const Program& get(const Variant& variant);
    const Program& weightedResolve();

private:
    const Gl* gl_;
    ShaderSources sources_;
    std::map<Variant, Program> compiled_;
    std::optional<Program> weightedResolve_;
};

} // namespace billboard::detail
