#include "lab/gpu/lab_programs.hpp"

namespace lab {
namespace {

constexpr std::array<std::array<const char*, 2>, static_cast<std::size_t>(LabShader::count)> shaderFiles{
    {{"fullscreen.vert", "lab/sky.frag"},
     {"lab/moon.vert", "lab/moon.frag"},
     {"lab/ground.vert", "lab/ground.frag"},
     {"lab/terrain.vert", "lab/terrain.frag"},
     {"lab/mesh.vert", "lab/mesh.frag"},
     {"lab/lines.vert", "lab/lines.frag"},
     {"fullscreen.vert", "lab/dim.frag"},
     {"fullscreen.vert", "lab/heat.frag"},
     {"fullscreen.vert", "lab/bloom_bright.frag"},
     {"fullscreen.vert", "lab/bloom_blur.frag"},
     {"lab/bloom_add.vert", "lab/bloom_add.frag"},
     {"fullscreen.vert", "lab/tone_map.frag"}}};

} // namespace

std::string preambleOf(LabSwitches switches) {
    using billboard::detail::declareSwitch;
    return declareSwitch("SUN_SHADOWS", switches.sunShadows) +
           declareSwitch("SMOOTH_SHADOWS", switches.smoothShadows) +
           declareSwitch("CONTACT_SHADOWS", switches.contactShadows) +
           declareSwitch("DECODES_GROUND", switches.decodesGround) + declareSwitch("HILLS", switches.hills) +
           declareSwitch("FOG_BY_VERTEX", switches.fogByVertex) + declareSwitch("FLASHES", switches.flashes) +
           declareSwitch("TARGET_ENCODES", switches.targetEncodes);
}

const billboard::detail::Program& LabPrograms::use(LabShader shader, LabSwitches switches) {
    auto found = compiled_.find({shader, switches});
    if (found == compiled_.end()) {
        const auto [vertex, fragment] = shaderFiles[static_cast<std::size_t>(shader)];
        found = compiled_
                    .try_emplace({shader, switches}, *gl_, sources_,
                                 billboard::detail::ProgramDesc{vertex, fragment, preambleOf(switches)})
                    .first;
    }
    found->second.use();
    return found->second;
}

void LabPrograms::checkAll() {
    for (std::size_t shader = 0; shader < shaderFiles.size(); ++shader) {
        use(static_cast<LabShader>(shader));
    }
    gl_->UseProgram(0);
}

} // namespace lab
