// What the library costs a game on the CPU. It uses only released functions, so that it can be built against
// an earlier release too. Prints JSON. Name workloads to run only those: million, specks, sets, walkers,
// sprites.
#include "support/parallel.hpp"
#include "timing.hpp"

#include <billboard/renderer.hpp>

#include <GLFW/glfw3.h>
#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <iostream>
#include <random>
#include <string_view>
#include <utility>

namespace {

using namespace billboard;
using namespace bench;

Camera orbiting(double degrees, double distance) {
    const double angle = glm::radians(degrees);
    return {glm::lookAt(distance * glm::dvec3(std::sin(angle), 0.2, std::cos(angle)), glm::dvec3(0),
                        glm::dvec3(0, 1, 0)),
            glm::perspective(glm::radians(60.0F), 16.0F / 9.0F, 0.1F, 1000.0F)};
}

class Scatter {
public:
    glm::dvec3 within(double half) {
        std::uniform_real_distribution<double> side(-half, half);
        return {side(engine_), side(engine_), side(engine_)};
    }

private:
    std::mt19937 engine_{1};
};

void report(std::string_view name, double value) {
    static const char* separator = "";
    std::cout << std::exchange(separator, ", ") << '"' << name << "\": " << value;
}

void timeMillion(const std::string& name, float size) {
    Renderer renderer(glfwGetProcAddress);
    const SpriteId disc = renderer.addSprite(numberedDisc(0));
    BillboardSet set;
    renderer.draw(orbiting(0.0, 160.0), set, std::array{Billboard{.sprite = disc}});
    Scatter scatter;
    for (int i = 0; i < 1'000'000; ++i) {
        set.add({.position = scatter.within(50.0), .sprite = disc, .size = {size, size}});
    }
    const std::array sets{&set};
    PreparedView view;
    ViewDesc desc{.sets = sets, .options = {.filter = Filter::bilinear}};
    double degrees = 0.0;
    const auto medianOf = [&](int frames, double turn) {
        std::vector<double> times;
        for (int frame = 0; frame < frames; ++frame) {
            desc.camera = orbiting(degrees += turn, 160.0);
            renderer.prepare(view, desc);
            times.push_back(renderer.submit(view).prepareMs);
            glFinish();
        }
        return median(times);
    };
    report(name + ": the first frame", medianOf(1, 2.0));
    report(name + ", turning", medianOf(9, 2.0));
    report(name + ", still", medianOf(5, 0.0));
    desc.parallelFor = [](std::size_t count, const auto& task) { detail::inParallel(count, task); };
    report(name + ", turning, with lent threads", medianOf(9, 2.0));
}

double timeSets(std::size_t count) {
    Renderer renderer(glfwGetProcAddress);
    const SpriteId disc = renderer.addSprite(numberedDisc(0));
    Scatter scatter;
    std::vector<BillboardSet> sets(count);
    for (std::size_t i = 0; i < 10 * count; ++i) {
        sets[i / 10].add({.position = scatter.within(20.0), .sprite = disc});
    }
    PreparedView view;
    std::vector<double> times;
    for (int frame = 0; frame < 5; ++frame) {
        const Camera camera = orbiting(2.0 * frame, 80.0);
        times.push_back(millisecondsOf([&] {
            for (BillboardSet& set : sets) {
                const std::array one{&set};
                renderer.prepare(view, {.camera = camera, .sets = one, .height = 720});
            }
        }));
    }
    return median(times);
}

void timeWalkers() {
    Renderer renderer(glfwGetProcAddress);
    Billboard walker{.sprite = renderer.addSprite(numberedDisc(0))};
    struct Course {
        BillboardId id;
        glm::dvec3 position, step;
    };
    Scatter scatter;
    BillboardSet set;
    std::vector<Course> courses;
    const glm::dvec3 level(1.0, 0.0, 1.0);
    for (int i = 0; i < 200'000; ++i) {
        walker.position = scatter.within(300.0) * level;
        courses.push_back(
            {set.add(walker), walker.position, 0.1 * glm::normalize(scatter.within(1.0) * level)});
    }
    const std::array sets{&set};
    PreparedView view;
    std::vector<double> times;
    for (int frame = 0; frame < 520; ++frame) {
        for (Course& course : courses) {
            walker.position = course.position += course.step;
            set.update(course.id, walker);
        }
        times.push_back(
            renderer.prepare(view, {.camera = orbiting(0.0, 20.0), .sets = sets, .height = 720}).prepareMs);
    }
    times.erase(times.begin(), times.begin() + 2);
    std::sort(times.begin(), times.end());
    report("200,000 walkers: the median prepare", median(times));
    report("200,000 walkers: the third slowest of 518", times[times.size() - 3]);
}

void timeSprites() {
    std::vector<double> times;
    for (int round = 0; round < 3; ++round) {
        Renderer renderer(glfwGetProcAddress);
        BillboardSet none;
        std::vector<Image> images;
        images.reserve(5);
        for (int i = 0; i < 5; ++i) {
            images.push_back(numberedDisc(i, 1024));
        }
        times.push_back(millisecondsOf([&] {
            for (std::size_t i = 0; i < images.size(); ++i) {
                renderer.addSprite(std::move(images[i]),
                                   {.blend = i % 2 == 0 ? Blend::alpha : Blend::cutout});
            }
            renderer.draw(orbiting(0.0, 5.0), none);
            glFinish();
        }));
    }
    report("five sprites of 1024 by 1024, until they are on the GPU", median(times));
}

} // namespace

int main(int argc, char** argv) {
    const auto wanted = [&](std::string_view name) {
        return argc == 1 || std::find(argv + 1, argv + argc, name) != argv + argc;
    };
    glfwInit();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwMakeContextCurrent(glfwCreateWindow(1280, 720, "costs", nullptr, nullptr));
    std::cout << '{';
    if (wanted("million")) {
        timeMillion("a million in view", 0.4F); // Each covers a pixel or more.
    }
    if (wanted("specks")) {
        timeMillion("a million under a pixel wide", 0.1F);
    }
    if (wanted("sets")) {
        report("a prepare for each of 500 sets", timeSets(500));
        report("a prepare for each of 5,000 sets", timeSets(5000));
    }
    if (wanted("walkers")) {
        timeWalkers();
    }
    if (wanted("sprites")) {
        timeSprites();
    }
    std::cout << "}\n";
}
