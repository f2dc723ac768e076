#include "view/panel_fixture.hpp"

#include <utility>

namespace test {
namespace {

TEST_F(Panel, OnAPhoneEachTaskOfTheFirstChapterIsInViewWithWhatItNames) {
    // A matrix is whole if its last row shows.
    const std::array needs{
        std::pair("build-right-up", "0 degrees roll"), std::pair("build-cross", "0 degrees roll"),
        std::pair("build-axis", "laser. tree laser"), std::pair("build-matrix", "-0.17 0.75 0.00"),
        std::pair("build-cheat", "0.00 0.00 1.00 -5.19")};
    start("build-quad");
    for (const auto& [lesson, needed] : needs) {
        drop(lesson);
        for (const glm::ivec2 phone : {glm::ivec2(390, 664), glm::ivec2(664, 390)}) {
            size = phone;
            frames(2);
            EXPECT_TRUE(shows(document().lesson.value().task)) << lesson << ", " << phone.x;
            EXPECT_TRUE(shows(needed)) << lesson << ", " << phone.x;
        }
    }
}

} // namespace
} // namespace test
