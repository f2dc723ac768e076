#include "check/contents.hpp"

#include "check/reference/particle.hpp"

#include <algorithm>

namespace check {
namespace {

bool editsSprites(const Scene& scene) {
    return scene.habits.history == History::otherSprites ||
           scene.habits.history == History::editsAfterPrepare;
}

bool editsBillboards(const Scene& scene) {
    return scene.habits.history == History::otherBillboards ||
           scene.habits.history == History::editsAfterPrepare;
}

/// A sprite that is updated later starts as itself, and so does each impostor, which a card may hand over to.
bool startsAsDraft(const Scene& scene, const SpriteSource& sprite) {
    return editsSprites(scene) && !sprite.patch && !sprite.sheet->impostor;
}

/// Few enough that their records are uploaded one by one or scattered, and not as whole pages.
bool startsAsDraft(const Scene& scene, std::size_t billboard) {
    return editsBillboards(scene) && billboard % 4 == 0;
}

void applyPatches(const Scene& scene, Renderer& renderer) {
    for (std::size_t i = 0; i < scene.sprites.size(); ++i) {
        if (const std::optional<Patch>& patch = scene.sprites[i].patch) {
            renderer.updateSprite(static_cast<SpriteId>(i), patch->topLeft, patch->part);
        }
    }
}

} // namespace

void Contents::load(const Scene& scene, Renderer& renderer) {
    renderer.clearSprites();
    for (const SpriteSource& sprite : scene.sprites) {
        if (startsAsDraft(scene, sprite)) { // Opaque, plain, and on another layer.
            const Blend blend = sprite.options.blend == Blend::cutout ? Blend::alpha : Blend::cutout;
            renderer.addSprite({8, 8, std::vector(64, Color{255, 0, 255})}, {.blend = blend});
        } else {
            renderer.addSheet(*sprite.sheet, sprite.options);
        }
    }
    if (!editsSprites(scene)) {
        applyPatches(scene, renderer);
    }
    store(scene);
    ribbons_.clear();
    for (const RibbonSource& one : scene.ribbons) {
        ribbons_.push_back({one.points, one.sprite, one.width, one.color, one.widths, one.colors, one.tile,
                            one.normal, 0, one.scroll});
    }
}

void Contents::store(const Scene& scene) {
    sets_ = {};
    stored_.clear();
    decoys_.clear();
    emitters_.clear();
    emitterPointers_.clear();
    transient_.clear();
    const std::vector<Billboard>& all = scene.billboards;
    const Storage storage = scene.habits.storage;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const std::size_t third = 3 * i / all.size();
        const std::size_t eighth = 8 * i / all.size();
        if (storage >= Storage::particles && eighth > 0 && eighth < 7) {
            emitterPointers_.push_back(&emitters_.emplace_back(
                emitterReaching(all[i], scene.options.time, storage == Storage::curvedParticles)));
            continue;
        }
        const std::size_t place = storage >= Storage::mixed ? third : storage == Storage::set ? 0 : 2;
        if (place == sets_.size()) {
            transient_.push_back(all[i]);
            continue;
        }
        BillboardSet& set = sets_[place];
        const Billboard draft{.position = all[all.size() - 1 - i].position, .sprite = all.front().sprite};
        if (editsBillboards(scene) && i % 32 == 1) {
            decoys_.emplace_back(&set, set.add(draft));
        }
        stored_.emplace_back(&set, set.add(startsAsDraft(scene, i) ? draft : all[i]));
    }
}

void Contents::edit(const Scene& scene, Renderer& renderer) {
    for (std::size_t i = 0; i < scene.sprites.size(); ++i) {
        if (const SpriteSource& sprite = scene.sprites[i]; startsAsDraft(scene, sprite)) {
            renderer.replaceSheet(static_cast<SpriteId>(i), *sprite.sheet, sprite.options);
        }
    }
    if (editsSprites(scene)) {
        applyPatches(scene, renderer);
    }
    for (std::size_t i = 0; i < stored_.size(); ++i) {
        if (startsAsDraft(scene, i)) {
            stored_[i].first->update(stored_[i].second, scene.billboards[i]);
        }
    }
    for (const auto& [set, id] : decoys_) {
        set->remove(id);
    }
}

ViewDesc Contents::viewOf(const Scene& scene, const Camera& camera) const {
    return {.camera = camera,
            .sets = setPointers_,
            .transient = transient_,
            .ribbons = ribbons_,
            .options = scene.options,
            .emitters = emitterPointers_};
}

ObjectIndex Contents::indexOf(const PickedBillboard& picked) const {
    if (picked.set != nullptr) {
        return static_cast<ObjectIndex>(
            std::find(stored_.begin(), stored_.end(), Place(picked.set, picked.id)) - stored_.begin());
    }
    if (picked.emitter) {
        return stored_.size() + *picked.emitter;
    }
    return stored_.size() + emitters_.size() +
           (picked.ribbon ? transient_.size() + *picked.ribbon : picked.transient.value());
}

} // namespace check
