#include "billboard/renderer.hpp"

#include "billboard/gl/hook.hpp"
#include "billboard/gl/layout.hpp"
#include "billboard/gl/pass_drawer.hpp"
#include "billboard/gl/pass_planner.hpp"
#include "billboard/view/prepared_view.hpp"
#include "billboard/view/warnings.hpp"
#include "support/stopwatch.hpp"

#include <utility>

namespace billboard {

using namespace detail;

struct PreparedSprite::Impl {
    SpriteDraft draft;
};

PreparedSprite::PreparedSprite(Sheet sheet, const SpriteOptions& options, bool linearLight)
    : impl_(std::make_unique<Impl>(Impl{{std::move(sheet), options}})) {
    impl_->draft.build({.linearLight = linearLight});
}
PreparedSprite::PreparedSprite(PreparedSprite&& other) noexcept = default;
PreparedSprite& PreparedSprite::operator=(PreparedSprite&& other) noexcept = default;
PreparedSprite::~PreparedSprite() = default;

class Renderer::Impl {
    const Gl gl_;
    WarningHandler onWarning_;

public:
    Impl(const GlLoader& loader, WarningHandler onWarning)
        : gl_(loadGl(loader)), onWarning_(std::move(onWarning)) {}

    SpriteTable& sprites() { return cache_->sprites; }

    SpriteId add(SpriteDraft draft) {
        const std::string ignored = draft.ignoredOptions;
        const SpriteId id = sprites().add(std::move(draft));
        warnings_.aboutSprite(sprites().at(id), sprites(), ignored, textures_.limits().side);
        return id;
    }

    void replace(SpriteId id, SpriteDraft draft) {
        const std::string ignored = draft.ignoredOptions;
        sprites().replace(id, std::move(draft));
        warnings_.aboutSprite(sprites().at(id), sprites(), ignored, textures_.limits().side);
    }

    void clearSprites() {
        sprites().clear();
        textures_.clear();
        ownView.impl_->builder.clear();
    }

    DrawStats prepare(PreparedView::Impl& view, ViewDesc desc) {
        desc.height = desc.height > 0 ? desc.height : std::max(viewportOf(gl_).w, 1);
        const DrawStats stats = view.prepare(cache_, desc, [&] { analyseNewSprites(desc.options); });
        warnings_.aboutInvalid(view.builder.lists());
        return stats;
    }

    DrawStats submit(PreparedView::Impl& view, const PassDesc& desc, bool draws = true) {
        // A pass that is refused leaves the view as it is.
        view.requirePreparedBy(*cache_);
        const DrawLists& lists = view.builder.lists();
        const Camera camera = cameraOf(lists.desc, desc);
        requireUsable(camera);
        shadowMapChanged_ |= draws && lists.desc.shadowCasters;
        if (view.builder.isEmptyAndCurrent() && sprites().notUploaded().empty()) {
            return view.stats();
        }
        const Target target = desc.target ? describedTarget(gl_, *desc.target, camera) : inspectTarget(gl_);
        const glm::ivec2 size(target.viewport.z, target.viewport.w);
        if (size.x <= 0 || size.y <= 0) {
            return view.stats();
        }

        // Finish the CPU's stages, now that the target is known.
        const DrawOptions options = optionsOf(lists.desc, desc);
        const bool hooked = hook_ && options.diagnostics.shading == Shading::textured;
        Features extra;
        extra.add(Feature::hook, hooked);
        extra.add(Feature::hookChangesAlpha, hooked && !hook_->keepsAlpha);
        extra.add(Feature::editedShaders, programs.edited());
        const TexelOptions texels = texelOptionsFor(lists.desc, options, target);
        const Pass pass(gl_, lists, desc, target, extra);
        {
            const Stopwatch preparing(view.prepareMs);
            sprites().analyseNew(texels);
            view.builder.catchUp(pixelAspectOf(camera, size),
                                 {!pass.dropsSpecks(), pass.drawsPages() && planner_.pools(pass)});
            view.builder.sortFor(camera, blendedOrderFor(options, pass.features.has(Feature::weighted)),
                                 !pass.dropsSpecks());
        }
        view.cpuFacing.beginPass(lists.space.viewpoint, options);
        view.impostorTags.reset();
        view.submitted = SubmittedPass{camera, options, size, target.upperLeftOrigin, texels.linearLight};

        // Upload all that the pass needs, and only then draw.
        if (draws && gl_.racesOnShadowMaps && pass.features.has(Feature::wholeShadow) &&
            std::exchange(shadowMapChanged_, false)) {
            gl_.Finish();
        }
        if (planner_.forgetDestroyedViews()) {
            vertices_.forgetBuffer();
        }
        DrawStats stats = view.stats();
        GlState state(gl_, desc.target);
        vertices_.bind(state);
        textures_.update(state, programs, sprites(), texels, stats);
        const PassContext context{
            pass, state, programs, textures_, vertices_, view.cpuFacing, hooked ? &*hook_ : nullptr, stats};
        PassPlan& plan = planner_.plan(context, view.builder, view.prepares);
        if (draws) {
            drawer_.draw(context, plan);
        }
        stats.iterations = view.cpuFacing.iterations();
        return stats;
    }

    DrawStats draw(ViewDesc desc) {
        if (const glm::ivec4 viewport = viewportOf(gl_); viewport.z > 0 && viewport.w > 0) {
            desc.height = viewport.w;
            prepare(*ownView.impl_, desc);
            try {
                return submit(*ownView.impl_, {});
            } catch (...) {
                ownView.impl_->builder.clear();
                throw;
            }
        }
        // A minimised window's camera is often NaN, which is no mistake of the host's. Count, and draw
        // nothing.
        DrawStats stats = prepare(*ownView.impl_, {.sets = desc.sets,
                                                   .transient = desc.transient,
                                                   .options = {.linearLight = desc.options.linearLight}});
        ownView.impl_->builder.clear();
        stats.drawn = 0;
        return stats;
    }

    void precompile(const DrawOptions& options) {
        programs.deferLinking();
        const auto path = static_cast<VertexPath>(options.technique);
        programs.general({path, Output::solid});
        programs.general({path, Output::blended});
        const auto linkOptional = [&](const std::string& purpose, const auto& link) {
            try {
                link();
            } catch (const Error& error) {
                warnings_.say("the driver refused the program for " + purpose + ": " + error.what());
            }
        };
        linkOptional("shadows", [&] { programs.general({VertexPath::caster, Output::solid}); });
        linkOptional("flat impostors", [&] { programs.general({VertexPath::flatImpostor, Output::solid}); });
        linkOptional("changed billboards", [&] { programs.get(Utility::scatter); });
        if (options.quality == Quality::exact) {
            linkOptional("impostors", [&] { programs.general({VertexPath::impostor, Output::solid}); });
        }
        const Features features = featuresOf(gl_, options, {.depthFormat = GL_DEPTH_COMPONENT24});
        if (features.has(Feature::weighted)) {
            linkOptional("weighted transparency", [&] {
                programs.general({path, Output::weighted});
                programs.get(Utility::weightedResolve);
            });
        }
        if (features.has(Feature::blendedScale)) {
            linkOptional("a blended scale", [&] {
                for (const Utility utility : {Utility::shrinkDepth, Utility::findEdges, Utility::upscaleFlat,
                                              Utility::upscaleEdges}) {
                    programs.get(utility);
                }
            });
        }
    }

    void loadShaders(const std::filesystem::path& directory) {
        ShaderSources sources = librarySources(directory);
        setHook(sources, hook_);
        Programs fresh(gl_, std::move(sources), onWarning_);
        fresh.takeOver(programs, fresh.edited());
        programs = std::move(fresh);
    }

    void useHook(std::optional<ShadingHook> hook) {
        ShaderSources sources = programs.sources();
        setHook(sources, hook);
        Programs fresh(gl_, std::move(sources), onWarning_);
        if (hook) {
            fresh.general({});
        }
        fresh.takeOver(programs, false);
        programs = std::move(fresh);
        hook_ = std::move(hook);
    }

    PreparedView ownView;
    Programs programs{gl_, librarySources(), onWarning_};

private:
    /// Builds new sprites' mipmaps for the likeliest colour space. They are uploaded only in a submit, when
    /// the real target is known.
    void analyseNewSprites(const DrawOptions& options) {
        if (sprites().hasUnanalysed()) {
            const std::optional<TexelOptions> latest = textures_.latest();
            sprites().analyseNew({latest ? latest->linearLight : usesLinearLight(options, inspectTarget(gl_)),
                                  options.diagnostics.premultiply, options.diagnostics.keepCoverage});
        }
    }

    [[nodiscard]] TexelOptions texelOptionsFor(const ViewDesc& desc, const DrawOptions& options,
                                               const Target& target) const {
        const bool colorless =
            desc.shadowCasters || !target.hasColor || options.diagnostics.shading != Shading::textured;
        const bool likeliest = textures_.latest().value_or(TexelOptions{options.linearLight}).linearLight;
        return {colorless ? likeliest : usesLinearLight(options, target), options.diagnostics.premultiply,
                options.diagnostics.keepCoverage};
    }

    SpriteTextures textures_{gl_};
    std::shared_ptr<PageCache> cache_ = std::make_shared<PageCache>(textures_.limits());
    VertexSource vertices_;
    PassPlanner planner_{gl_};
    PassDrawer drawer_{onWarning_};
    std::optional<ShadingHook> hook_;
    bool shadowMapChanged_ = false;
    Warnings warnings_{onWarning_};
};

Renderer::Renderer(const GlLoader& loader, WarningHandler onWarning)
    : impl_(std::make_unique<Impl>(loader, std::move(onWarning))) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

SpriteId Renderer::addSprite(Image image, const SpriteOptions& options) {
    return addSheet({std::move(image)}, options);
}
SpriteId Renderer::addSheet(Sheet sheet, const SpriteOptions& options) {
    return impl_->add(SpriteDraft(std::move(sheet), options));
}
SpriteId Renderer::addPrepared(PreparedSprite sprite) {
    if (!sprite.impl_) {
        throw Error(ErrorCode::invalidArgument, "the prepared sprite has been moved from");
    }
    return impl_->add(std::move(sprite.impl_->draft));
}
SpriteId Renderer::addTexture(const HostTexture& texture, const SpriteOptions& options) {
    return impl_->add(SpriteDraft(texture, options));
}
void Renderer::updateTexture(SpriteId id) {
    impl_->sprites().updateTexture(id);
}
void Renderer::replaceSprite(SpriteId id, Image image, const SpriteOptions& options) {
    replaceSheet(id, {std::move(image)}, options);
}
void Renderer::replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options) {
    impl_->replace(id, {std::move(sheet), options});
}
void Renderer::updateSprite(SpriteId id, glm::ivec2 topLeft, const Image& part) {
    impl_->sprites().update(id, topLeft, part);
}
void Renderer::removeSprite(SpriteId id) {
    impl_->sprites().remove(id);
}
void Renderer::clearSprites() {
    impl_->clearSprites();
}

void Renderer::precompile(const DrawOptions& options) {
    impl_->precompile(options);
}
std::size_t Renderer::compileSpecialised(std::size_t most) {
    return impl_->programs.linkDeferred(most);
}
void Renderer::setShadingHook(std::optional<ShadingHook> hook) {
    impl_->useHook(std::move(hook));
}

DrawStats Renderer::prepare(PreparedView& view, const ViewDesc& desc) {
    return impl_->prepare(*view.impl_, desc);
}
DrawStats Renderer::upload(PreparedView& view, const PassDesc& pass) {
    return impl_->submit(*view.impl_, pass, false);
}
DrawStats Renderer::submit(PreparedView& view, const PassDesc& pass) {
    return impl_->submit(*view.impl_, pass);
}

DrawStats Renderer::draw(const Camera& camera, BillboardSet& set, std::span<const Billboard> transient,
                         const DrawOptions& options) {
    const std::array sets{&set};
    return impl_->draw({.camera = camera, .sets = sets, .transient = transient, .options = options});
}

void Renderer::forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const {
    impl_->ownView.forEachDrawn(visit);
}

void Renderer::loadShaders(const std::filesystem::path& directory) {
    impl_->loadShaders(directory);
}

} // namespace billboard
