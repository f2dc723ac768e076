#include "pairs/case_runner.hpp"

#include "harness/pictures.hpp"
#include "lab/gpu/png.hpp"
#include "support/gl/shader_source.hpp"

#include <cstdlib>
#include <iostream>
#include <sstream>

namespace test {
namespace {

std::string fromEnvironment(const char* name, const char* otherwise = "") {
    const char* const text = std::getenv(name);
    return text != nullptr ? text : otherwise;
}

/// The variable holds "7" or "1-40".
std::pair<std::uint64_t, std::uint64_t> rangeFromEnvironment(const char* name) {
    const std::string text = fromEnvironment(name, "1");
    std::istringstream stream(text.find('-') == std::string::npos ? text + "-" + text : text);
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    char dash = 0;
    if (!(stream >> first >> dash >> last) || !stream.eof() || dash != '-' || first < 1 || last < first) {
        throw std::invalid_argument(std::string(name) + " is \"" + text +
                                    "\", and not a number or a range such as 1-40");
    }
    return {first, last};
}

check::Checker& sharedChecker() {
    static const TempFolder folder;
    // Never destroyed, as its context is not.
    static auto* const checker = [] {
        std::ofstream(folder.path / "facing.glsl")
            << billboard::detail::ShaderSources().text("facing.glsl") << "\nconst int EDITED = 1;\n";
        return new check::Checker(glLoader(), {.editedShaders = folder.path},
                                  [](const std::string& warning) { ADD_FAILURE() << warning; });
    }();
    return *checker;
}

std::string percentOf(std::size_t part, std::size_t whole) {
    const std::size_t hundredths = (10'000 * part + whole / 2) / std::max<std::size_t>(whole, 1);
    return std::to_string(hundredths / 100) + "." + std::to_string(100 + hundredths % 100).substr(1) + "%";
}

std::string summaryOf(const check::Tally& tally) {
    std::string causes;
    for (std::size_t i = 0; i < tally.byCause.size(); ++i) {
        if (tally.byCause[i] * 10'000 >= tally.covered && tally.byCause[i] > 0) {
            causes += (causes.empty() ? " (" : ", ") +
                      std::string(i < check::causeCount ? check::causeTable[i].name : "several") + " " +
                      percentOf(tally.byCause[i], tally.covered);
        }
    }
    return std::to_string(tally.covered) + " covered, " + std::to_string(tally.wrong) + " unexplained, " +
           percentOf(tally.withinLeeway, tally.covered) + " within leeway" + causes +
           (causes.empty() ? "" : ")");
}

/// A quad's corners are rounded and a point's are not, so the two may differ where an edge meets a pixel's
/// centre.
billboard::Image withEdgesOf(const billboard::Image& source, billboard::Image picture,
                             const check::Scene& scene, int level) {
    std::optional<check::Reference> reference;
    for (std::size_t i = 0; i < std::min(source.pixels.size(), picture.pixels.size()); ++i) {
        if (source.pixels[i] == picture.pixels[i] || sameColor(source.pixels[i], picture.pixels[i], level)) {
            continue;
        }
        const glm::ivec2 pixel(static_cast<int>(i) % picture.width,
                               picture.height - 1 - static_cast<int>(i) / picture.width);
        if (isOnAnEdge(scene, reference ? *reference : reference.emplace(scene), pixel, 0.5 * level)) {
            picture.pixels[i] = source.pixels[i];
        }
    }
    return picture;
}

std::string currentTest() {
    const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
    return std::string(test.test_suite_name()) + "." + test.name();
}

} // namespace

CaseRunner::~CaseRunner() {
    std::string skips;
    for (const auto& [lacking, count] : skipped_) {
        skips += ", " + std::to_string(count) + " skipped for lack of " + lacking;
    }
    std::cout << currentTest() << ": " << drawn_ << " cases drawn" << (skips.empty() ? ", 0 skipped" : skips)
              << ", " << leftOut_ << " cards and ribbons left out\n  pixels: " << summaryOf(pixels_)
              << "\n  picks: " << summaryOf(picks_) << std::endl;
    EXPECT_GT(drawn_, 0U) << "no case was drawn";
    if (drawn_ > 0 && sharedChecker().driver().find("llvmpipe") != std::string::npos &&
        fromEnvironment("BILLBOARD_TEST_ES").empty()) {
        EXPECT_EQ(skips, "") << "llvmpipe's OpenGL can draw every case";
    }
}

void CaseRunner::forEachSeed(const std::function<void(std::uint64_t)>& visit) {
    const auto [first, last] = rangeFromEnvironment("BILLBOARD_TEST_SEED");
    for (seed_ = first; seed_ <= last; ++seed_) {
        seedPixels_ = seedPicks_ = {};
        seedLeftOut_ = 0;
        visit(seed_);
        if (first != last) {
            std::cout << "  seed " << seed_ << ": " << summaryOf(seedPixels_) << std::endl;
        }
    }
}

bool CaseRunner::runsAll() {
    return fromEnvironment("BILLBOARD_TEST_CASE").empty() &&
           rangeFromEnvironment("BILLBOARD_TEST_EVERY").first == 1;
}

void CaseRunner::expectFewNeedLeeway(double mostOfPixels) const {
    constexpr double mostOfPicks = 0.02;
    const auto expectShare = [&](const char* subject, const check::Tally& tally, double most) {
        EXPECT_LE(static_cast<double>(tally.withinLeeway), most * static_cast<double>(tally.covered))
            << subject << " of seed " << seed_ << ": " << summaryOf(tally);
    };
    if (runsAll()) {
        expectShare("pixels", seedPixels_, mostOfPixels);
        expectShare("picks", seedPicks_, mostOfPicks);
    }
}

std::string CaseRunner::commandFor(const check::Case& wanted) const {
    return "BILLBOARD_TEST_SEED=" + std::to_string(seed_) + " BILLBOARD_TEST_CASE=\"" +
           (wanted.crowd == check::Crowd::mixed ? wanted.name().substr(0, wanted.name().find(':'))
                                                : wanted.name()) +
           "\" pair-tests --gtest_filter=" + currentTest();
}

std::optional<check::Outcome> CaseRunner::expectMatch(const check::Case& wanted, check::Programs programs,
                                                      int stride) {
    if (wanted.name().find(fromEnvironment("BILLBOARD_TEST_CASE")) == std::string::npos ||
        offered_++ % rangeFromEnvironment("BILLBOARD_TEST_EVERY").first != 0) {
        return std::nullopt;
    }
    scene_ = generate(wanted);
    check::Outcome outcome = sharedChecker().run(scene_, programs, stride);
    if (!outcome.skipped.empty()) {
        ++skipped_[outcome.skipped];
        return std::nullopt;
    }
    ++drawn_;
    leftOut_ += scene_.unsettled;
    seedLeftOut_ += scene_.unsettled;
    pixels_ += outcome.pixels.tally;
    seedPixels_ += outcome.pixels.tally;
    picks_ += outcome.picks.tally;
    seedPicks_ += outcome.picks.tally;
    if (!outcome.fault.empty()) {
        reportFailure(wanted, outcome, programs, stride);
        return std::nullopt;
    }
    if (const std::size_t unexplained = outcome.pixels.wrong.size() + outcome.picks.wrong.size();
        unexplained > 0) {
        std::cout << "  " << unexplained << " unexplained in " << commandFor(wanted) << std::endl;
    }
    return outcome;
}

void CaseRunner::reportFailure(const check::Case& wanted, const check::Outcome& outcome,
                               check::Programs programs, int stride) const {
    static int failures = 0;
    const check::Case smallest = sharedChecker().smallestFailing(wanted, programs, stride);
    const check::Scene scene = generate(smallest);
    const check::Outcome failed = sharedChecker().run(scene, programs, stride);
    const std::string file = "pair-failure-" + std::to_string(++failures);
    if (!failed.picture.pixels.empty()) {
        lab::savePng(failed.picture, file + "-drawn.png");
        lab::savePng(idealPicture(scene, check::Reference(scene)), file + "-reference.png");
    }
    ADD_FAILURE() << smallest.name() << "\n  "
                  << (failed.fault.empty() ? outcome.fault + ", but only the first time" : failed.fault)
                  << "\n  see " << file << "-*.png, or run " << commandFor(wanted);
}

billboard::DrawStats CaseRunner::expectPlainPicture(const check::Case& wanted, const check::Outcome& fast) {
    using check::Crowd;
    scene_.options.diagnostics.fastPaths = false;
    const check::Outcome plain = sharedChecker().draw(scene_, check::Programs::general);
    EXPECT_EQ(plain.fault, "") << commandFor(wanted);
    // Each run's billboards have new tags.
    if (scene_.options.diagnostics.shading != billboard::Shading::tag) {
        const bool small =
            wanted.crowd == Crowd::points || wanted.crowd == Crowd::specks || wanted.crowd == Crowd::outlines;
        const Tolerance tolerance{small ? 8 : 3,
                                  0.0002 / (scene_.options.blendedScale * scene_.options.blendedScale)};
        EXPECT_TRUE(samePicture(fast.picture,
                                withEdgesOf(fast.picture, plain.picture, scene_, tolerance.level), tolerance))
            << commandFor(wanted);
    }
    return plain.stats;
}

} // namespace test
