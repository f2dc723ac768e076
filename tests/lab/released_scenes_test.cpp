// tests/scene holds scenes from each release. They are never edited.
#include "harness/coarse_bakes.hpp"
#include "harness/helpers.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/format/document_check.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/format/scene_writer.hpp"

#include <set>
#include <sstream>

namespace test {
namespace {

class ReleasedScenes : public testing::Test {
protected:
    static std::string pathOf(const std::string& name) { return TEST_SOURCE_DIR "/scene/" + name; }

    static std::string savedAgain(const std::string& scene) {
        std::vector<std::filesystem::path> filesRead;
        const lab::OpenedScene opened = lab::openScene(scene, filesRead);
        EXPECT_EQ(opened.warning, "") << scene;
        return lab::writeScene(lab::checked(opened.document), pathOf(""));
    }

    /// Each table's header and lines, whose order has no meaning.
    static std::vector<std::set<std::string>> tablesOf(const std::string& text) {
        std::vector<std::set<std::string>> tables(1);
        std::istringstream lines(text);
        for (std::string line; std::getline(lines, line);) {
            (line.starts_with('[') ? tables.emplace_back() : tables.back()).insert(line);
        }
        return tables;
    }

    CoarseBakes bakes;
};

// version-1.toml has every key of the first release, 5e15a69.
TEST_F(ReleasedScenes, EveryKeyOfEachReleaseKeepsItsValue) {
    for (const char* const name : {"version-1.toml", "keys-of-17c7ae3.toml", "keys-of-a77e133.toml"}) {
        EXPECT_EQ(tablesOf(savedAgain(pathOf(name))), tablesOf(billboard::detail::readFile(pathOf(name), 1)))
            << name;
    }
}

// People copy it.
TEST_F(ReleasedScenes, TheShowcaseOfEachReleaseOpensWhole) {
    for (const std::string release : {"5e15a69", "17c7ae3", "a77e133"}) {
        const std::string file = pathOf("showcase-" + release + ".toml");
        const auto countLists = [](const std::string& text) {
            std::map<std::string, int> counts;
            std::istringstream lines(text);
            for (std::string line; std::getline(lines, line);) {
                if (line.starts_with("[[")) {
                    ++counts[line.substr(0, line.find(']'))];
                }
            }
            return counts;
        };
        const auto lists = countLists(billboard::detail::readFile(file, 1));
        EXPECT_GT(lists.size(), 2U);
        EXPECT_EQ(countLists(savedAgain(file)), lists) << release;
    }
}

TEST_F(ReleasedScenes, BuiltInScenesImagesAndModelsKeepTheirNames) {
    std::set<std::string> names;
    for (const lab::BuiltinScene& scene : lab::builtinScenes()) {
        names.emplace(scene.name);
    }
    for (const auto& file : lab::embeddedAssets()) {
        names.insert(std::filesystem::path(file.name).filename().string());
    }
    std::istringstream released(billboard::detail::readFile(pathOf("built-in-names.txt"), 1));
    const std::set<std::string> expected{std::istream_iterator<std::string>(released), {}};
    EXPECT_EQ(expected.size(), 31U + 31U + 9U);
    EXPECT_THAT(names, testing::IsSupersetOf(expected));
}

} // namespace
} // namespace test
