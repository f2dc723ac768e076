// Written against release 1.0, and never to be edited: it must build and pass with every later one.
// It uses each public function, and initialises the structs by position as well as by name.
#include <billboard/renderer.hpp>

#include <GLFW/glfw3.h>

#include <array>
#include <cmath>
#include <iostream>

using namespace billboard;

namespace {

int failures = 0;

void expect(bool holds, const char* what) {
    if (!holds) {
        std::cerr << "failed: " << what << '\n';
        ++failures;
    }
}

Color centre() {
    Color color;
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &color);
    return color;
}

void checkSolvers() {
    const Billboard one{{0.0, 0.0, -4.0},   SpriteId{},   Kind::axial, SizeUnit::world, {1.0F, 1.0F},
                        {0.0F, 1.0F, 0.0F}, {0.5F, 0.5F}, 0.0F,        Color{},         0.0F};
    const Viewpoint view = viewpointOf(Camera{glm::dmat4(1.0), glm::mat4(1.0F)});
    for (const auto solve :
         {faceEye, facePlane, faceByViewCheat, solveTrigFree, solveAcos, solveProjection}) {
        expect(std::abs(solve(one, view).front().z - 1.0F) < 1e-5F, "a solver faces the eye");
    }
    const auto [basis, iterations] =
        solveIteratively(one, view, {0.0F, 0.0F, 1.0F}, IterationOptions{1.0F, 0.1F});
    expect(iterations == 0 && basis.up.y == 1.0F, "the iterative solver stays put");
}

void checkDrawing() {
    Renderer first(glfwGetProcAddress, [](const std::string& warning) { std::cerr << warning << '\n'; });
    Renderer renderer = std::move(first);
    constexpr SpriteOptions sheet{Blend::alpha, {2, 1}, 0.0F, 0.0F, 1.0F, std::nullopt};
    expect(renderer.addSprite({2, 1, {{255, 0, 0}, {0, 255, 0}}, "two"}, sheet) == SpriteId{0},
           "ids count from zero");

    BillboardSet set;
    set.reserve(2);
    const BillboardId id = set.add({});
    set.update(id, {.frame = 1.0F});
    set.remove(set.add({.kind = Kind::cylindrical}));
    expect(set.size() == 1 && set.get(id) == Billboard{.frame = 1.0F}, "the set holds what it was given");

    const std::array<Billboard, 1> offScreen{{{.position = {9.0, 0.0, 0.0}}}};
    for (const Technique technique : {Technique::cpuMatrix, Technique::viewCheat, Technique::vertexShader}) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        const DrawStats stats = renderer.draw({}, set, offScreen,
                                              {technique, Facing::plane, Solvers{}, Filter::bilinear,
                                               Transparency::sorted, false, Fog{}, Diagnostics{}});
        expect(stats.total == 2 && stats.drawn == 1 && stats.spherical == 2 && stats.drawCalls == 1 &&
                   centre().g == 255,
               "it draws");
    }
    int visited = 0;
    renderer.forEachDrawn([&](const DrawnBillboard& drawn) {
        const auto& [billboard, basis, tag] = drawn;
        visited += tag != 0 && billboard.frame == 1.0F && basis.up.y == 1.0F ? 1 : 0;
    });
    expect(visited == 1, "it visits what it drew");

    renderer.loadShaders({});
    renderer.clearSprites();
    try {
        renderer.draw(
            {}, set, {},
            {.diagnostics = {.shading = Shading::wireframe, .observer = Camera{}, .fastPaths = false}});
        expect(false, "a missing sprite throws");
    } catch (const Error& error) {
        expect(error.code() == ErrorCode::invalidArgument, "a missing sprite is an invalid argument");
    }
    try {
        expect(loadImage("no such file.png").width == decodeImage({}).width && false,
               "a missing file throws");
    } catch (const Error&) {
        expect(glGetError() == GL_NO_ERROR, "no GL error");
    }
}

} // namespace

int main() {
    glfwInit();
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "released", nullptr, nullptr));
    checkSolvers();
    checkDrawing();
    return failures;
}
