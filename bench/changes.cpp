// What a change costs. It uses only the first release's interface, so that it can be built against that too.
// Prints milliseconds as JSON. The picture is tiny, since drawing is not what is measured.
#include "context.hpp"
#include "timing.hpp"

#include <billboard/renderer.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <array>
#include <iostream>
#include <random>

namespace {

using namespace billboard;
using namespace bench;

const Camera camera{glm::lookAt(glm::dvec3(0, 4, 20), glm::dvec3(0), glm::dvec3(0, 1, 0)),
                    glm::perspective(glm::radians(60.0F), 16.0F / 9.0F, 0.1F, 140.0F)};

void timeSprites() {
    const std::array targets{makeTarget({64, 36}, GL_SRGB8_ALPHA8), makeTarget({64, 36})};
    Renderer renderer(loadGl);
    BillboardSet set;
    for (int i = 0; i < 1000; ++i) {
        set.add({.position = {0.01 * i, 0.0, 0.0}, .sprite = renderer.addSprite(numberedDisc(i))});
    }
    const auto frame = [&] {
        renderer.draw(camera, set);
        waitForGpu();
    };
    frame();
    std::vector<double> adding;
    std::vector<double> alternating;
    for (int i = 0; i < 7; ++i) {
        const Image image = numberedDisc(1000 + i);
        adding.push_back(millisecondsOf([&] {
            set.add({.sprite = renderer.addSprite(image)});
            frame();
        }));
    }
    for (std::size_t i = 0; i < 9; ++i) {
        glFunction<PFNGLBINDFRAMEBUFFERPROC>("glBindFramebuffer")(GL_FRAMEBUFFER, targets[i % 2]);
        alternating.push_back(millisecondsOf(frame));
    }
    std::cout << R"("one more sprite after 1,000": )" << median(adding)
              << R"(, "two target formats in turn": )" << median(alternating);
}

/// The mean, so that a regrouping now and then counts. Each mover keeps its own course, at 0.1 a frame.
double timeMoving(std::size_t movers) {
    constexpr int frames = 150;
    std::mt19937 engine(1);
    std::uniform_real_distribution<double> within(-200.0, 200.0);
    const auto anywhere = [&] { return glm::dvec3{within(engine), within(engine), within(engine)}; };
    struct Mover {
        BillboardId id;
        glm::dvec3 position, step;
    };
    Renderer renderer(loadGl);
    Billboard billboard{.sprite = renderer.addSprite(numberedDisc(0)), .size = {0.5F, 0.5F}};
    BillboardSet set;
    std::vector<Mover> moving;
    for (std::size_t i = 0; i < 1'000'000; ++i) {
        billboard.position = anywhere();
        if (const BillboardId id = set.add(billboard); i < movers) {
            moving.push_back({id, billboard.position, 0.1 * glm::normalize(anywhere())});
        }
    }
    renderer.draw(camera, set);
    double total = 0.0;
    for (int frame = 0; frame < frames; ++frame) {
        total += millisecondsOf([&] {
            for (Mover& mover : moving) {
                billboard.position = mover.position += mover.step;
                set.update(mover.id, billboard);
            }
        });
        total += renderer.draw(camera, set).prepareMs;
    }
    return total / frames;
}

} // namespace

int main() {
    std::cout << '{';
    timeSprites();
    for (const auto& [count, name] :
         {std::pair{1000U, "1,000"}, {10'000U, "10,000"}, {100'000U, "100,000"}}) {
        std::cout << ", \"" << name << " of a million moving\": " << timeMoving(count);
    }
    std::cout << "}\n";
}
