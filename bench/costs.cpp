// What the library costs a game on the CPU. It uses only released functions, so that it can be built against
// an earlier release too. Prints JSON. Name workloads to run only those: million, specks, pages, sets,
// walkers, sprites.
#include "context.hpp"
#include "support/parallel.hpp"
#include "timing.hpp"

#include <billboard/renderer.hpp>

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

/// Does nothing for a release that lacks these options.
template <class Options>
void useCullByPage(Options& options) {
    if constexpr (requires { options.cullByPage; }) {
        options.sortSolids = false;
        options.cullByPage = true;
    }
}

/// A cube of billboards, all in view.
class Crowd {
public:
    Crowd(int count, float size, Blend blend) {
        const SpriteId disc = renderer_.addSprite(numberedDisc(0), {.blend = blend});
        renderer_.draw(orbiting(0.0, 160.0), set_, std::array{Billboard{.sprite = disc}});
        Scatter scatter;
        for (int i = 0; i < count; ++i) {
            set_.add({.position = scatter.within(50.0), .sprite = disc, .size = {size, size}});
        }
    }

    /// The median CPU time of these frames. In each, the camera circles by `turn` degrees and slides by
    /// `slide`.
    double time(int frames, double turn, const glm::dvec3& slide = {}) {
        std::vector<double> times;
        uploadedKb = 0.0;
        for (int frame = 0; frame < frames; ++frame) {
            desc.camera = orbiting(degrees_ += turn, 160.0);
            desc.camera.viewFromWorld = glm::translate(desc.camera.viewFromWorld, slid_ += slide);
            renderer_.prepare(view_, desc);
            const DrawStats stats = renderer_.submit(view_);
            times.push_back(stats.prepareMs);
            uploadedKb = std::max(uploadedKb, static_cast<double>(stats.uploadedBytes) / 1000.0);
            waitForGpu();
        }
        return median(times);
    }

private:
    Renderer renderer_{loadGl};
    BillboardSet set_;
    std::array<BillboardSet*, 1> sets_{&set_};
    PreparedView view_;
    double degrees_ = 0.0;
    glm::dvec3 slid_{0.0};

public:
    ViewDesc desc{.sets = sets_, .options = {.filter = Filter::bilinear}};
    double uploadedKb = 0.0; ///< The most of any of the frames last timed.
};

void timeMillion(const std::string& name, float size) {
    Crowd crowd(1'000'000, size, Blend::alpha);
    report(name + ": the first frame", crowd.time(1, 2.0));
    report(name + ", turning", crowd.time(9, 2.0));
    report(name + ", sliding", crowd.time(11, 0.0, {0.3, 0.05, 0.2}));
    report(name + ", still", crowd.time(5, 0.0));
    crowd.desc.parallelFor = [](std::size_t count, const auto& task) { detail::inParallel(count, task); };
    report(name + ", turning, with lent threads", crowd.time(9, 2.0));
}

void timeByPage(const std::string& name, Blend blend, Transparency transparency = Transparency::sorted) {
    Crowd crowd(1'000'000, 0.4F, blend);
    crowd.desc.options.transparency = transparency;
    crowd.desc.options.occlusion = false;
    useCullByPage(crowd.desc.options);
    crowd.time(3, 2.0);
    report("a million " + name + " by page, turning", crowd.time(9, 2.0));
    report("a million " + name + " by page, KB uploaded", crowd.uploadedKb);
}

void countStillUploads() {
    Crowd crowd(200'000, 0.4F, Blend::cutout);
    crowd.time(1, 0.0);
    crowd.time(2, 0.0);
    report("200,000 cutouts, still, KB uploaded", crowd.uploadedKb);
}

double timeSets(std::size_t count) {
    Renderer renderer(loadGl);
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
    Renderer renderer(loadGl);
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
        Renderer renderer(loadGl);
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
            waitForGpu();
        }));
    }
    report("five sprites of 1024 by 1024, until they are on the GPU", median(times));
}

} // namespace

int main(int argc, char** argv) {
    const auto wanted = [&](std::string_view name) {
        return argc == 1 || std::find(argv + 1, argv + argc, name) != argv + argc;
    };
    makeTarget({1280, 720});
    std::cout << '{';
    if (wanted("million")) {
        timeMillion("a million in view", 0.4F); // Each covers a pixel or more.
    }
    if (wanted("specks")) {
        timeMillion("a million under a pixel wide", 0.1F);
    }
    if (wanted("pages")) {
        timeByPage("cutouts", Blend::cutout);
        timeByPage("additive", Blend::additive);
        timeByPage("weighted", Blend::alpha, Transparency::weighted);
        countStillUploads();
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
