#include "billboard/gl/prepared_view.hpp"

#include "billboard/error.hpp"

namespace billboard {

using namespace detail;

namespace {

/// One that is dissolving between its card and its impostor is on two lists, and counts as its card.
bool isOnlyImpostor(const DrawLists& lists, DrawItem item) {
    return item.shape() == Shape::impostor && (lists.fades.empty() || lists.fades[item.slot()].card == 0);
}

std::vector<std::uint32_t> impostorTagsOf(const DrawLists& lists) {
    std::vector<std::uint32_t> tags;
    for (const Layer layer : {Layer::impostor, Layer::onTop}) {
        for (const DrawItem item : lists.items(layer)) {
            if (isOnlyImpostor(lists, item)) {
                tags.push_back(tagOf(lists.pageOf(item).serial(DrawLists::rowOf(item))));
            }
        }
    }
    ranges::sort(tags);
    return tags;
}

} // namespace

PreparedView::PreparedView() : impl_(std::make_unique<Impl>()) {}
PreparedView::PreparedView(PreparedView&& other) noexcept = default;
PreparedView& PreparedView::operator=(PreparedView&& other) noexcept = default;
PreparedView::~PreparedView() = default;

void PreparedView::forEachDrawn(const std::function<void(const DrawnBillboard&)>& visit) const {
    if (!impl_->builder.canBeRead()) {
        return;
    }
    const DrawLists& lists = impl_->builder.lists();
    for (const Layer layer : allLayers) {
        lists.forEachItem(layer, [&](DrawItem item) {
            const bool impostor = item.shape() == Shape::impostor;
            if (item.isRibbon() || item.shape() == Shape::glow ||
                (impostor && !isOnlyImpostor(lists, item))) {
                return;
            }
            // The visitor may be changing the set.
            const CachedPage& page = lists.pageOf(item);
            const std::uint32_t row = DrawLists::rowOf(item);
            if (const std::optional<Billboard> billboard = page.current(row)) {
                const std::uint32_t tag = tagOf(page.serial(row));
                visit({*billboard,
                       impostor ? faceEye(*billboard, lists.space.viewpoint)
                                : impl_->cpuFacing.solved(*billboard, tag),
                       tag});
            }
        });
    }
}

std::array<glm::dvec3, 4> PreparedView::corners(const DrawnBillboard& drawn) const {
    const DrawLists& lists = impl_->builder.lists();
    if (lists.cache == nullptr) {
        throw Error(ErrorCode::invalidArgument, "the view has not been prepared");
    }
    const Sprite& sprite = lists.cache->sprites.at(drawn.billboard.sprite);
    bool impostor = sprite.impostor.has_value();
    if (sprite.options.handover) {
        std::optional<std::vector<std::uint32_t>>& tags = impl_->impostorTags;
        impostor = ranges::binary_search(tags ? *tags : tags.emplace(impostorTagsOf(lists)), drawn.tag);
    }

    const std::optional<SubmittedPass>& pass = impl_->submitted;
    Placer placer = pass ? Placer(lists, pass->options, pass->camera, pass->viewport) : Placer(lists);
    const Posed b = placer.pose(drawn.billboard);
    std::array<glm::dvec3, 4> corners{};
    if (impostor) {
        const bool flat = lists.desc.shadowCasters || lists.desc.options.quality == Quality::fast;
        const Placer::ImpostorPlace model = placer.withBakedView(placer.placeImpostor(b, flat));
        ranges::transform(quadCorners, corners.begin(), [&](glm::vec2 point) {
            const glm::vec3 corner =
                model.centre + model.worldFromModel * placer.impostorCorner(model, flat, point);
            return lists.space.origin + glm::dvec3(corner);
        });
        return corners;
    }
    const ShaderBasis basis = placer.basisOf(b, drawn.basis);
    const glm::vec3 shift = placer.shiftOnScreen(b, basis);
    ranges::transform(quadCorners, corners.begin(), [&](glm::vec2 point) {
        return lists.space.origin + placer.shifted(placer.cornerInWorld(b, basis, point), shift);
    });
    return corners;
}

std::optional<PickedBillboard> PreparedView::pick(glm::vec2 pixel) const {
    return impl_->submitted ? detail::pick(impl_->builder, impl_->cpuFacing, *impl_->submitted, pixel)
                            : std::nullopt;
}

} // namespace billboard
