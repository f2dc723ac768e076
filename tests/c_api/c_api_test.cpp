#include "c_api/c_api_fixture.hpp"

#include <cmath>
#include <cstring>
#include <random>

namespace test {
namespace {

constexpr const char* effectsFile = TEST_SOURCE_DIR "/../examples/effects/effects.toml";

TEST_F(CApi, ABillboardComesBackAsItWentInAndItsQuadIsWhereGeometrySays) {
    billboard.position[0] = 3.0;
    billboard.anchor[1] = 0.0F;
    billboard.color = {0, 0, 0, 128};
    bb_billboard_id id;
    bb_billboard back = bb_default_billboard();
    ASSERT_TRUE(ok(bb_set_add(set, &billboard, &id)) && ok(bb_set_get(set, id, &back)));
    EXPECT_TRUE(back.sprite.id == billboard.sprite.id && back.position[0] == 3.0 && back.anchor[1] == 0.0F &&
                back.color.a == 128 && back.crop[2] == 1.0F);
    bb_quads quads = bb_default_quads();
    ASSERT_TRUE(ok(prepare()) && ok(bb_build_quads(renderer, view, &quads)));
    ASSERT_EQ(quads.vertex_count, 4U);
    EXPECT_THAT(quads.vertices[0].position, testing::ElementsAre(1, 0, 0));
    EXPECT_THAT(BB_ELEMENT(bb_vertex, quads.vertices, quads.vertex_stride, 2)->position,
                testing::ElementsAre(5, 4, 0));
    EXPECT_TRUE(stats.drawn == 1 && quads.batch_count == 1 && quads.batches[0].index_count == 6 &&
                quads.update_count == 1);
}

TEST_F(CApi, APickNamesEachKindOfThingFromFrontToBack) {
    bb_billboard_id id;
    billboard.user_data = 7;
    ASSERT_TRUE(ok(bb_set_add(set, &billboard, &id)));

    struct Character { // The game's own, which a stride steps over.
        bb_billboard look;
        int health;
    };
    std::array<Character, 2> characters{{{billboard, 1}, {billboard, 2}}};
    characters[0].look.position[0] = 50.0;
    characters[1].look.position[2] = 1.0;
    desc.transient = &characters[0].look;
    desc.transient_count = 2;
    desc.transient_stride = sizeof(Character);

    const std::array<double, 6> points{-5, 0, 2, 5, 0, 2};
    bb_ribbon ribbon = bb_default_ribbon();
    bb_trail_desc streak = bb_default_trail_desc();
    ribbon.sprite = streak.sprite = billboard.sprite;
    ribbon.points = points.data();
    ribbon.point_count = 2;
    bb_trail trail;
    ASSERT_TRUE(ok(bb_create_trail(&streak, &trail)) &&
                ok(bb_trail_move(trail, std::array{-5.0, 0.0, 3.0}.data(), 0.8)) &&
                ok(bb_trail_move(trail, std::array{5.0, 0.0, 3.0}.data(), 1.0)));

    billboard.position[2] = 4.0;
    bb_emitter_desc puff = bb_default_emitter_desc();
    puff.billboard = &billboard;
    puff.count = 1;
    puff.burst = true;
    bb_emitter emitter;
    ASSERT_TRUE(ok(bb_create_emitter(&puff, &emitter)));
    desc.ribbons = &ribbon;
    desc.trails = &trail;
    desc.emitters = &emitter;
    desc.ribbon_count = desc.trail_count = desc.emitter_count = 1;
    options.time = 1.0;
    ASSERT_TRUE(ok(prepare()));

    characters = {}; // The view has its own copies.
    ASSERT_TRUE(ok(bb_destroy_trail(trail)) && ok(bb_destroy_emitter(emitter)));
    const std::vector<bb_pick> picks = picksAt(50.5F, 50.5F);
    ASSERT_EQ(picks.size(), 5U);
    EXPECT_TRUE(picks[0].emitter.id == emitter.id && picks[1].trail.id == trail.id && picks[1].ribbon == -1);
    EXPECT_TRUE(picks[2].ribbon == 0 && picks[3].transient == 1 && picks[4].set.id == set.id &&
                picks[4].id.id == id.id);
    EXPECT_TRUE(picks[0].user_data == 7 && picks[3].user_data == 7 && picks[4].user_data == 7);
    EXPECT_NEAR(picks[4].depth, 10.0, 1e-4);
    std::size_t count = 0;
    EXPECT_TRUE(ok(bb_pick_within(view, 0, 0, 100, 100, nullptr, 0, 0, &count)));
    EXPECT_EQ(count, 5U);
}

TEST_F(CApi, FilesLabelsAndEffectsLoadAndTheirWarningsArrive) {
    bb_sprite_info info = bb_default_sprite_info();
    bb_sprite sprite;
    EXPECT_TRUE(ok(bb_load_sprite(renderer, TEST_SOURCE_DIR "/../assets/sprites/grass.png", nullptr, nullptr,
                                  &sprite, &info)));
    EXPECT_THAT(info.frame_size, testing::ElementsAre(640, 112));
    EXPECT_TRUE(fails(bb_load_sprite(renderer, "no such.png", nullptr, nullptr, &sprite, nullptr),
                      "no such.png", BB_UNREADABLE_FILE));
    EXPECT_EQ(sprite.id, 0U);

    bb_font font;
    std::array<float, 2> narrow{};
    std::array<float, 2> wide{};
    ASSERT_TRUE(ok(bb_load_font(TEST_FONT, 0, &font)));
    EXPECT_TRUE(ok(bb_add_label(renderer, font, "I", nullptr, nullptr, &sprite, narrow.data())));
    EXPECT_TRUE(
        ok(bb_replace_label(renderer, sprite, font, "Wide \xE4\xB8\xAD", nullptr, nullptr, wide.data())) &&
        ok(bb_destroy_font(font)));
    EXPECT_GT(wide[0], 3.0F * narrow[0]);
    EXPECT_THAT(warnings, testing::Contains(testing::HasSubstr("4E2D")));

    bb_effects effects;
    bb_effect_id played;
    bool ended = true;
    ASSERT_TRUE(ok(bb_load_effects(renderer, effectsFile, &effects)) &&
                ok(bb_effects_play(effects, "explosion", origin.data(), 5.0, &played)));
    EXPECT_TRUE(fails(bb_effects_play(effects, "explosoin", origin.data(), 5.0, nullptr), "explosion"));
    desc.effects = &effects;
    desc.effects_count = 1;
    options.time = 5.2;
    EXPECT_TRUE(ok(prepare()) && stats.drawn > 0 && ok(bb_effects_has_ended(effects, played, 5.2, &ended)) &&
                !ended);
    EXPECT_TRUE(ok(bb_effects_has_ended(effects, played, 60.0, &ended)) && ended &&
                ok(bb_destroy_effects(effects)));
}

TEST_F(CApi, StaleHandlesAndWrongValuesAreFailuresThatSayWhy) {
    bb_billboard_id id;
    bb_quads quads = bb_default_quads();
    ASSERT_TRUE(ok(bb_set_add(set, &billboard, &id)) && ok(prepare()));
    EXPECT_TRUE(fails(bb_submit(renderer, view, nullptr, nullptr), "bb_submit: this needs a GL renderer"));
    EXPECT_TRUE(fails(bb_set_clear({view.id}), "the set has been destroyed, or was never made"));
    EXPECT_TRUE(fails(bb_set_add(set, nullptr, nullptr), "billboard is null"));
    const bb_billboard zeroed{};
    EXPECT_TRUE(fails(bb_set_add(set, &zeroed, nullptr), "bb_default_"));
    const bb_billboard bare = bb_default_billboard();
    EXPECT_TRUE(fails(bb_set_add(set, &bare, nullptr), "sprite is not set"));
    billboard.kind = 260;
    EXPECT_TRUE(fails(bb_set_update(set, id, &billboard), "kind has no value 260"));
    EXPECT_TRUE(fails(bb_look_at(&camera, eye.data(), eye.data()), "apart"));
    image.width = -1;
    EXPECT_TRUE(fails(bb_replace_sprite(renderer, billboard.sprite, &image, nullptr), "size"));

    EXPECT_TRUE(ok(bb_destroy_set(set)) && fails(bb_destroy_set(set), "destroyed"));
    std::size_t count = 0;
    EXPECT_TRUE(fails(bb_pick_at(view, 50, 50, nullptr, 0, 0, &count), "prepare it again"));
    EXPECT_TRUE(fails(bb_build_quads(renderer, view, &quads), "prepare it again"));
    EXPECT_TRUE(fails(prepare(), "the set has been destroyed"));
    EXPECT_TRUE(fails(bb_build_quads(renderer, view, &quads), "has not been prepared"));
}

TEST_F(CApi, ASpriteServesOnlyItsOwnRenderer) {
    bb_renderer other;
    bb_billboard foreign = billboard;
    ASSERT_TRUE(ok(bb_create_quad_renderer(nullptr, &other)) &&
                ok(bb_add_sprite(other, &image, nullptr, &foreign.sprite)) &&
                ok(bb_set_add(set, &billboard, nullptr)));
    EXPECT_TRUE(fails(bb_remove_sprite(renderer, foreign.sprite), "another renderer"));
    EXPECT_TRUE(fails(bb_set_add(set, &foreign, nullptr), "another renderer"));
    EXPECT_TRUE(fails(bb_prepare(other, view, &desc, nullptr), "set belongs to another renderer"));
    const std::array both{billboard, foreign};
    desc.transient = both.data();
    desc.transient_count = 2;
    EXPECT_TRUE(fails(prepare(), "transient[1]: the sprite belongs to another renderer"));
    EXPECT_TRUE(ok(bb_destroy_renderer(other)));
}

TEST_F(CApi, ATransposedViewMatrixIsRefused) {
    std::swap(camera.view_from_world[14], camera.view_from_world[11]);
    EXPECT_TRUE(fails(prepare(), "transposed"));
}

TEST_F(CApi, AStructMayBeShorterOrLongerThanOurs) {
    struct Older {
        std::size_t size;
        bb_sprite sprite;
        std::array<double, 3> position;
    };
    std::vector<Older> older(1); // On the heap, where the sanitizer guards its end.
    auto* const asOurs = reinterpret_cast<bb_billboard*>(older.data());
    bb_billboard_id id;
    ASSERT_TRUE(ok(bb_init_billboard(asOurs, sizeof(Older))));
    older[0].sprite = billboard.sprite;
    EXPECT_TRUE(ok(bb_set_add(set, asOurs, &id)) && ok(bb_set_get(set, id, asOurs)) &&
                ok(bb_set_get(set, id, &billboard)));
    EXPECT_EQ(billboard.size[0], 1.0F);

    struct Newer {
        bb_billboard known;
        double added;
    } newer{billboard, 0.0};
    newer.known.struct_size = sizeof newer;
    EXPECT_TRUE(ok(bb_set_add(set, &newer.known, nullptr)));
    newer.added = 1.0;
    EXPECT_TRUE(fails(bb_set_add(set, &newer.known, nullptr), "this release of the library does not have"));
}

TEST_F(CApi, ACallbackIsAskedAndCannotPullTheViewAway) {
    billboard.declutter = true;
    ASSERT_TRUE(ok(bb_set_add(set, &billboard, nullptr)) && ok(bb_set_add(set, &billboard, nullptr)) &&
                ok(prepare()));
    EXPECT_EQ(stats.drawn, 1U);
    desc.user = &view;
    desc.is_covered = [](const bb_billboard* asked, void* user) {
        EXPECT_TRUE(fails(bb_destroy_view(*static_cast<bb_view*>(user)), "a callback must not call"));
        return asked->size[0] == 4.0F;
    };
    ASSERT_TRUE(ok(prepare()));
    EXPECT_EQ(stats.drawn, 2U);
}

TEST_F(CApi, NoNumberInADescriptorCrashesIt) {
    std::mt19937 random(1);
    const std::array<float, 9> odd{0.0F, -1.0F, 1e-42F, 0.999F, 7.0F, 1e14F, 3e38F, INFINITY, NAN};
    // Overwrites one word among a struct's plain numbers, which lie from `first` to `end`.
    const auto spoil = [&](void* first, const void* end) {
        const auto words =
            static_cast<std::size_t>(static_cast<const char*>(end) - static_cast<char*>(first)) / 4;
        std::memcpy(static_cast<char*>(first) + 4 * (random() % words), &odd.at(random() % odd.size()), 4);
    };
    int drawn = 0;
    for (int round = 0; round < 1500; ++round) {
        bb_sprite_options look = bb_default_sprite_options();
        bb_billboard one = billboard;
        bb_camera lens = camera;
        bb_draw_options drawing = options;
        bb_view_desc wanted = desc;
        const std::array<double, 6> points{-5, 0, 2, 5, 1, 2};
        bb_ribbon ribbon = bb_default_ribbon();
        bb_emitter_desc puff = bb_default_emitter_desc();
        const std::array<std::pair<void*, const void*>, 7> parts{{{&look.blend, &look + 1},
                                                                  {&one.position, &one + 1},
                                                                  {&lens.view_from_world, &lens + 1},
                                                                  {&drawing.fog_color, &drawing + 1},
                                                                  {&wanted.height, &wanted.sets},
                                                                  {&ribbon.width, &ribbon + 1},
                                                                  {&puff.lifetime, &puff.colors}}};
        for (int i = 0; i < 2; ++i) {
            const auto [first, end] = parts.at(random() % parts.size());
            spoil(first, end);
        }
        bb_add_sprite(renderer, &image, &look, &one.sprite);
        ribbon.sprite = one.sprite;
        ribbon.points = points.data();
        ribbon.point_count = 2;
        puff.billboard = &one;
        puff.count = 3;
        bb_emitter emitter;
        wanted.emitter_count = bb_create_emitter(&puff, &emitter) == BB_OK ? 1 : 0;
        wanted.emitters = &emitter;
        wanted.camera = &lens;
        wanted.options = &drawing;
        wanted.transient = &one;
        wanted.ribbons = &ribbon;
        wanted.transient_count = wanted.ribbon_count = 1;
        bb_quads quads = bb_default_quads();
        const bb_status status = bb_prepare(renderer, view, &wanted, nullptr);
        EXPECT_TRUE(status == BB_OK || status == BB_INVALID_ARGUMENT || status == BB_LIMIT_EXCEEDED)
            << bb_last_error();
        drawn += bb_build_quads(renderer, view, &quads) == BB_OK && quads.index_count > 0 &&
                         !picksAt(50, 50).empty()
                     ? 1
                     : 0;
        bb_destroy_emitter(emitter);
        bb_remove_sprite(renderer, one.sprite);
    }
    EXPECT_GT(drawn, 300);
}

} // namespace
} // namespace test
