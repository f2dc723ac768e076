#include "billboard/renderer.hpp"

#include "billboard/gl/pass_drawer.hpp"

#include <utility>

namespace billboard {

using namespace detail;

namespace {

void require(bool holds, const char* rule) {
    if (!holds) {
        throw Error(ErrorCode::invalidArgument, rule);
    }
}

bool isDirection(const glm::vec3& vector) {
    return std::isnormal(glm::length(glm::dvec3(vector)));
}

void requireUsable(const Camera& camera) {
    require(std::isnormal(glm::determinant(glm::dmat4(camera.clipFromView)) *
                          glm::determinant(camera.viewFromWorld)),
            "the camera's matrices must be finite and invertible");
    require(isDirection(camera.worldUp), "the camera's worldUp must be finite and not zero");
}

void requireUsable(const ViewDesc& desc) {
    if (desc.transient.size() > maxBillboards) {
        throw Error(ErrorCode::limitExceeded, "a draw takes at most 16,777,215 transient billboards");
    }
    const DrawOptions& options = desc.options;
    requireUsable(desc.camera);
    requireUsable(options.diagnostics.observer.value_or(desc.camera));
    require(ranges::find(desc.sets, nullptr) == desc.sets.end(), "a view's sets must not be null");
    require(std::isfinite(options.time) && std::isfinite(desc.margin),
            "the time and the margin must be finite");
    require(!options.sun || isDirection(options.sun->direction),
            "the sun's direction must be finite and not zero");
}

} // namespace

struct PreparedView::Impl {
    DrawLists lists;
    CpuFacing cpuFacing;
    std::size_t texelsUploaded = 0;
};

PreparedView::PreparedView() : impl_(std::make_unique<Impl>()) {}
PreparedView::PreparedView(PreparedView&& other) noexcept = default;
PreparedView& PreparedView::operator=(PreparedView&& other) noexcept = default;
PreparedView::~PreparedView() = default;

void PreparedView::forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const {
    const DrawLists& lists = impl_->lists;
    if (!lists.canBeRead()) {
        return;
    }
    for (const Layer layer : allLayers) {
        for (const DrawItem item : lists.items(layer)) {
            const CachedPage& page = lists.pageOf(item);
            const std::uint32_t row = DrawLists::rowOf(item);
            const PagedStore* const store = page.source.store;
            // By its id, since the visitor may be changing the set.
            const BillboardId id = store != nullptr ? page.ids[row] : BillboardId{};
            if (item.shape() != Shape::glow && page.source.segments.empty() &&
                (store == nullptr || store->contains(id))) {
                const Billboard billboard =
                    store != nullptr ? store->at(store->rankOf(id)) : page.source.at(row);
                const std::uint32_t tag = tagOf(page.serial(row));
                const Basis basis = layer == Layer::impostor ? faceEye(billboard, lists.viewpoint())
                                                             : impl_->cpuFacing.solved(billboard, tag);
                visit({billboard, basis, tag});
            }
        }
    }
}

class Renderer::Impl {
public:
    Impl(const GlLoader& loader, WarningHandler onWarning)
        : gl_(loadGl(loader)), onWarning_(std::move(onWarning)) {}

    SpriteId add(Sheet sheet, const SpriteOptions& options) {
        const SpriteId id = cache_->sprites.add(std::move(sheet), options);
        warnIfScaled(id);
        return id;
    }

    void replace(SpriteId id, Sheet sheet, const SpriteOptions& options) {
        cache_->sprites.replace(id, std::move(sheet), options);
        cache_->forgetSprites(cache_->sprites.dependents(id));
        warnIfScaled(id);
    }

    void remove(SpriteId id) {
        cache_->sprites.remove(id);
        cache_->forgetSprites(cache_->sprites.dependents(id));
    }

    void clearSprites() {
        cache_->sprites = SpriteTable(textures_.limits());
        cache_->forgetSprites(~std::uint64_t{0});
        textures_.clear();
        ownView.impl_->lists.clear();
    }

    DrawStats prepare(PreparedView::Impl& view, ViewDesc desc) {
        view.lists.clear();
        requireUsable(desc);
        view.texelsUploaded = 0;
        if (cache_->sprites.hasNew()) { // Culling needs what is learnt from their texels.
            const Target target = inspectTarget(gl_);
            const StateGuard guard(gl_);
            view.texelsUploaded =
                textures_.update(cache_->sprites, texelOptionsFor(desc, desc.options, target));
        }
        desc.height = desc.height > 0 ? desc.height : std::max(viewportOf(gl_).w, 1);
        view.lists.build(cache_, desc);
        view.cpuFacing.beginPass(view.lists.viewpoint(), desc.options);
        DrawStats stats = view.lists.stats();
        stats.texelsUploaded = view.texelsUploaded;
        return stats;
    }

    DrawStats submit(PreparedView::Impl& view, const PassDesc& desc) try {
        require(view.lists.builtFrom(*cache_), "the view has not been prepared by this renderer");
        requireUsable(desc.camera.value_or(view.lists.desc().camera));
        const Target target = inspectTarget(gl_);
        if (target.viewport.z <= 0 || target.viewport.w <= 0) {
            return view.lists.stats();
        }
        const StateGuard guard(gl_);
        const DrawOptions options = laidOver(view.lists.desc().options, desc);
        const std::size_t texels =
            textures_.update(cache_->sprites, texelOptionsFor(view.lists.desc(), options, target));
        view.lists.catchUp();

        const Pass pass(gl_, view.lists, desc, target, drawer_.programs().edited());
        view.lists.sortFor(pass.camera, pass.weighted);
        view.cpuFacing.beginPass(view.lists.viewpoint(), pass.options);
        DrawStats stats = view.lists.stats();
        stats.texelsUploaded = texels + std::exchange(view.texelsUploaded, 0);
        drawer_.draw({pass, guard, textures_, view.cpuFacing, stats});
        stats.iterations = view.cpuFacing.iterations();
        return stats;
    } catch (...) {
        view.lists.clear();
        throw;
    }

    DrawStats draw(const ViewDesc& desc) {
        if (const glm::ivec4 viewport = viewportOf(gl_); viewport.z > 0 && viewport.w > 0) {
            prepare(*ownView.impl_, desc);
            return submit(*ownView.impl_, {});
        }
        // A minimised window's camera is often NaN, which is no mistake of the host's. Count, and draw
        // nothing.
        DrawStats stats = prepare(*ownView.impl_, {.sets = desc.sets,
                                                   .transient = desc.transient,
                                                   .options = {.linearLight = desc.options.linearLight}});
        ownView.impl_->lists.clear();
        stats.drawn = 0;
        return stats;
    }

    void loadShaders(const std::filesystem::path& directory) {
        Programs fresh(gl_, librarySources(directory));
        if (fresh.edited()) {
            fresh.checkAll();
        }
        drawer_.programs() = std::move(fresh);
    }

    PreparedView ownView;

private:
    [[nodiscard]] TexelOptions texelOptionsFor(const ViewDesc& desc, const DrawOptions& options,
                                               const Target& target) const {
        const bool colorless =
            desc.shadowCasters || !target.hasColor || options.diagnostics.shading != Shading::textured;
        const std::optional<TexelOptions> latest = textures_.latest();
        return {colorless ? latest.value_or(TexelOptions{options.linearLight}).linearLight
                          : usesLinearLight(options, target),
                options.diagnostics.premultiply, options.diagnostics.keepCoverage};
    }

    void warnIfScaled(SpriteId id) const {
        const Sprite& sprite = cache_->sprites.at(id);
        const int halvings = (*ranges::max_element(sprite.pictures, {}, &Picture::halvings))->halvings;
        if (halvings > 0 && onWarning_) {
            onWarning_(sprite.name + ": scaled down to 1/" + std::to_string(1 << halvings) +
                       " of its size, to fit this GPU's largest texture (" +
                       std::to_string(textures_.limits().side) + " a side)");
        }
    }

    const Gl gl_;
    WarningHandler onWarning_;
    SpriteTextures textures_{gl_};
    std::shared_ptr<PageCache> cache_ = std::make_shared<PageCache>(textures_.limits());
    PassDrawer drawer_{gl_};
};

Renderer::Renderer(const GlLoader& loader, WarningHandler onWarning)
    : impl_(std::make_unique<Impl>(loader, std::move(onWarning))) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

SpriteId Renderer::addSprite(Image image, const SpriteOptions& options) {
    return impl_->add({std::move(image)}, options);
}
SpriteId Renderer::addSheet(Sheet sheet, const SpriteOptions& options) {
    return impl_->add(std::move(sheet), options);
}
void Renderer::replaceSprite(SpriteId id, Image image, const SpriteOptions& options) {
    impl_->replace(id, {std::move(image)}, options);
}
void Renderer::replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options) {
    impl_->replace(id, std::move(sheet), options);
}
void Renderer::removeSprite(SpriteId id) {
    impl_->remove(id);
}
void Renderer::clearSprites() {
    impl_->clearSprites();
}

DrawStats Renderer::prepare(PreparedView& view, const ViewDesc& desc) {
    return impl_->prepare(*view.impl_, desc);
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
