#pragma once

#include <billboard/billboard.h>
#include <gmock/gmock.h>

#include <array>
#include <string>
#include <vector>

namespace test {

inline testing::AssertionResult ok(bb_status status) {
    return testing::AssertionResult(status == BB_OK) << bb_last_error();
}

inline testing::AssertionResult fails(bb_status status, const std::string& cause,
                                      bb_status wanted = BB_INVALID_ARGUMENT) {
    return testing::AssertionResult(status == wanted &&
                                    std::string(bb_last_error()).find(cause) != std::string::npos)
           << "status " << status << ": " << bb_last_error();
}

/// A camera at z = 10 sees 20 units across 100 pixels.
class CApi : public testing::Test {
protected:
    void SetUp() override {
        bb_quad_desc quads = bb_default_quad_desc();
        quads.on_warning = [](const char* message, void* user) {
            static_cast<CApi*>(user)->warnings.emplace_back(message);
        };
        quads.user = this;
        ASSERT_TRUE(ok(bb_create_quad_renderer(&quads, &renderer)));
        ASSERT_TRUE(ok(bb_create_set(&set)) && ok(bb_create_view(&view)));
        image.width = image.height = 1;
        image.pixels = &texel;
        ASSERT_TRUE(ok(bb_add_sprite(renderer, &image, nullptr, &billboard.sprite)));
        billboard.size[0] = billboard.size[1] = 4.0F;
        ASSERT_TRUE(ok(bb_look_at(&camera, eye.data(), origin.data())) &&
                    ok(bb_perspective(&camera, 90, 1, 0.1F, 100)));
        desc.camera = &camera;
        desc.options = &options;
        desc.height = 100;
        desc.sets = &set;
        desc.set_count = 1;
    }

    void TearDown() override {
        bb_destroy_renderer(renderer);
        bb_destroy_set(set);
        bb_destroy_view(view);
    }

    bb_status prepare() { return bb_prepare(renderer, view, &desc, &stats); }

    std::vector<bb_pick> picksAt(float x, float y) const {
        std::vector picks(64, bb_default_pick());
        std::size_t count = 0;
        EXPECT_TRUE(ok(bb_pick_at(view, x, y, picks.data(), picks.size(), 0, &count)));
        picks.resize(std::min(count, picks.size()));
        return picks;
    }

    const std::array<double, 3> eye{0, 0, 10};
    const std::array<double, 3> origin{};
    const bb_color texel{255, 255, 255, 255};
    bb_renderer renderer{};
    bb_set set{};
    bb_view view{};
    bb_image image = bb_default_image();
    bb_billboard billboard = bb_default_billboard();
    bb_camera camera = bb_default_camera();
    bb_draw_options options = bb_default_draw_options();
    bb_view_desc desc = bb_default_view_desc();
    bb_stats stats = bb_default_stats();
    std::vector<std::string> warnings;
};

} // namespace test
