#include "billboard/gl/layout.hpp"
#include "billboard/gl/programs.hpp"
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

/// Every file with a `main`, and each set of varyings.
std::vector<ProgramDesc> everyKindOfProgram() {
    std::vector<ProgramDesc> all{
        describe(Variant{VertexPath::cpuMatrix, Output::solid}.general()),
        describe(Variant{VertexPath::viewCheat, Output::weighted}.general()),
        describe(Variant{VertexPath::caster, Output::solid}.general()),
        describe(Variant{VertexPath::impostor, Output::solid}.general()),
        describe(Variant{VertexPath::flatImpostor, Output::solid}.general()),
        describe(Variant{}),
        describe(Variant{.switches = {Switch::trilinear, Switch::sharp}, .primitive = Primitive::points}),
        describe(Variant{.primitive = Primitive::oneColorPoints})};
    for (const SwitchRow& row : switchTable) { // Each switch has varyings of its own, or none.
        all.push_back(describe(Variant{.switches = {row.value}}));
    }
    for (int utility = 0; utility < static_cast<int>(Utility::count); ++utility) {
        all.push_back(describe(static_cast<Utility>(utility)));
    }
    return all;
}

TEST(Glslang, AcceptsEveryShaderInBothDialects) {
    const ShaderSources sources = librarySources();
    Gl gl{};
    int checked = 0;
    const auto check = [&](const std::string& name, const std::string& preamble) {
        EXPECT_TRUE(glslangAccepts(name.substr(name.rfind('.')),
                                   sources.assemble(name, gl.shaderHeader(), preamble).text()))
            << name;
        ++checked;
    };
    for (const bool es : {true, false}) { // The code under a false switch is checked too.
        gl.es = es;
        for (const ProgramDesc& program : everyKindOfProgram()) {
            check(program.vertex, program.preamble);
            check(program.fragment, program.preamble);
        }
        for (const EmbeddedFile& file : embeddedShaders()) {
            if (const std::string name(file.name);
                name.starts_with("lab/") && !name.ends_with(".glsl") && !(es && name == "lab/resolve.frag")) {
                check(name, lab::preambleOf({}));
            }
        }
    }
    EXPECT_GT(checked, 70);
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
