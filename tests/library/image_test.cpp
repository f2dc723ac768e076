#include "billboard/atlas/picture.hpp"
#include "billboard/common/srgb.hpp"
#include "harness/helpers.hpp"

#include <png.h>

#include <numeric>

namespace test {
namespace {

using namespace billboard;
using namespace std::string_literals;

Image decode(const std::string& bytes) {
    return decodeImage(std::as_bytes(std::span(bytes)), "the-file");
}

/// A second opinion. Like stb_image, it leaves gamma alone.
Image readWithLibpng(const std::filesystem::path& path) {
    FILE* const file = std::fopen(path.c_str(), "rb");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_read_png(png, info, PNG_TRANSFORM_EXPAND | PNG_TRANSFORM_STRIP_16 | PNG_TRANSFORM_GRAY_TO_RGB,
                 nullptr);
    const std::ptrdiff_t channels = png_get_channels(png, info);
    Image image = makeImage(static_cast<int>(png_get_image_width(png, info)),
                            static_cast<int>(png_get_image_height(png, info)), [&](int x, int y) {
                                const png_byte* const p = png_get_rows(png, info)[y] + x * channels;
                                return Color{p[0], p[1], p[2], channels == 4 ? p[3] : png_byte{255}};
                            });
    png_destroy_read_struct(&png, &info, nullptr);
    std::fclose(file);
    return image;
}

TEST(Image, PngSuiteDecodesAsLibpngDoes) {
    const char* const folder = std::getenv("PNGSUITE_DIR");
    if (folder == nullptr) {
        GTEST_SKIP() << "set PNGSUITE_DIR to a folder of PngSuite's valid files";
    }
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() == ".png") {
            const Image ours = loadImage(entry.path());
            const Image theirs = readWithLibpng(entry.path());
            EXPECT_TRUE(ours.width == theirs.width && ours.pixels == theirs.pixels) << entry.path();
            ++files;
        }
    }
    EXPECT_GT(files, 0);
}

TEST(Image, AFileCutAnywhereIsRefused) {
    const std::string whole = tgaOf(red, 9);
    ASSERT_EQ(decode(whole).pixels.back(), red);
    for (std::size_t length = 0; length < whole.size(); ++length) {
        ASSERT_THAT(errorOf([&] { decode(whole.substr(0, length)); }).what(), HasSubstr("the-file: "))
            << length;
    }
}

TEST(Image, OtherFormatsAreNamed) {
    for (const auto& [bytes, format] : {std::pair{"RIFF\0\0\0\0WEBPVP8 "s, "WebP"},
                                        {"\0\0\0 ftypavif"s, "AVIF"},
                                        {"\0\0\0 ftypheic"s, "HEIC"},
                                        {"II*\0\0\0"s, "TIFF"},
                                        {"MM\0*\0\0"s, "TIFF"},
                                        {"hello"s, "not a PNG"},
                                        {""s, "empty"}}) {
        const Error error = errorOf([&bytes = bytes] { decode(bytes); });
        EXPECT_EQ(error.code(), ErrorCode::unsupportedFormat);
        EXPECT_THAT(error.what(), HasSubstr(format));
    }
}

TEST(Image, LimitsAreJudgedFromTheHeaderAlone) {
    const std::string png = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR"s;
    for (const std::string& header :
         {png + "\0\0\x40\x01\0\0\0\x01"s, png + "\0\0\x20\0\0\0\x20\0"s, png + std::string(8, '\xFF'),
          "\xFF\xD8\xFF\xC0\0\x11\x08\xFF\xFF\0\x10"s, tgaOf(red).replace(12, 4, "\xFF\x3F\xFF\x3F")}) {
        EXPECT_EQ(errorOf([&] { decode(header); }).code(), ErrorCode::limitExceeded);
    }
}

TEST(Srgb, EveryByteSurvivesTheRoundTripAndMidGreyIsAFifth) {
    for (int i = 0; i < 256; ++i) {
        const auto byte = static_cast<std::uint8_t>(i);
        const Color color{byte, byte, byte, byte};
        ASSERT_EQ(detail::toColor(detail::toFloats(color, true), true), color);
    }
    EXPECT_NEAR(detail::toFloats({128, 0, 0}, true).r, 0.2159F, 1e-4F);
}

TEST(Mipmaps, EveryLevelOfAnySizeKeepsTheMeanAndHasAPlaceOfItsOwn) {
    Dice dice(1);
    for (int round = 0; round < 40; ++round) {
        const glm::ivec2 size(1 + dice.below(70), 1 + dice.below(70));
        const Image image = makeImage(size.x, size.y, [&](int, int) {
            return Color{255, 255, 255, static_cast<std::uint8_t>(dice.below(256))};
        });
        const auto meanAlpha = [](const std::vector<Color>& pixels) {
            return std::accumulate(pixels.begin(), pixels.end(), 0.0,
                                   [](double sum, Color c) { return sum + c.a; }) /
                   static_cast<double>(pixels.size());
        };
        detail::Picture picture{.image = nullptr, .cell = {.fullSize = size}, .tailPlace = {size.x, 0, 0}};
        detail::Grid<int> used({size.x + picture.tailSize().x, size.y});
        detail::Grid<Color> frame(size);
        frame.cells = image.pixels;
        int number = 0;
        for (const auto& level : detail::buildMipmaps(frame, Alpha::straight, {.keepCoverage = false})) {
            ASSERT_NEAR(meanAlpha(level.cells), meanAlpha(image.pixels), 0.51);
            const glm::ivec2 at = picture.levelPlace(number++);
            for (int i = 0; i < level.size.x * level.size.y; ++i) {
                ASSERT_EQ(used.at(at.x + i % level.size.x, at.y + i / level.size.x)++, 0);
            }
        }
    }
}

} // namespace
} // namespace test
