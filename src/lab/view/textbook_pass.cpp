#include "lab/view/textbook_pass.hpp"

#include "lab/scene/sprites.hpp"
#include "lab/simulation/variation.hpp"
#include "lab/view/billboard_passes.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

/// Every so many are drawn, to keep within the textbook code's limit.
std::size_t strideFor(std::size_t count) {
    return count == 0 ? 1 : (count - 1) / TextbookRenderer::maxBillboards + 1;
}

std::size_t withheldOf(std::size_t count) {
    return count - (count + strideFor(count) - 1) / strideFor(count);
}

} // namespace

billboard::DrawStats TextbookPass::draw(const PaneContext& context) {
    const Snapshot& shown = context.shown;
    const auto flat = [&](const Billboard& one, bool isAlready) {
        const auto index = static_cast<std::size_t>(one.sprite);
        const bool model = index < shown.scene.sprites.size() && sphereOf(shown.scene.sprites[index]);
        return model && !(isAlready && isCard(shown.scene.sprites[index], shown.settings.impostors))
                   ? asCard(one, shown.scene.sprites[index])
                   : one;
    };
    const auto standing = static_cast<std::size_t>(countStatic(shown.scene));
    const bool withDetail = context.pane.settings.quality != Quality::fastest;
    if (std::exchange(hasDetail_, withDetail) != withDetail || !fixed_) {
        std::vector<Billboard>& fixed = fixed_.emplace();
        renderer_.invalidate();
        forEachStatic(
            shown.scene,
            [&](const Billboard& one, const Placement& placement) {
                placement.mesh || (placement.detail && !withDetail) ? void()
                                                                    : fixed.push_back(flat(one, false));
            },
            static_cast<std::int64_t>(strideFor(standing)));
    }
    gathered_ = *fixed_;
    moving_.clear();
    for (const billboard::Emitter* const emitter : context.simulation.emitters()) {
        emitter->forEachParticle(shown.time, context.camera(),
                                 [&](const Billboard& one) { moving_.push_back(one); });
    }
    ranges::copy(context.simulation.transient(), std::back_inserter(moving_));
    const std::span<const Billboard> particles = moving_;
    for (std::size_t i = 0; i < particles.size(); i += strideFor(particles.size())) {
        gathered_.push_back(flat(particles[i], true));
    }
    withheld_ = withheldOf(standing) + withheldOf(particles.size());
    for (const Bolt& bolt : context.simulation.shots().bolts) {
        gathered_.push_back(flat(bolt.billboard, false));
    }
    addSegments(context.simulation.ribbons(), gathered_);

    billboard::DrawOptions options = drawOptionsOf(context.pane.settings);
    options.time = shown.time;
    billboard::DrawStats stats = renderer_.draw(gathered_, context.camera(), context.pane.height, options,
                                                activeStepOf(shown), activeExampleOf(shown));
    stats.total = std::max(context.simulation.billboardSet().size() + particles.size(), stats.drawn);
    for (const Billboard& one : gathered_) {
        ++(one.kind == billboard::Kind::spherical     ? stats.spherical
           : one.kind == billboard::Kind::cylindrical ? stats.cylindrical
           : one.kind == billboard::Kind::axial       ? stats.axial
                                                      : stats.fixed);
    }
    return stats;
}

} // namespace lab
