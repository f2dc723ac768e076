#include "c_api/c_api_fixture.hpp"
#include "pairs/host_program.hpp"

namespace test {
namespace {

using CApiOnGl = CApi;

TEST_F(CApiOnGl, ItDrawsPassesTexturesAndAHook) {
    const detail::Gl gl = detail::loadGl(glLoader());
    const HostTarget target(gl, {100, 100});
    bb_gl_desc loader = bb_default_gl_desc();
    bb_renderer other;
    EXPECT_TRUE(fails(bb_create_gl_renderer(&loader, &other), "get_proc_address is null"));
    loader.get_proc_address = [](const char*) { return bb_gl_function{}; };
    EXPECT_EQ(bb_create_gl_renderer(&loader, &other), BB_UNSUPPORTED_GL);
    loader.get_proc_address = [](const char* name) { return glLoader()(name); };
    ASSERT_TRUE(ok(bb_destroy_renderer(renderer)) && ok(bb_create_gl_renderer(&loader, &renderer)));

    const detail::Texture own =
        detail::makeTexture(gl, {.size = {1, 1}, .internalFormat = GL_RGBA8, .pixels = &red});
    bb_texture texture = bb_default_texture();
    texture.name = own.name();
    texture.size[0] = texture.size[1] = 1;
    ASSERT_TRUE(ok(bb_add_texture(renderer, &texture, nullptr, &billboard.sprite)) &&
                ok(bb_set_add(set, &billboard, nullptr)) && ok(prepare()));
    bb_pass_desc pass = bb_default_pass_desc();
    const auto drawn = [&](Color color) {
        target.clear();
        EXPECT_TRUE(ok(bb_upload(renderer, view, &pass, nullptr)) &&
                    ok(bb_submit(renderer, view, &pass, &stats)));
        return countOf(target.read(), color);
    };
    EXPECT_EQ(drawn(red), 400); // Four units are 20 pixels.
    EXPECT_EQ(stats.draw_calls, 1U);

    int calls = 0;
    bb_shading_hook hook = bb_default_shading_hook();
    hook.glsl = "vec4 shadeBillboard(BillboardFragment f) { return f.color.grba; }";
    hook.set_uniforms = [](std::uint32_t, void* user) { ++*static_cast<int*>(user); };
    hook.user = &calls;
    ASSERT_TRUE(ok(bb_use_shading_hook(renderer, &hook)));
    hook.glsl = "oops";
    hook.name = "mine.glsl";
    EXPECT_TRUE(fails(bb_use_shading_hook(renderer, &hook), "mine.glsl", BB_SHADER_FAILED));
    EXPECT_EQ(drawn({0, 255, 0}), 400);
    EXPECT_EQ(calls, 1);
    pass.layers = BB_LAYERS_SOLID;
    EXPECT_EQ(drawn(black), 10'000);
}

} // namespace
} // namespace test
