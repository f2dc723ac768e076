// The library inside a small engine: its own solids, a water reflection, reversed depth, two sets, and
// its own lighting on normal-mapped sprites.
#include "host.hpp"
#include "lighting.hpp"

#include <GLFW/glfw3.h>
#include <billboard/renderer.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <iostream>

namespace {

namespace bb = billboard;

const glm::ivec2 pictureSize(1280, 720);

class Game {
public:
    Game() {
        const bb::SpriteId tree = renderer_.addSprite(bb::loadImage(SPRITE_FOLDER "/conifers.png"),
                                                      {.blend = bb::Blend::cutout, .frames = {4, 1}});
        const bb::SpriteId flame =
            renderer_.addSprite(bb::loadImage(SPRITE_FOLDER "/flame.png"),
                                {.blend = bb::Blend::additive, .frames = {4, 4}, .brightness = 2.0F});
        const bb::SpriteId mist =
            renderer_.addSprite(bb::loadImage(SPRITE_FOLDER "/smoke.png"), {.frames = {2, 2}, .soft = 0.8F});
        const bb::SpriteId stone =
            renderer_.addSprite(bb::loadImage(SPRITE_FOLDER "/menhir.png"), {.blend = bb::Blend::cutout});
        const bb::SpriteId glow = renderer_.addSprite(bb::loadImage(SPRITE_FOLDER "/flare.png"),
                                                      {.blend = bb::Blend::additive, .brightness = 3.0F});
        renderer_.setShadingHook(lighting_.hook());
        for (int i = 0; i < 9; ++i) {
            scenery_.add({.position = {6.6 * std::sin(0.698 * i), 0.5, 6.6 * std::cos(0.698 * i)},
                          .sprite = stone,
                          .kind = bb::Kind::cylindrical,
                          .size = {1.5F, 3.0F},
                          .anchor = {0.5F, 0.0F},
                          .userData = Lighting::normalMapped});
        }
        wisp_ = effects_.add({.sprite = glow, .size = {1.3F, 1.3F}, .color = {255, 200, 120}});
        for (int i = 0; i < 24; ++i) {
            const double away = 2.0 + 0.1 * i;
            scenery_.add({.position = {away * std::sin(2.4 * i), 0.5, away * std::cos(2.4 * i)},
                          .sprite = tree,
                          .kind = bb::Kind::cylindrical,
                          .size = glm::vec2(1.5F, 3.0F) * (1.0F + 0.1F * static_cast<float>(i % 5)),
                          .anchor = {0.5F, 0.0F},
                          .frame = static_cast<float>(i),
                          .userData = Lighting::flat});
        }
        // The flipbook plays on DrawOptions::time, so this billboard is never uploaded again.
        scenery_.add({.position = {0.0, 5.0, 0.0},
                      .sprite = flame,
                      .kind = bb::Kind::cylindrical,
                      .size = {1.6F, 3.0F},
                      .anchor = {0.5F, 0.05F},
                      .frameRate = 15.0F});
        for (bb::BillboardId& id : puffs_) {
            id = effects_.add({.sprite = mist, .size = {4.0F, 2.0F}, .color = {150, 170, 220, 50}});
        }
        if (reversed_) { // Floats are finest near 0, and reversed depth puts the distance there.
            glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
            glClearDepth(0.0);
            glDepthFunc(GL_GREATER);
        }
    }

    void frame(double time) {
        for (double angle = 0.1 * time; const bb::BillboardId id : puffs_) {
            bb::Billboard puff = effects_.get(id);
            angle += 0.63;
            puff.position = {10.0 * std::sin(angle), 0.4, 10.0 * std::cos(angle)};
            effects_.update(id, puff); // Uploads only this billboard's record.
        }
        // The light swings to and fro in front of the nearest stones.
        const double bearing = 0.15 * time + 0.6 * std::sin(0.9 * time);
        bb::Billboard wisp = effects_.get(wisp_);
        wisp.position = {8.4 * std::sin(bearing), 2.6 + std::cos(1.3 * time), 8.4 * std::cos(bearing)};
        effects_.update(wisp_, wisp);
        lighting_.position = wisp.position;

        const glm::dvec3 eye(19.0 * std::sin(0.15 * time), 4.0, 19.0 * std::cos(0.15 * time));
        const float aspect = static_cast<float>(pictureSize.x) / static_cast<float>(pictureSize.y);
        const bb::Camera camera{
            .viewFromWorld = glm::lookAt(eye, {0.0, 0.8, 0.0}, {0.0, 1.0, 0.0}),
            .clipFromView = reversed_ ? glm::perspectiveRH_ZO(0.85F, aspect, 2000.0F, 0.1F)
                                      : glm::perspectiveRH_NO(0.85F, aspect, 0.1F, 2000.0F),
            .clipDepth = reversed_ ? bb::ClipDepth::zeroToOne : bb::ClipDepth::negativeOneToOne,
            .reversedDepth = reversed_};

        drawWorld(reflection_, mirroredView_, mirrored(camera), time, 0);
        drawWorld(picture_, view_, camera, time, reflection_.color);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glDisable(GL_FRAMEBUFFER_SRGB);
    }

private:
    /// Sees the world from under the water, with the water itself as its near plane (Lengyel, 2005).
    [[nodiscard]] bb::Camera mirrored(bb::Camera camera) const {
        camera.viewFromWorld = glm::scale(camera.viewFromWorld, {1.0, -1.0, 1.0});
        const glm::vec4 water =
            glm::transpose(glm::inverse(camera.viewFromWorld)) * glm::dvec4(0.0, 1.0, 0.0, 0.0);
        glm::mat4 rows = glm::transpose(camera.clipFromView);
        const glm::vec4 farCorner = glm::inverse(camera.clipFromView) *
                                    glm::vec4(glm::sign(glm::vec2(water)), reversed_ ? 0.0F : 1.0F, 1.0F);
        const glm::vec4 plane = water / glm::dot(water, farCorner);
        rows[2] = reversed_ ? rows[3] - plane : 2.0F * plane - rows[3];
        camera.clipFromView = glm::transpose(rows);
        return camera;
    }

    void drawWorld(const Target& target, bb::PreparedView& view, const bb::Camera& camera, double time,
                   GLuint reflection) {
        glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
        glViewport(0, 0, pictureSize.x, pictureSize.y);
        glEnable(GL_DEPTH_TEST);
        glEnable(GL_FRAMEBUFFER_SRGB);
        glClearColor(0.025F, 0.04F, 0.11F, 1.0F);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

        boxes_.begin(camera.clipFromView * glm::mat4(camera.viewFromWorld), static_cast<float>(time),
                     lighting_.position);
        boxes_.draw({-7.6F, -2.0F, -7.6F}, {7.6F, 0.5F, 7.6F}, {0.1F, 0.17F, 0.05F});
        boxes_.draw({-0.8F, 0.5F, -0.8F}, {0.8F, 5.0F, 0.8F}, {0.5F, 0.44F, 0.38F});
        if (reflection != 0) {
            boxes_.draw({-900.0F, -1.0F, -900.0F}, {900.0F, 0.0F, 900.0F}, {0.01F, 0.04F, 0.07F}, reflection);
        }

        // Both sets are sorted together. Each camera has a view of its own, and the views share what is on
        // the GPU.
        const std::array sets{&scenery_, &effects_};
        renderer_.prepare(view, {.camera = camera, .sets = sets, .options = {.time = time}});
        renderer_.submit(view);
    }

    bool reversed_ = GLAD_GL_ARB_clip_control != 0;
    Target picture_{pictureSize};
    Target reflection_{pictureSize};
    Boxes boxes_;
    Lighting lighting_{bb::loadImage(SPRITE_FOLDER "/menhir-normals.png")};
    bb::Renderer renderer_{glfwGetProcAddress};
    bb::BillboardSet scenery_;
    bb::BillboardSet effects_;
    std::array<bb::BillboardId, 10> puffs_{};
    bb::BillboardId wisp_{};
    bb::PreparedView view_;
    bb::PreparedView mirroredView_;
};

} // namespace

int main() try {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    GLFWwindow* const window =
        glfwCreateWindow(pictureSize.x, pictureSize.y, "Billboards in an engine", nullptr, nullptr);
    if (window == nullptr) {
        throw std::runtime_error("no window with OpenGL 3.3 could be opened");
    }
    glfwMakeContextCurrent(window);
    gladLoadGL(glfwGetProcAddress);

    for (Game game;
         glfwWindowShouldClose(window) == GLFW_FALSE && glfwGetKey(window, GLFW_KEY_ESCAPE) != GLFW_PRESS;
         glfwPollEvents()) {
        game.frame(glfwGetTime());
        glm::ivec2 size(0);
        glfwGetFramebufferSize(window, &size.x, &size.y);
        glBlitFramebuffer(0, 0, pictureSize.x, pictureSize.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT,
                          GL_LINEAR);
        glfwSwapBuffers(window);
    }
    const GLenum error = glGetError();
    glfwTerminate();
    return error == GL_NO_ERROR ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
