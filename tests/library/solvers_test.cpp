#include "billboard/facing.hpp"
#include "harness/helpers.hpp"
#include "lab/scene/camera_pose.hpp"

#include <glm/trigonometric.hpp>

namespace test {
namespace {

using namespace billboard;

struct Solver {
    const char* name;
    Kind kind;
    Basis (*solve)(const Billboard&, const Viewpoint&);
};

std::ostream& operator<<(std::ostream& out, const Solver& solver) {
    return out << solver.name;
}

Viewpoint randomView(Dice& dice) {
    return lab::viewpointOf(lab::CameraPose{
        .position = dice.inCube(50.0F), .target = dice.inCube(5.0F), .roll = dice.between(-180.0F, 180.0F)});
}

glm::vec3 axisOf(const Billboard& b) {
    return b.kind == Kind::axial ? glm::normalize(b.axis) : glm::vec3(0, 1, 0);
}

/// Written so that a NaN fails it.
bool isOrthonormal(const Basis& basis) {
    return std::abs(glm::length(basis.right) - 1.0F) < 1e-4F &&
           std::abs(glm::length(basis.up) - 1.0F) < 1e-4F &&
           std::abs(glm::dot(basis.right, basis.up)) < 1e-4F;
}

class ClosedForm : public testing::TestWithParam<Solver> {};

TEST_P(ClosedForm, IsOrthonormalFacesTheEyeKeepsItsAxisAndEqualsCross) {
    Dice dice(1);
    for (int i = 0; i < 20'000; ++i) {
        Viewpoint view = randomView(dice);
        view.orthographic = i % 5 == 0;
        Billboard b{.position = dice.inCube(50.0F), .kind = GetParam().kind, .axis = dice.inCube(9.0F)};
        b.position.y = i % 3 == 0 ? view.eye.y : b.position.y; // Eye level is where trig-free gave NaN.
        const Basis basis = GetParam().solve(b, view);
        ASSERT_TRUE(isOrthonormal(basis)) << i;

        // The best front is the direction to the eye, less any part along the axis. Left-handed, it would
        // point away.
        glm::vec3 best = view.orthographic ? view.back : glm::vec3(glm::normalize(view.eye - b.position));
        if (b.kind == Kind::spherical) {
            ASSERT_NEAR(basis.right.y, 0.0F, 1e-5F);
            ASSERT_GE(basis.up.y, 0.0F);
        } else {
            best = glm::normalize(best - axisOf(b) * glm::dot(best, axisOf(b)));
            ASSERT_LT(glm::distance(basis.up, axisOf(b)), 1e-6F);
        }
        ASSERT_LT(glm::distance(basis.front(), best), 2e-4F) << i;
        ASSERT_LT(glm::distance(basis.right, faceEye(b, view).right), 2e-4F) << i;
    }
}

TEST_P(ClosedForm, TakesTheCamerasRightWhenSeenAlongItsAxis) {
    Dice dice(2);
    for (int i = 0; i < 2000; ++i) {
        const Billboard b{.kind = GetParam().kind, .axis = dice.direction()};
        Viewpoint view = randomView(dice);
        view.eye = glm::dvec3(axisOf(b)) * (i % 2 == 0 ? 7.0 : -7.0);
        const Basis basis = GetParam().solve(b, view);
        ASSERT_TRUE(isOrthonormal(basis));
        ASSERT_LT(glm::distance(basis.right,
                                glm::normalize(view.right - axisOf(b) * glm::dot(view.right, axisOf(b)))),
                  1e-3F);
    }
}

TEST_P(ClosedForm, IsWholeInEveryDegenerateView) {
    Dice dice(3);
    for (int i = 0; i < 5000; ++i) {
        const Billboard b{.kind = GetParam().kind, .axis = dice.direction() * (i % 2 == 0 ? 1e-30F : 1e14F)};
        const glm::vec3 axis =
            b.kind == Kind::axial ? glm::vec3(glm::normalize(glm::dvec3(b.axis))) : glm::vec3(0, 1, 0);
        Viewpoint view = randomView(dice);
        view.right = i % 3 == 0 ? axis : view.right;
        const glm::dvec3 nearAxis = axis + dice.direction() * std::pow(10.0F, dice.between(-9.0F, -2.0F));
        for (const double distance : {0.0, 1e-200, 1e-12, 1.0, 1e14}) {
            view.eye = nearAxis * distance;
            ASSERT_TRUE(isOrthonormal(GetParam().solve(b, view))) << i << " " << distance;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(, ClosedForm,
                         testing::Values(Solver{"CrossSpherical", Kind::spherical, faceEye},
                                         Solver{"CrossCylindrical", Kind::cylindrical, faceEye},
                                         Solver{"CrossAxial", Kind::axial, faceEye},
                                         Solver{"TrigFree", Kind::spherical, solveTrigFree},
                                         Solver{"Acos", Kind::cylindrical, solveAcos},
                                         Solver{"Projection", Kind::axial, solveProjection}));

TEST(Iterative, IsWithinItsToleranceOfCrossAndThenStaysPut) {
    Dice dice(4);
    for (int i = 0; i < 5000; ++i) {
        const Viewpoint view = randomView(dice);
        const Billboard b{.position = dice.inCube(50.0F), .kind = Kind::axial, .axis = dice.direction()};
        const IterationOptions options{1.0F, i % 2 == 0 ? 0.1F : 0.02F};
        const IteratedBasis result = solveIteratively(b, view, dice.direction(), options);
        ASSERT_TRUE(isOrthonormal(result.basis));
        ASSERT_LT(glm::distance(result.basis.up, b.axis), 1e-6F);
        const float sineFromAxis =
            glm::length(glm::cross(glm::vec3(glm::normalize(view.eye - b.position)), b.axis));
        const float sineOfError = glm::length(glm::cross(result.basis.right, faceEye(b, view).right));
        ASSERT_LT(sineOfError * sineFromAxis, options.tolerance + 1e-4F);
        ASSERT_LE(result.iterations, i % 2 == 0 ? 169 : 178);
        ASSERT_LE(
            solveIteratively(b, view, result.basis.front(), {1.0F, options.tolerance + 1e-4F}).iterations, 0);
    }
}

TEST(Iterative, RollsOneWayOnlyAndMaySettleOnTheBackFace) {
    const Viewpoint view{.eye = {0, 0, 5}};
    const auto from = [&](float degrees) {
        return solveIteratively({.kind = Kind::axial}, view,
                                {std::sin(glm::radians(degrees)), 0.0F, std::cos(glm::radians(degrees))});
    };
    EXPECT_EQ(from(-10.0F).iterations, 5); // To -5 degrees; asin(0.1) is 5.74.
    EXPECT_EQ(from(6.0F).iterations, 169); // To 175.
    EXPECT_LT(from(6.0F).basis.front().z, -0.99F);
}

TEST(Iterative, NoSettingHangsItOrBreaksIt) {
    for (const float step : {0.0F, 1e-30F, -3.0F, 180.0F, 360.0F, NAN, INFINITY}) {
        for (const glm::vec3 eye : {glm::vec3(3, 0, 4), glm::vec3(0, 5, 0), glm::vec3(0)}) {
            for (const glm::vec3 last : {glm::vec3(0), glm::vec3(0, 1, 0), glm::vec3(NAN)}) {
                const IteratedBasis result =
                    solveIteratively({.kind = Kind::axial}, {.eye = eye}, last, {step, 0.0F});
                EXPECT_LE(result.iterations, 3600);
                EXPECT_TRUE(isOrthonormal(result.basis));
            }
        }
    }
}

} // namespace
} // namespace test
