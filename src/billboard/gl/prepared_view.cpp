#include "billboard/gl/prepared_view.hpp"

namespace billboard {

using namespace detail;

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
        for (const DrawItem item : lists.items(layer)) {
            const bool impostor = item.shape() == Shape::impostor;
            const bool listedTwice = impostor && !lists.fades.empty() && lists.fades[item.slot()].card > 0;
            if (item.isRibbon() || item.shape() == Shape::glow || listedTwice) {
                continue;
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
        }
    }
}

std::optional<PickedBillboard> PreparedView::pick(glm::vec2 pixel) const {
    return impl_->submitted ? detail::pick(impl_->builder, impl_->cpuFacing, *impl_->submitted, pixel)
                            : std::nullopt;
}

} // namespace billboard
