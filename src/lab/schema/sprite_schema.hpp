#pragma once

#include "billboard/scene_file/picture_schema.hpp"
#include "lab/scene/sprite.hpp"

// The keys of [sprite.NAME], in the panel's order. schema.hpp has the rest of the scene format.
namespace lab {

template <class Visitor>
void bakeFields(Visitor& v, Sprite& sprite) {
    v("views", sprite.bake.views, {2.0, 64.0});
    v("view_size", sprite.bake.viewSize, {8.0, 1024.0});
    v("from_below", sprite.bake.fromBelow);
    v("card", sprite.card);
}

template <class Visitor>
void fields(Visitor& v, Sprite& sprite) {
    v("image", sprite.image);
    v("model", sprite.model);
    // A baked model has a sheet too, but no name for it.
    const bool namesImage = !sprite.image.builtin.empty() || !sprite.image.file.empty();
    v.check(namesImage != (sprite.model.mesh != nullptr), {"model"},
            R"(sprite needs "image" or "model", and only one)");
    pictureFields(v, sprite);
    bakeFields(v, sprite);
    v.check(!sprite.bake.fromBelow || sprite.model.mesh, {"from_below"},
            R"(from_below needs a "model" to bake)");
    v("handover", sprite.handover);
    v("handover_elevation", sprite.handoverElevation, {-90.0, 90.0});
    v("card_size", sprite.cardSize, positive);
    v.check(!sprite.handover || sprite.cardSize || sprite.card, {"handover"},
            "handover needs card_size: the size at which this card matches the model");
    v.check(sprite.handover || !sprite.cardSize, {"card_size"}, "card_size needs handover");
}

} // namespace lab
