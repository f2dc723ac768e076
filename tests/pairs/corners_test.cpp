// PreparedView::corners, against plain geometry and against the picture.
#include "pairs/host_program.hpp"

namespace test {
namespace {

using Quad = std::array<glm::dvec3, 4>;

class Corners : public HostProgram {
protected:
    Quad drawn(const Billboard& one, const Camera& camera, const DrawOptions& options = {}) {
        set.clear();
        set.add(one);
        picture = shootSet(camera, options);
        return onlyQuad();
    }

    [[nodiscard]] Quad onlyQuad() const {
        std::vector<Quad> quads;
        view.forEachDrawn([&](const DrawnBillboard& one) { quads.push_back(view.corners(one)); });
        EXPECT_EQ(quads.size(), 1U);
        return quads.empty() ? Quad{} : quads.front();
    }

    [[nodiscard]] glm::dvec2 pixelOf(const glm::dvec3& point, const Camera& camera) const {
        const glm::dvec4 clip = glm::dmat4(camera.clipFromView) * camera.viewFromWorld * glm::dvec4(point, 1);
        return (0.5 * glm::dvec2(clip) / clip.w + 0.5) * glm::dvec2(target.size);
    }

    /// How many pixels are lit outside the quad, and how many are dark inside it, by more than a tenth of a
    /// pixel.
    [[nodiscard]] std::pair<int, int> strayAndMissing(const Quad& quad, const Camera& camera) const {
        std::array<glm::dvec2, 4> on{};
        std::ranges::transform(quad, on.begin(),
                               [&](const glm::dvec3& point) { return pixelOf(point, camera); });
        const auto cross = [](glm::dvec2 a, glm::dvec2 b) { return a.x * b.y - a.y * b.x; };
        const double winding = glm::sign(cross(on[2] - on[0], on[3] - on[1]));
        std::pair counts{0, 0};
        for (int i = 0; i < target.size.x * target.size.y; ++i) {
            const glm::dvec2 centre(i % target.size.x + 0.5, int{i / target.size.x} + 0.5);
            double inside = 1e9;
            for (std::size_t side = 0; side < 4; ++side) {
                const glm::dvec2 edge = glm::normalize(on[(side + 1) % 4] - on[side]);
                inside = std::min(inside, winding * cross(edge, centre - on[side]));
            }
            const bool lit = picture.pixels[static_cast<std::size_t>(i)] != black;
            counts.first += lit && inside < -0.1 ? 1 : 0;
            counts.second += !lit && inside > 0.1 ? 1 : 0;
        }
        return counts;
    }

    static testing::AssertionResult sameQuad(const Quad& actual, const Quad& expected) {
        for (std::size_t i = 0; i < 4; ++i) {
            if (!(glm::distance(actual[i], expected[i]) < 1e-4)) {
                return testing::AssertionFailure() << "corner " << i << " is at " << actual[i].x << ", "
                                                   << actual[i].y << ", " << actual[i].z;
            }
        }
        return testing::AssertionSuccess();
    }

    const glm::mat4 perspective = cameraAt().clipFromView;
    const glm::mat4 eightPixelsAUnit = glm::ortho(-8.0F, 8.0F, -8.0F, 8.0F, 0.1F, 100.0F);
    Image picture;
};

TEST_F(Corners, FollowSizeAnchorSpinAndMirroringAnywhereInTheWorld) {
    for (const double x : {0.0, 5e6}) {
        // A quarter turn takes the image's right to +Y and its top to -X. The negative width mirrors it.
        const Billboard one{.position = {x, 0, 0}, .size = {-2, 1}, .anchor = {0.25, 0}, .spin = 90};
        EXPECT_TRUE(sameQuad(drawn(one, cameraAt({x, 0, 5})),
                             {{{x, 0.5, 0}, {x, -1.5, 0}, {x - 1, -1.5, 0}, {x - 1, 0.5, 0}}}));
    }
}

TEST_F(Corners, LeanBackByTheViewersElevationUpToTheLimit) {
    const Camera from45Degrees = lookingAt({0, 0, 0}, {0, 5, 5}, perspective);
    for (const float lean : {30.0F, 80.0F}) {
        const SpriteId sprite = renderer.addSprite(filled(8), {.lean = lean});
        const double angle = glm::radians(std::min(double{lean}, 45.0));
        const double y = 2 * std::cos(angle);
        const double z = -2 * std::sin(angle);
        EXPECT_TRUE(
            sameQuad(drawn({.sprite = sprite, .kind = Kind::cylindrical, .size = {1, 2}, .anchor = {0.5, 0}},
                           from45Degrees),
                     {{{-0.5, 0, 0}, {0.5, 0, 0}, {0.5, y, z}, {-0.5, y, z}}}));
    }
}

TEST_F(Corners, TakePixelSizesRangesLeastWidthsAndSnapping) {
    const Camera camera{cameraAt().viewFromWorld, eightPixelsAUnit};
    const auto box = [](double left, double bottom, double right, double top) {
        return Quad{{{left, bottom, 0}, {right, bottom, 0}, {right, top, 0}, {left, top, 0}}};
    };
    const auto with = [&](const SpriteOptions& options) { return renderer.addSprite(filled(8), options); };
    EXPECT_TRUE(sameQuad(drawn({.sizeUnit = SizeUnit::pixels, .size = {32, 16}}, camera), box(-2, -1, 2, 1)));
    EXPECT_TRUE(sameQuad(drawn({.sprite = with({.pixelRange = glm::vec2(32, 64)}), .size = {0.5, 1}}, camera),
                         box(-1, -2, 1, 2)));
    EXPECT_TRUE(sameQuad(drawn({.sprite = with({.minPixels = 4}), .size = {0.1, 2}}, camera),
                         box(-0.25, -1, 0.25, 1)));
    const Billboard marker{.position = {0.04, 0.1, 0},
                           .sprite = with({.snap = true}),
                           .sizeUnit = SizeUnit::pixels,
                           .size = {16, 16}};
    EXPECT_TRUE(sameQuad(drawn(marker, camera), box(-1, -0.875, 1, 1.125)));
}

TEST_F(Corners, AreThoseOfTheLastSubmitsTechniqueAndOfThePreparedOneBeforeIt) {
    set.add({.position = {5, 0, 0}, .kind = Kind::cylindrical, .size = {2 * std::sqrt(2.0F), 2}});
    const Camera wide{cameraAt().viewFromWorld, glm::perspective(glm::radians(120.0F), 1.0F, 0.1F, 100.0F)};
    renderer.prepare(view, {.camera = wide, .sets = sets});
    EXPECT_NEAR(onlyQuad()[0].z, 0.0, 1e-5);
    renderer.submit(view, {.technique = Technique::cpuMatrix});
    EXPECT_TRUE(sameQuad(onlyQuad(), {{{4, -1, -1}, {6, -1, 1}, {6, 1, 1}, {4, 1, -1}}}));
}

TEST_F(Corners, OutlineThePictureOfAnyCardUnderEveryTechnique) {
    renderer.precompile();
    const std::array sprites{
        cutout, renderer.addSprite(filled(8), {.blend = Blend::cutout, .lean = 50}),
        renderer.addSprite(filled(8), {.blend = Blend::cutout, .pixelRange = glm::vec2(30, 40)}),
        renderer.addSprite(filled(8), {.blend = Blend::cutout, .snap = true})};
    Dice dice(3);
    std::ptrdiff_t lit = 0;
    for (int i = 0; i < 96; ++i) {
        const bool inPixels = dice.below(4) == 0;
        const Billboard one{.position = dice.inCube(0.5F),
                            .sprite = sprites.at(static_cast<std::size_t>(i / 4 % 4)),
                            .kind = static_cast<Kind>(i % 4),
                            .sizeUnit = inPixels ? SizeUnit::pixels : SizeUnit::world,
                            .size = glm::vec2(dice.between(1, 2), dice.between(-2, -1)) *
                                    (inPixels ? 20.0F : 1.0F),
                            .axis = dice.direction(),
                            .anchor = {dice.between(0, 1), dice.between(0, 1)},
                            .spin = dice.below(2) == 0 ? dice.between(-180, 180) : 0.0F};
        const Camera camera =
            lookingAt({0, 0, 0}, dice.direction() * 7.0F, i % 5 == 0 ? eightPixelsAUnit : perspective);
        const Quad quad = drawn(one, camera, {.technique = static_cast<Technique>(i % 3)});
        EXPECT_EQ(strayAndMissing(quad, camera), std::pair(0, 0)) << i;
        lit += countShowing(picture);
    }
    EXPECT_GT(lit, 96 * 200);
}

TEST_F(Corners, OfAnImpostorOrAHandedOverCardAreTheQuadThatIsDrawn) {
    const SpriteId model = renderer.addSheet(*check::ballImpostor(false));
    const SpriteId card =
        renderer.addSprite(filled(8), {.blend = Blend::cutout, .handover = Handover{model}});
    for (const SpriteId sprite : {model, card}) {
        for (const glm::dvec3& eye : {glm::dvec3(1, 0.5, 5), glm::dvec3(1, 6, 2), glm::dvec3(3, -2, 4)}) {
            const Camera camera = lookingAt({0, 0.7, 0}, eye, perspective);
            // This shading fills the whole of each shape, and these shapes are quads.
            const Quad quad = drawn({.sprite = sprite, .kind = Kind::cylindrical}, camera,
                                    {.diagnostics = {.shading = Shading::overdraw, .fastPaths = false}});
            EXPECT_EQ(stats.impostors, sprite == model || eye.y > 5 ? 1U : 0U);
            EXPECT_GT(countShowing(picture), 100);
            EXPECT_EQ(strayAndMissing(quad, camera), std::pair(0, 0)) << eye.y;
        }
    }
}

TEST_F(Corners, AreRefusedWithoutAViewOrASprite) {
    EXPECT_THAT(errorOf([&] { static_cast<void>(view.corners({})); }).what(), HasSubstr("not been prepared"));
    drawn({}, cameraAt());
    renderer.removeSprite(blended);
    EXPECT_THAT(errorOf([&] { static_cast<void>(view.corners({})); }).what(), HasSubstr("removed"));
}

} // namespace
} // namespace test
