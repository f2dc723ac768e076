#include "lab/view/textbook_pass.hpp"

#include "lab/scene/sprites.hpp"
#include "lab/simulation/variation.hpp"
#include "lab/view/billboard_passes.hpp"

namespace lab {

billboard::DrawStats TextbookPass::draw(const PaneJob& job) {
    const Scene& scene = job.scene;
    const auto flat = [&](const Billboard& one, bool isAlready) {
        const auto index = static_cast<std::size_t>(one.sprite);
        const bool model = index < scene.sprites.size() && sphereOf(scene.sprites[index]);
        return model && !(isAlready && isCard(scene.sprites[index], scene.render.impostors))
                   ? asCard(one, scene.sprites[index])
                   : one;
    };
    const auto most = static_cast<std::int64_t>(TextbookRenderer::mostBillboards);
    if (!fixed_) {
        std::vector<Billboard>& fixed = fixed_.emplace();
        forEachFixed(
            scene,
            [&](const Billboard& one, const Placement& placement) {
                placement.mesh ? void() : fixed.push_back(flat(one, false));
            },
            (countFixed(scene) - 1) / most + 1);
    }
    gathered_ = *fixed_;
    const std::span<const Billboard> particles = job.simulation.particles();
    for (std::size_t i = 0; i < particles.size();
         i += (particles.size() - 1) / TextbookRenderer::mostBillboards + 1) {
        gathered_.push_back(flat(particles[i], true));
    }
    for (const Bolt& bolt : job.simulation.shots().bolts) {
        gathered_.push_back(flat(bolt.billboard, false));
    }
    addSegments(job.simulation.ribbons(), gathered_);

    billboard::DrawOptions options = drawOptionsOf(job.pane.settings);
    options.time = scene.world.time;
    billboard::DrawStats stats =
        renderer_.draw(gathered_, job.camera(), job.pane.height, options, buildJobOf(scene));
    stats.total = std::max(job.simulation.lasting().size() + particles.size(), stats.drawn);
    for (const Billboard& one : gathered_) {
        ++(one.kind == billboard::Kind::spherical     ? stats.spherical
           : one.kind == billboard::Kind::cylindrical ? stats.cylindrical
           : one.kind == billboard::Kind::axial       ? stats.axial
                                                      : stats.fixed);
    }
    return stats;
}

} // namespace lab
