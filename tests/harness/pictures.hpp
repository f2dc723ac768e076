#pragma once

#include "harness/helpers.hpp"
#include "lab/platform/offscreen_context.hpp"

namespace test {

/// Of the one context that a test program shares.
const billboard::GlLoader& glLoader();

Color pixelAt(const Image& picture, int x, int y);

/// The sum of one channel over the picture, in whole pixels' worth.
double total(const Image& picture, std::uint8_t Color::*channel = &Color::r);

struct Box {
    glm::ivec2 low;
    glm::ivec2 size;
};

/// Round the pixels that are not black.
Box litBox(const Image& picture);

struct Tolerance {
    int level = 0;      ///< A channel may differ by this much...
    double share = 0.0; ///< ...and this share of the pixels by more.
};

/// Fails for two sizes, or for no pixels. Saves both pictures, named for the test, if their pixels differ.
testing::AssertionResult samePicture(const Image& a, const Image& b, Tolerance tolerance = {});

testing::AssertionResult sameColor(Color actual, Color expected, int tolerance = 2);

} // namespace test
