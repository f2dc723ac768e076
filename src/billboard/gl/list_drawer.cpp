#include "billboard/gl/list_drawer.hpp"

#include "billboard/gl/uniforms.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

Sampler makeSampler(const Gl& gl, std::optional<GLint> comparison) {
    Sampler sampler(gl);
    gl.SamplerParameteri(sampler.name(), GL_TEXTURE_MIN_FILTER, comparison ? GL_LINEAR : GL_NEAREST);
    gl.SamplerParameteri(sampler.name(), GL_TEXTURE_MAG_FILTER, comparison ? GL_LINEAR : GL_NEAREST);
    gl.SamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl.SamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    if (comparison) {
        gl.SamplerParameteri(sampler.name(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        gl.SamplerParameteri(sampler.name(), GL_TEXTURE_COMPARE_FUNC, *comparison);
    }
    return sampler;
}

/// The variant that draws these billboards as triangles.
Variant variantFor(const Pass& pass, const ListSettings& settings, bool impostors) {
    Variant variant{static_cast<VertexPath>(pass.options.technique), settings.output,
                    pass.switchesFor(settings.usage.features)};
    variant.switches.add(Switch::readsDepth, settings.testsSolidDepth);
    variant.switches.add(Switch::vertexExtras, settings.coplanarBias && settings.output == Output::solid);
    if (impostors) {
        variant.path = pass.casting() || pass.options.quality == Quality::fast ? VertexPath::flatImpostor
                                                                               : VertexPath::impostor;
        variant.output = Output::solid;
        // Switch::axis stays: after a handover, the shadow's caster is still the card.
        constexpr Switches forCards{Switch::frameBlend, Switch::trilinear, Switch::sharp, Switch::fade,
                                    Switch::fog};
        variant.switches.remove(forCards);
    } else if (pass.casting()) {
        variant.path = VertexPath::caster;
    }
    variant.switches.add(Switch::cutout, variant.output == Output::solid);
    return variant;
}

/// Only billboards whose features all permit points are in a run of them.
Variant asPoints(const Pass& pass, ListSettings settings, Primitive primitive) {
    settings.usage.features.remove(featuresForbidding(FastPath::point));
    Variant variant = variantFor(pass, settings, false);
    variant.primitive = primitive;
    return variant;
}

} // namespace

void ListDrawer::beginPass(const PassContext& context) {
    const Gl& gl = context.state.gl;
    if (noDepth_.name() == 0) {
        shadowSamplers_ = {makeSampler(gl, GL_LEQUAL), makeSampler(gl, GL_GEQUAL)};
        depthSampler_ = makeSampler(gl, std::nullopt);
        const GLushort farthest = 0xFFFF;
        context.state.willMakeTextures(unit::solidDepth);
        noDepth_ = makeTexture(gl, {.internalFormat = GL_DEPTH_COMPONENT16,
                                    .format = GL_DEPTH_COMPONENT,
                                    .type = GL_UNSIGNED_SHORT,
                                    .pixels = &farthest});
    }
    batcher_.beginPass(context);
}

void ListDrawer::setState(const PassContext& context, const ListSettings& settings) {
    const Pass& pass = context.pass;
    GlState& state = context.state;
    const Shading shading = pass.options.diagnostics.shading;
    const bool blends =
        shading == Shading::overdraw || (shading == Shading::textured && settings.output != Output::solid);
    const bool weighted = settings.output == Output::weighted;
    state.setBlending(blends, weighted ? 3 : 1);
    if (blends) {
        state.set(GL_BLEND_SRC_RGB,
                  weighted ? GlState::Value{GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA}
                           : GlState::Value{GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA});
    }
    state.enable(GL_DEPTH_TEST, settings.testsDepthBuffer);
    state.set(GL_DEPTH_FUNC, {pass.nearIsGreatest ? GL_GEQUAL : GL_LEQUAL});
    // Coplanar cutouts and tags write no depth when drawn again, so one depth bias serves any number of them.
    const bool drawnAgain =
        settings.coplanarBias && (settings.output == Output::solid || shading == Shading::tag);
    state.set(GL_DEPTH_WRITEMASK, {blends || drawnAgain ? GL_FALSE : GL_TRUE});
    state.addPolygonOffset(polygonOffsetOf(pass, settings));
    state.enable(GL_FRAMEBUFFER_SRGB, shading == Shading::textured && pass.linearLight);
    if (pass.target.multisampled) {
        state.enable(GL_SAMPLE_ALPHA_TO_COVERAGE, smoothsCutouts(pass, settings));
        state.enable(GL_SAMPLE_ALPHA_TO_ONE, smoothsCutouts(pass, settings));
    }
}

void ListDrawer::draw(const PassContext& context, const ListSettings& settings,
                      std::span<const DrawItem> items) {
    if (items.empty()) {
        return;
    }
    setState(context, settings);
    const bool impostors = settings.usage.features.has(Feature::impostor) && settings.output != Output::solid;
    const bool points = context.pass.permits<FastPath::point>() && context.pass.drawsPoints &&
                        settings.output != Output::solid;
    const Program* inUse = nullptr;
    for (std::span<const DrawItem> left = items; !left.empty();) {
        Run run;
        {
            const Stopwatch batching(context.stats.prepareMs);
            run = firstRun(left, impostors, points);
        }
        drawRun(context, settings, run, inUse);
        left = left.subspan(run.items.size());
    }
}

void ListDrawer::drawRun(const PassContext& context, const ListSettings& settings, Run run,
                         const Program*& inUse) {
    const Pass& pass = context.pass;
    const Variant variant = variantFor(pass, settings, run.items[0].shape() == Shape::impostor);

    // The cheapest program that there is: for points, for these features, or for anything.
    const bool specialises = pass.options.diagnostics.fastPaths && !context.programs.edited();
    const Program* program = nullptr;
    if (specialises && run.primitive != Primitive::triangles) {
        program = context.programs.specialised(asPoints(pass, settings, run.primitive));
        context.state.enable(GL_PROGRAM_POINT_SIZE, true);
    }
    if (program == nullptr) {
        run.primitive = Primitive::triangles;
        program = specialises ? context.programs.specialised(variant) : nullptr;
    }
    context.stats.fastPaths.specialised += program != nullptr ? run.items.size() : 0;
    program = program != nullptr ? program : &context.programs.general(variant);

    if (std::exchange(inUse, program) != program) {
        context.state.setName(GL_CURRENT_PROGRAM, program->name());
        setPassUniforms(*program, pass, settings);
        context.textures.bind(context.state, *program);
        bindDepthTextures(context, settings, *program);
    }
    batcher_.draw(context, *program, run);
}

void ListDrawer::bindDepthTextures(const PassContext& context, const ListSettings& settings,
                                   const Program& program) {
    const Pass& pass = context.pass;
    if (program.has("solidDepth")) {
        context.state.bindTexture(unit::solidDepth,
                                  settings.solidDepth != 0 ? settings.solidDepth : noDepth_.name(),
                                  depthSampler_.name());
    }
    if (program.has("shadowMap")) {
        const bool shadowed = pass.features.intersects({Feature::wholeShadow, Feature::pixelShadow});
        const ShadowMap none{noDepth_.name()};
        const ShadowMap map = shadowed ? pass.options.sun.value_or(Sun{}).shadows.value_or(none) : none;
        context.state.bindTexture(unit::shadowMap, map.depthTexture,
                                  shadowSamplers_[map.camera.reversedDepth ? 1 : 0].name());
        program.set("shadowMap", unit::shadowMap);
    }
}

} // namespace billboard::detail
