// What engines really do to a renderer, through the first release's interface.
#include "harness/canvas.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace test {
namespace {

class InAnEngine : public EveryTechnique {
protected:
    InAnEngine() { renderer.addSprite(solid(white)); }

    Image drawThrough(const Camera& own, const std::vector<Billboard>& billboards) {
        BillboardSet none;
        begin();
        stats = renderer.draw(own, none, billboards, options);
        return target.read();
    }

    /// A soft quad 0.25 before a solid, and soft over 0.5.
    std::vector<Billboard> halfFaded() {
        return {{.position = {0, 0, 0.25}, .sprite = renderer.addSprite(solid(white), {.soft = 0.5F})},
                {.sprite = renderer.addSprite(solid(black), {.blend = Blend::cutout}), .size = {9, 9}}};
    }
};

TEST_P(InAnEngine, TwoSetsAndTwoFarCamerasInTurnRebuildNothing) {
    std::array<BillboardSet, 2> sets;
    for (int i = 0; i < 600; ++i) {
        sets[static_cast<std::size_t>(i % 2)].add({.position = {0.01 * i, 0, 0}});
    }
    for (int round = 0; round < 3; ++round) {
        for (int i = 0; i < 4; ++i) {
            camera.position.z = i < 2 ? 20.0 : 720.0;
            draw(sets[static_cast<std::size_t>(i % 2)]);
            EXPECT_EQ(stats.drawn, 300U);
            // cpu-matrix sends every matrix in every frame: that is the technique.
            EXPECT_EQ(stats.rebuilt,
                      options.technique == Technique::cpuMatrix || (round == 0 && i < 2) ? 300U : 0U);
        }
    }
}

TEST_P(InAnEngine, AnUnknownEndOnSpoilsOnlyTheDrawThatNeedsIt) {
    const SpriteId beam = renderer.addSprite(solid(red), {.endOn = SpriteId{77}});
    EXPECT_TRUE(sameColor(centreOf(draw({{.sprite = beam}})), red));
    EXPECT_THAT(errorOf([&] { draw({{.sprite = beam, .kind = Kind::axial}}); }).what(),
                HasSubstr("sprite 77"));
}

TEST_P(InAnEngine, NothingIsVisitedAfterADrawThatThrew) {
    BillboardSet set;
    set.add({});
    draw(set);
    const std::vector<Billboard> bad{{.sprite = SpriteId{5}}};
    EXPECT_THAT(errorOf([&] { draw(set, bad); }).what(), HasSubstr("sprite 5"));
    renderer.forEachDrawn([](const DrawnBillboard& /*drawn*/) { ADD_FAILURE(); });
}

TEST_P(InAnEngine, TheLaterOfTwoAtOnePlaceStaysOnTop) {
    const bool facesEye = options.technique == Technique::cpuMatrix || options.facing == Facing::eye;
    for (const Blend blend : {Blend::alpha, Blend::cutout}) {
        const SpriteId id = renderer.addSprite(solid(white), {.blend = blend});
        BillboardSet set;
        const BillboardId far = set.add({.position = {0, 0, -9}, .sprite = id});
        set.add({.sprite = id, .color = red});
        set.add({.sprite = id, .color = green});
        set.remove(far);
        EXPECT_TRUE(sameColor(centreOf(draw(set)), green));
        for (int i = 0; i < 3000; ++i) { // Enough to be regrouped, and to tie in bulk.
            // Side by side they share a plane only if they face the screen.
            const double across = facesEye ? 0.0 : 0.0001 * (i % 7);
            set.add({.position = {across, 0, 0}, .sprite = id, .color = i == 2999 ? blue : red});
        }
        EXPECT_TRUE(sameColor(centreOf(draw(set)), blue));
    }
}

TEST_P(InAnEngine, StackedCutoutsAreWholeFromEverywhere) {
    const SpriteId id = renderer.addSprite(solid(white), {.blend = Blend::cutout});
    Dice dice(1);
    for (int i = 0; i < 40; ++i) {
        camera = i == 0 ? lab::CameraPose{.position = {-4, 3, -2}, .target = {0.7, 0.3, 0}}
                        : lab::CameraPose{.position = dice.direction() * dice.between(2, 30),
                                          .target = dice.inCube(0.7F)};
        const Kind kind = everyKind[static_cast<std::size_t>((i + 1) % 3)];
        const Billboard badge{.position = {0, kind == Kind::cylindrical && i > 0 ? 0.3 : 0.0, 0},
                              .sprite = id,
                              .kind = kind,
                              .color = green};
        const double alone = total(draw({badge}), &Color::g);
        ASSERT_EQ(total(draw({{.sprite = id, .kind = kind, .size = {2, 2}, .color = red}, badge}), &Color::g),
                  alone)
            << i;
    }
}

TEST_P(InAnEngine, WeightedTransparencyHonoursTheColourMaskAndTheStencil) {
    options.transparency = Transparency::weighted;
    background = blue;
    begin();
    const detail::Renderbuffer both(gl);
    gl.BindRenderbuffer(GL_RENDERBUFFER, both.name());
    gl.RenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, size.x, size.y);
    gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, both.name());
    gl.Clear(GL_STENCIL_BUFFER_BIT);
    gl.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
    gl.Enable(GL_STENCIL_TEST);
    gl.StencilFunc(GL_ALWAYS, 1, 255);
    gl.StencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    const Image picture = draw({{.color = {255, 0, 0, 128}}});
    gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    gl.Disable(GL_STENCIL_TEST);
    gl.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    EXPECT_TRUE(sameColor(pixelAt(picture, 3, 3), blue));
    EXPECT_TRUE(sameColor(centreOf(picture), {188, 0, 187}));
    std::array<GLubyte, 160> row{};
    gl.ReadPixels(0, 80, 160, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, row.data());
    EXPECT_TRUE(row[3] == 0 && row[80] == 1);
}

TEST_P(InAnEngine, EachBuffersBlendSwitchIsKeptAndClipDistancesAreOff) {
    for (const GLuint buffer : {0U, 1U}) {
        gl.Disable(GL_BLEND);
        gl.Enablei(GL_BLEND, buffer);
        draw({Billboard{}});
        EXPECT_TRUE(gl.IsEnabledi(GL_BLEND, buffer) == GL_TRUE &&
                    gl.IsEnabledi(GL_BLEND, 1 - buffer) == GL_FALSE);
    }
    gl.Disable(GL_BLEND);

    static bool clippedADraw;
    clippedADraw = false;
    const PFNGLDRAWELEMENTSPROC spy = [](GLenum, GLsizei, GLenum, const void*) {
        clippedADraw |=
            reinterpret_cast<PFNGLISENABLEDPROC>(glLoader()("glIsEnabled"))(GL_CLIP_DISTANCE2) == GL_TRUE;
    };
    Canvas spied([=](const char* name) {
        return std::string_view(name) == "glDrawElements" ? reinterpret_cast<GlFunction>(spy)
                                                          : glLoader()(name);
    });
    gl.Enable(GL_CLIP_DISTANCE2);
    spied.draw({{.sprite = spied.renderer.addSprite(solid(white))}});
    EXPECT_TRUE(spied.stats.drawCalls == 1 && !clippedADraw && gl.IsEnabled(GL_CLIP_DISTANCE2) == GL_TRUE);
    gl.Disable(GL_CLIP_DISTANCE2);
}

TEST_P(InAnEngine, AMirroredViewMirrorsEveryKind) {
    const SpriteId id = renderer.addSprite(Image{2, 2, {red, green, blue, white}});
    options.filter = Filter::nearest;
    for (const glm::dvec3 mirror : {glm::dvec3(1, -1, 1), glm::dvec3(-1, 1, 1)}) {
        const Camera mirrored{matrices().viewFromWorld * glm::scale(glm::dmat4(1.0), mirror),
                              matrices().clipFromView};
        for (const Kind kind : everyKind) {
            EXPECT_TRUE(sameColor(pixelAt(drawThrough(mirrored, {{.sprite = id, .kind = kind}}), 74, 74),
                                  mirror.y < 0 ? blue : green));
        }
    }
}

TEST_P(InAnEngine, SoftSpritesFadeAlikeUnderAnObliqueNearPlaneAndAnyDepthRange) {
    const std::vector<Billboard> billboards = halfFaded();
    Camera oblique = matrices();
    const glm::vec4 plane(0.3F, 0.4F, -0.8F, -1.0F); // Lengyel's construction.
    const glm::vec4 row =
        plane * (2.0F / glm::dot(plane, glm::inverse(oblique.clipFromView) * glm::vec4(1.0F)));
    for (int i = 0; i < 4; ++i) {
        oblique.clipFromView[i][2] = row[i] - oblique.clipFromView[i][3];
    }
    EXPECT_NEAR(centreOf(drawThrough(oblique, billboards)).r, 187, 2);
    for (const glm::dvec2 range : {glm::dvec2(0, 0.9), glm::dvec2(0.25, 1)}) {
        gl.DepthRange(range.x, range.y);
        EXPECT_NEAR(centreOf(draw(billboards)).r, 187, 2);
    }
    gl.DepthRange(0, 1);
}

INSTANTIATE_TEST_SUITE_P(, InAnEngine, everyMode);

TEST(Ids, AreNeverTakenForAnothersEvenAfterMuchReuse) {
    BillboardSet set;
    BillboardSet other;
    const BillboardId first = set.add({});
    EXPECT_EQ(errorOf([&] { set.remove(other.add({})); }).code(), ErrorCode::invalidArgument);
    BillboardId latest = first;
    for (int i = 0; i < 70'000; ++i) {
        set.remove(latest);
        latest = set.add({});
        ASSERT_NE(latest, first);
    }
}

TEST(EditedShader, ShowsEvenWhereAFastPathWouldTakeOver) {
    TempFolder folder;
    folder.write("vertex_shader.vert", R"(#include "billboard.glsl"
void main() {
    Billboard b = fetchBillboard();
    vec2 offset = corner(b) * b.size * vec2(9.0, 1.0);
    emit(b, clipFromWorld * vec4(b.position + cameraRight * offset.x + cameraUp * offset.y, 1.0), BillboardBasis(cameraRight, cameraUp));
})");
    Canvas canvas;
    canvas.renderer.addSprite(solid(white));
    canvas.renderer.loadShaders(folder.path);
    EXPECT_NEAR(litBox(canvas.draw(std::vector<Billboard>(300, {.size = {0.2F, 0.2F}}))).size.x, 50, 1);
}

} // namespace
} // namespace test
