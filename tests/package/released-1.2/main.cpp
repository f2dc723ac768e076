// Written against release 1.2, and never to be edited: it must build and pass with every later one.
// It uses each public function that 1.2 added, and initialises the structs by position as well as by name.
// Its arguments are a TrueType font and a PNG image.
#define GL_GLEXT_PROTOTYPES
#include <billboard/renderer.hpp>
#include <billboard/sheet_file.hpp>
#include <billboard/text.hpp>

#include <GLFW/glfw3.h>
#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <iterator>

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

Image plain(Color color, int side = 8) {
    return {side, side, std::vector<Color>(static_cast<std::size_t>(side) * side, color), "plain"};
}

std::vector<char> bytesOf(const char* file) {
    std::ifstream in(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
}

constexpr Color red{255, 0, 0};
constexpr Color green{0, 255, 0};
constexpr Color blue{0, 0, 255};
constexpr Color black{0, 0, 0};
constexpr DrawOptions options{Technique::vertexShader,
                              Facing::plane,
                              Solvers{},
                              Filter::pixel,
                              Transparency::sorted,
                              true,
                              Fog{},
                              Diagnostics{},
                              ColorSpace::gamma,
                              0.0,
                              std::nullopt,
                              1.0F,
                              Quality::exact,
                              SortOrder::depth,
                              true};

/// Sixteen pixels to a unit.
Camera camera() {
    return {glm::translate(glm::dmat4(1.0), {0.0, 0.0, -5.0}),
            glm::ortho(-2.0F, 2.0F, -2.0F, 2.0F, 1.0F, 9.0F)};
}

DrawStats draw(Renderer& renderer, const std::vector<Billboard>& billboards) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    BillboardSet none;
    return renderer.draw(camera(), none, billboards, options);
}

void checkSets() {
    BillboardSet set;
    const BillboardId id = set.add({.userData = 7});
    std::uint32_t seen = 0;
    set.forEach([&](BillboardId, const Billboard& billboard) { seen += billboard.userData; });
    expect(seen == 7 && set.contains(id), "a set visits what it holds");
    set.clear();
    expect(set.size() == 0 && !set.contains(id), "a set is cleared");
}

void checkSprites(Renderer& renderer) {
    const SpriteId impostor = renderer.addSheet(
        {plain(blue, 32),
         {},
         Impostor{plain({128, 128, 255, 128}, 32), 2, {0, 0, 0}, 0.5F, {0.5F, 0.5F}, {0, 0}, false, Image{}},
         std::nullopt});
    const SpriteOptions every{Blend::cutout,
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
                              0.0F,
                              false,
                              std::nullopt,
                              0.25F,
                              glm::vec2(32.0F, 40.0F),
                              glm::vec2(20.0F, 30.0F),
                              10.0F,
                              true,
                              true,
                              Handover{impostor, 20.0F, {1.0F, 1.0F}}};
    const Cell cell{{0, 0}, {8, 8}, {0, 0}, {0, 0}, false, 0.0F, glm::vec2(0.5F, 0.5F)};
    const SpriteId sprite = renderer.addPrepared(PreparedSprite({plain(red), {cell}}, every, false));
    const DrawStats stats = draw(renderer, {{.sprite = sprite, .kind = Kind::cylindrical}});
    expect(shows(red, 46) && shows(black, 50), "a pixel range enlarges a card");
    expect(stats.impostors == 0 && stats.uploadedBytes > 0, "at eye level the card is drawn");

    const SpriteId video = renderer.addSprite(plain(red));
    renderer.updateSprite(video, {0, 0}, plain(green));
    const Billboard decal{{0.0, 0.0, 0.0},
                          video,
                          Kind::fixed,
                          SizeUnit::world,
                          {1.0F, 1.0F},
                          {0.0F, 0.0F, 1.0F},
                          {0.5F, 0.5F},
                          0.0F,
                          Color{},
                          0.0F,
                          0.0F,
                          0.0F,
                          0,
                          false,
                          false,
                          false,
                          0.0F,
                          0};
    expect(draw(renderer, {decal}).fixed == 1 && shows(green), "a decal shows an updated sprite");

    Billboard important = decal;
    important.declutter = true;
    important.priority = 1.0F;
    expect(draw(renderer, {{.sprite = video, .declutter = true}, important}).drawn == 1,
           "one marker hides another");
}

void checkHook(Renderer& renderer) {
    const SpriteId sprite = renderer.addSprite(plain({}));
    renderer.setShadingHook(ShadingHook{
        R"(uniform float gain;
           vec4 shadeBillboard(BillboardFragment f) {
               bool asTold = f.userData == 9u && f.sprite >= 0 && distance(cross(f.right, f.up), f.front) < 0.01 &&
                             abs(f.position.x - (f.imagePoint.x - 0.5)) < 0.01;
               return asTold ? f.color * vec4(0.0, gain, 0.0, 1.0) : vec4(1.0, 0.0, 0.0, 1.0);
           })",
        [](std::uint32_t program) { glUniform1f(glGetUniformLocation(program, "gain"), 1.0F); }, "tint"});
    draw(renderer, {{.sprite = sprite, .userData = 9}});
    expect(shows(green, 36), "a hook shades with the host's uniform");
    renderer.setShadingHook(std::nullopt);
}

void checkViews(Renderer& renderer) {
    const SpriteId sprite = renderer.addSprite(plain({}));
    BillboardSet set;
    const BillboardId id = set.add({.sprite = sprite, .color = red});
    const std::array sets{&set};
    const std::array<glm::dvec3, 2> points{{{-1.0, -1.0, 0.0}, {-1.0, 1.0, 0.0}}};
    const std::array widths{0.5F, 0.5F};
    const std::array colors{blue, blue};
    const std::array ribbons{Ribbon{points, sprite, 0.0F, Color{}, widths, colors, 1.0F}};
    renderer.precompile(options);
    PreparedView view;
    renderer.prepare(view, {camera(), sets, {}, ribbons, options, 64, 0.0F, false, false, {}, 1.0F});
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    const TargetDescription target{
        0, {0, 0, 64, 64}, ColorFormat::plain, DepthFormat::depth24Stencil8, 1, 0, true};
    const DrawStats stats = renderer.submit(view, {{}, {}, {}, {}, Layers::all, target});
    expect(shows(red) && shows(blue, 16), "a described target is drawn into");
    const FastPathStats& fast = stats.fastPaths;
    expect(fast.cropped + fast.specks + fast.specialised + fast.reused == 0, "no fast path applies");
    expect(renderer.compileSpecialised() == 0, "every specialised program links");

    const PickedBillboard picked = view.pick({32.0F, 32.0F}).value_or(PickedBillboard{});
    expect(picked.id == id && picked.set == &set && !picked.transient && std::abs(picked.depth - 5.0) < 1e-3,
           "a click picks the billboard");
    expect(view.pick({16.0F, 32.0F}).value_or(PickedBillboard{}).ribbon == 0U, "a click picks the ribbon");
    expect(!view.pick({60.0F, 60.0F}), "a click on nothing picks nothing");
    view.forEachDrawn([&](const DrawnBillboard& drawn) {
        const auto& [billboard, basis, tag] = drawn;
        expect(billboard.color == red && basis.up.y > 0.99F && tag == picked.tag,
               "it unpacks into three names");
    });
}

void checkText(Renderer& renderer, const char* file) {
    Font font{std::filesystem::path(file)};
    const Label label = font.layOut("I", TextStyle{0.1F, blue, TextAlign::center});
    const Lettering lettering = label.sheet.lettering.value_or(Lettering{});
    expect(label.warnings.empty() && lettering.glyphs.size() == 1 && lettering.outlineColor == blue,
           "a label is laid out");
    draw(renderer, {{.sprite = renderer.addSheet(label.sheet), .size = 3.0F * label.size, .color = green}});
    expect(shows(green), "a label is drawn");
    const std::vector<char> bytes = bytesOf(file);
    expect(Font(std::as_bytes(std::span(bytes)), "copy").layOut("I", {.outline = 0.1F}).size == label.size,
           "a font is read from memory");
}

void checkSheetFiles(const char* file) {
    std::vector<std::filesystem::path> read;
    const int width = loadSheetFile(file, &read).sheet.image.width;
    const std::vector<char> bytes = bytesOf(file);
    expect(width == loadImage(file).width && width == loadSheet(file).image.width && !read.empty() &&
               width == decodeSheetFile(std::as_bytes(std::span(bytes)), "copy").sheet.image.width,
           "an image is read as a sheet");
    const SheetFile two{
        {plain(red), {Cell{{0, 0}, {4, 8}}, Cell{{4, 0}, {4, 8}}}}, {"a", "b"}, {Animation{"last", {1}}}, {}};
    expect(selectAnimation(two, "last").cells.size() == 1, "an animation is selected");
}

} // namespace

int main(int count, char** arguments) {
    if (count != 3) {
        return EXIT_FAILURE;
    }
    glfwInit();
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "released", nullptr, nullptr));
    Renderer renderer(glfwGetProcAddress);
    checkSets();
    checkSprites(renderer);
    checkHook(renderer);
    checkViews(renderer);
    checkText(renderer, arguments[1]);
    checkSheetFiles(arguments[2]);
    expect(glGetError() == GL_NO_ERROR, "no GL error");
    return failures;
}
