#include "billboard/gl/layout.hpp"

#include "billboard/atlas/frame_entry.hpp"
#include "billboard/common/technique_shader.hpp"
#include "billboard/gl/hook.hpp"
#include "billboard/gl/particle_pool.hpp"
#include "billboard/glsl/uniforms.hpp"

namespace billboard::detail {
namespace {

static_assert(Filter{glsl::NEAREST} == Filter::nearest && Filter{glsl::TRILINEAR} == Filter::trilinear &&
              Filter{glsl::PIXEL_ART} == Filter::pixel);
static_assert(Shading{glsl::SHADE_TEXTURED} == Shading::textured &&
              Shading{glsl::SHADE_FACING_ERROR} == Shading::facingError &&
              Shading{glsl::SHADE_OVERDRAW} == Shading::overdraw &&
              Shading{glsl::SHADE_WIREFRAME} == Shading::wireframe &&
              Shading{glsl::SHADE_TAG} == Shading::tag);

constexpr std::size_t bytesPerTexel = 16;

std::string_view builtInShader(std::string_view name) {
    return findFile(embeddedShaders(), name)->content;
}

/// Declares a table of these items, and NAMETexel(i, texel) to read it.
template <class Item>
std::string tableOf(const std::string& name) {
    static_assert(sizeof(Item) % bytesPerTexel == 0, "pad the struct to whole 16-byte texels");
    return "uniform highp usampler2D " + name + "s;\nuniform int " + name + "Shift;\nuvec4 " + name +
           "Texel(int i, int texel) { return texelFetch(" + name + "s, ivec2((i & ((1 << " + name +
           "Shift) - 1)) * " + std::to_string(sizeof(Item) / bytesPerTexel) + " + texel, i >> " + name +
           "Shift), 0); }\n";
}

/// A member's value, from the texel that holds it.
std::string valueOf(const ShaderMember& member, const std::string& texel) {
    const std::size_t word = member.offset % bytesPerTexel / 4;
    if (word * 4 + member.size > bytesPerTexel) {
        throw Error(ErrorCode::shaderFailed, "shaders/records.glsl: " + member.name + " lies in two texels");
    }
    const std::string words = texel + "." + std::string("xyzw").substr(word, member.size / 4);
    const bool unsignedWord = member.type == "uint" || member.type == "Color";
    return unsignedWord ? words : (member.type == "int" ? "int(" : "uintBitsToFloat(") + words + ")";
}

/// NAMEAt(i) for the whole struct, and NAMEMember(i) for each member. `reader` fetches one texel.
template <class Struct>
std::string readersOf(const std::string& type, const std::string& name, const std::string& reader) {
    const auto fetch = [&](std::size_t texel) { return reader + "(i, " + std::to_string(texel) + ")"; };
    std::string text;
    std::string values;
    for (const ShaderMember& member :
         membersOf(bodyOfStruct(builtInShader("records.glsl"), type), sizeof(Struct))) {
        const std::size_t texel = member.offset / bytesPerTexel;
        const bool color = member.type == "Color";
        text += (color ? "vec4" : member.type) + " " + name + static_cast<char>(member.name[0] - 'a' + 'A') +
                member.name.substr(1) + "(int i) { return " + (color ? "unpackColor(" : "(") +
                valueOf(member, fetch(texel)) + "); }\n";
        values += (values.empty() ? "" : ", ") + valueOf(member, "t" + std::to_string(texel));
    }
    text += type + " " + name + "At(int i) {";
    for (std::size_t texel = 0; texel < sizeof(Struct) / bytesPerTexel; ++texel) {
        text += " uvec4 t" + std::to_string(texel) + " = " + fetch(texel) + ";";
    }
    return text + " return " + type + "(" + values + "); }\n";
}

// While a draw has only one frame, uniforms take the place of the table.
std::string frameReaders() {
    const std::string texels = std::to_string(sizeof(FrameRecord) / bytesPerTexel);
    return tableOf<FrameEntry>("frame") + "uniform int soleFrame;\nuniform uvec4 soleFrameRecord[" + texels +
           "];\n"
           "#define frameRecord(i, texel) (HAS_FRAMES ? frameTexel(i, texel) : soleFrameRecord[texel])\n"
           "vec4 frameCorner(int i, int corner) { return uintBitsToFloat(frameTexel(i, " +
           texels + " + corner)); }\n" + readersOf<FrameRecord>("FrameRecord", "frame", "frameRecord");
}

template <class Struct>
std::string tableAndReadersOf(const std::string& type, const std::string& name) {
    return tableOf<Struct>(name) + readersOf<Struct>(type, name, name + "Texel");
}

// A particle's record is in a table of its own, with its Motion after it.
std::string recordReaders() {
    return tableOf<Record>("record") + tableOf<ParticleRecord>("particle") +
           "bool isParticleSlot(int i) { return HAS_PARTICLES && (!HAS_STORED || i >= FIRST_PARTICLE_SLOT); "
           "}\n"
           "uvec4 slotTexel(int i, int texel) {"
           " if (isParticleSlot(i)) { return particleTexel(i - FIRST_PARTICLE_SLOT, texel); } return "
           "recordTexel(i, texel); }\n"
           "#define motionTexel(i, texel) particleTexel(i, " +
           std::to_string(sizeof(Record) / bytesPerTexel) + " + texel)\n" +
           readersOf<Record>("Record", "record", "slotTexel") +
           readersOf<Motion>("Motion", "motion", "motionTexel") +
           readersOf<Forces>("Forces", "forces", "particleTexel");
}

/// Fragment shaders need only this much.
const std::string& partLayoutText() {
    static const std::string text = "#define Color uint\n#include \"records.glsl\"\n#undef Color\n" +
                                    tableAndReadersOf<Part>("Part", "part");
    return text;
}

const std::string& layoutText() {
    static const std::string text =
        partLayoutText() + recordReaders() + readersOf<Extras>("Extras", "extras", "partTexel") +
        tableAndReadersOf<RibbonVertex>("RibbonVertex", "ribbon") + frameReaders();
    return text;
}

} // namespace

const GlobalNames& libraryNames() {
    static const GlobalNames names = [] {
        GlobalNames found;
        found.addFrom(layoutText());
        for (const EmbeddedFile& file : embeddedShaders()) {
            found.addFrom(file.name.starts_with("lab/") ? "" : file.content);
        }
        return found;
    }();
    return names;
}

const std::vector<ShaderMember>& passUniforms() {
    static const std::vector<ShaderMember> members =
        membersOf(builtInShader("uniforms.glsl"), sizeof(glsl::Uniforms));
    return members;
}

ShaderSources librarySources(const std::filesystem::path& directory) {
    ShaderSources sources(directory);
    sources.setKnownNames(libraryNames().declared);
    sources.add("layout.glsl", layoutText());
    sources.add("part_layout.glsl", partLayoutText());
    for (const Technique technique : {Technique::cpuMatrix, Technique::viewCheat, Technique::vertexShader}) {
        const std::string name = vertexShaderOf(technique);
        sources.add(withRibbons(technique),
                    "#define main techniqueMain\n#include \"" + name +
                        "\"\n#undef main\n#include \"ribbon.glsl\"\n",
                    sources.path(name));
    }
    for (const std::string name :
         {"cutout.frag", "blended.frag", "weighted.frag", "impostor.frag", "impostor_flat.frag"}) {
        sources.add(withHook(name), "#include \"" + name + "\"\n#include \"hook_end.glsl\"\n",
                    sources.path(name));
    }
    setHook(sources, std::nullopt);
    return sources;
}

std::string withRibbons(Technique technique) {
    return std::string("ribbons and ") + vertexShaderOf(technique);
}

std::string withHook(const std::string& fragmentShader) {
    return "the hook and " + fragmentShader;
}

} // namespace billboard::detail
