#include "harness/canvas.hpp"
#include "lab/textbook/textbook_renderer.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

namespace test {
namespace {

class Facings : public EveryTechnique {
protected:
    /// A colour for each quarter, so that any mirroring or turn shows.
    static Color quarter(bool right, bool top) {
        return top ? (right ? green : red) : (right ? white : blue);
    }

    Facings() {
        options.filter = Filter::nearest;
        const Image quarters = makeImage(2, 2, [](int x, int y) { return quarter(x == 1, y == 0); });
        renderer.addSprite(quarters);
        textbook_.setSprites(
            {{.name = "quarters", .image = {.sheet = std::make_shared<Sheet>(Sheet{quarters})}}});
    }

    /// The table in docs/techniques.md, written out again with none of the library's code.
    [[nodiscard]] std::pair<glm::dvec3, glm::dvec3> expectedBasis(const Billboard& b) const {
        const Viewpoint view = lab::viewpointOf(camera);
        const glm::dvec3 y(0, 1, 0);
        const glm::dvec3 e = view.orthographic || view.eye == b.position
                                 ? glm::dvec3(view.back)
                                 : glm::normalize(view.eye - b.position);
        const auto right = [&](const glm::dvec3& up, const glm::dvec3& toward) {
            const glm::dvec3 r = view.right;
            return glm::normalize(glm::length(glm::cross(up, toward)) < 1e-6 ? r - up * glm::dot(r, up)
                                                                             : glm::cross(up, toward));
        };
        if (b.kind == Kind::axial) {
            const glm::dvec3 axis = glm::normalize(glm::dvec3(b.axis));
            return {right(axis, e), axis};
        }
        if (options.technique == Technique::cpuMatrix || options.facing == Facing::eye) {
            return {right(y, e), b.kind == Kind::spherical ? glm::cross(e, right(y, e)) : y};
        }
        if (b.kind == Kind::spherical) {
            return {view.right, view.up};
        }
        return {options.technique == Technique::viewCheat ? glm::dvec3(view.right) : right(y, view.back), y};
    }

    /// Casts a ray through each pixel at the quad.
    [[nodiscard]] Image traced(const Billboard& b) const {
        const auto [r, u] = expectedBasis(b);
        const double spin = glm::radians(double{b.spin});
        const glm::dvec3 across = (r * std::cos(spin) + u * std::sin(spin)) * double{b.size.x};
        const glm::dvec3 along = (u * std::cos(spin) - r * std::sin(spin)) * double{b.size.y};
        const Viewpoint view = lab::viewpointOf(camera);
        const double half =
            camera.orthoHeight ? *camera.orthoHeight / 2.0 : std::tan(glm::radians(camera.fov / 2.0));
        return makeImage(size.x, size.y, [&](int x, int y) {
            const glm::dvec3 offset = (glm::dvec3(view.right) * (2.0 * x + 1 - size.x) -
                                       glm::dvec3(view.up) * (2.0 * y + 1 - size.y)) *
                                      (half / size.y);
            const glm::dvec3 origin = view.eye + (view.orthographic ? offset : glm::dvec3(0));
            const glm::dvec3 ray = (view.orthographic ? glm::dvec3(0) : offset) - glm::dvec3(view.back);
            const glm::dvec3 hit = glm::inverse(glm::dmat3(across, along, -ray)) * (origin - b.position) +
                                   glm::dvec3(b.anchor, 0.0F);
            const bool inside =
                hit.x >= 0 && hit.x < 1 && hit.y >= 0 && hit.y < 1 && hit.z > camera.nearPlane;
            return inside ? quarter(hit.x > 0.5, hit.y > 0.5) : black;
        });
    }

    /// Returns the picture, having checked it against the rays.
    Image check(const Billboard& b) {
        Image picture = draw({b});
        const Image expected = traced(b);
        EXPECT_TRUE(samePicture(picture, expected, {0, 0.0005}));
        if (options.facing == Facing::plane) { // The textbook code is held to the same rays.
            begin();
            textbook_.draw({&b, 1}, matrices(), size.y, options);
            EXPECT_TRUE(samePicture(target.read(), expected, {0, 0.0005}));
        }
        return picture;
    }

private:
    lab::TextbookRenderer textbook_{gl};
};

TEST_P(Facings, EveryKindMatchesRayTracedGeometryFromRandomViews) {
    Dice dice(1);
    size = {192, 128};
    double lit = 0.0;
    for (int i = 0; i < 90; ++i) {
        camera = {.position = dice.direction() * 7.0F,
                  .target = dice.inCube(1.0F),
                  .roll = dice.between(-180.0F, 180.0F),
                  .fov = dice.between(40.0F, 100.0F)};
        camera.orthoHeight = i % 4 == 0 ? std::optional(9.0F) : std::nullopt;
        lit += total(check({.position = dice.inCube(2.0F),
                            .kind = static_cast<Kind>(i % 3),
                            .size = glm::vec2(dice.inCube(5.0F)),
                            .axis = dice.inCube(3.0F),
                            .anchor = glm::vec2(dice.inCube(0.7F)) + 0.5F,
                            .spin = i % 2 == 0 ? dice.between(-400.0F, 400.0F) : 0.0F}));
    }
    EXPECT_GT(lit, 10'000.0);
}

TEST_P(Facings, DegenerateViewsAreWhole) {
    for (const double height : {10.0, -10.0}) {
        camera = {.position = {0, height, 0}};
        EXPECT_TRUE(litBox(check({.size = {3, 3}})).size == glm::ivec2(42));
    }
    camera = {.position = {0, 10, 0}, .target = {0, 0, -3}};
    EXPECT_GT(total(check({.size = {3, 3}})), 100.0);
    check({.kind = Kind::cylindrical, .size = {3, 3}});
    camera = {};
    for (const Kind kind :
         everyKind) { // At the eye, and along the axis: nothing to see, and no stray triangle.
        EXPECT_EQ(total(draw({{.position = {0, 0, 5}, .kind = kind}})), 0.0);
    }
    EXPECT_EQ(total(draw({{.kind = Kind::axial, .axis = {0, 0, 1}}})), 0.0);
    camera = {.orthoHeight = 10.0F};
    camera.nearPlane = -1.0F;
    EXPECT_TRUE(litBox(draw({{.position = {0, 0, 5}}})).size == glm::ivec2(16));
}

TEST_P(Facings, AnImageIsNeverMirroredOrUpsideDown) {
    for (int degrees = 0; degrees < 360; degrees += 45) {
        camera = lab::orbited({.position = {0, degrees % 90 == 0 ? 2.0 : -2.0, 5}}, degrees);
        for (const Kind kind : everyKind) {
            const Image picture = draw({{.kind = kind, .size = {2, 2}}});
            EXPECT_TRUE(sameColor(pixelAt(picture, 70, 70), red));
            EXPECT_TRUE(sameColor(pixelAt(picture, 90, 70), green));
        }
    }
}

TEST_P(Facings, SizeComesBeforeSpin) {
    camera.orthoHeight = 10.0F;
    EXPECT_TRUE(litBox(check({.size = {2, 3}})).size == glm::ivec2(32, 48));
    const Image spun = check({.position = {0.01, 0, 0}, .size = {1, 4}, .spin = 45.0F});
    EXPECT_NEAR(litBox(spun).size.x, 16 * 5 / std::sqrt(2.0), 1.6);
    EXPECT_TRUE(sameColor(pixelAt(spun, 80 - 18, 80 - 14), red)); // Counter-clockwise: its top has gone left.
}

TEST_P(Facings, UnderRollOnlyTheCheatShearsATree) {
    const Billboard tree{.position = {0.011, 0.003, 0}, .kind = Kind::cylindrical, .size = {2, 3}};
    const double upright = total(draw({tree}));
    for (const float roll : {45.0F, -110.0F}) {
        camera.roll = roll;
        const double shear =
            options.technique == Technique::viewCheat ? std::abs(std::cos(glm::radians(roll))) : 1.0;
        EXPECT_NEAR(total(check(tree)) / upright, shear, 0.04);
    }
}

TEST_P(Facings, AnAxialBillboardLeansWithPerspective) {
    size = {400, 400};
    const Image picture =
        check({.position = {2, 0, 0}, .kind = Kind::axial, .size = {0.04F, 2.0F}, .axis = {0, 1, -1}});
    const auto leftEdge = [&](int y) {
        int x = 0;
        while (pixelAt(picture, x, y) == black) {
            ++x;
        }
        return x;
    };
    EXPECT_NEAR(glm::degrees(std::atan2(leftEdge(245) - leftEdge(165), 80.0)), 21.8, 0.8);
}

TEST_P(Facings, OrthographicBillboardsKeepTheirWidthOffCentre) {
    camera.orthoHeight = 20.0F;
    for (const Kind kind : everyKind) {
        EXPECT_TRUE(litBox(draw({{.position = {5, 0, 0}, .kind = kind}})).size == glm::ivec2(8));
    }
}

TEST_P(Facings, ANegativeWidthMirrorsItsOwnFrame) {
    const SpriteId sheet = renderer.addSprite(
        makeImage(8, 1, [](int x, int) { return x == 2   ? red
                                                : x == 3 ? blue
                                                         : green; }), {.frames = {4, 1}});
    const Image picture = draw({{.sprite = sheet, .size = {-1, 1}, .frame = 1.0F}});
    EXPECT_TRUE(sameColor(pixelAt(picture, 74, 80), blue));
    EXPECT_TRUE(sameColor(pixelAt(picture, 86, 80), red));
    EXPECT_EQ(total(picture, &Color::g), 0.0);
}

TEST_P(Facings, AMarkerKeepsItsSizeInPixels) {
    for (const std::optional<float> ortho : {std::optional<float>(), std::optional(40.0F)}) {
        camera.orthoHeight = ortho;
        for (const glm::dvec3 position :
             {glm::dvec3(0.01, 0.01, 2), glm::dvec3(9.1, -4.1, -20), glm::dvec3(3.1, 1.1, -600)}) {
            EXPECT_TRUE(
                litBox(draw({{.position = position, .sizeUnit = SizeUnit::pixels, .size = {20, 12}}})).size ==
                glm::ivec2(20, 12));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(, Facings, everyMode);

TEST(Solvers, EachDrawsWhatCrossDrawsAndOnlyTheIterativeOneCounts) {
    Canvas canvas;
    canvas.renderer.addSprite(makeImage(2, 1, [](int x, int) { return x == 0 ? red : blue; }));
    canvas.camera.position = {-4, 2, 3};
    canvas.options.technique = Technique::cpuMatrix;
    BillboardSet set;
    for (const Kind kind : everyKind) {
        set.add({.position = {0, 1.5 * static_cast<int>(kind) - 1.5, 0}, .kind = kind, .axis = {0.2F, 1, 0}});
    }
    const Image cross = canvas.draw(set);
    canvas.options.solvers = {SphericalSolver::trigFree, CylindricalSolver::acos, AxialSolver::projection};
    EXPECT_TRUE(samePicture(canvas.draw(set), cross, {2, 0.0002}));
    EXPECT_EQ(canvas.stats.iterations, 0U);

    canvas.options.solvers = {.axial = AxialSolver::iterative, .iteration = {0.2F, 0.003F}};
    const Image iterated = canvas.draw(set);
    EXPECT_GT(canvas.stats.iterations, 100U);
    EXPECT_FALSE(iterated.pixels == cross.pixels); // It settled on its back, which is drawn too.
    EXPECT_NEAR(total(iterated), total(cross), 0.03 * total(cross));
    canvas.draw(set);
    EXPECT_EQ(canvas.stats.iterations, 0U);
}

} // namespace
} // namespace test
