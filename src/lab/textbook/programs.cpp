#include "lab/textbook/programs.hpp"

#include "lab/textbook/global_gl.hpp"

// All that the textbook files include, first, so that their own includes do nothing inside a namespace.
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace lab::textbook {
namespace {

namespace cpu_matrix {
#include "textbook/cpu-matrix/billboards.cpp"
}
namespace view_cheat {
#include "textbook/view-cheat/billboards.cpp"
}
namespace vertex_shader {
#include "textbook/vertex-shader/billboards.cpp"
}

template <class Renderer, class Quad>
class Adapter : public TextbookProgram {
public:
    explicit Adapter(const Gl& gl) : gl_(current = &gl) {}
    ~Adapter() override { current = gl_; }

    TextbookTraffic draw(GLuint program, std::span<const TextbookQuad> quads, const glm::mat4& view,
                         const glm::mat4& projection) override {
        convertQuads(quads, quads_);
        current = gl_;
        traffic = {};
        renderer_.draw(program, quads_, view, projection);
        return traffic;
    }

private:
    const Gl* gl_;
    Renderer renderer_;
    std::vector<Quad> quads_;
};

} // namespace
} // namespace lab::textbook

std::unique_ptr<lab::TextbookProgram> lab::makeTextbookProgram(const billboard::detail::Gl& gl,
                                                               billboard::Technique technique) {
    using namespace textbook;
    switch (technique) {
    case billboard::Technique::cpuMatrix:
        return std::make_unique<Adapter<cpu_matrix::BillboardRenderer, cpu_matrix::Billboard>>(gl);
    case billboard::Technique::viewCheat:
        return std::make_unique<Adapter<view_cheat::BillboardRenderer, view_cheat::Billboard>>(gl);
    case billboard::Technique::vertexShader: break;
    }
    return std::make_unique<Adapter<vertex_shader::BillboardRenderer, vertex_shader::Billboard>>(gl);
}
