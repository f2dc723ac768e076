#include "harness/helpers.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/simulation/simulation.hpp"

namespace test {
namespace {

class Paths : public testing::Test {
protected:
    lab::Document read(const std::string& table, const std::string& keys) {
        return lab::openScene(folder.write(
            "scene.toml", "[sprite.a]\nimage = 'builtin:card'\n[[" + table +
                              "]]\nsprite = 'a'\npoints = [[0, 0, 0], [4, 0, 0], [4, 0, 3]]\n" + keys));
    }
    lab::Document savedAndOpened(const lab::Document& scene) {
        return lab::openScene(folder.write("saved.toml", lab::writeScene(scene, folder.path)));
    }

    TempFolder folder;
};

TEST_F(Paths, ARibbonTakesAWidthAndAColourForEachPoint) {
    const lab::Document scene = savedAndOpened(
        read("ribbon", "widths = [1, 0.5, 0]\ncolors = ['#ff0000', '#00ff00', '#0000ff80']\ntile = 2"));
    lab::Simulation simulation(scene, scene.render);
    simulation.update(lab::openingOf(scene));
    const billboard::Ribbon& ribbon = simulation.ribbons()[0];
    EXPECT_THAT(std::vector(ribbon.widths.begin(), ribbon.widths.end()),
                testing::ElementsAre(1.0F, 0.5F, 0.0F));
    EXPECT_EQ(ribbon.colors[2], (billboard::Color{0, 0, 255, 128}));
    EXPECT_EQ(ribbon.tile, 2.0F);
    EXPECT_THAT(errorOf([&] { read("ribbon", "widths = [1, 2]"); }).what(),
                HasSubstr("toml:6: widths must have one"));
    EXPECT_THAT(errorOf([&] { read("ribbon", "widths = [1, 2, -1]"); }).what(),
                HasSubstr("each of widths must be at least 0"));
    EXPECT_THAT(errorOf([&] { read("ribbon", "colors = [1, 2, 3]"); }).what(),
                HasSubstr("each of colors must be a colour"));
}

TEST_F(Paths, AWalkerGoesRoundItsPathAndFacesAlongIt) {
    lab::Document scene = savedAndOpened(read("walker", "speed = 2\nposition = [0, 1, 0]"));
    lab::Simulation simulation(scene, scene.render);
    const auto at = [&](double time) {
        scene.start.time = time;
        simulation.update(lab::openingOf(scene));
        return simulation.transient()[0];
    };
    // The triangle's sides are 4, 3 and 5 long, so a lap takes 6 seconds.
    EXPECT_EQ(at(1.0).position, glm::dvec3(2, 1, 0));
    EXPECT_FLOAT_EQ(at(1.0).heading, 90.0F);
    EXPECT_EQ(at(6.0 + 2.75).position, glm::dvec3(4, 1, 1.5));
    EXPECT_FLOAT_EQ(at(2.75).heading, 0.0F);
    EXPECT_EQ(at(4.75).position, glm::dvec3(2, 1, 1.5));
}

} // namespace
} // namespace test
