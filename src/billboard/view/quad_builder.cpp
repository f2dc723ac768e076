#include "billboard/quads.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/view/mesh_writer.hpp"
#include "billboard/view/prepared_view.hpp"
#include "billboard/view/warnings.hpp"

namespace billboard {

using namespace detail;

namespace {

constexpr Features needShaders{Feature::impostor,  Feature::handover,     Feature::soft,
                               Feature::dissolve,  Feature::depthBias,    Feature::uprightDepth,
                               Feature::roundness, Feature::fog,          Feature::pixelShadow,
                               Feature::weighted,  Feature::blendedScale, Feature::diagnosticShading};

QuadOptions checked(const QuadOptions& options) {
    if (options.atlasSide < 64 || options.atlasSide > detail::maxImageSide) {
        throw Error(ErrorCode::invalidArgument, "the atlas's side must be from 64 to 16,384");
    }
    return options;
}

} // namespace

class QuadBuilder::Impl {
public:
    Impl(const QuadOptions& options, WarningHandler onWarning)
        : options_(checked(options)), warnings_(std::move(onWarning)) {}

    SpriteTable& sprites() { return cache_->sprites; }

    SpriteId put(std::optional<SpriteId> replaced, Sheet sheet, SpriteOptions options) {
        const bool handsOver = std::exchange(options.handover, {}).has_value(); // It stays a card.
        SpriteDraft draft(std::move(sheet), options);
        const std::string ignored = draft.ignoredOptions;
        SpriteId id{};
        if (replaced) {
            id = *replaced;
            sprites().replace(id, std::move(draft));
        } else {
            id = sprites().add(std::move(draft));
        }
        const Sprite& sprite = sprites().at(id);
        warnings_.aboutSprite(sprite, sprites(), ignored, options_.atlasSide);
        Features used = sprite.features;
        used.add(Feature::handover, handsOver);
        warnOfShaders(used);
        if (options.brightness > 1.0F) {
            warnings_.say(sprite.name + ": quads have colours of 8 bits, so a brightness above 1 is clamped");
        }
        return id;
    }

    DrawStats prepare(PreparedView::Impl& view, ViewDesc desc) {
        DrawOptions& options = desc.options;
        Features used;
        used.add(Feature::fog, std::exchange(options.fog.density, 0.0F) > 0.0F);
        used.add(Feature::pixelShadow, options.sun && options.sun->shadows);
        used.add(Feature::blendedScale, std::exchange(options.blendedScale, 1.0F) < 1.0F);
        used.add(Feature::diagnosticShading,
                 std::exchange(options.diagnostics.shading, Shading::textured) != Shading::textured);
        if (options.transparency == Transparency::weighted) {
            used.add(Feature::weighted);
            options.transparency = Transparency::sorted;
        }
        options.diagnostics.fastPaths = options.cullByPage = options.linearLight = false;
        const DrawStats stats = view.prepare(cache_, desc, [&] {
            if (desc.height <= 0) {
                throw Error(ErrorCode::invalidArgument, "a view of quads needs its height in pixels");
            }
            sprites().analyseNew({.linearLight = false});
        });
        warnings_.aboutInvalid(view.builder.lists());
        warnOfShaders(used | view.builder.lists().featuresInUse());
        return stats;
    }

    Quads build(PreparedView::Impl& view) {
        view.requirePreparedBy(*cache_);
        const DrawLists& lists = view.builder.lists();
        sprites().analyseNew({.linearLight = false});
        view.builder.catchUp(1.0F, {.drawsSpecks = true, .drawsPages = false});
        atlas_.follow(sprites());
        mesh_.vertices.clear();
        mesh_.indices.clear();
        mesh_.batches.clear();
        MeshWriter writer(lists, view.cpuFacing, atlas_, options_.premultiplied, mesh_);
        const auto write = [&](std::span<const DrawItem> items) {
            ranges::for_each(items, [&](DrawItem item) { writer.add(item); });
        };
        if (options_.depthBuffer) {
            write(lists.items(Layer::cutout));
            write(lists.items(Layer::blended));
        } else {
            write(view.builder.paintersOrder(std::array{Layer::cutout, Layer::blended}));
        }
        write(lists.items(Layer::onTop));
        const std::span updates = atlas_.takeUpdates();
        return {lists.space.origin, lists.space.clipFromWorld(lists.desc.camera),
                mesh_.vertices,     mesh_.indices,
                mesh_.batches,      options_.atlasSide,
                atlas_.pageCount(), updates};
    }

private:
    void warnOfShaders(Features used) {
        if (used.has(Feature::frameBlend) && !warned_.has(Feature::frameBlend)) {
            warned_.add(Feature::frameBlend);
            warnings_.say(
                "quads show one frame at a time: blending between frames needs the library's own shaders");
        }
        for (const FeatureRow& row : featureTable) {
            if (used.has(row.feature) && needShaders.has(row.feature) && !warned_.has(row.feature)) {
                warned_.add(row.feature);
                warnings_.say("quads leave out what needs the library's own shaders: " +
                              std::string(row.name));
            }
        }
    }

    QuadOptions options_;
    Warnings warnings_;
    Features warned_;
    std::shared_ptr<PageCache> cache_ =
        std::make_shared<PageCache>(AtlasLimits{.side = options_.atlasSide - 2}); // Room for a border.
    QuadAtlas atlas_{options_.atlasSide};
    QuadMesh mesh_;
};

QuadBuilder::QuadBuilder(const QuadOptions& options, WarningHandler onWarning)
    : impl_(std::make_unique<Impl>(options, std::move(onWarning))) {}
QuadBuilder::QuadBuilder(QuadBuilder&& other) noexcept = default;
QuadBuilder& QuadBuilder::operator=(QuadBuilder&& other) noexcept = default;
QuadBuilder::~QuadBuilder() = default;

SpriteId QuadBuilder::addSheet(Sheet sheet, const SpriteOptions& options) {
    return impl_->put({}, std::move(sheet), options);
}
void QuadBuilder::replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options) {
    impl_->put(id, std::move(sheet), options);
}
void QuadBuilder::updateSprite(SpriteId id, glm::ivec2 topLeft, const Image& part) {
    impl_->sprites().update(id, topLeft, part);
}
void QuadBuilder::removeSprite(SpriteId id) {
    impl_->sprites().remove(id);
}
DrawStats QuadBuilder::prepare(PreparedView& view, const ViewDesc& desc) {
    return impl_->prepare(*view.impl_, desc);
}
Quads QuadBuilder::build(PreparedView& view) {
    return impl_->build(*view.impl_);
}

} // namespace billboard
