#include "billboard/gl/pass_drawer.hpp"

#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

/// Occlusion of fewer blended billboards is over before a flush could repay itself.
constexpr std::size_t fewestWorthAFlush = 512;

ListSettings settingsOf(const Pass& pass, Layer layer) {
    return {.usage = pass.lists.usage[layer],
            .output = isSolid(layer) ? Output::solid : Output::blended,
            .viewport = pass.target.viewport,
            .testsDepthBuffer = layer != Layer::onTop,
            .coplanarBias = layer == Layer::blended};
}

/// Whether cutouts with equal keys get the very same depth at every pixel, as in a 2D game, so that the depth
/// test alone lets the later one win. They do if they lie in the screen's plane and the camera looks along a
/// world axis.
bool tiesAreExact(const Pass& pass) {
    const Features used = pass.lists.usage[Layer::cutout].features;
    const Viewpoint& view = pass.lists.space.viewpoint;
    const glm::dmat4 rows = glm::transpose(pass.camera.viewFromWorld);
    const int axes = (rows[2].x != 0.0 ? 1 : 0) + (rows[2].y != 0.0 ? 1 : 0) + (rows[2].z != 0.0 ? 1 : 0);
    const bool inScreenPlane = (view.orthographic || !facesEye(pass.options)) &&
                               (!used.has(Feature::cylindrical) || glm::dot(view.back, view.worldUp) == 0.0F);
    return pass.permits<FastPath::drawnOnce>() && permit<FastPath::drawnOnce>(used) && axes == 1 &&
           inScreenPlane;
}

} // namespace

void PassDrawer::drawShadows(const PassContext& context) {
    const Pass& pass = context.pass;
    if (pass.layers == Layers::blended) {
        return;
    }
    listDrawer_.beginPass(context);
    for (const Layer layer : {Layer::cutout, Layer::impostor}) {
        ListSettings settings = settingsOf(pass, layer);
        for (const Layer other : {Layer::blended, Layer::onTop}) { // They cast as solids.
            settings.usage.merge(pass.lists.usage[other]);
        }
        listDrawer_.draw(context, settings, pass.lists.items(layer));
    }
}

void PassDrawer::drawPicture(const PassContext& context, ViewBuilder& view) {
    const Pass& pass = context.pass;
    listDrawer_.beginPass(context);
    if (pass.features.has(Feature::noDepthBuffer)) {
        drawWithoutDepth(context, view);
    } else {
        if (pass.layers != Layers::blended) {
            drawCutouts(context);
            listDrawer_.draw(context, settingsOf(pass, Layer::impostor), pass.lists.items(Layer::impostor));
        }
        if (pass.layers != Layers::solid && !pass.lists.items(Layer::blended).empty()) {
            drawBlended(context);
        }
    }
    if (pass.layers != Layers::solid) {
        context.stats.fastPaths.specks = pass.lists.visible.specks.size;
        context.stats.fastPaths.points += pass.lists.visible.specks.size;
        listDrawer_.draw(context, settingsOf(pass, Layer::onTop), pass.lists.items(Layer::onTop));
    }
}

// The painter's algorithm.
void PassDrawer::drawWithoutDepth(const PassContext& context, ViewBuilder& view) {
    const Pass& pass = context.pass;
    ListSettings settings{.viewport = pass.target.viewport, .testsDepthBuffer = false};
    std::array<Layer, 3> layers{};
    std::size_t count = 0;
    for (const Layer layer : {Layer::cutout, Layer::impostor, Layer::blended}) {
        if (pass.layers != (isSolid(layer) ? Layers::blended : Layers::solid) &&
            !pass.lists.items(layer).empty()) {
            layers[count++] = layer;
            settings.usage.merge(pass.lists.usage[layer]);
        }
    }
    std::span<const DrawItem> items = pass.lists.items(Layer::blended);
    if (count != 1 || layers[0] != Layer::blended) {
        const Stopwatch sorting(context.stats.prepareMs);
        items = view.paintersOrder(std::span(layers).first(count));
    }
    listDrawer_.draw(context, settings, items);
}

void PassDrawer::drawCutouts(const PassContext& context) {
    const Pass& pass = context.pass;
    ListSettings settings = settingsOf(pass, Layer::cutout);
    if (pass.options.occlusion && pass.permits<FastPath::cutoutHidden>() &&
        CutoutOcclusion::isWorthTrying(pass.lists)) {
        drawUnhiddenCutouts(context, settings);
    } else {
        listDrawer_.draw(context, settings, pass.lists.items(Layer::cutout));
    }
    // Each that lies in another's plane is painted again, in order and a little nearer.
    const Shading shading = pass.options.diagnostics.shading;
    if (!pass.lists.coplanar.empty() && shading != Shading::overdraw && shading != Shading::wireframe &&
        !tiesAreExact(pass)) {
        settings.coplanarBias = true;
        listDrawer_.draw(context, settings, pass.lists.coplanar);
    }
}

void PassDrawer::drawUnhiddenCutouts(const PassContext& context, const ListSettings& settings) {
    const Pass& pass = context.pass;
    const auto nextBatch = [&] {
        const Stopwatch occluding(context.stats.prepareMs);
        return cutoutOcclusion_.nextUnhidden();
    };
    {
        const Stopwatch occluding(context.stats.prepareMs);
        cutoutOcclusion_.begin(pass.lists, pass.options,
                               {{pass.target.viewport.z, pass.target.viewport.w},
                                pass.target.depthFormat == GL_DEPTH_COMPONENT16 ? 16 : 24});
    }
    context.stats.fastPaths.hiddenCutouts = pass.lists.items(Layer::cutout).size();
    for (std::span<const DrawItem> batch = nextBatch(); !batch.empty(); batch = nextBatch()) {
        listDrawer_.draw(context, settings, batch);
        context.state.flush();
        context.stats.fastPaths.hiddenCutouts -= batch.size();
    }
}

void PassDrawer::drawBlended(const PassContext& context) {
    const Pass& pass = context.pass;
    ListSettings settings = settingsOf(pass, Layer::blended);

    // Tags write depth, and would z-fight in one plane. So this draw writes it, and the one below settles
    // ties.
    if (pass.options.diagnostics.shading == Shading::tag) {
        ListSettings unbiased = settings;
        unbiased.coplanarBias = false;
        listDrawer_.draw(context, unbiased, pass.lists.items(Layer::blended));
    }

    // Choose where to draw, and what to test depth against.
    const bool soft = settings.usage.features.has(Feature::soft) && pass.options.diagnostics.soft &&
                      !pass.features.has(Feature::diagnosticShading);
    const bool weighted = pass.features.has(Feature::weighted);
    const bool scaled = pass.features.has(Feature::blendedScale);
    const std::optional<glm::ivec4> region = scaled ? std::optional(scaled_.fit(context)) : std::nullopt;
    const GLuint depth =
        soft || weighted || scaled ? solidDepth_.texture(context.state, pass.target, region) : 0;
    std::optional<DetachedDepth> detached;
    if (depth != 0 && !weighted && DetachedDepth::isNeeded(pass.target)) {
        detached.emplace(context.state, pass.target);
    }
    settings.solidDepth = depth;
    settings.testsSolidDepth = weighted || (detached && !scaled);
    if (weighted) {
        settings.output = Output::weighted;
        weighted_.begin(context);
    } else if (scaled) {
        context.state.bindTexture(unit::solidDepth, depth, listDrawer_.depthSampler());
        settings.solidDepth = scaled_.begin(context, soft);
        settings.viewport = {0, 0, pass.blendedSize()};
    }

    // Occlude, while the GPU gets on with what it has been given.
    const std::span<const DrawItem> items = pass.lists.items(Layer::blended);
    std::array<std::span<const DrawItem>, 2> lists{items};
    if (pass.options.occlusion && pass.permits<FastPath::blendedHidden>() &&
        settings.usage.features.has(Feature::alphaBlend)) {
        if (items.size() >= fewestWorthAFlush) {
            context.state.flush();
        }
        const Stopwatch occluding(context.stats.prepareMs);
        lists = blendedOcclusion_.unhidden(
            pass.lists, items,
            {pass.blendedSize(), pass.options.filter, pass.linearLight, pass.blendedScale});
    }
    const std::size_t kept = lists[0].size() + lists[1].size();
    context.stats.fastPaths.hiddenBlended = items.size() - kept;

    // Draw, and lay the result over the target.
    for (const std::span<const DrawItem> list : lists) {
        listDrawer_.draw(context, settings, list);
    }
    if (weighted) {
        weighted_.resolve(context);
    } else if (scaled) {
        context.state.bindTexture(unit::solidDepth, depth, listDrawer_.depthSampler());
        scaled_.resolve(context);
        context.stats.fastPaths.scaled = kept;
    }
}

} // namespace billboard::detail
