#include "harness/helpers.hpp"
#include "harness/locale.hpp"
#include "support/standard.hpp"

namespace test {
namespace {

using billboard::detail::shortestText;

TEST(NumberText, IsTheShortestThatReadsBackWhateverTheLocale) {
    const GermanLocale german;
    EXPECT_EQ(shortestText(1.6F), "1.6");
    EXPECT_EQ(shortestText(12345.678), "12345.678");
    EXPECT_EQ(shortestText(0.1 + 0.2), "0.30000000000000004");
    EXPECT_EQ(shortestText(16'777'215.0F), "16777215");
    EXPECT_EQ(shortestText(-2.5e-7F), "-2.5e-07");
    EXPECT_EQ(shortestText(1'234'567), "1234567");
}

} // namespace
} // namespace test
