#include "billboard/gl/list_drawer.hpp"

#include "billboard/gl/uniforms.hpp"

namespace billboard::detail {
namespace {

constexpr GlState::Value premultipliedOver{GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA};
constexpr GlState::Value multiplying{GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE};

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

/// The cheapest program that there is: for these features, or for anything.
const Program& programFor(const PassContext& context, const ListSettings& settings,
                          const StoredBatch& batch) {
    const Variant variant = variantFor(context.pass, settings, batch.content);
    const bool specialises = context.pass.options.diagnostics.fastPaths && !context.programs.edited();
    const Program* const program = specialises ? context.programs.specialised(variant) : nullptr;
    assert(program != nullptr || batch.content.primitive == Primitive::triangles);
    context.stats.fastPaths.specialised += program != nullptr ? batch.billboards : 0;
    return program != nullptr ? *program : context.programs.general(variant);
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
        state.set(GL_BLEND_SRC_RGB, weighted ? GlState::Value{GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA}
                                             : premultipliedOver);
    }
    state.enable(GL_DEPTH_TEST, settings.testsDepthBuffer);
    state.set(GL_DEPTH_FUNC, {pass.nearIsGreatest ? GL_GEQUAL : GL_LEQUAL});
    // Coplanar cutouts and tags write no depth when drawn again, so one depth bias serves any number of them.
    const bool drawnAgain =
        settings.coplanarBias && (settings.output == Output::solid || shading == Shading::tag);
    state.set(GL_DEPTH_WRITEMASK, {blends || drawnAgain ? GL_FALSE : GL_TRUE});
    state.addPolygonOffset(settings.testsSolidDepth ? 0.0F
                                                    : polygonOffsetOf(pass, settings)); // See depthFade.
    state.enable(GL_FRAMEBUFFER_SRGB, shading == Shading::textured && pass.linearLight);
    if (pass.target.multisampled) {
        state.enable(GL_SAMPLE_ALPHA_TO_COVERAGE, smoothsCutouts(pass, settings));
        state.enable(GL_SAMPLE_ALPHA_TO_ONE, smoothsCutouts(pass, settings));
    }
}

void ListDrawer::draw(const PassContext& context, const ListSettings& settings, PassPlan& plan,
                      PassList list) {
    setState(context, settings);
    BatchBuffer& buffer = plan.buffer;
    if (plan.whole) {
        return drawBatches(context, settings, buffer,
                           buffer.batches().subspan(plan[list].firstBatch, plan[list].batchCount));
    }
    buffer.clear(plan.pool);
    buffer.addPages(context, settings, plan[list].pages);
    buffer.upload(context);
    drawBatches(context, settings, buffer, buffer.batches());
    for (std::span<const DrawItem> left : plan[list].items) {
        while (!left.empty()) {
            buffer.clear(plan.pool);
            left = buffer.add(context, settings, left);
            buffer.upload(context);
            drawBatches(context, settings, buffer, buffer.batches());
        }
    }
}

void ListDrawer::drawBatches(const PassContext& context, const ListSettings& settings, BatchBuffer& buffer,
                             std::span<const StoredBatch> batches) {
    const Program* inUse = nullptr;
    for (const StoredBatch& batch : batches) {
        if (const Program& program = programFor(context, settings, batch);
            std::exchange(inUse, &program) != &program) {
            context.state.setName(GL_CURRENT_PROGRAM, program.name());
            setPassUniforms(program, context.pass, settings);
            context.textures.bind(context.state, program);
            bindDepthTextures(context, settings, program);
            buffer.bind(context, program);
        }
        inUse->set("verticesPerRow", static_cast<int>(batch.range.verticesPerRow));
        inUse->set("multiplies", batch.content.multiplies ? 1 : 0);
        if (settings.usage.features.has(Feature::multiply) && settings.output == Output::blended) {
            context.state.set(GL_BLEND_SRC_RGB, batch.content.multiplies ? multiplying : premultipliedOver);
        }
        if (batch.range.count == 0) { // Labels of nothing but spaces.
            continue;
        }
        if (batch.range.topology == Topology::points) {
            context.state.enable(GL_PROGRAM_POINT_SIZE, true);
            context.stats.fastPaths.points += batch.billboards;
        }
        if (context.hook != nullptr && context.hook->setUniforms) {
            context.state.willChange(GL_ACTIVE_TEXTURE);
            context.hook->setUniforms(context.state.program());
        }
        context.vertices.draw(context.state, buffer.vertices(), batch.range);
        context.stats.fastPaths.outlines += batch.outlines;
        ++context.stats.drawCalls;
    }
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
