#include "billboard/c/objects.hpp"

using namespace billboard;
using namespace billboard::c;

bb_status bb_create_set(bb_set* set) {
    return create(__func__, set, [] { return std::make_shared<ObjectOf<bb_set>>(); });
}

bb_status bb_destroy_set(bb_set set) {
    return destroy(__func__, set);
}

bb_status bb_set_add(bb_set set, const bb_billboard* billboard, bb_billboard_id* id) {
    return guarded(__func__, [&] {
        const BillboardId added = objectOf(set)->value.add(billboardOf(billboard));
        if (id != nullptr) {
            id->id = static_cast<std::uint64_t>(added);
        }
    });
}

bb_status bb_set_update(bb_set set, bb_billboard_id id, const bb_billboard* billboard) {
    return guarded(__func__,
                   [&] { objectOf(set)->value.update(BillboardId{id.id}, billboardOf(billboard)); });
}

bb_status bb_set_get(bb_set set, bb_billboard_id id, bb_billboard* billboard) {
    return guarded(__func__, [&] {
        writeStruct(billboard, sizeOf(billboard, "billboard"),
                    toC<bb_billboard>(objectOf(set)->value.get(BillboardId{id.id})));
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
