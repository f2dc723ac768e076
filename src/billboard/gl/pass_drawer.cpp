#include "billboard/gl/pass_drawer.hpp"

namespace billboard::detail {

void PassDrawer::draw(const PassContext& context, PassPlan& plan) {
    const Pass& pass = context.pass;
    FastPathStats& counts = context.stats.fastPaths;
    listDrawer_.beginPass(context);
    for (const PassList list : allPassLists) {
        if (!drawsList(pass, list)) {
            continue;
        }
        (list == PassList::cutouts ? counts.hiddenCutouts : counts.hiddenBlended) += plan[list].hidden;
        if (!plan[list].empty() && isBlended(list)) {
            drawBlended(context, plan, list);
        } else if (!plan[list].empty()) {
            listDrawer_.draw(context, settingsOf(pass, list), plan, list);
        }
    }
    if (pass.layers != Layers::solid) {
        counts.specks = pass.lists.visible.specks.size;
        counts.points += counts.specks;
    }
}

void PassDrawer::drawBlended(const PassContext& context, PassPlan& plan, PassList list) {
    const Pass& pass = context.pass;
    ListSettings settings = settingsOf(pass, list);

    // Tags write depth, and would z-fight in one plane. So this draw writes it, and the one below settles
    // ties.
    if (pass.options.diagnostics.shading == Shading::tag) {
        ListSettings unbiased = settings;
        unbiased.coplanarBias = false;
        listDrawer_.draw(context, unbiased, plan, list);
    }

    // Choose where to draw, and what to test depth against.
    const bool weighted = settings.output == Output::weighted;
    const bool scaled = list == PassList::blended && pass.features.has(Feature::blendedScale);
    const std::optional<glm::ivec4> region = scaled ? std::optional(scaled_.fit(context)) : std::nullopt;
    const GLuint depth =
        settings.readsSolidDepth ? solidDepth_.texture(context.state, pass.target, region) : 0;
    std::optional<DetachedDepth> detached;
    if (depth != 0 && !weighted && DetachedDepth::isNeeded(pass.target)) {
        detached.emplace(context.state, pass.target);
    }
    settings.solidDepth = depth;
    if (weighted) {
        weighted_.begin(context);
    } else if (scaled) {
        context.state.bindTexture(unit::solidDepth, depth, listDrawer_.depthSampler());
        settings.solidDepth = scaled_.begin(context, settings.usage.features.has(Feature::soft) &&
                                                         pass.options.diagnostics.soft);
    }

    // Draw, and lay the result over the target.
    listDrawer_.draw(context, settings, plan, list);
    if (weighted) {
        weighted_.resolve(context);
    } else if (scaled) {
        context.state.bindTexture(unit::solidDepth, depth, listDrawer_.depthSampler());
        scaled_.resolve(context);
        context.stats.fastPaths.scaled =
            plan[PassList::blended].size() + billboardsIn(plan[PassList::blended].pages);
    }
}

} // namespace billboard::detail
