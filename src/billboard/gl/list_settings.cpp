#include "billboard/gl/list_settings.hpp"

#include "billboard/gl/solid_depth.hpp"

namespace billboard::detail {
namespace {

ListSettings blendedSettingsOf(const Pass& pass, PassList list) {
    Usage usage = pass.lists.usage[Layer::blended];
    const bool soft = usage.features.has(Feature::soft) && pass.options.diagnostics.soft &&
                      !pass.features.has(Feature::diagnosticShading);
    const bool weighted = list == PassList::blended && pass.features.has(Feature::weighted);
    const bool scaled = list == PassList::blended && pass.features.has(Feature::blendedScale);
    usage.features.remove(scaled     ? Features{Feature::multiply, Feature::lettering}
                          : weighted ? Features{Feature::multiply}
                                     : Features{});
    return {.usage = usage,
            .output = weighted ? Output::weighted : Output::blended,
            .viewport = scaled ? glm::ivec4(0, 0, pass.blendedSize()) : pass.target.viewport,
            .coplanarBias = true,
            .readsSolidDepth = soft || weighted || scaled,
            .testsSolidDepth = weighted || (soft && !scaled && DetachedDepth::isNeeded(pass.target)),
            .pageLayers = pageLayerBitOf(Layer::blended)};
}

} // namespace

bool drawsList(const Pass& pass, PassList list) {
    const bool paints = pass.features.has(Feature::noDepthBuffer) && !pass.casting();
    switch (list) {
    case PassList::cutouts:
    case PassList::coplanar:
    case PassList::impostors: return !paints && pass.layers != Layers::blended;
    case PassList::multiplied:
        return pass.layers != Layers::solid &&
               pass.lists.usage[Layer::blended].features.has(Feature::multiply) &&
               pass.features.intersects({Feature::weighted, Feature::blendedScale});
    case PassList::blended: return !paints && pass.layers != Layers::solid;
    case PassList::labels:
        return pass.layers != Layers::solid &&
               pass.lists.usage[Layer::blended].features.has(Feature::lettering) &&
               pass.features.has(Feature::blendedScale);
    case PassList::painted: return paints;
    case PassList::onTop: break;
    }
    return pass.layers != Layers::solid;
}

std::span<const Layer> paintedLayersOf(const Pass& pass) {
    const std::span<const Layer> all = std::span(allLayers).first(3);
    return pass.layers == Layers::all ? all : pass.layers == Layers::solid ? all.first(2) : all.last(1);
}

ListSettings settingsOf(const Pass& pass, PassList list) {
    const ByLayer<Usage>& usage = pass.lists.usage;
    if (isBlended(list)) {
        return blendedSettingsOf(pass, list);
    }
    if (list == PassList::onTop) {
        return {.usage = usage[Layer::onTop], .viewport = pass.target.viewport, .testsDepthBuffer = false};
    }
    if (list == PassList::painted) {
        ListSettings settings{.viewport = pass.target.viewport, .testsDepthBuffer = false};
        for (const Layer layer : paintedLayersOf(pass)) {
            settings.usage.merge(pass.lists.items(layer).empty() ? Usage{} : usage[layer]);
        }
        return settings;
    }
    const Layer layer = list == PassList::impostors ? Layer::impostor : Layer::cutout;
    ListSettings settings{.usage = usage[layer],
                          .output = Output::solid,
                          .viewport = pass.target.viewport,
                          .coplanarBias = list == PassList::coplanar,
                          .pageLayers = pageLayerBitOf(layer)};
    if (pass.casting()) { // These cast as solids.
        settings.usage.merge(usage[Layer::blended]);
        settings.usage.merge(usage[Layer::onTop]);
        settings.pageLayers |= layer == Layer::cutout ? pageLayerBitOf(Layer::blended) : 0U;
    }
    return settings;
}

Variant variantFor(const Pass& pass, ListSettings settings, BatchContent content) {
    settings.usage.features.add(Feature::cullByPage, content.pages);
    if (content.primitive !=
        Primitive::triangles) { // Only billboards whose features all permit points are in the run.
        settings.usage.features.remove(featuresForbidding(FastPath::point));
    }
    Variant variant{static_cast<VertexPath>(pass.options.technique), settings.output,
                    pass.switchesFor(settings.usage.features), content.primitive};
    variant.switches.add(Switch::stored, !content.onlyParticles);
    variant.switches.add(Switch::readsDepth, settings.testsSolidDepth);
    variant.switches.add(Switch::vertexExtras, settings.coplanarBias && settings.output == Output::solid);
    if (content.impostors) {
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

} // namespace billboard::detail
