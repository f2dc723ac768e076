// Cameras, and preparing, picking in and drawing a view.
#include "billboard/c/view_object.hpp"

#include <glm/gtc/matrix_transform.hpp>

using namespace billboard;
using namespace billboard::c;

namespace {

template <class Change>
void changeCamera(bb_camera* camera, const Change& change) {
    Camera own = cameraOf(camera, "camera");
    change(own);
    writeStruct(camera, sizeOf(camera, "camera"), toC<bb_camera>(own));
}

template <class Find>
void writePicks(bb_view view, bb_pick* picks, std::size_t capacity, std::size_t stride, std::size_t* count,
                const Find& find) {
    required(count, "count") = 0;
    const auto own = objectOf(view);
    own->requireReady();
    const std::size_t size = capacity > 0 ? sizeOf(picks, "picks") : 0;
    const std::vector<PickedBillboard> hits = find(own->prepared);
    std::size_t next = 0;
    forEachElement("picks", picks, std::min(capacity, hits.size()), stride, size, [&](const char* bytes) {
        writeStruct(const_cast<char*>(bytes), size, own->pickOf(hits[next++]));
    });
    *count = hits.size();
}

void runPass(bb_renderer renderer, bb_view view, const bb_pass_desc* pass, bb_stats* stats,
             DrawStats (Renderer::*run)(PreparedView&, const PassDesc&)) {
    const Output statsOut(stats, "stats");
    const bb_pass_desc c = readOptional(pass, "pass");
    auto desc = fromC<PassDesc>(c);
    desc.camera = c.camera != nullptr ? std::optional(cameraOf(c.camera, "camera")) : std::nullopt;
    desc.target = c.target != nullptr
                      ? std::optional(fromC<TargetDescription>(readStruct(c.target, "target")))
                      : std::nullopt;
    statsOut.write(toC<bb_stats>((objectOf(renderer)->as<Renderer>().*run)(objectOf(view)->prepared, desc)));
}

// The builder's vertices are handed over as they are.
static_assert(offsetof(bb_vertex, uv) == offsetof(QuadVertex, uv) &&
              offsetof(bb_vertex, color) == offsetof(QuadVertex, color));

} // namespace

bb_status bb_look_at(bb_camera* camera, const double eye[3], const double target[3]) {
    return guarded(__func__, [&] {
        changeCamera(camera, [&](Camera& own) {
            own.viewFromWorld =
                glm::lookAtRH(pointOf(eye, "eye"), pointOf(target, "target"), glm::dvec3(own.worldUp));
            if (!std::isnormal(glm::determinant(own.viewFromWorld))) {
                refuse("the eye and the target must be finite and apart, and not in line with world_up");
            }
        });
    });
}

bb_status bb_perspective(bb_camera* camera, float fov, float aspect, float near_plane, float far_plane) {
    return guarded(__func__, [&] {
        if (!(fov > 0.0F && fov < 180.0F && aspect > 0.0F && near_plane > 0.0F && far_plane > near_plane &&
              std::isfinite(aspect + far_plane))) {
            refuse("it needs 0 < fov < 180, aspect > 0 and 0 < near_plane < far_plane, all finite");
        }
        changeCamera(camera, [&](Camera& own) {
            const glm::vec2 planes =
                own.reversedDepth ? glm::vec2(far_plane, near_plane) : glm::vec2(near_plane, far_plane);
            own.clipFromView = own.clipDepth == ClipDepth::zeroToOne
                                   ? glm::perspectiveRH_ZO(glm::radians(fov), aspect, planes.x, planes.y)
                                   : glm::perspectiveRH_NO(glm::radians(fov), aspect, planes.x, planes.y);
        });
    });
}

bb_status bb_create_view(bb_view* view) {
    return create(__func__, view, [] { return std::make_shared<ObjectOf<bb_view>>(); });
}

bb_status bb_destroy_view(bb_view view) {
    return destroy(__func__, view);
}

bb_status bb_prepare(bb_renderer renderer, bb_view view, const bb_view_desc* desc, bb_stats* stats) {
    return guarded(__func__, [&] {
        const auto own = objectOf(view);
        try {
            const Output statsOut(stats, "stats");
            const ViewDesc taken = own->take(renderer, readStruct(desc, "desc"));
            statsOut.write(toC<bb_stats>(std::visit(
                [&](auto& one) { return one.prepare(own->prepared, taken); }, objectOf(renderer)->either)));
            own->preparedBy = renderer;
        } catch (...) {
            own->preparedBy = {};
            own->prepared = {}; // It points into the copies, which have changed.
            throw;
        }
    });
}

bb_status bb_pick_at(bb_view view, float x, float y, bb_pick* picks, size_t capacity, size_t stride,
                     size_t* count) {
    return guarded(__func__, [&] {
        writePicks(view, picks, capacity, stride, count, [&](const PreparedView& prepared) {
            return prepared.pickAll({x, y});
        });
    });
}

bb_status bb_pick_within(bb_view view, float x0, float y0, float x1, float y1, bb_pick* picks,
                         size_t capacity, size_t stride, size_t* count) {
    return guarded(__func__, [&] {
        writePicks(view, picks, capacity, stride, count, [&](const PreparedView& prepared) {
            return prepared.pickWithin({x0, y0}, {x1, y1});
        });
    });
}

bb_status bb_submit(bb_renderer renderer, bb_view view, const bb_pass_desc* pass, bb_stats* stats) {
    return guarded(__func__, [&] { runPass(renderer, view, pass, stats, &Renderer::submit); });
}

bb_status bb_upload(bb_renderer renderer, bb_view view, const bb_pass_desc* pass, bb_stats* stats) {
    return guarded(__func__, [&] { runPass(renderer, view, pass, stats, &Renderer::upload); });
}

bb_status bb_precompile(bb_renderer renderer, const bb_draw_options* options) {
    return guarded(__func__, [&] { objectOf(renderer)->as<Renderer>().precompile(drawOptionsOf(options)); });
}

bb_status bb_compile_specialised(bb_renderer renderer, size_t most, size_t* still_wanted) {
    return guarded(__func__, [&] {
        const std::size_t left = objectOf(renderer)->as<Renderer>().compileSpecialised(most);
        if (still_wanted != nullptr) {
            *still_wanted = left;
        }
    });
}

bb_status bb_use_shading_hook(bb_renderer renderer, const bb_shading_hook* hook) {
    return guarded(__func__, [&] {
        std::optional<ShadingHook> own;
        if (hook != nullptr) {
            const bb_shading_hook c = readStruct(hook, "hook");
            own = fromC<ShadingHook>(c);
            own->glsl = requiredText(c.glsl, "glsl");
            own->name = c.name != nullptr ? c.name : own->name;
            own->setUniforms = [c](std::uint32_t program) {
                if (const InCallback calling; c.set_uniforms != nullptr) {
                    c.set_uniforms(program, c.user);
                }
            };
        }
        objectOf(renderer)->as<Renderer>().setShadingHook(std::move(own));
    });
}

bb_status bb_build_quads(bb_renderer renderer, bb_view view, bb_quads* quads) {
    return guarded(__func__, [&] {
        const std::size_t size = sizeOf(quads, "quads");
        const auto owner = objectOf(renderer);
        const Quads built = owner->as<QuadBuilder>().build(objectOf(view)->prepared);
        owner->batches.clear();
        for (const QuadBatch& one : built.batches) {
            owner->batches.push_back({one.firstIndex, one.indexCount, one.page,
                                      static_cast<bb_blend>(one.blend), one.alphaCut, one.onTop,
                                      one.nearest});
        }
        owner->updates.clear();
        for (const AtlasUpdate& one : built.updates) {
            owner->updates.push_back({one.page,
                                      {one.corner.x, one.corner.y},
                                      {one.size.x, one.size.y},
                                      reinterpret_cast<const bb_color*>(one.texels.data())});
        }
        bb_quads c = defaultOf<bb_quads>();
        copyBytes(c.origin, built.origin);
        copyBytes(c.clip_from_vertex, built.clipFromVertex);
        c.vertices = reinterpret_cast<const bb_vertex*>(built.vertices.data());
        c.vertex_count = built.vertices.size();
        c.vertex_stride = sizeof(QuadVertex);
        c.indices = built.indices.data();
        c.index_count = built.indices.size();
        c.batches = owner->batches.data();
        c.batch_count = owner->batches.size();
        c.batch_stride = sizeof(bb_batch);
        c.atlas_side = static_cast<std::size_t>(built.atlasSide);
        c.page_count = built.pageCount;
        c.updates = owner->updates.data();
        c.update_count = owner->updates.size();
        c.update_stride = sizeof(bb_atlas_update);
        writeStruct(quads, size, c);
    });
}
