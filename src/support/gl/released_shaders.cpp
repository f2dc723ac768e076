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

// Every file under shaders/ in every release. A file that still accepts edits from a release, as the
// techniques do, must keep its first line. One that no longer does must change it.
constexpr std::array releasedFiles = std::to_array<ReleasedFile>({
    {"atlas.glsl", 0x82F279E0, 0xE86B3AB5},
    {"atlas.glsl", 0xEAF8341F, 0x85ABDF4F},
    {"atlas.glsl", 0xFA04C922, 0xE86B3AB5},
    {"billboard.glsl", 0x1D7A3B76, 0x3759D505},
    {"billboard.glsl", 0x497A310B, 0x341D84DC},
    {"billboard.glsl", 0x6ABB2CA8, 0x341D84DC},
    {"blended.frag", 0x30C38053, 0xF2D6A371},
    {"camera.glsl", 0x47DCC555, 0x9A97A258},
    {"camera.glsl", 0xC1CE83AE, 0xE7AD5976},
    {"camera.glsl", 0xF05AF855, 0x7075B94B},
    {"colors.glsl", 0xA55060D8, 0x555DC5FD},
    {"colors.glsl", 0xCE520E3A, 0x555DC5FD},
    {"cpu_matrix.vert", 0x9FAA3010, 0x9E848EDE},
    {"cpu_matrix.vert", 0xCCE0B9E4, 0x9E848EDE},
    {"cutout.frag", 0x8B087254, 0x1FDED5BF},
    {"cutout.frag", 0xB902EB4B, 0xE25ED35F},
    {"cutout.frag", 0xEDD87F5E, 0x1FDED5BF},
    {"depth.glsl", 0x104885CD, 0xF9550D25},
    {"depth.glsl", 0xA8853135, 0x8A609207},
    {"depth_bias.glsl", 0x2398E489, 0x5FD0CFF0},
    {"diagnostic.frag", 0xCB607EDB, 0x5EEDC9A8},
    {"facing.glsl", 0xD44E5E51, 0xB69D2191},
    {"fetch.glsl", 0x22574C3A, 0x86A9D278},
    {"fetch.glsl", 0x45964B8F, 0x34BE2A26},
    {"fetch.glsl", 0xD23D6FD2, 0xEED2C53C},
    {"fog.glsl", 0x2D3C0D60, 0xE120CEAD},
    {"fragment.glsl", 0x351581B2, 0x18E550D3},
    {"fragment.glsl", 0xEFD72DE9, 0xA6492101},
    {"fullscreen.vert", 0x7E186A71, 0xF500197E},
    {"hook_call.glsl", 0xE5DFE430, 0x46B8BBD8},
    {"impostor.frag", 0x56C40D80, 0x7FF61871},
    {"impostor.frag", 0xA138D2DB, 0x8C7EBB8D},
    {"impostor.glsl", 0x027E0609, 0xB75A982C},
    {"impostor.vert", 0xA98B8052, 0x4AAEFA65},
    {"impostor.vert", 0xC85EF572, 0x2D262B2B},
    {"impostor_flat.frag", 0xCB8D6D0A, 0xD99D1A55},
    {"impostor_flat.frag", 0xF77DB400, 0xE536CB6E},
    {"impostor_flat.vert", 0x78CD7441, 0xAED86496},
    {"impostor_surface.glsl", 0x41EB046A, 0x717617CC},
    {"impostor_surface.glsl", 0xBDE02615, 0x4A5E7DCC},
    {"impostor_varyings.glsl", 0x2764DD89, 0xA2220735},
    {"impostor_varyings.glsl", 0x3EB718D9, 0xA7FFEC4D},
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
    {"lab/ground_surface.glsl", 0x552CE3F1, 0xA7EDF7B4},
    {"lab/ground_surface.glsl", 0x6853FCE4, 0xA7EDF7B4},
    {"lab/heat.frag", 0x9425BEA9, 0x4F361A8F},
    {"lab/heat.frag", 0x98C3E77B, 0x4F361A8F},
    {"lab/lighting.glsl", 0xAC1226E5, 0x86C69F21},
    {"lab/lighting.glsl", 0xC3FE95D0, 0x86C69F21},
    {"lab/lines.frag", 0xBA836C8E, 0xBC64C7E6},
    {"lab/lines.frag", 0xBF5FD16B, 0xE3DB3D34},
    {"lab/lines.vert", 0xED206C38, 0xA5FADC2A},
    {"lab/mesh.frag", 0x38E2EB79, 0xE3DB3D34},
    {"lab/mesh.frag", 0xDD4418C3, 0xE3DB3D34},
    {"lab/mesh.vert", 0x93A93389, 0xA5FADC2A},
    {"lab/mesh.vert", 0xDF6BFDBB, 0xA5FADC2A},
    {"lab/moon.frag", 0x8C47B401, 0x08C29EFF},
    {"lab/moon.vert", 0x058D7755, 0x0C873E84},
    {"lab/present.frag", 0x2DD28484, 0x1BDDBFBC},
    {"lab/present.frag", 0xDADECD55, 0x1BDDBFBC},
    {"lab/resolve.frag", 0x1D4F4FC2, 0x80203C7C},
    {"lab/sky.frag", 0xC6F7CE98, 0x5444B1C6},
    {"lab/sky.frag", 0xE970C762, 0x5444B1C6},
    {"lab/sky.frag", 0xFB35CFC3, 0x5444B1C6},
    {"lab/terrain.frag", 0x2E62888E, 0xC0350A2B},
    {"lab/terrain.frag", 0x417E2DB6, 0xC0350A2B},
    {"lab/terrain.vert", 0x569B589B, 0x54CB47E0},
    {"lab/terrain.vert", 0x7325F08C, 0x54CB47E0},
    {"octahedral.glsl", 0xD49A1A17, 0x3F54F937},
    {"point.glsl", 0x1F2040C3, 0x81824345},
    {"point.glsl", 0x52FC11DC, 0x81824345},
    {"point.glsl", 0x8A1E20C7, 0x6C29FC1F},
    {"ribbon.glsl", 0xB88AA47A, 0x7FB20E4F},
    {"scaled/find_edges.frag", 0x3CA846C3, 0xF06C5AD4},
    {"scaled/find_edges.frag", 0x5248DF9B, 0x4071774D},
    {"scaled/shrink_depth.frag", 0x6400B823, 0xE91443D9},
    {"scaled/shrink_depth.frag", 0x8F168FB9, 0xF3830229},
    {"scaled/sizes.glsl", 0x904B250A, 0xF22B5364},
    {"scaled/tiles.vert", 0xBAD44E99, 0xA9B7ED68},
    {"scaled/tiles.vert", 0xF4134470, 0x3439FD3D},
    {"scaled/upscale.frag", 0x2428832A, 0x9F445E6C},
    {"scaled/upscale.frag", 0xF9CCCB90, 0xE0126B75},
    {"scaled/upscale_flat.frag", 0xF5DEC04E, 0xD255D672},
    {"scatter.frag", 0x6F12FF49, 0x6BDB409A},
    {"scatter.vert", 0x13C4C54B, 0xDABF4F3F},
    {"shadow.vert", 0x68CA5784, 0x49BF60F6},
    {"shadow.vert", 0x8C7504C8, 0xC2FE093E},
    {"sun.glsl", 0x44CE0DBE, 0x4A78DDC3},
    {"sun.glsl", 0x6175EBB2, 0xD58A7137},
    {"surface.glsl", 0x7AFF2FB2, 0x6AB7F8A9},
    {"surface.glsl", 0x86E572E2, 0x326DB824},
    {"surface.glsl", 0xA64FECC5, 0x326DB824},
    {"texel.glsl", 0x71D1EC25, 0x905E39A8},
    {"varyings.glsl", 0x744CCB90, 0x99AB7207},
    {"varyings.glsl", 0xA320286E, 0x62493DE8},
    {"varyings.glsl", 0xFAFF472D, 0x99AB7207},
    {"vertex.glsl", 0x559C10F7, 0xB1A704A9},
    {"vertex_shader.vert", 0xACF4200D, 0x4D0AF851},
    {"vertex_shader.vert", 0xFD1DCC84, 0x4D0AF851},
    {"view_cheat.vert", 0x57EE66D6, 0x46BAE828},
    {"view_cheat.vert", 0xB7CAEFB5, 0x46BAE828},
    {"weighted.frag", 0x48F076BD, 0x20C211C0},
    {"weighted.frag", 0xACD151A2, 0x20C211C0},
    {"weighted.frag", 0xD9DEF70F, 0x04A0B6D9},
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

std::string portedToThisRelease(std::string_view name, std::string text) {
    constexpr std::string_view bufferTexture = "uniform samplerBuffer matrices;";
    if (name == "cpu_matrix.vert" && text.find(bufferTexture) != std::string::npos) {
        replaceAll(text, "texelFetch(matrices,", "matrixColumn(");
        replaceAll(
            text, bufferTexture,
            "uniform highp usampler2D matrices; uniform int matrixShift; vec4 matrixColumn(int i) { return "
            "uintBitsToFloat(texelFetch(matrices, ivec2(i & ((4 << matrixShift) - 1), i >> (matrixShift + "
            "2)), 0)); }");
    }
    // Up to release 1.2, gl_VertexID held what a vertex's word does now, and the one attribute was zero.
    constexpr auto readBillboards = std::to_array<std::string_view>(
        {"cpu_matrix.vert", "view_cheat.vert", "vertex_shader.vert", "shadow.vert", "ribbon.glsl"});
    if (ranges::find(readBillboards, name) != readBillboards.end()) {
        replaceAll(text, "gl_VertexID", "vertexCode()");
    } else if (name == "scatter.vert") {
        replaceAll(text, " ^ opaqueZero", "");
    }
    return text;
}

bool repeatsUniform(std::string_view line, std::string_view uniforms) {
    const std::size_t end = line.find(';');
    return line.starts_with("uniform ") && end != std::string_view::npos &&
           uniforms.find(line.substr(0, end + 1)) != std::string_view::npos;
}

} // namespace billboard::detail
