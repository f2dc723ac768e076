#include "lab/textbook/lesson_examples.hpp"

#include "lab/textbook/global_gl.hpp"
#include "lab/textbook/textbook_renderer.hpp"

// All that the examples include, first, so that their own includes do nothing inside a namespace.
#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <random>
#include <vector>

namespace lab::textbook::example {
#include "textbook/vertex-shader/billboards.cpp"

#include "lessons/health-bar/health_bar.cpp"
#include "lessons/particles/particles.cpp"
#include "lessons/quads/quads.cpp"
} // namespace lab::textbook::example

namespace lab {

namespace example = textbook::example;
using billboard::detail::Program;

struct LessonExamples::State {
    const billboard::detail::Gl& gl;
    std::map<std::vector<std::string>, Program> programs{}; ///< By their files.
    example::BillboardRenderer renderer{};
    std::vector<example::Billboard> billboards{};
    std::optional<example::Quads> quads{};
    example::Fountain fountain{};
    std::optional<double> fountainTime{};
    billboard::detail::Texture white{};

    GLuint programOf(const Lesson& lesson) {
        const std::vector<std::string> files = filesOf(lesson);
        if (!programs.contains(files)) {
            billboard::detail::ShaderSources sources;
            billboard::detail::ProgramDesc desc;
            for (const std::string& file : files) {
                sources.add(file, std::string(findFile(embeddedCode(), file)->content));
                desc.vertex = file.ends_with(".vert") ? file : desc.vertex;
                desc.geometry = file.ends_with(".geom") ? file : desc.geometry;
                desc.fragment = file.ends_with(".frag") ? file : desc.fragment;
            }
            programs.try_emplace(files, gl, sources, desc);
        }
        return programs.at(files).name();
    }

    void drawQuads(const Job& job) {
        if (!quads) {
            std::vector<glm::vec4> points;
            for (const TextbookQuad& quad : job.quads) {
                points.emplace_back(quad.position, std::abs(quad.size.x));
            }
            quads.emplace(std::move(points));
        }
        Lesson lesson = job.lesson;
        lesson.way = availableWay(lesson.way, gl);
        billboard::detail::setEnabled(gl, GL_PROGRAM_POINT_SIZE, true);
        quads->draw(static_cast<example::Way>(lesson.way), programOf(lesson), job.camera.viewFromWorld,
                    job.camera.clipFromView, job.height);
    }

    /// The scene's first billboard gives the particles their look, and its place to their source.
    void addFountain(const Job& job) {
        constexpr double step = 1.0 / 120.0;
        constexpr double lifetime = example::Fountain::lifetime;
        if (!fountainTime || job.time < *fountainTime || job.time > *fountainTime + lifetime) {
            fountain = {};
            fountainTime = job.time - lifetime;
        }
        while (*fountainTime + step <= job.time) {
            *fountainTime += step;
            fountain.step(static_cast<float>(step), mostGravity * job.lesson.amount);
        }
        if (!billboards.empty()) {
            const example::Billboard look = billboards.front();
            fountain.addTo(billboards, look);
        }
    }

    void addHealthBars(const Job& job) {
        if (const billboard::Color texel; white.name() == 0) {
            white = billboard::detail::makeTexture(
                gl, {.size = {1, 1}, .internalFormat = GL_RGBA8, .pixels = &texel});
        }
        for (const TextbookQuad& owner : job.quads) {
            const glm::vec3 overHead(0.0F, (1.15F - owner.anchor.y) * owner.size.y, 0.0F);
            example::addHealthBar(billboards, owner.position + overHead, job.lesson.amount, white.name());
        }
    }

    void drawBillboards(const Job& job) {
        textbook::convertQuads(job.quads, billboards);
        const GLuint program = programOf(job.lesson);
        if (job.lesson.example == Example::particles) {
            addFountain(job);
        } else if (job.lesson.example == Example::healthBar) {
            addHealthBars(job);
        } else { // The gusts repeat after pi seconds, so a float stays exact however long the clock has run.
            gl.UseProgram(program);
            gl.Uniform1f(gl.GetUniformLocation(program, "time"),
                         static_cast<float>(std::fmod(job.time, glm::pi<double>())));
            gl.Uniform1f(gl.GetUniformLocation(program, "wind"), job.lesson.amount);
        }
        renderer.draw(program, billboards, job.camera.viewFromWorld, job.camera.clipFromView);
    }
};

LessonExamples::LessonExamples(const billboard::detail::Gl& gl) {
    textbook::current = &gl;
    state_.reset(
        new State{gl}); // NOLINT(modernize-make-unique): older compilers cannot forward to an aggregate.
}

LessonExamples::~LessonExamples() {
    textbook::current = &state_->gl;
}

void LessonExamples::invalidate() {
    textbook::current = &state_->gl;
    state_->quads.reset();
    state_->fountainTime.reset();
}

LessonExamples::Result LessonExamples::draw(const Job& job) {
    textbook::current = &state_->gl;
    textbook::traffic = {};
    if (job.lesson.example == Example::quads) {
        state_->drawQuads(job);
        return {job.quads.size(), textbook::traffic};
    }
    state_->drawBillboards(job);
    return {state_->billboards.size(), textbook::traffic};
}

std::vector<std::string> LessonExamples::filesOf(const Lesson& lesson) {
    const Example which = lesson.example.value();
    const std::string own = std::string("examples/lessons/") + nameOf(which) + "/";
    const std::string shared = "examples/textbook/vertex-shader/billboard";
    switch (which) {
    case Example::particles:
        return {own + "particles.cpp", shared + "s.cpp", shared + ".vert", shared + ".frag"};
    case Example::healthBar:
        return {own + "health_bar.cpp", shared + "s.cpp", shared + ".vert", shared + ".frag"};
    case Example::grass: return {own + "grass.vert", shared + ".frag", shared + "s.cpp"};
    case Example::quads: break;
    }
    const std::string way = own + nameOf(lesson.way);
    std::vector files{way + ".vert", own + "quads.cpp",
                      own + (lesson.way == QuadWay::points ? "points.frag" : "quad.frag")};
    if (lesson.way == QuadWay::geometryShader) {
        files.insert(files.begin(), way + ".geom");
    }
    return files;
}

} // namespace lab
