// The library's GLSL names, as a host's hook and the library's own C++ meet them.
#include "billboard/gl/layout.hpp"
#include "billboard/gl/programs.hpp"
#include "pairs/host_program.hpp"

namespace test {
namespace {

class ShaderNames : public HostProgram {};

TEST_F(ShaderNames, AHookMayDeclareEveryGlobalOfOursAndDefineAnyMacro) {
    // The driver is the judge of what our globals are: one that was missed clashes with these, or with the
    // next.
    std::set<std::string> names{"tint", "flags",   "fragment", "runHook",
                                "Hit",  "VARYING", "rayStart", "atlas"};
    names.insert(detail::libraryNames().declared.begin(), detail::libraryNames().declared.end());
    std::string glsl;
    for (const std::string& name : names) {
        const bool taken = name == "main" || name == "BillboardFragment" || name.starts_with("billboard0");
        glsl += taken ? "" : "uniform ivec3 " + name + ";\n";
    }
    glsl += R"(#define mix(a, b, c) (a)
        #define OPEN {
        vec4 shadeBillboard(const in BillboardFragment f) OPEN
            return vec4(vec3(eye + time + fogColor) / 3.0, f.color.a);
        })";
    renderer.precompile({.transparency = Transparency::weighted});
    renderer.setShadingHook(ShadingHook{glsl, [&](std::uint32_t program) {
                                            for (const char* const name : {"eye", "time", "fogColor"}) {
                                                gl.Uniform3i(gl.GetUniformLocation(program, name), 0, 1, 0);
                                            }
                                        }});
    set.add({});
    shootSet();
    EXPECT_EQ(target.centre(), green);
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_F(ShaderNames, AMisspeltUniformIsAnError) {
    const detail::Program program(gl, detail::librarySources(), describe(detail::Utility::upscaleFlat));
    program.use();
    program.set("tileSide", 16);
    program.set("smallSize", glm::vec2(1.0F)); // Another program has it.
    EXPECT_THAT(errorOf([&] { program.set("tileSize", 16); }).what(), HasSubstr("tileSize"));
    gl.UseProgram(0);
}

} // namespace
} // namespace test
