// A program of its own, since it replaces operator new.
#include "harness/coarse_bakes.hpp"
#include "harness/pictures.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/view/scene_player.hpp"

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
