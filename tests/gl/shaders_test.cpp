#include "billboard/gl/layout.hpp"
#include "billboard/gl/variants.hpp"
#include "harness/canvas.hpp"
#include "lab/gpu/lab_programs.hpp"

#include <glm/gtc/type_ptr.hpp>

namespace test {
namespace {

using namespace billboard::detail;

bool glslangAccepts(const std::string& extension, const std::string& text) {
    TempFolder folder;
    return std::system(("glslangValidator " + folder.write("shader" + extension, text)).c_str()) == 0;
}

TEST(Glslang, AcceptsEveryShaderWithEverySwitchOnAndOff) {
    const ShaderSources sources = librarySources();
    const std::string mixed = describe(Variant{}).preamble + declareSwitch("AT_EDGES", true);
    std::string labs = lab::preambleOf({});
    Gl gl{};
    int checked = 0;
    for (const char* value : {"true", "false"}) {
        gl.es = !gl.es; // Both dialects check the code under a false switch too.
        std::string preamble;
        std::istringstream lines(mixed + labs.substr(0, labs.find("const bool TARGET_ENCODES")));
        for (std::string line; std::getline(lines, line);) {
            preamble += line.substr(0, line.find('=') + 1) + value + ";\n";
        }
        for (const EmbeddedFile& file : embeddedShaders()) {
            if (const std::string name(file.name);
                !name.ends_with(".glsl") && !(gl.es && name == "lab/resolve.frag")) {
                EXPECT_TRUE(glslangAccepts(name.substr(name.rfind('.')),
                                           sources.assemble(name, gl.shaderHeader(), preamble).text()))
                    << name;
                ++checked;
            }
        }
    }
    EXPECT_GT(checked, 20);
    EXPECT_TRUE(
        glslangAccepts(".vert", "#version 300 es\n" + sources.text("facing.glsl") + "void main() {}\n"));
    EXPECT_FALSE(glslangAccepts(".vert", "#version 330 core\nvoid main() { mistake; }\n"));
}

TEST(FacingInclude, EqualsTheCppFunctions) {
    TempFolder folder;
    folder.write("blended.frag", R"(#include "facing.glsl"
        uniform vec3 position, eye, axis, right, back;
        uniform int kind, orthographic;
        out vec4 result;
        void main() {
            vec3 e = billboardToViewer(position, eye, back, orthographic != 0);
            BillboardBasis basis = billboardAxial(kind == 2 ? axis : vec3(0, 1, 0), e, right);
            if (kind == 0) basis = billboardSpherical(vec3(0, 1, 0), e, right);
            result = vec4(gl_FragCoord.x < 1.0 ? basis.right : basis.up, 1.0);
        })");
    Canvas canvas;
    const Gl& gl = canvas.gl;
    const Program program(gl, ShaderSources(folder.path), {"fullscreen.vert", "blended.frag"});
    const VertexArray none(gl);
    canvas.target.begin({{2, 1}, GL_RGBA32F});
    gl.BindVertexArray(none.name());
    program.use();
    Dice dice(1);
    for (int i = 0; i < 600; ++i) {
        const Billboard b{.position = dice.inCube(i % 4 == 0 ? 0.0F : 9.0F),
                          .kind = static_cast<Kind>(i % 3),
                          .axis = dice.direction()};
        Viewpoint view = lab::viewpointOf(
            lab::CameraPose{.position = dice.inCube(9.0F), .roll = dice.between(-180.0F, 180.0F)});
        view.orthographic = i % 5 == 0;
        if (i % 4 ==
            0) { // On the axis, or at the billboard; at times with the camera's right along the axis too.
            const glm::vec3 axis = b.kind == Kind::axial ? b.axis : glm::vec3(0, 1, 0);
            view.eye = axis * static_cast<float>(dice.below(3) - 1);
            view.right = i % 8 == 0 ? axis : view.right;
        }
        for (const auto& [name, value] : {std::pair<const char*, glm::vec3>{"position", b.position},
                                          {"eye", view.eye},
                                          {"axis", b.axis},
                                          {"right", view.right},
                                          {"back", view.back}}) {
            program.set(name, value);
        }
        program.set("kind", i % 3);
        program.set("orthographic", view.orthographic ? 1 : 0);
        gl.DrawArrays(GL_TRIANGLES, 0, 3);
        glm::mat2x3 result(0.0F);
        gl.ReadPixels(0, 0, 2, 1, GL_RGB, GL_FLOAT, glm::value_ptr(result));
        ASSERT_LT(glm::distance(result[0], faceEye(b, view).right) +
                      glm::distance(result[1], faceEye(b, view).up),
                  2e-4F)
            << i;
    }
}

TEST(ShaderErrors, NameTheRealFileAndLineInEachVendorsWording) {
    AssembledShader shader;
    shader.addLine("", "a.glsl:7");
    shader.addLine("", "b.glsl:9");
    EXPECT_EQ(shader.explain("0:2(5): error: bad"), "b.glsl:9: error: bad");
    EXPECT_EQ(shader.explain("0(1) : error C1008: bad"), "a.glsl:7: error C1008: bad");
    EXPECT_EQ(shader.explain("ERROR: 0:2: bad"), "b.glsl:9: ERROR: bad");
}

} // namespace
} // namespace test
