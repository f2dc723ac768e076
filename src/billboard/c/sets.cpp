#include "billboard/c/objects.hpp"

using namespace billboard;
using namespace billboard::c;

namespace {

/// All of a set's sprites are of one renderer.
Billboard billboardFor(ObjectOf<bb_set>& set, const bb_billboard* given) {
    const bb_billboard c = readStruct(given, "billboard");
    const auto billboard = fromC<Billboard>(c);
    set.owner = set.value.size() == 0 ? ownerOf(c.sprite) : set.owner;
    if (ownerOf(c.sprite).id != set.owner.id) {
        refuse("the sprite belongs to another renderer than the set's other sprites");
    }
    return billboard;
}

} // namespace

bb_status bb_create_set(bb_set* set) {
    return create(__func__, set, [] { return std::make_shared<ObjectOf<bb_set>>(); });
}

bb_status bb_destroy_set(bb_set set) {
    return destroy(__func__, set);
}

bb_status bb_set_add(bb_set set, const bb_billboard* billboard, bb_billboard_id* id) {
    return guarded(__func__, [&] {
        const auto own = objectOf(set);
        const BillboardId added = own->value.add(billboardFor(*own, billboard));
        if (id != nullptr) {
            id->id = static_cast<std::uint64_t>(added);
        }
    });
}

bb_status bb_set_update(bb_set set, bb_billboard_id id, const bb_billboard* billboard) {
    return guarded(__func__, [&] {
        const auto own = objectOf(set);
        own->value.update(BillboardId{id.id}, billboardFor(*own, billboard));
    });
}

bb_status bb_set_get(bb_set set, bb_billboard_id id, bb_billboard* billboard) {
    return guarded(__func__, [&] {
        const auto own = objectOf(set);
        writeStruct(billboard, sizeOf(billboard, "billboard"),
                    billboardToC(own->owner, own->value.get(BillboardId{id.id})));
    });
}

bb_status bb_set_remove(bb_set set, bb_billboard_id id) {
    return guarded(__func__, [&] { objectOf(set)->value.remove(BillboardId{id.id}); });
}

bb_status bb_set_clear(bb_set set) {
    return guarded(__func__, [&] { objectOf(set)->value.clear(); });
}

bb_status bb_set_count(bb_set set, size_t* count) {
    return guarded(__func__, [&] { required(count, "count") = objectOf(set)->value.size(); });
}
