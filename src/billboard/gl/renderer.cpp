#include "billboard/renderer.hpp"

#include "billboard/gl/batcher.hpp"
#include "billboard/gl/pass_setup.hpp"
#include "billboard/gl/sprite_textures.hpp"
#include "billboard/gl/state_guard.hpp"
#include "billboard/gl/weighted_layers.hpp"
#include "billboard/visibility/blended_occlusion.hpp"

#include <glm/matrix.hpp>

namespace billboard {

using namespace detail;

namespace {

void requireUsable(const Camera& camera) {
    if (!std::isnormal(glm::determinant(glm::dmat4(camera.clipFromView)) *
                       glm::determinant(camera.viewFromWorld))) {
        throw Error(ErrorCode::invalidArgument, "the camera's matrices must be finite and invertible");
    }
}

DrawStats countBillboards(const Source& source) {
    std::array<std::size_t, 3> kinds = source.store->countByKind();
    for (const Billboard& billboard : source.transient) {
        ++kinds[std::min<std::size_t>(static_cast<std::size_t>(billboard.kind), kinds.size() - 1)];
    }
    return {.total = kinds[0] + kinds[1] + kinds[2],
            .spherical = kinds[0],
            .cylindrical = kinds[1],
            .axial = kinds[2]};
}

} // namespace

class Renderer::Impl {
public:
    Impl(const GlLoader& loader, WarningHandler onWarning)
        : gl_(loadGl(loader)), textures_(gl_, std::move(onWarning)) {}

    SpriteId addSprite(Image image, const SpriteOptions& options) {
        const SpriteId id = sprites_.add(std::move(image), options);
        textures_.invalidate();
        return id;
    }

    void clearSprites() {
        sprites_ = {};
        textures_.invalidate();
        lists_.clear();
        cpuFacing_.forgetFronts();
    }

    DrawStats draw(const Camera& camera, PagedStore& store, std::span<const Billboard> transient,
                   const DrawOptions& options) {
        source_ = {&store, transient, &sprites_, {}};
        const Target target = inspectTarget(gl_);
        if (target.viewport.z <= 0 || target.viewport.w <= 0) {
            lists_.clear();
            return countBillboards(source_);
        }
        requireUsable(camera);
        requireUsable(options.diagnostics.observer.value_or(camera));

        const StateGuard guard(gl_);
        const Diagnostics& switches = options.diagnostics;
        if (textures_.bind(sprites_,
                           {usesLinearLight(options, target), switches.premultiply, switches.keepCoverage},
                           options.filter)) {
            lists_.clear();
        }
        source_.flatUpTo = textures_.flatUpTo();
        DrawStats stats = countBillboards(source_);
        {
            const Stopwatch preparing(stats.prepareMs);
            store.refresh();
            lists_.build(source_, {camera, target.viewport.w, fitsOutlines(options, target), options});
        }
        stats.drawn = lists_.drawn();
        cpuFacing_.beginFrame(viewpointOf(camera), options);
        const Batcher::Frame frame{lists_, source_,
                                   options.technique == Technique::cpuMatrix ? &cpuFacing_ : nullptr, stats};
        batcher_.beginFrame(frame);
        for (const Pass pass : {Pass::cutout, Pass::blended}) {
            if (!lists_.items(pass).empty()) {
                drawPass(frame, pass, camera, options, target);
            }
        }
        stats.iterations = cpuFacing_.iterations();
        return stats;
    }

    void forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const {
        for (const Pass pass : {Pass::cutout, Pass::blended}) {
            for (const DrawItem& item : lists_.items(pass)) {
                if (item.shape() != Shape::glow) {
                    const std::uint32_t tag = lists_.cache().tagAt(item.slot());
                    visit({source_.at(tag), cpuFacing_.solved(source_.at(tag), tag), tag});
                }
            }
        }
    }

    void loadShaders(const std::filesystem::path& directory) {
        Programs fresh(gl_, ShaderSources(directory));
        for (const Variant& variant : representativeVariants()) {
            fresh.get(variant);
        }
        fresh.weightedResolve();
        programs_ = std::move(fresh);
    }

private:
    void drawPass(const Batcher::Frame& frame, Pass pass, const Camera& camera, const DrawOptions& options,
                  const Target& target) {
        const Variant variant = chooseVariant(pass, lists_.cache().features(pass), options, target);
        if (variant.weighted || variant.features.has(Feature::soft)) {
            solidDepth_.capture(target);
        }
        setPassState(gl_, variant);
        if (variant.weighted) {
            weighted_.begin(target);
        }
        const Primitive cheapest = cheapestPrimitive(variant, target);
        std::array<std::span<const DrawItem>, 2> parts{lists_.items(pass)};
        if (skipsHidden(variant, options, target)) {
            const Stopwatch preparing(frame.stats.prepareMs);
            parts = occlusion_.unhidden(
                lists_, source_, textures_.profiles(),
                {camera, {target.viewport.z, target.viewport.w}, variant.filter, variant.linearLight});
        }
        for (std::span<const DrawItem> rest : parts) {
            while (!rest.empty()) {
                const Run run = firstRun(rest, cheapest);
                const Program& program = programs_.get(narrowedTo(run.primitive, variant));
                program.use();
                setFrameUniforms(program, camera, lists_.origin(), options, target);
                textures_.setUniforms(program, lists_.cache().soleFrame(pass));
                batcher_.draw(frame, run);
                rest = rest.subspan(run.items.size());
            }
        }
        if (variant.weighted) {
            weighted_.resolve(target, programs_.weightedResolve());
            ++frame.stats.drawCalls;
        }
    }

    const Gl gl_;
    SpriteTable sprites_;
    Source source_;
    DrawLists lists_;
    Occlusion occlusion_;
    CpuFacing cpuFacing_;
    SpriteTextures textures_;
    Programs programs_{gl_, ShaderSources()};
    Batcher batcher_{gl_};
    DepthCopy solidDepth_{gl_};
    WeightedLayers weighted_{gl_};
};

Renderer::Renderer(const GlLoader& loader, WarningHandler onWarning)
    : impl_(std::make_unique<Impl>(loader, std::move(onWarning))) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

SpriteId Renderer::addSprite(Image image, const SpriteOptions& options) {
    return impl_->addSprite(std::move(image), options);
}

void Renderer::clearSprites() {
    impl_->clearSprites();
}

DrawStats Renderer::draw(const Camera& camera, BillboardSet& set, std::span<const Billboard> transient,
                         const DrawOptions& options) {
    if (transient.size() > maxBillboards) {
        throw Error(ErrorCode::limitExceeded, "a draw takes at most 16,777,215 transient billboards");
    }
    return impl_->draw(camera, PagedStore::of(set), transient, options);
}

void Renderer::forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const {
    impl_->forEachDrawn(visit);
}

void Renderer::loadShaders(const std::filesystem::path& directory) {
    impl_->loadShaders(directory);
}

} // namespace billboard
