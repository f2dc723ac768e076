#include "billboard/c/view_object.hpp"

namespace billboard::c {
namespace {

template <class Handle, class Visit>
void forEachHandle(bb_renderer renderer, const char* name, const Handle* handles, std::size_t count,
                   const Visit& visit) {
    forEachElement(name, handles, count, 0, sizeof(Handle), [&](const char* bytes) {
        Handle handle{};
        std::memcpy(&handle, bytes, sizeof handle);
        const auto object = objectOf(handle);
        if constexpr (std::is_same_v<Handle, bb_set>) {
            if (object->value.size() == 0) { // An empty set names no sprites, so any renderer may take it.
                object->owner = renderer;
            }
        }
        requireOwner(object->owner, renderer, ObjectOf<Handle>::name);
        visit(handle, object->value);
    });
}

} // namespace

Camera cameraOf(const bb_camera* given, const char* name) {
    const auto camera = fromC<Camera>(readStruct(given, name));
    const glm::dmat4& view = camera.viewFromWorld;
    if (std::abs(view[0].w) + std::abs(view[1].w) + std::abs(view[2].w) > 1e-4) {
        refuse(std::string(name) +
               ": view_from_world must have its translation in elements 12 to 14. Is it transposed?");
    }
    return camera;
}

DrawOptions drawOptionsOf(const bb_draw_options* given) {
    const bb_draw_options c = readOptional(given, "options");
    auto options = fromC<DrawOptions>(c);
    if (c.wind != nullptr) {
        options.wind = fromC<Wind>(readStruct(c.wind, "wind"));
    }
    if (c.sun != nullptr) {
        const bb_sun sun = readStruct(c.sun, "sun");
        options.sun = fromC<Sun>(sun);
        if (sun.shadow_camera != nullptr || sun.shadow_depth_texture != 0) {
            options.sun->shadows.emplace(fromC<ShadowMap>(sun)).camera =
                cameraOf(sun.shadow_camera, "shadow_camera");
        }
    }
    return options;
}

void ObjectOf<bb_view>::takeRibbons(bb_renderer renderer, const bb_view_desc& c, double time) {
    ribbons_.clear();
    const auto add = [&](Ribbon ribbon, bb_trail trail, const void* points, std::size_t count,
                         std::size_t stride, const void* widths, const void* colors) {
        ribbonCopies_.resize(std::max(ribbonCopies_.size(), ribbons_.size() + 1));
        RibbonCopy& copy = ribbonCopies_[ribbons_.size()];
        copyArray("a ribbon's points", points, count, stride, copy.points);
        copyArray("widths", widths, widths != nullptr ? count : 0, 0, copy.widths);
        copyArray("colors", colors, colors != nullptr ? count : 0, 0, copy.colors);
        copy.trail = trail;
        ribbon.points = copy.points;
        ribbon.widths = copy.widths;
        ribbon.colors = copy.colors;
        ribbons_.push_back(ribbon);
    };
    forEachStruct("ribbons", c.ribbons, c.ribbon_count, c.ribbon_stride, [&](const bb_ribbon& one) {
        spriteIn(renderer, one.sprite);
        add(fromC<Ribbon>(one), {}, one.points, one.point_count, one.point_stride, one.widths, one.colors);
    });
    forEachHandle(renderer, "trails", c.trails, c.trail_count, [&](bb_trail handle, Trail& trail) {
        const Ribbon one = trail.ribbon(time);
        add(one, handle, one.points.data(), one.points.size(), 0, one.widths.data(), one.colors.data());
    });
}

void ObjectOf<bb_view>::takeEmitters(bb_renderer renderer, const bb_view_desc& c, double time) {
    emitters_.clear();
    emitterSources_.clear();
    const auto add = [&](Emitter& emitter, bb_emitter own, bb_effects effects) {
        emitters_.push_back(&emitter);
        emitterSources_.push_back({own, effects, emitter.options().billboard.userData});
    };
    forEachHandle(renderer, "emitters", c.emitters, c.emitter_count,
                  [&](bb_emitter handle, Emitter& emitter) { add(emitter, handle, {}); });
    forEachHandle(renderer, "effects", c.effects, c.effects_count, [&](bb_effects handle, Effects& effects) {
        for (Emitter* const emitter : effects.emitters(time)) {
            add(*emitter, {}, handle);
        }
    });
}

ViewDesc ObjectOf<bb_view>::take(bb_renderer renderer, const bb_view_desc& c) {
    auto desc = fromC<ViewDesc>(c);
    desc.camera = cameraOf(c.camera, "camera");
    desc.options = drawOptionsOf(c.options);
    setHandles_.clear();
    sets_.clear();
    forEachHandle(renderer, "sets", c.sets, c.set_count, [&](bb_set handle, BillboardSet& set) {
        setHandles_.push_back(handle);
        sets_.push_back(&set);
    });
    transient_.clear();
    forEachStruct("transient", c.transient, c.transient_count, c.transient_stride,
                  [&](const bb_billboard& one) {
                      spriteIn(renderer, one.sprite);
                      transient_.push_back(fromC<Billboard>(one));
                  });
    takeRibbons(renderer, c, desc.options.time);
    takeEmitters(renderer, c, desc.options.time);
    desc.sets = sets_;
    desc.transient = transient_;
    desc.ribbons = ribbons_;
    desc.emitters = emitters_;

    if (c.is_covered != nullptr) {
        desc.isCovered = [renderer, ask = c.is_covered, user = c.user](const Billboard& billboard) {
            const InCallback calling;
            const bb_billboard given = billboardToC(renderer, billboard);
            return ask(&given, user);
        };
    }
    if (c.parallel_for != nullptr) {
        using Task = std::function<void(std::size_t)>;
        desc.parallelFor = [share = c.parallel_for, user = c.user](std::size_t count, const Task& task) {
            const InCallback calling;
            const Task* shared = &task;
            share(
                count, [](std::size_t index, void* work) { (**static_cast<const Task**>(work))(index); },
                &shared, user);
        };
    }
    return desc;
}

void ObjectOf<bb_view>::requireReady() const {
    if (preparedBy.id == 0) {
        refuse("the view has not been prepared: call bb_prepare");
    }
    if (std::any_of(setHandles_.begin(), setHandles_.end(), [](bb_set set) { return !findObject(set.id); })) {
        refuse("one of the view's sets has been destroyed: prepare it again");
    }
}

bb_pick ObjectOf<bb_view>::pickOf(const PickedBillboard& hit) const {
    bb_pick pick = defaultOf<bb_pick>();
    pick.depth = hit.depth;
    if (hit.set != nullptr) {
        pick.set = setHandles_.at(
            static_cast<std::size_t>(std::find(sets_.begin(), sets_.end(), hit.set) - sets_.begin()));
        pick.id = {static_cast<std::uint64_t>(hit.id)};
        pick.user_data = hit.set->get(hit.id).userData;
    } else if (hit.transient) {
        pick.transient = static_cast<std::int64_t>(*hit.transient);
        pick.user_data = transient_.at(*hit.transient).userData;
    } else if (hit.ribbon) {
        pick.trail = ribbonCopies_.at(*hit.ribbon).trail;
        pick.ribbon = pick.trail.id == 0 ? static_cast<std::int64_t>(*hit.ribbon) : -1;
        pick.user_data = ribbons_.at(*hit.ribbon).userData;
    } else if (hit.emitter) {
        const EmitterSource& source = emitterSources_.at(*hit.emitter);
        pick.emitter = source.emitter;
        pick.effects = source.effects;
        pick.user_data = source.userData;
    }
    return pick;
}

} // namespace billboard::c
