// What the first frame does not wait for.
#include "support/gl/program.hpp"
#include "view/lab_fixture.hpp"

#include <gmock/gmock.h>

#include <string>
#include <thread>

namespace test {
namespace {

class RoughBakes : public Lab {
protected:
    /// A card that hands over to an impostor, seen from this height.
    void showFrom(int height, const std::string& more = {}) {
        show("camera = {position = [0, " + std::to_string(height) + R"(, 9], target = [0, 4, 0]}
            sprite.card = {image = 'builtin:card', blend = 'cutout', handover = 'far', card_size = [6, 8]}
            sprite.far = {model = 'builtin:oak', views = 4, view_size = 48}
            billboard = [{sprite = 'card', size = [6, 8], anchor = [0.5, 0]}]
        )" + more);
    }

    /// A table that names the impostor itself has it baked before the scene opens.
    Image fullyBakedFrom(int height) {
        showFrom(height, "scatter = [{sprite = 'far', count = 0}]");
        EXPECT_FALSE(player.view().isBaking());
        return picture();
    }

    /// The art lies elsewhere in the atlas, which rounds a few texels at an edge the other way.
    static constexpr Tolerance moved{2, 0.001};
};

TEST_F(RoughBakes, ASinglePictureBakesAnImpostorOnlyIfItShowsOne) {
    const Image level = fullyBakedFrom(2);
    const Image above = fullyBakedFrom(18);
    showFrom(2);
    EXPECT_TRUE(samePicture(picture(), level, moved));
    EXPECT_TRUE(player.view().isBaking());
    showFrom(18);
    EXPECT_TRUE(samePicture(picture(), above, moved));
    EXPECT_EQ(frame.billboards.impostors, 1U);
}

TEST_F(RoughBakes, TheWindowDrawsAtOnceAndSettlesOnTheFullBake) {
    const Image above = fullyBakedFrom(18);
    showFrom(18);
    request.frameSeconds = 1.0;
    EXPECT_FALSE(samePicture(picture(), above, moved));
    EXPECT_EQ(frame.billboards.impostors, 1U);
    while (player.view().isBaking()) {
        std::this_thread::yield();
        picture();
    }
    EXPECT_TRUE(samePicture(picture(), above, moved));
}

TEST(BackgroundLinking, AProgramThatFailsSaysSoWhenItIsUsed) {
    using namespace billboard::detail;
    ShaderSources sources;
    sources.add("bad.frag", "void main() {\n    nonsense;\n}\n");
    std::optional<Program> program;
    {
        const BackgroundLinking inBackground;
        program.emplace(sharedPlayer().gl(), sources, ProgramDesc{"fullscreen.vert", "bad.frag"});
        EXPECT_EQ(inBackground.started().size(), 1U);
        EXPECT_FALSE(program->has("anything"));
    }
    EXPECT_THAT([&] { program->use(); },
                testing::ThrowsMessage<billboard::Error>(testing::HasSubstr("bad.frag:2")));
}

} // namespace
} // namespace test
