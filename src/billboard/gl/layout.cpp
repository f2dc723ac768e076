#include "billboard/gl/layout.hpp"

#include "billboard/store/record.hpp"
#include "billboard/visibility/draw_item.hpp"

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
    template <class Struct>
    void table(const std::string& name) {
        table_ = name;
        text += "uniform highp usampler2D " + name + "s;\nuniform int " + name + "Shift;\nuvec4 " + name +
                "Texel(int i, int texel) { return texelFetch(" + name + "s, ivec2((i & ((1 << " + name +
                "Shift) - 1)) * " + std::to_string(sizeof(Struct) / 16) + " + texel, i >> " + name +
                "Shift), 0); }\n";
    }

    template <class Struct, class T>
    void member(const std::string& name, T Struct::*pointer) {
        const auto [type, convert] = glslOf<T>();
        const std::size_t word = wordOf(pointer);
        text += std::string(type) + " " + name + "(int i) { return " + std::string(convert) + "(" + table_ +
                "Texel(i, " + std::to_string(word / 4) + ")." +
                std::string("xyzw").substr(word % 4, sizeof(T) / 4) + "); }\n";
    }

    void constant(const std::string& name, std::size_t value) {
        text += "const int " + name + " = " + std::to_string(value) + ";\n";
    }
    void bit(const std::string& name, std::uint32_t value) {
        text += "const uint " + name + " = " + std::to_string(value) + "u;\n";
    }

    std::string text =
        "vec4 unpackColor(uint bytes) { return vec4(uvec4(bytes) >> uvec4(0, 8, 16, 24) & 255u) / 255.0; }\n";

private:
    std::string table_;
};

void writeRecords(LayoutWriter& out) {
    out.table<Record>("record");
    out.member("recordPosition", &Record::position);
    out.member("recordStyle", &Record::style);
    out.member("recordSize", &Record::size);
    out.member("recordColor", &Record::color);
    out.member("recordSpin", &Record::spin);
    out.member("recordAnchor", &Record::anchor);
    out.member("recordFrameOffset", &Record::frameOffset);
    out.member("recordTag", &Record::tag);
    out.member("recordAxis", &Record::axis);
    out.member("recordGlowAndHeading", &Record::glowAndHeading);
    out.member("recordPositionLow", &Record::positionLow);
    out.member("recordFrameRate", &Record::frameRate);
    out.member("segmentAlong", &SegmentRecord::along);
    out.member("segmentStartLeft", &SegmentRecord::startLeft);
    out.member("segmentStartRight", &SegmentRecord::startRight);
    out.member("segmentEndRight", &SegmentRecord::endRight);
    out.member("segmentEndLeft", &SegmentRecord::endLeft);
    out.constant("SPHERICAL", static_cast<std::size_t>(Kind::spherical));
    out.constant("CYLINDRICAL", static_cast<std::size_t>(Kind::cylindrical));
    out.constant("AXIAL", static_cast<std::size_t>(Kind::axial));
    out.constant("RIBBON", ribbonKind);
    out.constant("KIND_SHIFT", style_bit::kindShift);
    out.constant("CORNER_BITS", cornerBits);
    out.bit("IN_PIXELS_BIT", style_bit::inPixels);
    out.bit("LIT_BIT", style_bit::lit);
    out.bit("GLOWS_BIT", style_bit::glows);
}

void writeFrames(LayoutWriter& out) {
    out.table<FrameEntry>("frame");
    out.member("frameRect", &FrameEntry::rect);
    out.member("frameTail", &FrameEntry::tail);
    out.member("frameMinPixels", &FrameEntry::minPixels);
    out.member("frameSoftness", &FrameEntry::softness);
    out.member("frameBrightness", &FrameEntry::brightness);
    out.member("frameOpacity", &FrameEntry::opacity);
    out.member("nextFrame", &FrameEntry::next);
    out.member("frameRunLength", &FrameEntry::runLength);
    out.member("frameDirections", &FrameEntry::directions);
    out.member("frameFlags", &FrameEntry::flags);
    out.member("frameNearFade", &FrameEntry::nearFade);
    out.member("frameDepthBias", &FrameEntry::depthBias);
    out.member("frameViews", &FrameEntry::views);
    out.member("frameSphere", &FrameEntry::sphere);
    out.member("frameCylinder", &FrameEntry::cylinder);
    out.constant("FIRST_CORNER", wordOf(&FrameEntry::corners) / 4);
    out.bit("LOOPS_BIT", frame_flag::loops);
    out.bit("SNAPS_BIT", frame_flag::snaps);
    out.bit("CUTOUT_BIT", frame_flag::cutout);
    out.bit("TAKES_SHADOW_BIT", frame_flag::takesShadow);
}

} // namespace

ShaderSources librarySources(const std::filesystem::path& directory) {
    LayoutWriter layout;
    writeRecords(layout);
    writeFrames(layout);
    layout.table<Crop>("crop");
    ShaderSources sources(directory);
    sources.add("layout.glsl", layout.text);
    sources.add("atlas_layout.glsl", "const float LAYER_STRIDE = " + std::to_string(layerStride) + ".0;\n");
    return sources;
}

} // namespace billboard::detail
