#include "harness/pictures.hpp"

#include "lab/gpu/png.hpp"

namespace test {
namespace {

int difference(Color a, Color b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

} // namespace

const billboard::GlLoader& glLoader() {
    // Never destroyed: the driver's own exit handlers may run first.
    static const auto* const context = new lab::OffscreenContext(std::getenv("BILLBOARD_TEST_ES") != nullptr
                                                                     ? lab::OffscreenContext::Api::openGlEs
                                                                     : lab::OffscreenContext::Api::openGl);
    return context->loader();
}

Color pixelAt(const Image& picture, int x, int y) {
    const int index = y * picture.width + x;
    return picture.pixels.at(static_cast<std::size_t>(index));
}

double total(const Image& picture, std::uint8_t Color::*channel) {
    double sum = 0.0;
    for (const Color& pixel : picture.pixels) {
        sum += pixel.*channel / 255.0;
    }
    return sum;
}

Box litBox(const Image& picture) {
    glm::ivec2 low(picture.width, picture.height);
    glm::ivec2 high(-1);
    for (int i = 0; i < picture.width * picture.height; ++i) {
        if (const glm::ivec2 at(i % picture.width, i / picture.width);
            difference(pixelAt(picture, at.x, at.y), black) > 8) {
            low = glm::min(low, at);
            high = glm::max(high, at);
        }
    }
    return {low, glm::max(high - low + 1, 0)};
}

testing::AssertionResult samePicture(const Image& a, const Image& b, Tolerance tolerance) {
    const auto isWhole = [](const Image& picture) {
        return picture.width > 0 && picture.height > 0 &&
               picture.pixels.size() ==
                   static_cast<std::size_t>(picture.width) * static_cast<std::size_t>(picture.height);
    };
    if (!isWhole(a) || !isWhole(b)) {
        return testing::AssertionFailure() << "a picture is empty, or lacks some of its pixels";
    }
    if (a.width != b.width || a.height != b.height) {
        return testing::AssertionFailure()
               << "the sizes differ: " << a.width << "x" << a.height << " and " << b.width << "x" << b.height;
    }
    std::size_t different = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        different += std::max(difference(a.pixels[i], b.pixels[i]), std::abs(a.pixels[i].a - b.pixels[i].a)) >
                             tolerance.level
                         ? 1U
                         : 0U;
    }
    if (static_cast<double>(different) <= tolerance.share * static_cast<double>(a.pixels.size())) {
        return testing::AssertionSuccess();
    }
    std::string name = testing::UnitTest::GetInstance()->current_test_info()->name();
    std::ranges::replace(name, '/', '-');
    lab::savePng(a, name + "-a.png");
    lab::savePng(b, name + "-b.png");
    return testing::AssertionFailure() << different << " pixels differ; see " << name << "-a.png and -b.png";
}

testing::AssertionResult sameColor(Color actual, Color expected, int tolerance) {
    return difference(actual, expected) <= tolerance ? testing::AssertionSuccess()
                                                     : testing::AssertionFailure()
                                                           << "got " << +actual.r << " " << +actual.g << " "
                                                           << +actual.b << ", expected " << +expected.r << " "
                                                           << +expected.g << " " << +expected.b;
}

} // namespace test
