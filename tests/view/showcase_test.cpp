#include "harness/coarse_bakes.hpp"
#include "harness/pictures.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/simulation/variation.hpp"
#include "lab/view/scene_player.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>

namespace test {
namespace {

using namespace lab;
using billboard::Technique;

struct CallCounts {
    int queries = 0;
    int links = 0;
    int blits = 0;
};
CallCounts callCounts;

/// Stands in for one GL function, and counts its calls.
template <auto Member, int CallCounts::*Count, class Function>
struct Counted;
template <auto Member, int CallCounts::*Count, class Result, class... Arguments>
struct Counted<Member, Count, Result(GLAD_API_PTR*)(Arguments...)> {
    static inline Result(GLAD_API_PTR* real)(Arguments...) = nullptr;
    static Result GLAD_API_PTR call(Arguments... arguments) {
        ++(callCounts.*Count);
        return real(arguments...);
    }
};

template <auto Member, int CallCounts::*Count = &CallCounts::queries>
void countIf(bool named, billboard::GlFunction& function) {
    using Function = std::remove_cvref_t<decltype(std::declval<Gl>().*Member)>;
    using Wrapper = Counted<Member, Count, Function>;
    if (named && function != nullptr) {
        Wrapper::real = reinterpret_cast<Function>(function);
        function = reinterpret_cast<billboard::GlFunction>(Wrapper::call);
    }
}

billboard::GlFunction countingLoader(const char* wanted) {
    const std::string_view name = wanted;
    billboard::GlFunction function = glLoader()(wanted);
    countIf<&Gl::GetError>(name == "glGetError", function);
    countIf<&Gl::GetIntegerv>(name == "glGetIntegerv", function);
    countIf<&Gl::GetIntegeri_v>(name == "glGetIntegeri_v", function);
    countIf<&Gl::GetFloatv>(name == "glGetFloatv", function);
    countIf<&Gl::GetBooleanv>(name == "glGetBooleanv", function);
    countIf<&Gl::GetBooleani_v>(name == "glGetBooleani_v", function);
    countIf<&Gl::IsEnabled>(name == "glIsEnabled", function);
    countIf<&Gl::IsEnabledi>(name == "glIsEnabledi", function);
    countIf<&Gl::GetUniformLocation>(name == "glGetUniformLocation", function);
    countIf<&Gl::GetTexParameteriv>(name == "glGetTexParameteriv", function);
    countIf<&Gl::GetFramebufferAttachmentParameteriv>(name == "glGetFramebufferAttachmentParameteriv",
                                                      function);
    countIf<&Gl::CheckFramebufferStatus>(name == "glCheckFramebufferStatus", function);
    countIf<&Gl::ReadPixels>(name == "glReadPixels", function);
    countIf<&Gl::LinkProgram, &CallCounts::links>(name == "glLinkProgram", function);
    countIf<&Gl::BlitFramebuffer, &CallCounts::blits>(name == "glBlitFramebuffer", function);
    return function;
}

double shareThatDiffers(const Image& a, const Image& b) {
    double count = 0.0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const auto far = [&](std::uint8_t Color::*channel) {
            return std::abs(a.pixels[i].*channel - b.pixels[i].*channel) > 12;
        };
        count += far(&Color::r) || far(&Color::g) || far(&Color::b) ? 1.0 : 0.0;
    }
    return count / static_cast<double>(a.pixels.size());
}

class Showcase : public testing::Test {
protected:
    Showcase() { player.show(openScene("showcase")); }

    void standAt(glm::dvec3 position, glm::dvec3 ahead) {
        position.y += Terrain(player.document().world).heightAt(position);
        player.now().camera.position = position;
        player.now().camera.target = position + ahead;
    }

    Settings& settings() {
        return request.overrides.settings ? *request.overrides.settings
                                          : request.overrides.settings.emplace(player.document().render);
    }

    Image picture(Technique technique) {
        settings().technique = technique;
        frame = player.drawFrame(request);
        return player.view().picture().read();
    }

    CoarseBakes bakes;
    ScenePlayer player{countingLoader, [](const std::string& warning) { ADD_FAILURE() << warning; }};
    FrameRequest request{{160, 90}};
    lab::FrameInfo frame;
};

TEST_F(Showcase, TheTechniqueTurnsTheTreesFromTheGroundAndImpostorsTakeOverFromAbove) {
    // Only the trees are left, so that nothing else can make the difference.
    Document scene = player.document();
    const auto isNoTree = [&](const Placement& one) {
        return !scene.sprites[static_cast<std::size_t>(one.billboard.sprite)].handover;
    };
    std::erase_if(scene.billboards, isNoTree);
    std::erase_if(scene.scatters, [&](const Scatter& one) { return isNoTree(one.placement); });
    scene.emitters.clear();
    scene.guns.clear();
    scene.render.shadows = false;
    player.show(scene);
    ASSERT_GT(countStatic(scene), 10'000);

    player.now().camera.roll = 30.0F;
    for (const glm::dvec3 place :
         {glm::dvec3(0, 2.2, 10), {20, 2.2, -32}, {-150, 2.2, 120}, {700, 2.2, -300}}) {
        standAt(place, {10.0, 1.8, -28.0});
        const Image cheat = picture(Technique::viewCheat);
        EXPECT_GT(shareThatDiffers(picture(Technique::vertexShader), cheat), 0.09) << place.x;
        EXPECT_EQ(frame.billboards.impostors, 0U) << place.x;
        EXPECT_EQ(frame.billboards.cylindrical, frame.billboards.total);
    }
    for (const double height : {40.0, 300.0}) {
        standAt({90.0, height, -60.0}, {0.0, -1.0, -0.01});
        const Image forest = picture(Technique::vertexShader);
        EXPECT_GT(frame.billboards.drawn, 10U);
        // Culling is generous, and keeps a few cards that are off to the side.
        EXPECT_GT(frame.billboards.impostors, frame.billboards.drawn * 9 / 10) << height;
        EXPECT_TRUE(samePicture(picture(Technique::viewCheat), forest)) << height;
    }
}

TEST_F(Showcase, AFrameInTheWindowNeitherAsksNorLinks) {
    settings().quality = lab::Quality::fast;
    request.frameSeconds = 0.01;
    const auto fly = [&](int frames) {
        callCounts = {};
        for (int i = 0; i < frames; ++i) {
            player.now().camera = flown(player.now().camera, {0.0, 0.0, 0.01});
            player.advance(0.05);
            frame = player.drawFrame(request);
        }
    };
    // The first frame links only what it draws with. The spare programs and the bakes follow.
    fly(1);
    EXPECT_LE(callCounts.links, 12);
    EXPECT_TRUE(player.view().isBaking());
    fly(6);
    EXPECT_FALSE(player.view().isBaking());
    fly(1);
    EXPECT_LE(callCounts.queries, 4);
    EXPECT_EQ(callCounts.blits, 0); // The depth is lent, not copied.
    EXPECT_GT(frame.billboards.uploadedBytes, 0U);

    fire(player.snapshot(), player.now());
    standAt({0.0, 40.0, 10.0}, {0.0, -1.0, -1.0});
    for (const Technique technique : allTechniques) {
        settings().technique = technique;
        fly(1);
        EXPECT_EQ(callCounts.links, 0) << nameOf(technique);
    }
    EXPECT_GT(frame.billboards.impostors, 0U);

    // At rest the specialised programs come, one a frame.
    player.now().fired.clear();
    request.frameSeconds = 0.25;
    callCounts = {};
    frame = player.drawFrame(request);
    EXPECT_EQ(callCounts.links, 1);
}

TEST(AutomaticQuality, TheWindowStartsAtTheBestStepAndASinglePictureIsExact) {
    ScenePlayer player(glLoader(), [](const std::string& warning) { ADD_FAILURE() << warning; });
    player.show({{}, {.quality = lab::Quality::automatic}});
    FrameRequest request{{16, 16}};
    EXPECT_EQ(player.drawFrame(request).quality, lab::Quality::exact);
    request.frameSeconds = 0.016;
    EXPECT_EQ(player.drawFrame(request).activePane.settings.samples, 4);
    lab::Quality step = lab::Quality::best;
    for (int i = 0; i < 40; ++i) {
        request.frameSeconds = step == lab::Quality::fast ? 0.02 : 0.2;
        step = player.drawFrame(request).quality;
    }
    EXPECT_EQ(step, lab::Quality::fast);
    player.show({{}, {.quality = lab::Quality::best}});
    EXPECT_EQ(player.drawFrame(request).quality, lab::Quality::best);
}

TEST(TotalCount, TheCrowdsGrowAndTheCampfireStays) {
    Scene scene;
    scene.billboards.resize(3);
    scene.scatters = {{{{.kind = billboard::Kind::cylindrical}}, {.count = 3000}}};
    scene.emitters = {{.distribution = {.count = 1000}}, {.distribution = {.count = 5}}};
    const Scene original = scene;
    resizeAll(scene, original, 1'000'008);
    EXPECT_EQ(countAll(scene), 1'000'008);
    EXPECT_EQ(scene.scatters[0].distribution.count, 750'000);
    resizeAll(scene, original, 0);
    EXPECT_EQ(countAll(scene), 8);
    resizeAll(scene, original, 4008);
    EXPECT_EQ(scene.emitters[0].distribution.count, 1000);
}

TEST(TotalCount, ASceneThatWasSavedWithNoneGrowsAgain) {
    Scene original;
    original.emitters.resize(2);
    Scene scene = original;
    EXPECT_TRUE(hasTablesOf(scene, Population::particles) && !hasTablesOf(scene, Population::trees));
    resize(scene, original, Population::particles, 10);
    EXPECT_EQ(scene.emitters[1].distribution.count, 5);
    resizeAll(scene, original, 300);
    EXPECT_EQ(countAll(scene), 300);
}

} // namespace
} // namespace test
