// Emitters, effects and trails.
#include "billboard/c/objects.hpp"
#include "support/io/files.hpp"

using namespace billboard;
using namespace billboard::c;

bb_status bb_create_emitter(const bb_emitter_desc* desc, bb_emitter* emitter) {
    return create(__func__, emitter, [&] {
        const bb_emitter_desc c = readStruct(desc, "desc");
        auto options = fromC<EmitterOptions>(c);
        const bb_billboard particle = readStruct(c.billboard, "billboard");
        options.billboard = fromC<Billboard>(particle);
        options.distribution = fromC<Distribution>(c);
        options.name = c.name != nullptr ? c.name : "";
        copyArray("colors", c.colors, c.color_count, 0, options.colors);
        copyArray("sizes", c.sizes, c.size_count, 0, options.sizes);
        copyArray("points", c.points, c.point_count, c.point_stride, options.points);
        return makeOwned<bb_emitter>(ownerOf(particle.sprite), std::move(options));
    });
}

bb_status bb_destroy_emitter(bb_emitter emitter) {
    return destroy(__func__, emitter);
}

bb_status bb_emitter_move(bb_emitter emitter, const double position[3], double time) {
    return guarded(__func__, [&] { objectOf(emitter)->value.moveTo(pointOf(position, "position"), time); });
}

bb_status bb_emitter_start(bb_emitter emitter, const double position[3], double time) {
    return guarded(__func__, [&] {
        objectOf(emitter)->value.start(
            time, position != nullptr ? std::optional(pointOf(position, "position")) : std::nullopt);
    });
}

bb_status bb_emitter_stop(bb_emitter emitter, double time) {
    return guarded(__func__, [&] { objectOf(emitter)->value.stop(time); });
}

bb_status bb_emitter_has_ended(bb_emitter emitter, double time, bool* ended) {
    return guarded(__func__, [&] { required(ended, "ended") = objectOf(emitter)->value.hasEnded(time); });
}

bb_status bb_load_effects(bb_renderer renderer, const char* file, bb_effects* effects) {
    return create(__func__, effects, [&] {
        const auto owner = objectOf(renderer);
        const Effects::AddSprite addSprite = [&](Sheet sheet, const SpriteOptions& options) {
            return owner->addSheet(std::move(sheet), options);
        };
        auto loaded = std::make_shared<ObjectOf<bb_effects>>(detail::pathFromUtf8(requiredText(file, "file")),
                                                             addSprite);
        loaded->owner = renderer;
        owner->warnOfEach(loaded->value.warnings());
        return loaded;
    });
}

bb_status bb_destroy_effects(bb_effects effects) {
    return destroy(__func__, effects);
}

bb_status bb_effects_play(bb_effects effects, const char* name, const double position[3], double time,
                          bb_effect_id* id) {
    return guarded(__func__, [&] {
        const EffectId played =
            objectOf(effects)->value.play(&required(name, "name"), pointOf(position, "position"), time);
        if (id != nullptr) {
            id->id = static_cast<std::uint64_t>(played);
        }
    });
}

bb_status bb_effects_move(bb_effects effects, bb_effect_id id, const double position[3], double time) {
    return guarded(__func__, [&] {
        objectOf(effects)->value.moveTo(EffectId{id.id}, pointOf(position, "position"), time);
    });
}

bb_status bb_effects_stop(bb_effects effects, bb_effect_id id, double time) {
    return guarded(__func__, [&] { objectOf(effects)->value.stop(EffectId{id.id}, time); });
}

bb_status bb_effects_has_ended(bb_effects effects, bb_effect_id id, double time, bool* ended) {
    return guarded(__func__, [&] {
        required(ended, "ended") = objectOf(effects)->value.hasEnded(EffectId{id.id}, time);
    });
}

bb_status bb_create_trail(const bb_trail_desc* desc, bb_trail* trail) {
    return create(__func__, trail, [&] {
        const bb_trail_desc c = readStruct(desc, "desc");
        auto options = fromC<TrailOptions>(c);
        c.size_count > 0 ? copyArray("sizes", c.sizes, c.size_count, 0, options.sizes) : void();
        c.color_count > 0 ? copyArray("colors", c.colors, c.color_count, 0, options.colors) : void();
        return makeOwned<bb_trail>(ownerOf(c.sprite), std::move(options));
    });
}

bb_status bb_destroy_trail(bb_trail trail) {
    return destroy(__func__, trail);
}

bb_status bb_trail_move(bb_trail trail, const double head[3], double time) {
    return guarded(__func__, [&] { objectOf(trail)->value.moveTo(pointOf(head, "head"), time); });
}

bb_status bb_trail_clear(bb_trail trail) {
    return guarded(__func__, [&] { objectOf(trail)->value.clear(); });
}

bb_status bb_trail_has_ended(bb_trail trail, double time, bool* ended) {
    return guarded(__func__, [&] { required(ended, "ended") = objectOf(trail)->value.hasEnded(time); });
}
