#include "billboard/gl/layout.hpp"

#include "billboard/gl/hook.hpp"
#include "billboard/visibility/batching.hpp"
#include "billboard/visibility/listing.hpp"

namespace billboard::detail {
namespace {

/// A member's type in GLSL, and the function that makes it from raw words.
template <class T>
constexpr std::pair<std::string_view, std::string_view> glslOf() {
    constexpr std::array<std::string_view, 4> floats{"float", "vec2", "vec3", "vec4"};
    if constexpr (std::is_same_v<T, std::uint32_t>) {
        return {"uint", "uint"};
    } else if constexpr (std::is_same_v<T, std::int32_t>) {
        return {"int", "int"};
    } else if constexpr (std::is_same_v<T, Color>) {
        return {"vec4", "unpackColor"};
    } else {
        return {floats[sizeof(T) / 4 - 1], "uintBitsToFloat"};
    }
}

template <class Struct, class T>
std::size_t wordOf(T Struct::*member) {
    const Struct sample{};
    return static_cast<std::size_t>(reinterpret_cast<const char*>(&(sample.*member)) -
                                    reinterpret_cast<const char*>(&sample)) /
           4;
}

class LayoutWriter {
public:
    /// Declares NAMETexel(i, texel), from which the members that follow are read.
    template <class Struct>
    void table(const std::string& name) {
        static_assert(sizeof(Struct) % 16 == 0, "pad the struct to whole 16-byte texels");
        reader_ = name + "Texel";
        text += "uniform highp usampler2D " + name + "s;\nuniform int " + name + "Shift;\nuvec4 " + reader_ +
                "(int i, int texel) { return texelFetch(" + name + "s, ivec2((i & ((1 << " + name +
                "Shift) - 1)) * " + std::to_string(sizeof(Struct) / 16) + " + texel, i >> " + name +
                "Shift), 0); }\n";
    }
    void readBy(const std::string& function) { reader_ = function; }

    template <class Struct, class T>
    void member(const std::string& name, T Struct::*pointer) {
        const auto [type, convert] = glslOf<T>();
        const std::size_t word = wordOf(pointer);
        text += std::string(type) + " " + name + "(int i) { return " + std::string(convert) + "(" + reader_ +
                "(i, " + std::to_string(word / 4) + ")." +
                std::string("xyzw").substr(word % 4, sizeof(T) / 4) + "); }\n";
    }

    std::string text;

private:
    std::string reader_;
};

void writeRecords(LayoutWriter& out) {
    out.table<Record>("record");
    out.member("recordPosition", &Record::position);
    out.member("recordStyle", &Record::style);
    out.member("recordSize", &Record::size);
    out.member("recordColor", &Record::color);
    out.member("recordSpin", &Record::spin);
    out.member("recordPositionLow", &Record::positionLow);
    out.member("recordTag", &Record::tag);
    out.member("recordAnchor", &Record::anchor);
    out.member("recordFrameOffset", &Record::frameOffset);
    out.member("recordFrameRate", &Record::frameRate);
    out.member("recordAxis", &Record::axis);
    out.member("recordLinkAndHeading", &Record::linkAndHeading);
    out.member("recordUserData", &Record::userData);
    out.table<Part>("part");
    out.member("partSlot", &Part::slot);
    out.member("partFade", &Part::fade);
    out.member("partOutline", &Part::outline);
    out.member("partBox", &Part::box);
    out.member("partRect", &Part::rect);
    out.table<RibbonVertex>("ribbon");
    out.member("ribbonPosition", &RibbonVertex::position);
    out.member("ribbonStyle", &RibbonVertex::style);
    out.member("ribbonAlong", &RibbonVertex::along);
    out.member("ribbonWidth", &RibbonVertex::width);
    out.member("ribbonThinning", &RibbonVertex::thinning);
    out.member("ribbonColor", &RibbonVertex::color);
}

// While a draw has only one frame, uniforms take the place of the table.
void writeFrames(LayoutWriter& out) {
    const std::string infoTexels = std::to_string(sizeof(FrameRecord) / 16);
    out.table<FrameEntry>("frame");
    out.text += "uniform int soleFrame;\nuniform uvec4 soleFrameRecord[" + infoTexels +
                "];\n"
                "#define frameRecord(i, texel) (HAS_FRAMES ? frameTexel(i, texel) : soleFrameRecord[texel])\n"
                "vec4 frameCorner(int i, int corner) { return uintBitsToFloat(frameTexel(i, " +
                infoTexels + " + corner)); }\n";
    out.readBy("frameRecord");
    out.member("frameRect", &FrameRecord::rect);
    out.member("frameTail", &FrameRecord::tail);
    out.member("frameNext", &FrameRecord::next);
    out.member("frameFlags", &FrameRecord::flags);
    out.member("frameAlphaCut", &FrameRecord::alphaCut);
    out.member("frameBrightness", &FrameRecord::brightness);
    out.member("frameSoftness", &FrameRecord::softness);
    out.member("frameNearFade", &FrameRecord::nearFade);
    out.member("frameFarFade", &FrameRecord::farFade);
    out.member("framesPerDirection", &FrameRecord::framesPerDirection);
    out.member("frameDirections", &FrameRecord::directions);
    out.member("frameDepthBias", &FrameRecord::depthBias);
    out.member("frameLean", &FrameRecord::lean);
    out.member("frameShape", &FrameRecord::shape);
    out.member("framePivot", &FrameRecord::pivot);
    out.member("framePixelRange", &FrameRecord::pixelRange);
    out.member("frameMinPixels", &FrameRecord::minPixels);
    out.member("frameSpread", &FrameRecord::spread);
    out.member("frameCardSize", &FrameRecord::cardSize);
    out.member("frameOutlineColor", &FrameRecord::outlineColor);
    out.member("frameViews", &FrameRecord::views);
    out.member("frameSphere", &FrameRecord::sphere);
    out.member("frameCylinder", &FrameRecord::cylinder);
    out.member("frameCone", &FrameRecord::cone);
}

std::string constants() {
    std::string text =
        "vec4 unpackColor(uint bytes) { return vec4(uvec4(bytes) >> uvec4(0, 8, 16, 24) & 255u) / 255.0; }\n"
        "const float ATLAS_PAGE_STRIDE = float(" +
        std::to_string(atlasPageStride) +
        ");\n"
        "const float FOG_DEPTH_HIDING = float(" +
        shortestText(fogDepthHidingImpostors) + ");\nconst float FOG_DEPTH_SHRINKING = float(" +
        shortestText(fogDepthShrinkingImpostors) + ");\n";
    const auto number = [&](const std::string& name, auto value) {
        text += "const int " + name + " = " + std::to_string(static_cast<int>(value)) + ";\n";
    };
    const auto bit = [&](const std::string& name, std::uint32_t value) {
        text += "const uint " + name + "_BIT = " + std::to_string(value) + "u;\n";
    };
    number("SPHERICAL", Kind::spherical);
    number("CYLINDRICAL", Kind::cylindrical);
    number("AXIAL", Kind::axial);
    number("FIXED", Kind::fixed);
    number("NEAREST", Filter::nearest);
    number("TRILINEAR", Filter::trilinear);
    number("PIXEL_ART", Filter::pixel);
    number("SHADE_TEXTURED", Shading::textured);
    number("SHADE_FACING_ERROR", Shading::facingError);
    number("SHADE_OVERDRAW", Shading::overdraw);
    number("SHADE_WIREFRAME", Shading::wireframe);
    number("SHADE_TAG", Shading::tag);
    number("GLOW_SHAPE", Shape::glow);
    number("PART_SHAPE", Shape::part);
    number("RIBBON_SHAPE", Shape::ribbon);
    number("SHAPE_MASK", ((1U << cornerBits) - 1U) & ~primitiveMask);
    number("CORNER_BITS", cornerBits);
    number("KIND_SHIFT", style_bit::kindShift);
    number("FILTER_SHIFT", frame_flag::filterShift);
    bit("IN_PIXELS", style_bit::inPixels);
    bit("LIT_STYLE", style_bit::lit);
    bit("GLOWS", style_bit::glows);
    bit("HANDS_OVER", style_bit::handsOver);
    bit("CASTS", style_bit::casts);
    bit("RIGHT_EDGE", ribbon_bit::rightEdge);
    bit("TILED_STYLE", ribbon_bit::tiled);
    bit("OWN_FILTER", frame_flag::ownFilter);
    bit("LOOPS", frame_flag::loops);
    bit("SNAPS", frame_flag::snaps);
    bit("CUTOUT", frame_flag::cutout);
    bit("ADDITIVE", frame_flag::additive);
    bit("TAKES_SHADOW", frame_flag::takesShadow);
    bit("PIVOTS", frame_flag::pivots);
    bit("UPRIGHT", frame_flag::uprightDepth);
    bit("WHOLE_SPHERE", frame_flag::wholeSphere);
    bit("EMITS", frame_flag::emits);
    bit("LIT", frame_flag::lit);
    bit("SELF_SHADOW", frame_flag::selfShadow);
    bit("MIRRORED", frame_flag::mirrored);
    bit("RIBBON", frame_flag::ribbon);
    bit("TILED", frame_flag::tiled);
    return text;
}

} // namespace

ShaderSources librarySources(const std::filesystem::path& directory) {
    LayoutWriter layout;
    writeRecords(layout);
    writeFrames(layout);
    ShaderSources sources(directory);
    sources.add("layout.glsl", layout.text);
    sources.add("constants.glsl", constants());
    for (const Technique technique : {Technique::cpuMatrix, Technique::viewCheat, Technique::vertexShader}) {
        const std::string name = vertexShaderOf(technique);
        sources.add(withRibbons(technique),
                    "#define main techniqueMain\n#include \"" + name +
                        "\"\n#undef main\n#include \"ribbon.glsl\"\n",
                    sources.path(name));
    }
    setHook(sources, std::nullopt);
    return sources;
}

std::string withRibbons(Technique technique) {
    return std::string("ribbons and ") + vertexShaderOf(technique);
}

} // namespace billboard::detail
