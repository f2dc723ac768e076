// From an artist's picture in the panel to an effect in a game.
#include "billboard/effects.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/format/scene_archive.hpp"
#include "view/panel_fixture.hpp"

namespace test {
namespace {

using billboard::Billboard;

class EffectMaking : public Panel {
protected:
    billboard::Effects load(const std::string& file) {
        return {folder.path / file,
                [this](const billboard::Sheet& /*sheet*/, const billboard::SpriteOptions& options) {
                    added.push_back(options.blend);
                    return static_cast<billboard::SpriteId>(99 + added.size());
                }};
    }

    static std::vector<Billboard> particlesOf(billboard::Effects& effects, double time) {
        std::vector<Billboard> all;
        for (const billboard::Emitter* const emitter : effects.emitters(time)) {
            emitter->forEachParticle(time, {}, [&](const Billboard& one) { all.push_back(one); });
        }
        return all;
    }

    std::ptrdiff_t warmPixels() {
        return std::ranges::count_if(picture().pixels, [](Color c) { return c.r > c.b + 60; });
    }

    std::vector<billboard::Blend> added;
};

TEST_F(EffectMaking, APictureBecomesAnEffectThatIsChangedSavedAndPlayedByName) {
    size = {900, 900};
    folder.write("dot.tga", tgaOf(white, 8));
    start("dot.tga");
    EXPECT_EQ(warmPixels(), 0);
    click("Fire");
    const std::ptrdiff_t fire = warmPixels();
    EXPECT_GT(fire, 10);
    EXPECT_TRUE(shows("fire: 90 of dot additive"));

    click("Motion");
    clickAt(reveal("spread") - glm::vec2(110.0F, 0.0F));
    EXPECT_GT(warmPixels(), fire);

    click("Explosion");
    loop->player().now().time = 2.0;
    click("Replay");
    EXPECT_LT(loop->player().now().time, 0.2);
    EXPECT_NE(document().emitters[0].distribution.seed, document().emitters[1].distribution.seed);
    click("Save");
    billboard::Effects effects = load("my-scene.toml");
    EXPECT_THAT(effects.names(), testing::ElementsAre("fire", "explosion"));
    EXPECT_THAT(added, testing::ElementsAre(billboard::Blend::additive, billboard::Blend::alpha));
    EXPECT_TRUE(effects.warnings().empty());

    const billboard::EffectId id = effects.play("Explosion", {100, 0, 0}, 50.0);
    EXPECT_EQ(particlesOf(effects, 50.05).size(), 90U + 220U); // The smoke comes a little later.
    const std::vector<Billboard> all = particlesOf(effects, 50.15);
    EXPECT_EQ(all.size(), 90U + 220U + 50U);
    EXPECT_TRUE(std::ranges::all_of(all, [](const Billboard& one) {
        return glm::distance(one.position, {100, 0, 0}) < 2.0 && one.sprite >= billboard::SpriteId{100};
    }));
    EXPECT_FALSE(effects.hasEnded(id, 52.0));
    EXPECT_TRUE(effects.hasEnded(id, 53.0) && effects.emitters(53.0).empty());

    const billboard::EffectId again = effects.play("explosion", {0, 0, 0}, 54.0);
    effects.stop(id, 54.0); // An old id stops nothing.
    EXPECT_EQ(particlesOf(effects, 54.15).size(), all.size());
    EXPECT_NE(again, id);
    EXPECT_THAT(errorOf([&] { effects.play("explosoin", {}, 0.0); }).what(),
                HasSubstr("did you mean \"explosion\""));

    folder.write("travels.zip", lab::writeSceneArchive(document()));
    EXPECT_EQ(load("travels.zip").names(), effects.names());

    clickEach({"Undo", "Undo", "Undo"});
    EXPECT_TRUE(shows("Make a particle effect of it"));
}

TEST_F(EffectMaking, ABadFileGetsTheLabsMessageAndAddsNothing) {
    const std::string sprite = "sprite.s = { image = 'builtin:glow' }\n";
    const std::string emitter = "[[emitter]]\nsprite = 's'\n";
    for (const std::string& text :
         {sprite + emitter + "count = 16000001", sprite + emitter + "count = 1\ndarg = 2",
          sprite + emitter + "count = 1\nsizes = [1, 2, 3, 4, 5, 6, 7, 8, 9]",
          sprite + emitter + "count = 1\nspeed = 3",
          "sprite.s = { image = 'lost.png' }\n" + emitter + "count = 1",
          "sprite.s = { image = 'builtin:glow', frames = [9000, 1] }\n" + emitter + "count = 1",
          "version = 2\n" + sprite, sprite + "emiter = []", sprite + "[[emitter"}) {
        const std::string file = folder.write("bad.toml", text);
        EXPECT_STREQ(errorOf([&] { load("bad.toml"); }).what(),
                     errorOf([&] { lab::openScene(file); }).what());
    }
    EXPECT_TRUE(added.empty());
    folder.write("more.toml",
                 sprite + "sprite.tree = { model = 'builtin:oak' }\nbillboard = [{ sprite = 'tree' }]\n" +
                     emitter + "count = 1");
    EXPECT_THAT(load("more.toml").warnings(),
                testing::ElementsAre(HasSubstr("more.toml:3: [[billboard]] is no effect")));
}

} // namespace
} // namespace test
