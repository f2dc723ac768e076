#include "billboard/gl/pass_drawer.hpp"

#include "billboard/gl/uniforms.hpp"
#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

// Two quads in one plane differ in depth by the rasteriser's rounding of their corners, by the depth buffer's
// own steps, and by the rounding of their positions. A stacked cutout is tested this much nearer for each.
constexpr float stackSlope = 0.25F;
constexpr float stackSteps = 8.0F;
constexpr float stackShareOfPosition = 1e-6F;

} // namespace

void PassDrawer::draw(const Call& call) {
    const Pass& pass = call.pass;
    const bool matrices = pass.options.technique == Technique::cpuMatrix && !pass.lists.desc().shadowCasters;
    pooled_ = batcher_.beginPass(pass.lists, !matrices, call.stats);
    setEnabled(gl_, GL_PROGRAM_POINT_SIZE, true);
    if (pass.options.sun && pass.options.sun->shadows && !pass.lists.desc().shadowCasters) {
        bindShadowMap(*pass.options.sun->shadows);
    }
    for (const Layer layer : allLayers) {
        const Layers others = layer <= Layer::impostor ? Layers::blended : Layers::solid;
        if (pass.layers == others || pass.lists.items(layer).empty()) {
            continue;
        }
        if (layer == Layer::cutout) {
            drawCutouts(call);
        } else if (layer == Layer::blended) {
            drawBlended(call);
        } else {
            setState(pass, pass.variantFor(layer));
            drawItems(call, pass.variantFor(layer), pass.lists.items(layer), pass.target.viewport);
        }
    }
}

void PassDrawer::bindShadowMap(const ShadowMap& map) {
    const GLuint sampler = shadowSampler_.name();
    gl_.SamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    gl_.SamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    gl_.SamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl_.SamplerParameteri(sampler, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl_.SamplerParameteri(sampler, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    gl_.SamplerParameteri(sampler, GL_TEXTURE_COMPARE_FUNC, map.camera.reversedDepth ? GL_GEQUAL : GL_LEQUAL);
    bindTexture(gl_, unit::shadowMap, GL_TEXTURE_2D, map.depthTexture);
    gl_.BindSampler(unit::shadowMap, sampler);
}

void PassDrawer::setState(const Pass& pass, const Variant& variant) const {
    const bool textured = variant.shading == Shading::textured;
    const bool blends = variant.shading == Shading::overdraw || (textured && variant.layer >= Layer::blended);
    setEnabled(gl_, GL_BLEND, blends);
    gl_.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    setEnabled(gl_, GL_DEPTH_TEST, variant.layer != Layer::onTop);
    gl_.DepthFunc(pass.camera.reversedDepth ? GL_GEQUAL : GL_LEQUAL);
    gl_.DepthMask(blends ? GL_FALSE : GL_TRUE);
    setEnabled(gl_, GL_FRAMEBUFFER_SRGB, textured && variant.linearLight);
    setEnabled(gl_, GL_SAMPLE_ALPHA_TO_COVERAGE, variant.alphaToCoverage);
    setEnabled(gl_, GL_SAMPLE_ALPHA_TO_ONE, variant.alphaToCoverage);
}

void PassDrawer::drawUnhiddenCutouts(const Call& call, const Variant& variant) {
    const Pass& pass = call.pass;
    const auto nextPart = [&] {
        const Stopwatch preparing(call.stats.prepareMs);
        return cutoutOcclusion_.nextUnhidden();
    };
    const int depthBits = pass.target.depthFormat == GL_DEPTH_COMPONENT16 ? 16 : 24;
    cutoutOcclusion_.begin(
        pass.lists, {{pass.target.viewport.z, pass.target.viewport.w}, depthBits, pass.options.technique});
    call.stats.fastPaths.hiddenCutouts = pass.lists.items(Layer::cutout).size();
    for (std::span<const DrawItem> part = nextPart(); !part.empty(); part = nextPart()) {
        drawItems(call, variant, part, pass.target.viewport);
        gl_.Flush();
        call.stats.fastPaths.hiddenCutouts -= part.size();
    }
}

void PassDrawer::drawCutouts(const Call& call) {
    const Pass& pass = call.pass;
    Variant variant = pass.variantFor(Layer::cutout);
    setState(pass, variant);
    if (pass.fast.cutoutOcclusion && CutoutOcclusion::mayRepay(pass.lists)) {
        drawUnhiddenCutouts(call, variant);
    } else {
        drawItems(call, variant, pass.lists.items(Layer::cutout), pass.target.viewport);
    }

    // Each stacked one is painted again, in order and a little nearer. None writes depth, so none needs to be
    // nearer than the last.
    if (!pass.lists.stacked().empty() && variant.shading != Shading::overdraw &&
        variant.shading != Shading::wireframe) {
        const float nearer = pass.camera.reversedDepth ? 1.0F : -1.0F;
        variant.features.add(Feature::depthBias);
        gl_.DepthMask(GL_FALSE);
        call.guard.addPolygonOffset(nearer * stackSlope, nearer * stackSteps);
        drawItems(call, variant, pass.lists.stacked(), pass.target.viewport, stackShareOfPosition);
        call.guard.addPolygonOffset(0.0F, 0.0F);
    }
}

void PassDrawer::drawBlended(const Call& call) {
    const Pass& pass = call.pass;
    const Variant variant = pass.variantFor(Layer::blended);
    std::array<Run, 3> parts{Run{pass.lists.items(Layer::blended)}};
    if (pass.fast.blendedOcclusion) {
        const Stopwatch preparing(call.stats.prepareMs);
        parts =
            blendedOcclusion_.unhidden(pass.lists, {pass.blendedSize(), variant.filter, variant.linearLight,
                                                    pass.blendedScale, variant.technique});
    }
    const std::size_t kept = parts[0].items.size() + parts[1].items.size() + parts[2].items.size();
    call.stats.fastPaths.hiddenBlended = pass.lists.items(Layer::blended).size() - kept;
    if (variant.weighted || variant.scaled || variant.features.has(Feature::soft)) {
        solidDepth_.capture(pass.target, pass.camera.reversedDepth,
                            variant.scaled ? std::optional(scaled_.fit(pass)) : std::nullopt);
    }
    const glm::ivec4 viewport =
        variant.scaled ? scaled_.begin(pass, programs_, call.guard) : pass.target.viewport;
    setState(pass, variant);
    if (variant.weighted) {
        call.guard.leaveTarget();
        weighted_.begin(pass.target);
    }
    for (const Run& part : parts) {
        part.crops.empty() ? drawItems(call, variant, part.items, viewport)
                           : drawRun(call, variant, part, viewport);
    }
    if (variant.weighted) {
        call.guard.returnToTarget();
        weighted_.resolve(programs_.get(Utility::weightedResolve));
        ++call.stats.drawCalls;
    } else if (variant.scaled) {
        call.stats.drawCalls += scaled_.resolve(pass, programs_, call.guard);
        call.stats.fastPaths.scaled = kept;
    }
}

void PassDrawer::drawItems(const Call& call, const Variant& variant, std::span<const DrawItem> items,
                           glm::ivec4 viewport, float stackBias) {
    const bool points = call.pass.fast.points && variant.layer == Layer::blended &&
                        variant.sunlight != Sunlight::shadowedByPixel &&
                        !(variant.filter == Filter::nearest &&
                          call.pass.lists.usage(variant.layer).features.has(Feature::ownFilter));
    while (!items.empty()) {
        const Run run = firstRun(items, points ? Primitive::flatPoints : Primitive::triangles);
        drawRun(call, variant, run, viewport, stackBias);
        items = items.subspan(run.items.size());
    }
}

void PassDrawer::drawRun(const Call& call, const Variant& variant, const Run& run, glm::ivec4 viewport,
                         float stackBias) {
    const Pass& pass = call.pass;
    const Usage& usage = pass.lists.usage(variant.layer);
    // Where sprites have filters of their own, the shader makes a nearest read out of a linear one.
    call.textures.setFilter(variant.filter == Filter::nearest && !usage.features.has(Feature::ownFilter)
                                ? GL_NEAREST
                                : GL_LINEAR);
    const Program& program = programs_.get(narrowedTo(run, variant));
    program.use();
    setPassUniforms(program, pass, viewport);
    call.textures.setUniforms(program);
    program.set("stackBias", stackBias);
    if (!variant.features.has(Feature::severalFrames) && usage.sprite) {
        const Sprite& sole = pass.lists.cache().sprites.at(*usage.sprite);
        program.set("soleFrame", static_cast<int>(sole.firstFrame));
        program.set("soleRect", sole.firstRect);
        program.set("soleTail", sole.firstTail);
    }
    batcher_.draw({pass.lists, call.stats,
                   variant.technique == Technique::cpuMatrix ? &call.cpuFacing : nullptr, !pooled_,
                   variant.fitted, variant.shading == Shading::wireframe, pass.fast.dropSpecks},
                  program, run);
}

} // namespace billboard::detail
