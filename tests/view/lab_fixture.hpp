#pragma once

#include "harness/pictures.hpp"
#include "lab/commands/editor.hpp"

namespace test {

/// One for all the tests of a process, so that each shader is compiled once. Like the context, it is never
/// destroyed.
inline lab::ScenePlayer& sharedPlayer() {
    static auto* const player =
        new lab::ScenePlayer(glLoader(), [](const std::string& warning) { ADD_FAILURE() << warning; });
    return *player;
}

class Lab : public testing::Test {
protected:
    void TearDown() override {
        player.show({});
        if (player.view().hasUsersShaders()) {
            player.view().loadShaders({});
        }
    }

    void show(const std::string& text) {
        request.overrides = {};
        folder.write("white.tga", tgaOf(white));
        player.show(lab::openScene(folder.write(
            "scene.toml", "sprite.w.image = 'white.tga'\nsprite.d.image = 'builtin:disc'\n" + text)));
    }

    Image picture() {
        frame = player.drawFrame(request);
        EXPECT_EQ(player.gl().GetError(), GLenum{GL_NO_ERROR});
        return player.view().picture().read();
    }

    /// What the next pictures are drawn with.
    lab::Settings& settings() {
        return request.overrides.settings ? *request.overrides.settings
                                          : request.overrides.settings.emplace(player.document().render);
    }

    Color centre() { return pixelAt(player.view().picture().read(), 120, 60); }

    std::optional<glm::dvec3> picked(glm::ivec2 pixel) {
        request.inspectedTag = player.pick(request, pixel);
        picture();
        return frame.inspected ? std::optional(frame.inspected->billboard.position) : std::nullopt;
    }

    TempFolder folder;
    lab::ScenePlayer& player = sharedPlayer();
    lab::FrameRequest request{{240, 120}};
    lab::FrameInfo frame;
};

} // namespace test
