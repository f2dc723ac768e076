// A program of its own, since it replaces operator new.
#include "billboard/effects.hpp"
#include "billboard/trail.hpp"
#include "harness/coarse_bakes.hpp"
#include "harness/pictures.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/view/scene_player.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace {

thread_local std::size_t allocations = 0;

} // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocations;
    void* const memory = std::malloc(size);
    return memory != nullptr ? memory : throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

TEST(SteadyFrames, AllocateNothingWhileTheCameraTurnsAndParticlesMove) {
    const test::CoarseBakes bakes;
    lab::ScenePlayer player(test::glLoader(), {});
    lab::Document showcase = lab::openScene("showcase");
    for (const auto technique : {billboard::Technique::cpuMatrix, billboard::Technique::viewCheat,
                                 billboard::Technique::vertexShader}) {
        showcase.render.technique = technique;
        player.show(showcase);
        const auto allocationsInOneTurn = [&] {
            const std::size_t before = allocations;
            for (int frame = 0; frame < 36; ++frame) {
                player.now().camera = lab::orbited(player.now().camera, 10.0);
                player.advance(0.1);
                player.drawFrame({{96, 54}});
            }
            return allocations - before;
        };
        EXPECT_GT(allocationsInOneTurn(), 0U);
        EXPECT_EQ(allocationsInOneTurn(), 0U);
    }
}

TEST(SteadyFrames, AllocateNothingWhileHundredsOfBurstsGoOffEachSecond) {
    const billboard::detail::Gl gl = billboard::detail::loadGl(test::glLoader());
    lab::FrameTarget target(gl);
    target.begin({{32, 32}});
    gl.Viewport(0, 0, 32, 32);
    billboard::Renderer renderer(test::glLoader());
    billboard::Effects effects(TEST_SOURCE_DIR "/../examples/effects/effects.toml", renderer);
    billboard::Emitter sparks(
        {.distribution = {.count = 20}, .lifetime = 0.3F, .spread = 2, .start = HUGE_VAL, .burst = true});
    billboard::Trail trail;
    billboard::PreparedView view;
    std::vector<billboard::Emitter*> emitters;
    int frame = 0;
    const auto allocationsIn = [&](int frames) {
        const std::size_t before = allocations;
        for (const int end = frame + frames; frame < end; ++frame) {
            const double time = frame / 8.0;
            for (int i = 0; i < 40; ++i) {
                sparks.start(time, glm::dvec3(i, 0, -50));
            }
            effects.play("explosion", {0, 0, -300}, time);
            trail.moveTo({std::sin(time), 0, -50}, time);
            emitters.assign(1, &sparks);
            std::ranges::copy(effects.emitters(time), std::back_inserter(emitters));
            const std::array ribbons{trail.ribbon(time)};
            renderer.prepare(view, {.camera = {.clipFromView = glm::perspective(1.5F, 1.0F, 1.0F, 500.0F)},
                                    .ribbons = ribbons,
                                    .options = {.time = time},
                                    .emitters = emitters});
            EXPECT_GT(renderer.submit(view).drawn, 800U);
        }
        return allocations - before;
    };
    EXPECT_GT(allocationsIn(150), 0U);
    EXPECT_EQ(allocationsIn(60), 0U);
}
