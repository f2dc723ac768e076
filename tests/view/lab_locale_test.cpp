#include "harness/locale.hpp"
#include "lab/commands/commands.hpp"
#include "lab/commands/report.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/options/command_line.hpp"
#include "lab/platform/gui.hpp"
#include "lab/ui/panel.hpp"
#include "view/lab_fixture.hpp"

namespace test {
namespace {

using namespace lab;
using billboard::detail::readFile;

template <class Work>
auto inGerman(const Work& work) {
    const GermanLocale german;
    return work();
}

TEST(LabLocale, AScenesNumbersAreReadSavedAndQuotedWithAPoint) {
    TempFolder folder;
    const std::string text =
        "version = 1\n\n[camera]\nposition = [0.5, 12345.678, 5]\nfov = 45.25\n\n[render]\nstep = 1e-05\n";
    const GermanLocale german;
    const Document document = openScene(folder.write("a.toml", text));
    EXPECT_EQ(document.start.camera.position, glm::dvec3(0.5, 12345.678, 5));
    EXPECT_EQ(writeScene(document, folder.path), text);
    EXPECT_THAT(errorOf([&] { openScene(folder.write("b.toml", "camera.fov = 1234.5")); }).what(),
                HasSubstr("fov must be at most 179.9, not 1234.5"));
}

TEST(LabLocale, TheCommandLineTakesAPoint) {
    const GermanLocale german;
    EXPECT_EQ(parseCommandLine({"render", "-o", "a.png", "--time", "1234.5"}).options.time, 1234.5);
    EXPECT_THAT(errorOf([] {
                    parseCommandLine({"render", "-o", "a.png", "--time", "1,5"});
                }).what(),
                HasSubstr("--time"));
    const Options bench = parseCommandLine({"bench", "--frames", "12000", "--size", "1920x1080"}).options;
    EXPECT_TRUE(bench.frames == 12000 && bench.size == glm::ivec2(1920, 1080));
}

TEST(LabLocale, ModelsAreReadAndBakesWrittenAndReadAlike) {
    TempFolder folder;
    folder.write("m.mtl", "newmtl m\nKd 0.5 0.25 0.75\n");
    const std::string obj =
        folder.write("m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1234.5 0 0\nv 0 1000.25 0.5\nf 1 2 3\n");
    for (const std::string& model : {obj, std::string("builtin:campfire")}) {
        const auto bake = [&] {
            const std::filesystem::path png = folder.path / "baked.png";
            runBake({.scene = model, .output = png.string(), .bake = {2, 8}});
            const billboard::Impostor read = openScene(png.string()).sprites[0].image.sheet->impostor.value();
            std::map<std::string, std::string> files;
            for (const auto& file : std::filesystem::directory_iterator(folder.path)) {
                files[file.path().string()] = readFile(file, 1);
            }
            return std::tuple(files, read.radius, read.centre.x, read.centre.y);
        };
        const auto plain = bake();
        EXPECT_TRUE(inGerman(bake) == plain) << model;
    }
}

TEST_F(Lab, AReportIsTheSameInAnyLocale) {
    show("camera.position = [1234.5, 0, 5]\nscatter = [{sprite = 'w', count = 12000}]");
    request.size = {8, 8};
    picture();
    Report report;
    report.addFrame(frame, 1234.5);
    const auto texts = [&] { return report.summary() + report.tableRow() + report.json(player, 1000, {}); };
    EXPECT_THAT(inGerman(texts),
                testing::AllOf(HasSubstr("median 1234.50 ms"), HasSubstr("of 12000 billboards")));
    EXPECT_EQ(inGerman(texts), texts());
}

TEST_F(Lab, APictureWithItsLegendIsTheSameInAnyLocale) {
    const auto render = [&] {
        ScenePlayer fresh(glLoader(), {});
        fresh.show(openScene(folder.write(
            "s.toml",
            "render = {view = 'error', bloom = 0.5}\nworld = {sky = {}, sun = {}, ground.hills = 2.5}\n"
            "sprite.d.image = 'builtin:disc'\nbillboard = [{sprite = 'd', position = [1.5, 1, 0]}]")));
        const lab::FrameInfo drawn = fresh.drawFrame({{320, 160}});
        Gui gui(nullptr);
        gui.beginFrame(drawn.size, true);
        drawLegend(fresh.snapshot(), drawn);
        Gui::endFrame();
        return fresh.view().picture().read();
    };
    EXPECT_TRUE(samePicture(inGerman(render), render()));
}

} // namespace
} // namespace test
