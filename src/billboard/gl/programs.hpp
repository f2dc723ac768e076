#pragma once

#include "billboard/features.hpp"
#include "billboard/renderer.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "support/gl/program.hpp"

namespace billboard::detail {

/// The first three are the techniques, in their order.
enum class VertexPath : std::uint8_t { cpuMatrix, viewCheat, vertexShader, caster, impostor, flatImpostor };

/// How fragments reach the target. An impostor's is always `solid`.
enum class Output : std::uint8_t { solid, blended, weighted };

/// A program that draws billboards:
///
///     vertex path  x  output  x  switches  x  primitive
///
/// The general program for a path and an output has every switch on and draws triangles, so it can draw
/// anything. Any other is specialised: it draws the same picture sooner. Points need a technique's path and
/// no `solid` output.
struct Variant {
    VertexPath path = VertexPath::vertexShader;
    Output output = Output::blended;
    Switches switches{};
    Primitive primitive = Primitive::triangles;

    [[nodiscard]] Variant general() const;
    [[nodiscard]] std::uint64_t key() const;
};

ProgramDesc describe(const Variant& variant);

/// The programs that draw no billboards.
enum class Utility : std::uint8_t {
    scatter,
    weightedResolve,
    shrinkDepth,
    findEdges,
    upscaleFlat,
    upscaleEdges,
    copyTexture,
    count
};

ProgramDesc describe(Utility utility);

/// Links programs and keeps them.
class Programs {
public:
    Programs(const Gl& gl, ShaderSources sources, WarningHandler onWarning);

    // These throw Error if the program fails to link. Later calls throw that Error without linking again.
    const Program& general(const Variant& variant) {
        return linked(variant.general().key(), [&] { return describe(variant.general()); });
    }
    const Program& get(Utility utility);

    /// Null if it has been refused, or if linking is deferred and it has not been linked.
    const Program* specialised(const Variant& variant);
    /// From now on specialised programs are linked only by linkDeferred.
    void deferLinking() { defersLinking_ = true; }
    std::size_t linkDeferred(std::size_t most);

    /// Links the general programs that `earlier` had, and with `all` enough to use every shader file.
    void takeOver(const Programs& earlier, bool all);

    [[nodiscard]] const ShaderSources& sources() const { return sources_; }
    /// Whether a user's file differs from a built-in one. The fast paths know only what the built-in ones
    /// draw.
    [[nodiscard]] bool edited() const { return edited_; }

private:
    const Program& linked(std::uint64_t key, const std::function<ProgramDesc()>& describeIt);
    const Program* tryToLink(const Variant& variant);

    const Gl* gl_;
    ShaderSources sources_;
    WarningHandler onWarning_;
    bool edited_;
    bool defersLinking_ = false;
    bool warned_ = false;
    std::map<std::uint64_t, Program> linked_;
    std::map<std::uint64_t, Error> refused_;
    std::vector<Variant> deferred_;
};

} // namespace billboard::detail
