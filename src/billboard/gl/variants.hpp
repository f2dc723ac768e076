#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/store/features.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "support/gl/program.hpp"

namespace billboard::detail {

enum class Sunlight : std::uint8_t { none, unshadowed, shadowedWhole, shadowedByPixel };

/// Everything that a billboard program is specialised for.
struct Variant {
    Technique technique = Technique::vertexShader;
    Facing facing = Facing::plane;
    Layer layer = Layer::blended;
    Primitive primitive = Primitive::triangles;
    Shading shading = Shading::textured;
    Filter filter = Filter::trilinear;
    Sunlight sunlight = Sunlight::shadowedByPixel;
    Features features = Features::all();
    bool weighted = false;
    bool linearLight = true;
    bool premultiplied = true;
    bool fog = true;
    bool fitted = true;
    bool multisampled = false;
    bool alphaToCoverage = false;
    bool atlasLayers = true;
    bool floatingOrigin = true;
    bool casting = false;
    bool flatImpostors = false;
    bool scaled = false;
    bool cropped = false;
    bool targetEncodes = false; ///< Even for diagnostic colours, which are sRGB already.

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    auto operator<=>(const Variant&) const = default;
};

ProgramDesc describe(const Variant& variant);

/// The programs that draw no billboards.
enum class Utility : std::uint8_t {
    weightedResolve,
    shrinkDepth,
    findEdges,
    upscaleFlat,
    upscaleEdges,
    count
};

/// Compiles each program when it is first needed.
class Programs {
public:
    Programs(const Gl& gl, ShaderSources sources) : gl_(&gl), sources_(std::move(sources)) {}

    const Program& get(const Variant& variant);
    const Program& get(Utility utility);

    /// Compiles enough to use every shader file. Throws Error at the first that fails.
    void checkAll();
    /// Whether a user's file differs from a built-in one. The fast paths know only what the built-in ones
    /// draw.
    [[nodiscard]] bool edited() const { return edited_; }

private:
    [[nodiscard]] bool findEdits() const;

    const Gl* gl_;
    ShaderSources sources_;
    bool edited_ = findEdits();
    std::map<Variant, Program> compiled_;
    std::map<Utility, Program> utilities_;
};

} // namespace billboard::detail
