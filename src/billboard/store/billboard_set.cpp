#include "billboard/billboard_set.hpp"

#include "billboard/store/paged_store.hpp"

namespace billboard {

BillboardSet::BillboardSet() : store_(std::make_unique<detail::PagedStore>()) {}
BillboardSet::BillboardSet(BillboardSet&& other) noexcept = default;
BillboardSet& BillboardSet::operator=(BillboardSet&& other) noexcept = default;
BillboardSet::~BillboardSet() = default;

BillboardId BillboardSet::add(const Billboard& billboard) {
    return store_->add(billboard);
}

void BillboardSet::update(BillboardId id, const Billboard& billboard) {
    store_->update(id, billboard);
}

void BillboardSet::remove(BillboardId id) {
    store_->remove(id);
}

Billboard BillboardSet::get(BillboardId id) const {
    return store_->at(store_->rankOf(id));
}

std::size_t BillboardSet::size() const {
    return store_->size();
}

void BillboardSet::reserve(std::size_t count) {
    store_->reserve(count);
}

void BillboardSet::clear() {
    store_->clear();
}

bool BillboardSet::contains(BillboardId id) const {
    return store_->contains(id);
}

void BillboardSet::forEach(const std::function<void(BillboardId, const Billboard&)>& visit) const {
    store_->forEach(visit);
}

} // namespace billboard
