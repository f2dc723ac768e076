#include "billboard/atlas/shelf_packer.hpp"
#include "harness/helpers.hpp"

namespace test {
namespace {

TEST(ShelfPacker, NeverOverlapsAndReusesWhatIsGivenBack) {
    Dice dice(1);
    billboard::detail::ShelfPacker packer({.side = 512, .pages = 8});
    std::vector<std::pair<glm::ivec3, glm::ivec2>> live;
    for (int step = 0; step < 5000; ++step) {
        if (live.size() == 60) {
            const auto gone = live.begin() + dice.below(60);
            packer.release(gone->first, gone->second.x);
            live.erase(gone);
        }
        const glm::ivec2 size(1 + dice.below(120), 1 + dice.below(120));
        const glm::ivec3 at = packer.place(size).value();
        ASSERT_TRUE(glm::all(glm::lessThanEqual(at + glm::ivec3(size, 1), packer.extent())));
        for (const auto& [other, its] : live) {
            ASSERT_TRUE(at.z != other.z || at.x >= other.x + its.x || other.x >= at.x + size.x ||
                        at.y >= other.y + its.y || other.y >= at.y + size.y);
        }
        live.emplace_back(at, size);
    }
    EXPECT_LE(packer.extent().z, 4); // It has placed 70 pages' worth.
    EXPECT_FALSE(billboard::detail::ShelfPacker(packer).place({512, 512}) == glm::ivec3(0));
}

} // namespace
} // namespace test
