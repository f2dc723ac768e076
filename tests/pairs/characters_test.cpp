// What a game's characters need: Billboard::offset, crop, startTime and dissolve. The pair tests cross each
// with every other feature. These hold them to answers from geometry.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class Characters : public HostProgram {
protected:
    /// 16 pixels to a unit.
    const Camera flat = lookingAt({0, 0, 0}, {0, 0, 10}, glm::ortho(-4.0F, 4.0F, -4.0F, 4.0F, 1.0F, 50.0F));
};

TEST_F(Characters, AnOffsetBringsWhatIsOutOfViewOntoTheScreen) {
    for (int i = 0; i < 2000; ++i) { // So that its whole page is out of view too.
        set.add({.position = {20.0 + i, 0, 0}, .sprite = cutout});
    }
    const BillboardId id = set.add({.position = {100, 0, 0}, .sprite = cutout});
    EXPECT_EQ(countShowing(shootSet(flat)), 0);
    set.update(id, {.position = {100, 0, 0}, .sprite = cutout, .offset = {-1600 + 20, 30}});
    EXPECT_EQ(countShowing(shootSet(flat)), 16 * 16);
    EXPECT_EQ(target.at(64 + 20 + 7, 64 + 30 + 7), white);
    EXPECT_EQ(view.pick({84, 94}).value().id, id);
    EXPECT_NEAR(view.pick({84, 94}).value().depth, 10.0, 1e-4);
}

TEST_F(Characters, ACropLeavesItsPartWhereItWas) {
    const Image halves = makeImage(8, 8, [](int x, int) { return x < 4 ? red : green; });
    set.add({.sprite = renderer.addSprite(halves, {.filter = Filter::nearest}),
             .size = {4, 1},
             .crop = {0, 0, 0.75F, 1}});
    const Image picture = shootSet(flat);
    EXPECT_EQ(countOf(picture, red), 32 * 16);
    EXPECT_EQ(countOf(picture, green), 16 * 16);
    EXPECT_TRUE(view.pick({79, 64}));
    EXPECT_FALSE(view.pick({81, 64}));
}

TEST_F(Characters, AFlipbookWaitsForItsStartTimeAfterAWeekOnTheClock) {
    const Image frames = makeImage(24, 8, [](int x, int) { return x < 8 ? red : x < 16 ? green : white; });
    constexpr double start = 604'800.37;
    set.add({.sprite = renderer.addSprite(frames, {.frames = {3, 1}, .loop = false, .blendFrames = false}),
             .frameRate = 100,
             .startTime = start});
    for (const auto& [after, color] :
         {std::pair(-5.0, red), {0.009, red}, {0.011, green}, {0.021, white}, {1000.0, white}}) {
        shootSet(flat, {.time = start + after});
        EXPECT_EQ(target.centre(), color) << after;
        EXPECT_TRUE(after < 0.0 || stats.uploadedBytes == 0);
    }
}

TEST_F(Characters, ADissolveLeavesOutItsShareOfPixelsAndOfTheShadow) {
    for (const SpriteId sprite : {cutout, blended}) {
        std::array one{Billboard{.sprite = sprite, .size = {4, 4}, .castsShadow = true, .dissolve = 0.75F}};
        for (const bool casts : {true, false}) {
            const Image picture = shoot({.camera = flat, .transient = one, .shadowCasters = casts});
            EXPECT_NEAR(static_cast<double>(countShowing(picture)), 64 * 64 / 4.0, 30.0);
        }
        EXPECT_TRUE(view.pick({64, 64}));
        one[0].dissolve = 1.0F;
        EXPECT_EQ(countShowing(shoot({.camera = flat, .transient = one})), 0);
        EXPECT_FALSE(view.pick({64, 64}));
    }
}

TEST_F(Characters, AHookDrawsAnOutlineFromOtherTexelsOfItsOwnFrame) {
    renderer.setShadingHook(ShadingHook{R"(vec4 shadeBillboard(BillboardFragment f) {
        float beside = max(billboard0Texel(f.imagePoint + vec2(0.25, 0)).a, billboard0Texel(f.imagePoint - vec2(0.25, 0)).a);
        return f.color.a > 0.5 ? f.color : vec4(1, 0, 0, beside);
    })"});
    const Image art =
        makeImage(16, 8, [](int x, int) { return x < 8 || x == 11 || x == 12 ? white : clear; });
    set.add({.sprite = renderer.addSprite(
                 art, {.blend = Blend::cutout, .frames = {2, 1}, .filter = Filter::nearest}),
             .size = {4, 4},
             .frame = 1});
    const Image picture = shootSet(flat);
    EXPECT_EQ(countOf(picture, white), 16 * 64);
    EXPECT_EQ(countOf(picture, red), 32 * 64); // And none from the frame beside it.
}

TEST_F(Characters, AHookIsToldTheFrameTheTimeThePlaceFromTheEyeAndARibbonsData) {
    renderer.setShadingHook(ShadingHook{R"(vec4 shadeBillboard(BillboardFragment f) {
        float seconds = billboard0Time.x - 999936.0 + billboard0Time.y;
        vec3 told = vec3(billboard0Frame + (billboard0LinearLight ? 100 : 0), seconds, -billboard0FromEye.z);
        return vec4(f.userData == 0xA1B2C3D4u ? vec3(0, 1, 0) : told / 255.0, 1);
    })"});
    const glm::dvec3 far(5e6, 0, 5e6);
    set.add({.position = far,
             .sprite = renderer.addSprite(filled(8), {.frames = {4, 1}, .blendFrames = false}),
             .frameRate = 0.25F});
    const std::array points{far + glm::dvec3(-2, 2, 0), far + glm::dvec3(2, 2, 0)};
    const std::array ribbons{Ribbon{.points = points, .userData = 0xA1B2C3D4}};
    shoot({.camera = lookingAt(far, far + glm::dvec3(0, 0, 10), flat.clipFromView),
           .sets = sets,
           .ribbons = ribbons,
           .options = {.time = 1'000'009.0}});
    EXPECT_EQ(target.centre(), (Color{2, 73, 10}));
    EXPECT_EQ(target.at(64, 96), green);
}

TEST_F(Characters, OneWithANanIsCountedAndNamedOnce) {
    const std::array all{Billboard{}, Billboard{.color = clear}, Billboard{.spin = NAN},
                         Billboard{.dissolve = NAN}};
    for (int frame = 0; frame < 2; ++frame) {
        shoot({.camera = flat, .transient = all});
        EXPECT_EQ(stats.drawn, 1U);
        EXPECT_EQ(stats.invalid, 2U);
    }
    EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("transient billboard 2 is not drawn")));
}

TEST_F(Characters, ASetGivesThemBackAndLeavesNoneToTheNextBillboard) {
    const Billboard full{
        .offset = {1, 2}, .crop = {0.1F, 0.2F, 0.3F, 0.4F}, .startTime = 5, .dissolve = 0.5F};
    const BillboardId id = set.add(full);
    EXPECT_EQ(set.get(id), full);
    set.remove(id);
    EXPECT_EQ(set.get(set.add({})), Billboard{});
    EXPECT_THAT(errorOf([&] { set.add({.offset = {NAN, 0}}); }).what(), HasSubstr("finite"));
}

} // namespace
} // namespace test
