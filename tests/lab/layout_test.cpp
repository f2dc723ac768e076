#include "lab/camera/difference_tour.hpp"
#include "lab/ui/layout.hpp"
#include "lab/view/panes.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace lab {
namespace {

float areaOf(const Rect& rect) {
    return rect.empty() ? 0.0F : rect.size().x * rect.size().y;
}

float overlapOf(const Rect& a, const Rect& b) {
    return areaOf({glm::max(a.low, b.low), glm::min(a.high, b.high)});
}

/// Where a point of the world lands in the window, in pixels from the bottom left.
glm::dvec2 landingOf(const Document& scene, const Pane& pane, const glm::dvec3& point) {
    const billboard::Camera camera = cameraOf(viewerOf(openingOf(scene), pane), aspectOf(pane));
    const glm::dvec4 clip = glm::dmat4(camera.clipFromView) * camera.viewFromWorld * glm::dvec4(point, 1.0);
    return glm::dvec2(pane.left, pane.bottom) +
           (glm::dvec2(clip) / clip.w * 0.5 + 0.5) * glm::dvec2(pane.width, pane.height);
}

FrameInfo panesIn(const Document& scene, const LayoutRequest& request) {
    return layOutPanes(
        openingOf(scene),
        {glm::ivec2(request.window), pictureAreaOf(layOutWindow(request), request.window, glm::vec2(1.0F))});
}

TEST(Layout, ThePanelTheCodeAndThePanesTileEveryWindow) {
    std::mt19937 random(23);
    Document scene;
    scene.render.view = View::compare;
    for (int i = 0; i < 600; ++i) {
        const LayoutRequest request{.window = {300 + random() % 2500, 300 + random() % 1500},
                                    .hasSubject = true,
                                    .code = static_cast<CodeForm>(i % 3)};
        SCOPED_TRACE(testing::Message() << request.window.x << "x" << request.window.y << ", code " << i % 3);
        const Layout layout = layOutWindow(request);
        const FrameInfo frame = panesIn(scene, request);
        std::vector<Rect> parts{layout.panel, layout.code};
        for (const Pane& pane : frame.panes) {
            const glm::vec2 low(pane.left, frame.size.y - pane.bottom - pane.height);
            parts.push_back({low, low + glm::vec2(pane.width, pane.height)});
        }
        float covered = 0.0F;
        for (std::size_t a = 0; a < parts.size(); ++a) {
            covered += overlapOf(parts[a], {{}, request.window});
            for (std::size_t b = 0; b < a; ++b) {
                ASSERT_EQ(overlapOf(parts[a], parts[b]), 0.0F);
            }
        }
        ASSERT_EQ(covered, request.window.x * request.window.y);
        ASSERT_GE(areaOf(layout.picture), 0.18F * covered);
    }
}

TEST(Layout, APhoneHasASheetUnderStackedPanes) {
    const LayoutRequest phone{.window = {390.0F, 760.0F}, .hasSubject = true};
    EXPECT_EQ(layOutWindow(phone).form, PanelForm::sheet);
    Document scene;
    scene.render.beside = ComparedFix::sorted;
    const FrameInfo frame = panesIn(scene, phone);
    EXPECT_EQ(frame.panes[0].width, 390);
    EXPECT_EQ(frame.panes[0].bottom, frame.panes[1].bottom + frame.panes[1].height);
    EXPECT_EQ(frame.panes[0].bottom + frame.panes[0].height, 760);
}

TEST(Layout, APhoneShowsLinesOfCodeEitherWayUp) {
    for (const glm::vec2 window : {glm::vec2(390, 664), glm::vec2(664, 390), glm::vec2(750, 340)}) {
        const Layout layout = layOutWindow({.window = window, .code = CodeForm::editor});
        EXPECT_GE(layout.code.size().x, 390.0F);
        EXPECT_GE(layout.code.size().y, 340.0F);
    }
}

TEST(Layout, TheTargetIsCentredInTheSpaceThatIsLeft) {
    const Document scene;
    const auto centre = [&](const LayoutRequest& request) {
        return glm::ivec2(
            glm::round(landingOf(scene, panesIn(scene, request).panes[0], scene.start.camera.target)));
    };
    // The panel's column is 336 wide.
    EXPECT_EQ(centre({}), glm::ivec2(808, 360));
    EXPECT_EQ(panesIn(scene, {}).panes[0].width, 1280);
    EXPECT_EQ(centre({.hasSubject = true}), glm::ivec2(808, 360));
    EXPECT_EQ(centre({.code = CodeForm::editor}), glm::ivec2(808, 540));
    EXPECT_EQ(centre({.showsPanel = false, .code = CodeForm::editor}), glm::ivec2(640, 360));
}

TEST(Layout, ANarrowPaneZoomsOutToKeepALessonsWidth) {
    Document scene;
    scene.lesson = Lesson{.text = "", .aspect = 2.0F};
    scene.start.camera.fov = 90.0F; // From 5 away it sees 5 up, and so must see 10 to the side.
    EXPECT_NEAR(landingOf(scene, layOutPanes(openingOf(scene), {{300, 600}}).panes[0], {10.0, 0.0, 0.0}).x,
                300.0, 0.01);
    EXPECT_NEAR(landingOf(scene, layOutPanes(openingOf(scene), {{900, 300}}).panes[0], {0.0, 5.0, 0.0}).y,
                300.0, 0.01);
}

TEST(Difference, EachTechniqueShowsATreeThatItAloneTurnsThatWayAndComesBack) {
    Document scene;
    scene.start.camera = {.position = {0.0, 2.0, 9.0}, .target = {-3.0, 1.0, 0.0}, .orbit = 5.0F};
    scene.billboards = {
        {{.position = {0.0, 0.0, 7.0}, .kind = billboard::Kind::cylindrical}}, // Grass.
        {{.position = {9.0, 5.0, -9.0}, .kind = billboard::Kind::cylindrical, .size = {5.0F, 10.0F}}}};
    const CameraPose before = scene.start.camera;
    for (std::size_t chosen = 0; chosen < allTechniques.size(); ++chosen) {
        scene.render.technique = allTechniques[chosen];
        DifferenceTour tour;
        tour.begin(openingOf(scene), before);
        tour.advance(openingOf(scene), 2.0, 3.2F);
        const Billboard tree = tour.tree().value();
        ASSERT_EQ(tree, scene.billboards[1].billboard);

        Document toured = scene;
        toured.render = tour.overrides(scene.render).settings.value();
        toured.start.camera = tour.overrides(scene.render).camera.value();
        const billboard::Viewpoint view = viewpointOf(toured.start.camera);
        const std::array bases{faceEye(tree, view), faceByViewCheat(tree, view), facePlane(tree, view)};
        const FrameInfo frame = layOutPanes(openingOf(toured), {{390, 365}, {.stacked = true}});
        for (std::size_t other = 0; other < bases.size(); ++other) {
            EXPECT_TRUE(other == chosen ||
                        glm::dot(bases[other].right, bases[chosen].right) < std::cos(0.3F));
        }
        for (const glm::vec2 half : {glm::vec2(-2.5F, -5), {2.5F, -5}, {2.5F, 5}, {-2.5F, 5}}) {
            const glm::dvec3 corner =
                tree.position + glm::dvec3(bases[chosen].right * half.x + bases[chosen].up * half.y);
            const glm::dvec2 at = landingOf(toured, frame.panes[2], corner);
            EXPECT_TRUE(at.x > 0.0 && at.x < 390.0 && at.y > 0.0 && at.y < 122.0)
                << chosen << ": " << at.x << ", " << at.y;
        }

        for (int second = 0; second < 30; ++second) {
            tour.advance(openingOf(scene), 1.0, 3.2F);
        }
        EXPECT_FALSE(tour.running());
        EXPECT_FALSE(tour.overrides(scene.render).camera || tour.overrides(scene.render).settings);
    }
}

TEST(Difference, TheTreeIsWholeInEveryPaneAtAnyWindowSize) {
    Document scene;
    scene.start.camera = {.position = {0.0, 2.0, 9.0}};
    const Billboard tree{.position = {9.0, 0.0, -9.0},
                         .kind = billboard::Kind::cylindrical,
                         .size = {8.0F, 9.0F},
                         .anchor = {0.5F, 0.0F}};
    scene.billboards = {{tree}};
    for (const glm::vec2 window :
         {glm::vec2(900, 600), {1024, 768}, {1280, 720}, {850, 890}, {390, 664}, {600, 400}}) {
        PictureArea area = pictureAreaOf(
            layOutWindow({.window = window, .em = 15.0F, .showsPanel = true, .hasSubject = true}), window,
            glm::vec2(1.0F));
        area.stacked = true;
        for (const billboard::Technique technique : allTechniques) {
            scene.render = {.technique = technique, .view = View::compare};
            const FrameInfo frame = layOutPanes(openingOf(scene), {glm::ivec2(window), area});
            DifferenceTour tour;
            tour.begin(openingOf(scene), scene.start.camera);
            tour.advance(openingOf(scene), 2.0, aspectOf(frame.activePane));
            Document toured = scene;
            toured.start.camera = tour.overrides(scene.render).camera.value();
            const billboard::Viewpoint view = viewpointOf(toured.start.camera);
            const std::array bases{faceEye(tree, view), faceByViewCheat(tree, view), facePlane(tree, view)};
            for (const Pane& pane : frame.panes) {
                for (const glm::vec2 corner : {glm::vec2(-4, 0), {4, 0}, {4, 9}, {-4, 9}}) {
                    const glm::vec3 offset =
                        bases[pane.index].right * corner.x + bases[pane.index].up * corner.y;
                    const glm::dvec2 at = landingOf(toured, pane, tree.position + glm::dvec3(offset)) -
                                          glm::dvec2(pane.left, pane.bottom);
                    EXPECT_TRUE(at.x > 0.0 && at.x < pane.width && at.y > 0.0 && at.y < pane.height)
                        << window.x << " wide, " << nameOf(technique) << ": " << at.x << ", " << at.y;
                }
            }
        }
    }
}

} // namespace
} // namespace lab
