// One renderer through a long random life, against a fresh one at every step.
#include "harness/canvas.hpp"

namespace test {
namespace {

class LongRun : public testing::TestWithParam<unsigned>, public Canvas {
protected:
    struct Art {
        Image image;
        SpriteOptions options;
    };
    struct Placed {
        std::size_t set;
        BillboardId id;
        Billboard billboard;
    };

    Art randomArt() {
        const Color color{byte(), byte(), byte()};
        Image image = disc(4 << dice.below(5));
        for (Color& pixel : image.pixels) {
            pixel = {color.r, color.g, color.b, pixel.a};
        }
        return {image,
                {.blend = static_cast<Blend>(dice.below(3)),
                 .frames = {1 + dice.below(2), 1},
                 .soft = dice.below(5) == 0 ? 1.0F : 0.0F,
                 .endOn = dice.below(5) == 0 ? std::optional(SpriteId{}) : std::nullopt,
                 .onTop = dice.below(12) == 0}};
    }

    Billboard randomBillboard() {
        std::size_t sprite = 0;
        do {
            sprite = pick(art);
        } while (!art[sprite]);
        return {.position = dice.inCube(25.0F),
                .sprite = static_cast<SpriteId>(sprite),
                .kind = static_cast<Kind>(dice.below(3)),
                .size = glm::vec2(dice.inCube(1.5F)),
                .axis = dice.direction(),
                .spin = dice.below(3) == 0 ? 40.0F : 0.0F,
                .color = {255, byte(), 255, byte()},
                .frameRate = dice.below(4) == 0 ? 2.0F : 0.0F,
                .order = static_cast<std::int8_t>(dice.below(60) / 59)};
    }

    void changeBillboards() {
        const int action = dice.below(4);
        for (int left = 1 << dice.below(12); left > 0; --left) {
            if (action == 0 || placed.size() < 1200) {
                Placed& one =
                    placed.emplace_back(Placed{dice.below(8) == 0 ? 1U : 0U, {}, randomBillboard()});
                one.id = sets[one.set].add(one.billboard);
            } else if (Placed& one = placed[pick(placed)]; action == 1) {
                sets[one.set].remove(one.id);
                placed.erase(placed.begin() + (&one - placed.data()));
            } else {
                one.billboard = action == 2 ? randomBillboard() : one.billboard;
                one.billboard.position += dice.inCube(2.0F);
                sets[one.set].update(one.id, one.billboard);
            }
        }
    }

    void changeSprites() {
        const std::size_t index = pick(art);
        const auto id = static_cast<SpriteId>(index);
        if (const int action = dice.below(3); action == 0 || !art[index]) {
            const Art& added = *art.emplace_back(randomArt());
            renderer.addSprite(added.image, added.options);
        } else if (action == 1 || index == 0) {
            const Art& changed = art[index].emplace(randomArt());
            renderer.replaceSprite(id, changed.image, changed.options);
        } else {
            std::erase_if(placed, [&](const Placed& one) {
                return one.billboard.sprite == id && (sets[one.set].remove(one.id), true);
            });
            art[index].reset();
            renderer.removeSprite(id);
        }
    }

    void changeCameraAndTarget() {
        camera = {.position = dice.direction() * (dice.below(6) == 0 ? 700.0F : 30.0F),
                  .target = dice.inCube(20.0F),
                  .fov = dice.between(15, 80)};
        size = {48 + 16 * dice.below(3), 64};
        options.technique = static_cast<Technique>(dice.below(3));
        options.linearLight = dice.below(2) == 0;
        options.time += 0.3;
    }

    Image pictureOf(Renderer& any, PreparedView& itsView, std::array<BillboardSet, 2>& itsSets) {
        const std::array pointers{itsSets.data(), &itsSets[1]};
        begin();
        any.prepare(itsView, {.camera = matrices(), .sets = pointers, .options = options});
        stats = any.submit(itsView);
        return target.read();
    }

    Image freshPicture() {
        Renderer fresh(glLoader());
        for (const std::optional<Art>& one : art) {
            one ? fresh.addSprite(one->image, one->options) : fresh.addSprite(solid(red));
        }
        std::array<BillboardSet, 2> copies;
        for (const Placed& one : placed) {
            EXPECT_TRUE(sets[one.set].get(one.id) == one.billboard);
            copies[one.set].add(one.billboard);
        }
        PreparedView view;
        return pictureOf(fresh, view, copies);
    }

    std::uint8_t byte() { return static_cast<std::uint8_t>(dice.below(256)); }
    std::size_t pick(const auto& list) {
        return static_cast<std::size_t>(dice.below(static_cast<int>(list.size())));
    }

    Dice dice{GetParam()};
    std::vector<std::optional<Art>> art;
    std::array<BillboardSet, 2> sets;
    std::vector<Placed> placed;
};

TEST_P(LongRun, EveryPictureIsAFreshRenderers) {
    const Art& first = *art.emplace_back(randomArt());
    renderer.addSprite(first.image, first.options);
    std::array<PreparedView, 2> views;
    double light = 0.0;
    for (int step = 0; step < 60; ++step) {
        changeBillboards();
        dice.below(3) == 0 ? changeSprites() : void();
        dice.below(2) == 0 || step == 0 ? changeCameraAndTarget() : void();
        const Image picture = pictureOf(renderer, views[pick(views)], sets);
        const std::size_t drawn = stats.drawn;
        light += total(picture);
        // A sprite's place in the atlas changes the last bit of where it is read.
        ASSERT_TRUE(samePicture(picture, freshPicture(), {2, 0.001})) << step;
        ASSERT_EQ(drawn, stats.drawn) << step;
    }
    EXPECT_GT(light, 2000.0);
}

INSTANTIATE_TEST_SUITE_P(, LongRun, testing::Values(1U, 2U));

} // namespace
} // namespace test
