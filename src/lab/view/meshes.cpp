#include "lab/view/meshes.hpp"

#include "billboard/common/directions.hpp"
#include "billboard/common/srgb.hpp"
#include "lab/gpu/tiling_texture.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace lab {
namespace {

/// Between the colours and the shadow map.
constexpr int emissionUnit = 1;

} // namespace

const Meshes::Uploaded& Meshes::upload(const Mesh& mesh) {
    if (!uploaded_.contains(&mesh)) {
        Uploaded fresh{StaticMesh(gl_, mesh.vertices, mesh.indices, {3, 3, 2, 4, 2}), {}};
        for (const billboard::Image& image : mesh.textures) {
            fresh.textures.push_back(makeTilingTexture(gl_, image, true, onWarning_));
        }
        fresh.textures.push_back(
            makeTilingTexture(gl_, {1, 1, {Color{}}}, true, onWarning_)); // For parts that have none.
        uploaded_.emplace(&mesh, std::move(fresh));
    }
    return uploaded_.at(&mesh);
}

void Meshes::drawParts(const billboard::detail::Program& program, const Mesh& mesh) {
    constexpr std::array wraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    const Uploaded& own = upload(mesh);
    const auto bind = [&](GLenum unit, std::optional<std::size_t> texture, std::array<Mesh::Wrap, 2> wrap,
                          bool nearest) {
        gl_.ActiveTexture(unit);
        gl_.BindTexture(GL_TEXTURE_2D, own.textures[texture.value_or(mesh.textures.size())].name());
        gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[static_cast<std::size_t>(wrap[0])]);
        gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[static_cast<std::size_t>(wrap[1])]);
        gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
    };
    for (const Mesh::Part& part : mesh.parts) {
        bind(GL_TEXTURE0 + emissionUnit, part.emissionTexture, part.emissionWrap, part.emissionNearest);
        bind(GL_TEXTURE0, part.texture, part.wrap, part.nearest);
        program.set("emission", part.emission);
        program.set("unlit", part.unlit ? 1 : 0);
        billboard::detail::setEnabled(gl_, GL_CULL_FACE, !part.doubleSided);
        program.set("alphaCutoff", part.alphaCutoff);
        own.triangles.draw(part.firstIndex, part.indexCount);
    }
}

void Meshes::draw(LabPrograms& programs, const Scene& scene, std::span<const Billboard> placed,
                  const Lighting& lighting, const billboard::Camera& camera, bool castersOnly) {
    if (placed.empty()) {
        return;
    }
    const billboard::detail::Program& program = programs.use(LabShader::mesh, lighting.switches());
    lighting.setUniforms(gl_, program, camera);
    program.set("linearLight", lighting.linearLight ? 1 : 0);
    program.set("emissionImage", emissionUnit);
    gl_.ActiveTexture(GL_TEXTURE0);
    const glm::dvec3 eye = billboard::viewpointOf(camera).eye;
    for (const Billboard& one : placed) {
        if ((castersOnly && !one.castsShadow) || one.size.x * one.size.y == 0.0F) {
            continue;
        }
        const glm::mat4 turned = glm::rotate(glm::translate(glm::mat4(1.0F), glm::vec3(one.position - eye)),
                                             billboard::detail::spinRadians(one.heading), {0.0F, 1.0F, 0.0F});
        program.set("worldFromModel", glm::scale(turned, {one.size.x, one.size.y, std::abs(one.size.x)}));
        program.set("tint", lighting.colorOf(one.color));
        gl_.FrontFace(one.size.x * one.size.y < 0.0F ? GL_CW : GL_CCW);
        drawParts(program, *scene.sprites[static_cast<std::size_t>(one.sprite)].model.mesh);
    }
    gl_.FrontFace(GL_CCW);
    gl_.Disable(GL_CULL_FACE);
}

} // namespace lab
