// Written against release 1.1, and never to be edited: it must build and pass with every later one.
// It uses each public function that 1.1 added, and initialises the structs by position as well as by name.
#define GL_GLEXT_PROTOTYPES
#include <billboard/renderer.hpp>

#include <GLFW/glfw3.h>
#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <cstdlib>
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

bool shows(Color wanted, int x = 32, int y = 32) {
    Color color;
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &color);
    return std::abs(color.r - wanted.r) + std::abs(color.g - wanted.g) + std::abs(color.b - wanted.b) < 6;
}

void clear() {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

Image plain(Color color, int side = 8) {
    return {side, side, std::vector<Color>(static_cast<std::size_t>(side) * side, color), "plain"};
}

/// Sixteen pixels to a unit.
Camera cameraAt(double x) {
    return {glm::translate(glm::dmat4(1.0), {-x, 0.0, -5.0}),
            glm::ortho(-2.0F, 2.0F, -2.0F, 2.0F, 1.0F, 9.0F),
            ClipDepth::negativeOneToOne,
            false,
            {0.0F, 1.0F, 0.0F}};
}

constexpr Color red{255, 0, 0};
constexpr Color green{0, 255, 0};
constexpr Color blue{0, 0, 255};
constexpr Color black{0, 0, 0};
constexpr DrawOptions options{Technique::vertexShader, Facing::plane, Solvers{},    Filter::trilinear,
                              Transparency::sorted,    true,          Fog{},        Diagnostics{},
                              ColorSpace::gamma,       1.0,           std::nullopt, 1.0F,
                              Quality::exact};

void checkSprites(Renderer& renderer) {
    constexpr SpriteOptions every{Blend::cutout,
                                  {1, 1},
                                  0.0F,
                                  0.0F,
                                  1.0F,
                                  std::nullopt,
                                  {0, 0},
                                  {0, 0},
                                  0,
                                  0,
                                  true,
                                  false,
                                  false,
                                  Alpha::straight,
                                  Filter::nearest,
                                  1,
                                  0.1F,
                                  false,
                                  glm::vec2(0.1F, 0.2F)};
    const Sheet two{{2, 1, {red, green}, "two"},
                    {Cell{{0, 0}, {1, 1}, {0, 0}, {0, 0}, false, 0.1F}, Cell{{1, 0}, {1, 1}}},
                    std::nullopt};
    const SpriteId sprite = renderer.addSheet(two, every);
    BillboardSet set;
    set.add({{0.0, 0.0, 0.0},
             sprite,
             Kind::spherical,
             SizeUnit::world,
             {1.0F, 1.0F},
             {0.0F, 1.0F, 0.0F},
             {0.5F, 0.5F},
             0.0F,
             Color{},
             0.0F,
             1.0F,
             90.0F,
             1,
             true,
             false});
    const auto draws = [&](Color color) {
        clear();
        renderer.draw(cameraAt(0.0), set, {}, options);
        return shows(color);
    };
    expect(draws(green), "a flipbook plays on the clock");
    renderer.replaceSprite(sprite, plain(blue));
    expect(draws(blue), "a sprite is replaced");
    // An impostor was given options that it had no use for.
    renderer.replaceSheet(
        sprite,
        {plain(red, 32),
         {},
         Impostor{plain({128, 128, 255, 128}, 32), 2, {0, 0, 0}, 0.5F, {0.5F, 0.5F}, {0, 0}}},
        {.blend = Blend::alpha, .filter = Filter::bilinear});
    expect(draws(red), "an impostor draws");
    renderer.removeSprite(sprite);
    try {
        draws(black);
        expect(false, "a removed sprite throws");
    } catch (const Error& error) {
        expect(error.code() == ErrorCode::invalidArgument, "a removed sprite is an invalid argument");
    }
}

void checkViews(Renderer& renderer) {
    const SpriteId solid = renderer.addSprite(plain({}), {.blend = Blend::cutout});
    const SpriteId blended = renderer.addSprite(plain({}));
    BillboardSet set;
    set.add({.sprite = solid, .color = red});
    const std::array sets{&set};
    const std::array transient{Billboard{.position = {1.0, 0.0, 0.0}, .sprite = blended, .color = green}};
    const std::array<glm::dvec3, 2> points{{{-1.0, -1.0, 0.0}, {-1.0, 1.0, 0.0}}};
    const std::array ribbons{Ribbon{points, blended, 0.5F, blue}};
    const auto inTurn = [](std::size_t count, const std::function<void(std::size_t)>& task) {
        for (std::size_t i = 0; i < count; ++i) {
            task(i);
        }
    };
    PreparedView first;
    renderer.prepare(first,
                     {cameraAt(0.0), sets, transient, ribbons, options, 64, 1.0F, true, false, inTurn});
    PreparedView view = std::move(first);

    clear();
    renderer.submit(view, {.layers = Layers::solid});
    expect(shows(red) && shows(black, 48), "the solid layer comes alone");
    const DrawStats stats = renderer.submit(
        view, {std::nullopt, Technique::cpuMatrix, Shading::textured, ColorSpace::gamma, Layers::blended});
    expect(shows(green, 48) && shows(blue, 16), "the blended layer and the ribbon follow");
    expect(stats.total == 2 && stats.drawn == 2 && stats.texelsUploaded < 1000 &&
               stats.fastPaths.points + stats.fastPaths.hiddenCutouts + stats.fastPaths.hiddenBlended +
                       stats.fastPaths.scaled ==
                   0,
           "the figures are right");
    clear();
    renderer.submit(view, {.camera = cameraAt(1.0)});
    expect(shows(green), "another eye sees the same quads");
    int visited = 0;
    view.forEachDrawn([&](const DrawnBillboard&) { ++visited; });
    expect(visited == 2, "the view visits what it drew");
}

void checkShadows(Renderer& renderer) {
    GLuint texture = 0;
    GLuint framebuffer = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 64, 64, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT,
                 nullptr);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    clear();

    const SpriteId solid = renderer.addSprite(plain({}), {.blend = Blend::cutout});
    const std::array caster{Billboard{.position = {0.0, 0.0, 2.0}, .sprite = solid, .castsShadow = true}};
    PreparedView view;
    renderer.prepare(view, {.camera = cameraAt(0.0), .transient = caster, .shadowCasters = true});
    renderer.submit(view);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    clear();

    DrawOptions sunny = options;
    sunny.sun = Sun{{0.0F, 0.0F, 1.0F}, Color{}, black, ShadowMap{texture, 64, cameraAt(0.0)}};
    BillboardSet set;
    set.add({.sprite = solid, .size = {3.0F, 3.0F}});
    renderer.draw(cameraAt(0.0), set, {}, sunny);
    expect(shows(black) && shows({}, 50), "a caster throws its shadow");
}

} // namespace

int main() {
    glfwInit();
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "released", nullptr, nullptr));
    Renderer renderer(glfwGetProcAddress);
    checkSprites(renderer);
    checkViews(renderer);
    checkShadows(renderer);
    expect(glGetError() == GL_NO_ERROR, "no GL error");
    return failures;
}
