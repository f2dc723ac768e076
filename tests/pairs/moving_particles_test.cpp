// Particles that the GPU moves, against the same ones moved on the CPU.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class MovingParticles : public HostProgram {
protected:
    /// The pixels that differ by more than rounding.
    static std::ptrdiff_t differences(const Image& a, const Image& b) {
        std::ptrdiff_t count = 0;
        for (std::size_t i = 0; i < a.pixels.size(); ++i) {
            const Color p = a.pixels[i];
            const Color q = b.pixels[i];
            count += std::max({std::abs(p.r - q.r), std::abs(p.g - q.g), std::abs(p.b - q.b)}) > 6 ? 1 : 0;
        }
        return count;
    }

    Image shootEmitter(Emitter& emitter, const DrawOptions& options, const Camera& camera = cameraAt()) {
        const std::array emitters{&emitter};
        return shoot({.camera = camera, .sets = sets, .options = options, .emitters = emitters});
    }

    /// Leaves the emitter's own figures in `stats`.
    void expectAsOnTheCpu(Emitter& emitter, DrawOptions options, const Camera& camera = cameraAt()) {
        std::vector<Billboard> particles;
        emitter.forEachParticle(options.time, camera,
                                [&](const Billboard& one) { particles.push_back(one); });
        DrawOptions plain = options;
        plain.transparency = emitter.options().sorted ? plain.transparency : Transparency::unsorted;
        const Image wanted =
            shoot({.camera = camera, .sets = sets, .transient = particles, .options = plain});
        EXPECT_GT(countShowing(wanted), 300);
        EXPECT_LT(differences(shootEmitter(emitter, options, camera), wanted), countShowing(wanted) / 25)
            << "at " << options.time;
    }

    EmitterOptions fountain(SpriteId sprite, std::int64_t count = 1500) const {
        return {.billboard = {.sprite = sprite, .size = glm::vec2(0.15F), .color = {255, 40, 0, 200}},
                .distribution = {.count = count, .box = glm::dvec3(0.5), .sizeVariation = 0.3F},
                .velocity = {0, 1, 0},
                .spread = 1.2F,
                .acceleration = {0, -1, 0},
                .endColor = Color{0, 90, 255}};
    }

    const SpriteId additive = renderer.addSprite(filled(8), {.blend = Blend::additive});
};

TEST_F(MovingParticles, AreRightOnAnyClockAndAnywhere) {
    const glm::dvec3 far(5e6, 0, -3e6);
    for (const bool sorted : {true, false}) {
        EmitterOptions options = fountain(blended);
        options.sorted = sorted;
        options.billboard.position = far;
        Emitter emitter(options);
        for (const double time : {0.0, 0.3, 0.3, 1.9, 1.7, -4.0, 604'800.0, 604'800.4}) {
            expectAsOnTheCpu(emitter, {.time = time}, cameraAt(far + glm::dvec3(0, 0, 5)));
            EXPECT_EQ(stats.fastPaths.byPage, sorted ? 0U : 1500U);
        }
    }
}

TEST_F(MovingParticles, HaveEveryOptionUnderEveryTechnique) {
    const SpriteId book =
        renderer.addSprite(makeImage(16, 8, [](int x, int) { return x < 8 ? white : green; }),
                           {.blend = Blend::additive, .frames = {2, 1}});
    for (const Technique technique : {Technique::cpuMatrix, Technique::viewCheat, Technique::vertexShader}) {
        for (const bool streaks : {false, true}) {
            EmitterOptions options = fountain(book);
            options.billboard.frameRate = 3;
            options.endColor.reset();
            options.colors = {white, {90, 255, 255}, {255, 255, 255, 20}};
            options.sizes = {0, 2, 1};
            options.wander = options.lifetimeVariation = 0.3F;
            options.drag = 0.6F;
            options.stretch = streaks ? 0.3F : 0.0F;
            options.spinRate = streaks ? 0.0F : 200.0F;
            options.points = {{-1, 0, 0}, {1, 0, 0}};
            Emitter emitter(options);
            expectAsOnTheCpu(emitter, {.technique = technique, .fog = {black, 0.1F}, .time = 7.3});
            EXPECT_EQ(stats.fastPaths.byPage > 0, technique != Technique::cpuMatrix);
        }
    }
}

TEST_F(MovingParticles, AFrameUploadsOnlyItsBirthsAndAPausedOneNothing) {
    for (const SpriteId sprite : {additive, blended}) {
        EmitterOptions options = fountain(sprite, 24'000);
        options.billboard.size = glm::vec2(0.05F);
        Emitter emitter(options);
        spy.skipsDraws = true;
        shootEmitter(emitter, {.time = 1.0});
        shootEmitter(emitter, {.time = 1.0 + 1.0 / 60.0});
        EXPECT_EQ(stats.rebuilt, 200U);
        EXPECT_LT(stats.uploadedBytes, 200 * 160 + (sprite == blended ? 24'000 * 4 * 4 : 0));
        shootEmitter(emitter, {.time = 1.0 + 1.0 / 60.0});
        EXPECT_EQ(stats.uploadedBytes, 0U);
    }
}

TEST_F(MovingParticles, AnUnsortedEmitterIsOneThingAtItsPosition) {
    EmitterOptions options = fountain(blended);
    options.sorted = false;
    Emitter emitter(options);
    const BillboardId pane = set.add({.position = {0, 0, 0.01}, .size = {9, 9}, .color = green});
    for (const bool fast : {true, false}) {
        set.update(pane, {.position = {0, 0, 0.01}, .size = {9, 9}, .color = green});
        EXPECT_EQ(countOf(shootEmitter(emitter, {.diagnostics = {.fastPaths = fast}}), green), 128 * 128);
        EXPECT_TRUE(view.pick({64, 64}).value().set);
        set.update(pane, {.position = {0, 0, -0.01}, .size = {9, 9}, .color = green});
        EXPECT_LT(countOf(shootEmitter(emitter, {.diagnostics = {.fastPaths = fast}}), green),
                  128 * 128 - 2000);
        EXPECT_EQ(view.pick({64, 64}).value().emitter, 0U);
    }
}

TEST_F(MovingParticles, TwoViewsAtDifferentTimesEachKeepTheirPicture) {
    Emitter emitter(fountain(additive));
    const Image first = shootEmitter(emitter, {.time = 1.0});
    PreparedView other;
    const std::array emitters{&emitter};
    renderer.prepare(other, {.camera = cameraAt(), .options = {.time = 50.0}, .emitters = emitters});
    renderer.submit(other);
    target.clear();
    renderer.submit(view);
    EXPECT_EQ(differences(target.read(), first), 0);
}

TEST_F(MovingParticles, OverlappingBurstsAndAHostsMovesStayRight) {
    EmitterOptions options = fountain(blended, 40);
    options.burst = true;
    Emitter bursts(options);
    Emitter carried(fountain(blended, 300));
    for (int frame = 1; frame <= 30; ++frame) {
        const glm::dvec3 place(std::sin(frame), 0.5 * std::cos(2.0 * frame), 0);
        bursts.start(0.1 * frame, place);
        carried.moveTo(place, 0.1 * frame);
        shootEmitter(bursts, {.time = 0.1 * frame});
        shootEmitter(carried, {.time = 0.1 * frame});
    }
    expectAsOnTheCpu(bursts, {.time = 3.05});
    expectAsOnTheCpu(carried, {.time = 3.05});

    shootEmitter(carried, {.time = 2.0}); // A rewound clock restarts it where it now is.

    expectAsOnTheCpu(carried, {.time = 2.0});
    carried.forEachParticle(2.0, cameraAt(), [](const Billboard& one) {
        EXPECT_LT(std::abs(one.position.x - std::sin(30)), 2.7);
    });
}

TEST_F(MovingParticles, AnEmitterOutOfViewCostsNothingAndOneThatIsGoneCanStillBePicked) {
    std::optional<Emitter> emitter(fountain(additive));
    shootEmitter(*emitter, {}, cameraAt({500, 0, 5}));
    EXPECT_TRUE(stats.total == 1500 && stats.drawn == 0 && stats.uploadedBytes == 0);
    shootEmitter(*emitter, {});
    emitter.reset();
    EXPECT_EQ(view.pick({64, 64}).value().emitter, 0U);
}

TEST_F(MovingParticles, AllCastShadowsWithNoOrder) {
    EmitterOptions options = fountain(blended);
    options.billboard.castsShadow = true;
    Emitter emitter(options);
    const std::array emitters{&emitter};
    std::vector<Billboard> particles;
    emitter.forEachParticle(0.0, cameraAt(), [&](const Billboard& one) { particles.push_back(one); });
    const Image wanted = shoot({.camera = cameraAt(), .transient = particles, .shadowCasters = true});
    EXPECT_LT(differences(shoot({.camera = cameraAt(), .shadowCasters = true, .emitters = emitters}), wanted),
              countShowing(wanted) / 25);
    EXPECT_EQ(stats.fastPaths.byPage, 1500U);
}

} // namespace
} // namespace test
