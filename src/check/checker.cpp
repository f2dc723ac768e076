#include "check/checker.hpp"

namespace check {
namespace {

/// Picks are compared at fewer pixels than colours are: each one searches the whole view.
constexpr int pickSparseness = 11;

} // namespace

Checker::Checker(const GlLoader& loader, Folders folders, WarningHandler onWarning)
    : loader_(loader), folders_(std::move(folders)), onWarning_(std::move(onWarning)), host_(loader) {
    rendererFor({}, Programs::general); // A folder that cannot be loaded is the caller's error, not a case's.
}

Renderer& Checker::rendererFor(const Scene& scene, Programs programs) {
    const std::tuple key(programs, scene.hook ? scene.hook->glsl : std::string(), scene.habits.editsShaders);
    if (const auto known = renderers_.find(key); known != renderers_.end()) {
        return known->second;
    }
    Renderer renderer(loader_, onWarning_);
    if (const std::filesystem::path& folder =
            scene.habits.editsShaders ? folders_.editedShaders : folders_.shaders;
        !folder.empty()) {
        renderer.loadShaders(folder);
    }
    if (scene.hook) {
        renderer.setShadingHook(host_.shadingHookOf(*scene.hook));
    }
    return renderers_.emplace(key, std::move(renderer)).first->second;
}

Outcome Checker::draw(const Scene& scene, Programs programs) {
    return drawAndCompare(scene, programs, std::nullopt);
}

Outcome Checker::run(const Scene& scene, Programs programs, int stride) {
    return drawAndCompare(scene, programs, stride);
}

Outcome Checker::drawAndCompare(const Scene& scene, Programs programs, std::optional<int> stride) {
    Outcome outcome{.skipped = host_.lacks(scene)};
    if (!outcome.skipped.empty()) {
        return outcome;
    }
    try {
        Drawn drawn = host_.draw(scene, rendererFor(scene, programs), programs == Programs::general);
        outcome.stats = drawn.stats;
        if (stride) {
            const Reference reference(scene);
            outcome.pixels = comparePictures(scene, reference, drawn, *stride);
            // A pick cannot run the hook, and takes the depth test for granted.
            if (outcome.pixels.fault.empty() && !scene.hook && scene.depth != DepthFormat::none) {
                outcome.picks = comparePicks(scene, reference, drawn, *stride * pickSparseness);
            }
            outcome.fault = outcome.pixels.fault + outcome.picks.fault;
        }
        outcome.picture = std::move(drawn.picture);
    } catch (const std::runtime_error& error) {
        outcome.fault = error.what();
    }
    return outcome;
}

Case Checker::smallestFailing(Case failing, Programs programs, int stride) {
    for (std::size_t before = 0; before != failing.recipes.size();) {
        before = failing.recipes.size();
        for (std::size_t i = before; i-- > 0;) {
            Case fewer = failing;
            fewer.recipes.erase(fewer.recipes.begin() + static_cast<std::ptrdiff_t>(i));
            if (!run(generate(fewer), programs, stride).fault.empty()) {
                failing = std::move(fewer);
            }
        }
    }
    return failing;
}

} // namespace check
