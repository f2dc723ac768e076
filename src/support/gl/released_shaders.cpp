#include "support/gl/released_shaders.hpp"

#include "support/standard.hpp"

#include <cstdint>

namespace billboard::detail {
namespace {

/// 32-bit FNV-1a.
std::uint32_t fingerprintOf(std::string_view text) {
    std::uint32_t hash = 0x811C9DC5U;
    for (const char byte : text) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x01000193U;
    }
    return hash;
}

struct ReleasedFile {
    std::string_view name;
    std::uint32_t whole;
    std::uint32_t firstLine;
};

// Before a released file under shaders/ is changed or removed, add its fingerprints here. A file that still
// accepts edits from a release, as the techniques do, must keep its first line.
constexpr std::array releasedFiles = std::to_array<ReleasedFile>({
    {"atlas.glsl", 0x82F279E0, 0xE86B3AB5},
    {"atlas.glsl", 0xFA04C922, 0xE86B3AB5},
    {"billboard.glsl", 0x497A310B, 0x341D84DC},
    {"billboard.glsl", 0x6ABB2CA8, 0x341D84DC},
    {"blended.frag", 0x30C38053, 0xF2D6A371},
    {"camera.glsl", 0x47DCC555, 0x9A97A258},
    {"camera.glsl", 0xC1CE83AE, 0xE7AD5976},
    {"colors.glsl", 0xA55060D8, 0x555DC5FD},
    {"colors.glsl", 0xCE520E3A, 0x555DC5FD},
    {"cpu_matrix.vert", 0x9FAA3010, 0x9E848EDE},
    {"cpu_matrix.vert", 0xCCE0B9E4, 0x9E848EDE},
    {"cutout.frag", 0x8B087254, 0x1FDED5BF},
    {"cutout.frag", 0xEDD87F5E, 0x1FDED5BF},
    {"depth.glsl", 0x104885CD, 0xF9550D25},
    {"diagnostic.frag", 0xCB607EDB, 0x5EEDC9A8},
    {"facing.glsl", 0xD44E5E51, 0xB69D2191},
    {"fetch.glsl", 0x22574C3A, 0x86A9D278},
    {"fetch.glsl", 0xD23D6FD2, 0xEED2C53C},
    {"fragment.glsl", 0xEFD72DE9, 0xA6492101},
    {"fullscreen.vert", 0x7E186A71, 0xF500197E},
    {"impostor.frag", 0xA138D2DB, 0x8C7EBB8D},
    {"impostor.vert", 0xA98B8052, 0x4AAEFA65},
    {"impostor_flat.frag", 0xF77DB400, 0xE536CB6E},
    {"impostor_surface.glsl", 0xBDE02615, 0x4A5E7DCC},
    {"impostor_varyings.glsl", 0x2764DD89, 0xA2220735},
    {"lab/bloom_add.frag", 0xF6046A58, 0x1FC525F3},
    {"lab/bloom_add.vert", 0x4044DF37, 0xE4625F1B},
    {"lab/bloom_blur.frag", 0x666D18A5, 0x7EBB33FA},
    {"lab/bloom_bright.frag", 0xD13E0DE6, 0x3C0F88E5},
    {"lab/dim.frag", 0x09D77C8E, 0x84649386},
    {"lab/dim.frag", 0xFA5FA71D, 0x84649386},
    {"lab/glow.glsl", 0x0E5100D3, 0x8946F0AC},
    {"lab/ground.frag", 0xF3381388, 0x7E4ACF5D},
    {"lab/ground.frag", 0xFA4F3979, 0xC0350A2B},
    {"lab/ground.vert", 0x881C79A9, 0xB73C679D},
    {"lab/ground_surface.glsl", 0x6853FCE4, 0xA7EDF7B4},
    {"lab/heat.frag", 0x9425BEA9, 0x4F361A8F},
    {"lab/heat.frag", 0x98C3E77B, 0x4F361A8F},
    {"lab/lighting.glsl", 0xC3FE95D0, 0x86C69F21},
    {"lab/lines.frag", 0xBA836C8E, 0xBC64C7E6},
    {"lab/lines.frag", 0xBF5FD16B, 0xE3DB3D34},
    {"lab/lines.vert", 0xED206C38, 0xA5FADC2A},
    {"lab/mesh.frag", 0xDD4418C3, 0xE3DB3D34},
    {"lab/mesh.vert", 0xDF6BFDBB, 0xA5FADC2A},
    {"lab/present.frag", 0xDADECD55, 0x1BDDBFBC},
    {"lab/resolve.frag", 0x1D4F4FC2, 0x80203C7C},
    {"lab/sky.frag", 0xC6F7CE98, 0x5444B1C6},
    {"lab/sky.frag", 0xFB35CFC3, 0x5444B1C6},
    {"lab/terrain.frag", 0x2E62888E, 0xC0350A2B},
    {"lab/terrain.vert", 0x569B589B, 0x54CB47E0},
    {"point.glsl", 0x1F2040C3, 0x81824345},
    {"point.glsl", 0x52FC11DC, 0x81824345},
    {"scaled/find_edges.frag", 0x5248DF9B, 0x4071774D},
    {"scaled/shrink_depth.frag", 0x6400B823, 0xE91443D9},
    {"scaled/tiles.vert", 0xF4134470, 0x3439FD3D},
    {"scaled/upscale.frag", 0xF9CCCB90, 0xE0126B75},
    {"shadow.vert", 0x8C7504C8, 0xC2FE093E},
    {"sun.glsl", 0x6175EBB2, 0xD58A7137},
    {"surface.glsl", 0x86E572E2, 0x326DB824},
    {"surface.glsl", 0xA64FECC5, 0x326DB824},
    {"varyings.glsl", 0x744CCB90, 0x99AB7207},
    {"varyings.glsl", 0xFAFF472D, 0x99AB7207},
    {"vertex_shader.vert", 0xFD1DCC84, 0x4D0AF851},
    {"view_cheat.vert", 0x57EE66D6, 0x46BAE828},
    {"weighted.frag", 0x48F076BD, 0x20C211C0},
    {"weighted.frag", 0xACD151A2, 0x20C211C0},
    {"weighted_resolve.frag", 0x1D29E789, 0x81D4AA60},
    {"weighted_resolve.frag", 0x378A60B8, 0x81D4AA60},
});

void replaceAll(std::string& text, std::string_view old, std::string_view fresh) {
    for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
        text.replace(at, old.size(), fresh);
    }
}

} // namespace

bool wasReleased(std::string_view name) {
    return ranges::find(releasedFiles, name, &ReleasedFile::name) != releasedFiles.end();
}

bool isReleasedCopy(std::string_view name, std::string_view text) {
    return ranges::any_of(releasedFiles, [name, whole = fingerprintOf(text)](const ReleasedFile& file) {
        return file.name == name && file.whole == whole;
    });
}

bool descendsFromRelease(std::string_view name, std::string_view text) {
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        if (ranges::any_of(releasedFiles,
                           [name, line = fingerprintOf(text.substr(0, end))](const ReleasedFile& file) {
                               return file.name == name && file.firstLine == line;
                           })) {
            return true;
        }
        text.remove_prefix(end + 1);
    }
    return false;
}

std::string withTodaysInputs(std::string_view name, std::string text) {
    constexpr std::string_view bufferTexture = "uniform samplerBuffer matrices;";
    if (name == "cpu_matrix.vert" && text.find(bufferTexture) != std::string::npos) {
        replaceAll(text, "texelFetch(matrices,", "matrixColumn(");
        replaceAll(
            text, bufferTexture,
            "uniform highp usampler2D matrices; uniform int matrixShift; vec4 matrixColumn(int i) { return "
            "uintBitsToFloat(texelFetch(matrices, ivec2(i & ((4 << matrixShift) - 1), i >> (matrixShift + "
            "2)), 0)); }");
    }
    return text;
}

} // namespace billboard::detail
