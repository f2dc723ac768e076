#include "billboard/store/paged_store.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "harness/helpers.hpp"

#include <map>

namespace test {
namespace {

using namespace billboard;
using namespace billboard::detail;

TEST(Set, AgreesWithAMapThroughRandomChangesAndItsBoundsHoldEveryMember) {
    Dice dice(1);
    BillboardSet set;
    std::map<BillboardId, Billboard> model;
    std::vector<BillboardId> ids;
    PagedStore& store = PagedStore::of(set);
    for (int step = 0; step < 30'000; ++step) {
        const Billboard fresh{.position = glm::dvec3(dice.inCube(100.0F)) + (step % 7 == 0 ? 5e6 : 0.0),
                              .kind = static_cast<Kind>(dice.below(3))};
        const int action = ids.empty() ? 0 : dice.below(step < 20'000 ? 4 : 8);
        const auto chosen = static_cast<std::size_t>(dice.below(std::max(static_cast<int>(ids.size()), 1)));
        if (action < 2) {
            ids.push_back(set.add(fresh));
            ASSERT_TRUE(model.emplace(ids.back(), fresh).second);
        } else if (action == 2) {
            set.update(ids[chosen], model[ids[chosen]] = fresh);
        } else {
            set.remove(ids[chosen]);
            model.erase(ids[chosen]);
            ids[chosen] = ids.back();
            ids.pop_back();
        }
        if (step % 211 != 0) {
            continue;
        }
        store.refresh();
        ASSERT_EQ(set.size(), model.size());
        for (std::uint32_t rank = 0; rank < store.pages().size() * pageSize; ++rank) {
            if (rank % pageSize >= store.pages()[rank / pageSize].count) {
                continue;
            }
            const glm::dvec3 p = store.at(rank).position;
            for (const Bounds& bounds :
                 {store.pages()[rank / pageSize].bounds, store.groups()[rank / pageSize / pagesPerGroup]}) {
                ASSERT_TRUE(glm::clamp(p, bounds.low, bounds.high) == p);
            }
        }
    }
    ASSERT_GT(model.size(), 100U);
    for (const auto& [id, billboard] : model) {
        ASSERT_TRUE(set.get(id) == billboard);
    }
}

TEST(Set, MakesSmallPagesEvenOfClustersFarApart) {
    Dice dice(2);
    BillboardSet set;
    for (int i = 0; i < 2 * 128 * 200; ++i) {
        set.add({.position = glm::dvec3(dice.inCube(50.0F)) + (i % 2) * 1e9});
    }
    PagedStore::of(set).refresh();
    double sum = 0.0;
    for (const Page& page : PagedStore::of(set).pages()) {
        sum += glm::distance(page.bounds.low, page.bounds.high);
    }
    EXPECT_LT(sum / 400.0, 60.0); // A cluster's diagonal is 173.
}

TEST(Set, RefusesStaleIdsAndBadNumbers) {
    BillboardSet set;
    const BillboardId old = set.add({});
    set.remove(old);
    const BillboardId reused = set.add({.spin = 5.0F});
    EXPECT_EQ(errorOf([&] { set.remove(old); }).code(), ErrorCode::invalidArgument);
    EXPECT_EQ(errorOf([&] { set.remove(BillboardId{}); }).code(), ErrorCode::invalidArgument);
    EXPECT_EQ(errorOf([&] { set.update(reused, {.position = glm::dvec3(NAN)}); }).code(),
              ErrorCode::invalidArgument);
    EXPECT_EQ(errorOf([&] { set.add({.kind = Kind::axial, .axis = glm::vec3(0)}); }).code(),
              ErrorCode::invalidArgument);
    EXPECT_EQ(set.size(), 1U);
    EXPECT_EQ(set.get(reused).spin, 5.0F);
}

TEST(RadixSort, EqualsAStableSortHoweverTheKeysAreSpread) {
    Dice dice(3);
    const std::vector<std::function<float()>> spreads{
        [&] { return dice.between(-300.0F, 1.0F); }, [&] { return static_cast<float>(dice.below(5)); },
        [] { return 2.0F; }, [&] { return dice.below(999) == 0 ? -1e15F : dice.between(1.0F, 1.001F); },
        [&] { return std::exp(dice.between(-30.0F, 30.0F)); }};
    for (const auto& key : spreads) {
        for (const std::uint32_t count : {0U, 1U, 48U, 49U, 1001U, 70'003U}) {
            std::vector<DrawItem> items(count);
            for (std::uint32_t i = 0; i < count; ++i) {
                items[i] = {sortKeyOf(key()), i};
            }
            std::vector<DrawItem> expected = items;
            std::vector<DrawItem> scratch(count);
            std::ranges::stable_sort(expected, {}, &DrawItem::key);
            radixSort(items, scratch);
            ASSERT_TRUE(std::ranges::equal(items, expected, {}, &DrawItem::firstIndex, &DrawItem::firstIndex))
                << count;
        }
    }
}

} // namespace
} // namespace test
