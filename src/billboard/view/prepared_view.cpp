#include "billboard/view/prepared_view.hpp"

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
                tags.push_back(lists.pageOf(item).tag(DrawLists::rowOf(item)));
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
    impl_->builder.listEveryBillboard();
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
                const std::uint32_t tag = page.tag(row);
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
    Quad corners = impostor ? placer.impostorQuad(b) : placer.cardQuad(b, drawn.basis);
    for (glm::dvec3& corner : corners) {
        corner += lists.space.origin;
    }
    return corners;
}

std::optional<SubmittedPass> PreparedView::Impl::passToPickIn() {
    if (!builder.makeReadable()) {
        return std::nullopt;
    }
    builder.listEveryBillboard();
    return submitted ? submitted : likelyPassOf(builder.lists());
}

std::optional<PickedBillboard> PreparedView::pick(glm::vec2 pixel) const {
    const std::vector<PickedBillboard> all = pickAll(pixel);
    return all.empty() ? std::nullopt : std::optional(all.front());
}

std::vector<PickedBillboard> PreparedView::pickAll(glm::vec2 pixel, const PickFilter& filter) const {
    const std::optional<SubmittedPass> pass = impl_->passToPickIn();
    return pass ? detail::pickAll(impl_->builder, impl_->cpuFacing, *pass, pixel, filter)
                : std::vector<PickedBillboard>();
}

std::vector<PickedBillboard> PreparedView::pickWithin(glm::vec2 corner, glm::vec2 opposite,
                                                      const PickFilter& filter) const {
    const std::optional<SubmittedPass> pass = impl_->passToPickIn();
    const glm::vec4 box(glm::min(corner, opposite), glm::max(corner, opposite));
    return pass ? detail::pickWithin(impl_->builder, impl_->cpuFacing, *pass, box, filter)
                : std::vector<PickedBillboard>();
}

} // namespace billboard
