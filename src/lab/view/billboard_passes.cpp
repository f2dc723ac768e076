// The lab's calls to the library. On the way to a billboard's turn, read prepare and submit, and then
// shaders/vertex_shader.vert.
#include "lab/view/billboard_passes.hpp"

#include "lab/scene/sprites.hpp"
#include "lab/simulation/variation.hpp"
#include "lab/view/annotations.hpp"
#include "lab/view/solid_depth.hpp"
#include "support/gl/program.hpp"
#include "support/parallel.hpp"
#include "support/stopwatch.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lab {

using billboard::DrawStats;

namespace {

/// How long a tree takes to dissolve into its impostor, and a decluttered label to come or go.
constexpr double fadeSeconds = 0.3;
/// Density times distance. Beyond this, fog leaves 4% of a billboard's colour, and the fastest step culls it.
constexpr float thickFog = 1.8F;
constexpr double idleSeconds = 0.2;
constexpr double slowFrameSeconds = 1.0 / 40.0;

/// Each prepared sprite holds a copy of its image until the renderer has it, which keeps one of those that
/// are equal.
std::size_t countPreparedTogether(std::span<const Sprite> sprites) {
    constexpr std::size_t mostSprites = 512;
    constexpr std::size_t mostPixels = 8'000'000;
    constexpr std::size_t pixelsPerPicture = 400; // The memory that describes a glyph or a cell.
    std::size_t count = 0;
    for (std::size_t pixels = 0; count < std::min(sprites.size(), mostSprites) && pixels < mostPixels;
         ++count) {
        const billboard::Sheet& sheet = *sprites[count].image.sheet;
        const std::size_t pictures = sheet.lettering ? sheet.lettering->glyphs.size() : sheet.cells.size();
        pixels += sheet.image.pixels.size() + pictures * pixelsPerPicture;
    }
    return count;
}

/// The three techniques, and the two eyes, are passes of one view.
bool panesShareView(const Settings& settings) {
    return settings.view == View::compare || (settings.view == View::stereo && settings.sharedQuads);
}

billboard::PassDesc passOf(const PaneContext& context, billboard::Shading shading, billboard::Layers layers) {
    const Pane& pane = context.pane;
    return {.camera = context.camera(),
            .technique = pane.settings.technique,
            .shading = shading,
            .layers = layers,
            .target = context.target.describe({pane.left, pane.bottom, pane.width, pane.height})};
}

/// Adds a further submit of the same view. Its figures include the prepare's, which `sum` has already.
void addSubmit(DrawStats& sum, const DrawStats& submit, const DrawStats& prepared) {
    for (const auto count : {&DrawStats::rebuilt, &DrawStats::drawCalls, &DrawStats::iterations,
                             &DrawStats::texelsUploaded, &DrawStats::uploadedBytes}) {
        sum.*count += submit.*count - std::min(submit.*count, prepared.*count);
    }
    using Fast = billboard::FastPathStats;
    for (const auto count : {&Fast::points, &Fast::outlines, &Fast::hiddenCutouts, &Fast::hiddenBlended,
                             &Fast::scaled, &Fast::specks, &Fast::specialised}) {
        sum.fastPaths.*count +=
            submit.fastPaths.*count - std::min(submit.fastPaths.*count, prepared.fastPaths.*count);
    }
    sum.prepareMs += submit.prepareMs - prepared.prepareMs;
}

} // namespace

// The library culls and sorts on the CPU.
void BillboardPasses::prepare(const PaneContext& context) {
    submitted_ = false;
    callsMs_ = 0.0;
    current_ = panesShareView(context.pane.settings) ? 0 : context.pane.index;
    if (current_ == context.pane.index) {
        const billboard::ViewDesc desc = describeView(context);
        // One picture, and the window's first, wait for nothing but what they show.
        if (context.request.frameSeconds && hasDrawn_) {
            compileAhead(context, desc.options);
            if (current_ == 0 && isBaking() &&
                roughSprites_.back().second.image.fullBake->poll() != nullptr) {
                replaceRoughSprite();
            }
        }
        hasDrawn_ = !billboard::detail::BackgroundLinking::isOn();
        const billboard::detail::Stopwatch calling(callsMs_);
        prepared_ = renderer_.prepare(views_[current_], desc);
        if (!context.request.frameSeconds && prepared_.impostors > 0 && isBaking()) {
            finishBakes();
            prepared_ = renderer_.prepare(views_[current_], desc);
        }
    }
}

// The library uploads. A phone's GPU wants that done before anything is drawn.
void BillboardPasses::upload(const PaneContext& context, billboard::Shading shading) {
    const billboard::detail::Stopwatch calling(callsMs_);
    count(renderer_.upload(views_[current_], passOf(context, shading, billboard::Layers::all)));
}

// The library draws, with the technique's vertex shader, which turns each billboard.
void BillboardPasses::submit(const PaneContext& context, billboard::Shading shading,
                             billboard::Layers layers) {
    const billboard::detail::Stopwatch calling(callsMs_);
    count(renderer_.submit(views_[current_], passOf(context, shading, layers)));
}

void BillboardPasses::count(const DrawStats& stats) {
    if (std::exchange(submitted_, true)) {
        addSubmit(stats_, stats, prepared_);
    } else {
        stats_ = stats;
    }
}

void addSegments(std::span<const billboard::Ribbon> ribbons, std::vector<Billboard>& out) {
    for (const billboard::Ribbon& ribbon : ribbons) {
        for (std::size_t i = 1; i < ribbon.points.size(); ++i) {
            const glm::vec3 step = ribbon.points[i] - ribbon.points[i - 1];
            if (step == glm::vec3(0.0F)) {
                continue;
            }
            const float width =
                ribbon.widths.empty() ? ribbon.width : 0.5F * (ribbon.widths[i - 1] + ribbon.widths[i]);
            out.push_back({.position = 0.5 * (ribbon.points[i] + ribbon.points[i - 1]),
                           .sprite = ribbon.sprite,
                           .kind = billboard::Kind::axial,
                           .size = {width, glm::length(step)},
                           .axis = step,
                           .color = ribbon.colors.empty()
                                        ? ribbon.color
                                        : mixColors(ribbon.colors[i - 1], ribbon.colors[i], 0.5F)});
        }
    }
}

void BillboardPasses::loadSprites(std::span<const Sprite> sprites, const Settings& settings) {
    renderer_.clearSprites();
    views_ = {};
    precompiled_ = {};
    depthBiases_.clear();
    roughSprites_.clear();
    std::vector<std::optional<billboard::PreparedSprite>> prepared(sprites.size());
    for (std::size_t i = 0; i < sprites.size(); ++i) {
        if (!prepared[i]) {
            billboard::detail::inParallel(countPreparedTogether(sprites.subspan(i)), [&](std::size_t ahead) {
                DrawnSprite drawn = drawnSprite(sprites[i + ahead], settings.impostors);
                prepared[i + ahead].emplace(std::move(drawn.sheet), drawn.options, settings.linearLight);
            });
        }
        const billboard::SpriteId id = renderer_.addPrepared(std::move(prepared[i].value()));
        if (const auto& full = sprites[i].image.fullBake;
            settings.impostors && full && full->finished() == nullptr) {
            roughSprites_.emplace_back(id, sprites[i]);
        }
        const billboard::SpriteOptions& options = sprites[i].options;
        depthBiases_.push_back(options.onTop ? std::numeric_limits<float>::infinity() : options.depthBias);
    }
}

void BillboardPasses::finishBakes() {
    while (isBaking()) {
        roughSprites_.back().second.image.fullBake->wait();
        replaceRoughSprite();
    }
}

void BillboardPasses::replaceRoughSprite() {
    const auto [id, sprite] = std::move(roughSprites_.back());
    roughSprites_.pop_back();
    DrawnSprite drawn = drawnSprite(sprite, true);
    renderer_.replaceSheet(id, std::move(drawn.sheet), drawn.options);
    linked_ = true;
}

void BillboardPasses::loadShaders(const std::filesystem::path& directory) {
    renderer_.loadShaders(directory);
    precompiled_ = {};
}

// The general programs can draw anything, so a first shot or another technique links nothing. They are linked
// for one technique a frame, the chosen one first. The faster, specialised ones are linked one a frame while
// the picture stands still, when a stall cannot be felt, or while frames are slow for want of them.
void BillboardPasses::compileAhead(const PaneContext& context, billboard::DrawOptions options) {
    const billboard::detail::BackgroundLinking inBackground;
    Settings settings = context.pane.settings;
    const auto chosen = static_cast<std::size_t>(std::exchange(settings.technique, {}));
    for (std::size_t i = 0; i < allTechniques.size() && inBackground.started().empty(); ++i) {
        const std::size_t index = (chosen + i) % allTechniques.size();
        if (std::exchange(precompiled_[current_][index], settings) != settings) {
            options.technique = allTechniques[index];
            renderer_.precompile(options);
        }
    }
    if (current_ == 0) {
        const bool still = std::exchange(lastViewer_, context.shown.camera) == context.shown.camera;
        stillSeconds_ = still ? stillSeconds_ + context.request.frameSeconds.value_or(0.0) : 0.0;
        const bool canStall = (stillSeconds_ > idleSeconds && context.shown.fired.empty()) ||
                              context.request.frameSeconds > slowFrameSeconds;
        renderer_.compileSpecialised(canStall && inBackground.started().empty() ? 1 : 0);
        linked_ = !inBackground.started().empty();
    }
}

billboard::ViewDesc BillboardPasses::describeView(const PaneContext& context) {
    const Settings& settings = context.pane.settings;
    const bool stereo = settings.view == View::stereo;
    CameraPose faced =
        stereo && !settings.sharedQuads ? context.viewer : facedCameraOf(context.shown, context.pane);
    if (const float density = context.lighting.fog.density;
        settings.quality == Quality::fastest && density > 0.0F) {
        faced.farPlane = std::min(faced.farPlane, std::max(faced.nearPlane, 0.0F) + thickFog / density);
    }
    billboard::ViewDesc desc{.camera = cameraOf(faced, aspectOf(context.pane)),
                             .sets = context.simulation.setsAt(settings.quality),
                             .transient = context.simulation.transient(),
                             .ribbons = context.simulation.ribbons(),
                             .options = drawOptionsOf(settings),
                             .height = context.pane.height};
    desc.emitters = context.simulation.emitters();
    desc.parallelFor = billboard::detail::inParallel<std::function<void(std::size_t)>>;
    // A step of 1 would make flat impostors dissolve by direction, which shows two trunks even at rest.
    const double longestStep = settings.quality >= Quality::fast ? 0.9995 : 1.0;
    desc.fadeStep = static_cast<float>(
        std::min(context.request.frameSeconds.value_or(fadeSeconds) / fadeSeconds, longestStep));
    desc.options.diagnostics.likeForLike = context.request.likeForLike;
    desc.options.fog = context.lighting.fog;
    desc.options.sun = context.lighting.sun;
    desc.options.wind = context.shown.scene.world.wind;
    desc.options.time = context.shown.time;
    if (stereo && settings.sharedQuads) {
        desc.options.facing = billboard::Facing::eye;
        desc.margin = 0.5F * context.shown.camera.eyeDistance;
        desc.ignoreRoll = true;
    }
    if (!settings.joinRibbons) {
        withSegments_.assign(desc.transient.begin(), desc.transient.end());
        addSegments(std::exchange(desc.ribbons, {}), withSegments_);
        desc.transient = withSegments_;
    }
    return desc;
}

std::uint32_t BillboardPasses::pick(const PaneContext& context, glm::vec2 pixel) const {
    const std::optional<billboard::PickedBillboard> picked = view().pick(pixel);
    const std::optional<billboard::DrawnBillboard> drawn =
        picked ? findDrawn(view(), picked->tag) : std::nullopt;
    if (!picked || !drawn) {
        return 0;
    }
    constexpr double slack = 1.0001; // A decal lies in the ground.
    const double depth = picked->depth - depthBiases_[static_cast<std::size_t>(drawn->billboard.sprite)];
    return depth <= slack * solidDepthAt(context, pixel) ? picked->tag : 0;
}

} // namespace lab
