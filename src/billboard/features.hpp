#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

// The table of features. The shader switches, the choice of fast paths and the pair tests all come from it.
// docs/architecture.md has the recipe for adding a row.
namespace billboard::detail {

/// A set of the values of an enum that has at most 128.
template <class Enum>
struct EnumSet {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    constexpr EnumSet() = default;
    constexpr EnumSet(std::initializer_list<Enum> values) {
        for (const Enum value : values) {
            add(value);
        }
    }
    constexpr void add(Enum value, bool wanted = true) {
        const auto number = static_cast<unsigned>(value);
        (number < 64 ? low : high) |= static_cast<std::uint64_t>(wanted) << number % 64;
    }
    constexpr void remove(EnumSet other) {
        low &= ~other.low;
        high &= ~other.high;
    }
    [[nodiscard]] constexpr bool has(Enum value) const { return intersects({value}); }
    [[nodiscard]] constexpr bool intersects(EnumSet other) const {
        return ((low & other.low) | (high & other.high)) != 0;
    }
    constexpr EnumSet& operator|=(EnumSet other) {
        low |= other.low;
        high |= other.high;
        return *this;
    }
    friend constexpr EnumSet operator|(EnumSet a, EnumSet b) { return a |= b; }
    bool operator==(const EnumSet&) const = default;
};

/// A compile-time shader constant. A program with a switch on can draw anything. Turning a switch off lets
/// the compiler drop the code of features that a draw does not use. The general programs have all on.
enum class Switch : std::uint8_t {
    cutout,
    placement,
    vertexExtras,
    axis,
    tint,
    fog,
    frames,
    frameBlend,
    trilinear,
    sharp,
    screenSize,
    fade,
    readsDepth,
    pixelShadow,
    alphaToCoverage,
    extras,
};

struct SwitchRow {
    Switch value;
    std::string_view glsl;
};

inline constexpr std::array switchTable{
    SwitchRow{Switch::cutout, "HAS_CUTOUT"},
    SwitchRow{Switch::placement, "HAS_PLACEMENT"},        // An anchor or a spin.
    SwitchRow{Switch::vertexExtras, "HAS_VERTEX_EXTRAS"}, // Rarer work that costs fragments nothing.
    SwitchRow{Switch::axis, "HAS_AXIS"}, // Axial, fixed or ribbon: finds a mipmap level for each pixel.
    SwitchRow{Switch::tint, "HAS_TINT"},
    SwitchRow{Switch::fog, "HAS_FOG"},
    SwitchRow{Switch::frames, "HAS_FRAMES"}, // More than one frame is in the draw.
    SwitchRow{Switch::frameBlend, "HAS_FRAME_BLEND"},
    SwitchRow{Switch::trilinear, "HAS_TRILINEAR"},
    SwitchRow{Switch::sharp, "HAS_SHARP_FILTER"}, // Nearest, or pixel art.
    SwitchRow{Switch::screenSize, "HAS_SCREEN_SIZE"},
    SwitchRow{Switch::fade, "HAS_FADE"},
    SwitchRow{Switch::readsDepth, "HAS_DEPTH_READ"}, // For soft particles, or in place of the depth test.
    SwitchRow{Switch::pixelShadow, "HAS_PIXEL_SHADOW"},
    SwitchRow{Switch::alphaToCoverage, "HAS_ALPHA_TO_COVERAGE"},
    SwitchRow{Switch::extras, "HAS_EXTRAS"}, // Text, the shading hook and diagnostics.
};

/// A cheaper way to the same picture. It is taken only if every feature of the billboard, its sprite and the
/// pass permits it.
enum class FastPath : std::uint8_t {
    outline,        ///< Drawn as a triangle or an octagon fitted to its visible texels.
    point,          ///< Drawn as one point.
    speck,          ///< A point that is not sent, because it covers no pixel's centre.
    cutoutHidden,   ///< Skipped when nearer cutouts hide it.
    cutoutOccluder, ///< Counted as hiding farther cutouts.
    blendedHidden,  ///< Skipped when nearer blended billboards hide it.
    blendedOccluder,
    drawnOnce, ///< A cutout at exactly another's depth needs no second draw to stop z-fighting.
};

enum class Feature : std::uint8_t {
    // Of a billboard. A plain one is spherical, white, centred and sized in world units.
    cylindrical,
    axial,
    fixed,
    spin,
    anchor,
    tint,
    translucent,
    pixelSize,
    animation,
    frameBlend,
    order,
    declutter,
    ribbon,
    // Of a sprite.
    cutout,
    alphaBlend,
    additive,
    impostor,
    emission,
    lettering,
    updated,
    brightness,
    severalFrames,
    directions,
    minPixels,
    soft,
    endOn,
    snap,
    ownFilter,
    depthBias,
    onTop,
    nearFade,
    farFade,
    pixelRange,
    alphaCut,
    artOnBlack,
    lean,
    uprightDepth,
    ownShapes,
    handover,
    // Of a pass. A plain one is bilinear, sorted by depth and faces the plane.
    faceEye,
    trilinear,
    nearestFilter,
    pixelFilter,
    fog,
    sun,
    wholeShadow,
    pixelShadow,
    weighted,
    unsorted,
    groundSort,
    blendedScale,
    diagnosticShading,
    faultyTexels,
    hook,
    editedShaders,
    ignoreRoll,
    // Of the host's camera and target.
    otherEye,
    otherScale,
    skewedProjection,
    multisampled,
    floatTarget,
    stencilTest,
    noDepthBuffer,
    narrowDepthRange,
    upperLeftOrigin,
    polygonOffset,
    count
};

using Features = EnumSet<Feature>;
using Switches = EnumSet<Switch>;
using FastPaths = EnumSet<FastPath>;

struct FeatureRow {
    Feature feature;
    std::string_view name; ///< Says what turns it on.
    Switches switches{};
    FastPaths permits{}; ///< None, until a test shows that the picture stays the same.
};

// clang-format off
inline constexpr std::array featureTable = [] {
    using F = Feature;
    using S = Switch;
    constexpr FastPaths outline{FastPath::outline};
    constexpr FastPaths point{FastPath::point};
    constexpr FastPaths specks{FastPath::point, FastPath::speck};
    constexpr FastPaths once{FastPath::drawnOnce};
    constexpr FastPaths hidden{FastPath::cutoutHidden, FastPath::blendedHidden};
    constexpr FastPaths cutouts{FastPath::cutoutHidden, FastPath::cutoutOccluder};
    constexpr FastPaths smoke{FastPath::blendedHidden, FastPath::blendedOccluder};
    constexpr FastPaths all = outline | specks | cutouts | smoke | once;
    constexpr FastPaths seeThrough = outline | specks | hidden | smoke | once;
    return std::to_array<FeatureRow>({
        {F::cylindrical,       "Kind::cylindrical",            {},                         outline | cutouts | once},
        {F::axial,             "Kind::axial",                  {S::axis},                  outline},
        {F::fixed,             "Kind::fixed",                  {S::axis},                  outline},
        {F::spin,              "spin",                         {S::placement},             outline | cutouts | smoke | once},
        {F::anchor,            "anchor",                       {S::placement},             outline | point | cutouts | once},
        {F::tint,              "color",                        {S::tint},                  all},
        {F::translucent,       "color.a",                      {S::tint},                  seeThrough},
        {F::pixelSize,         "SizeUnit::pixels",             {S::screenSize},            once},
        {F::animation,         "frameRate",                    {S::frames},                seeThrough},
        {F::frameBlend,        "a fraction of a frame",        {S::frameBlend},            seeThrough},
        {F::order,             "order",                        {},                         outline | specks | cutouts | once},
        {F::declutter,         "declutter",                    {S::vertexExtras, S::fade}, once},
        {F::ribbon,            "Ribbon",                       {S::axis, S::tint, S::frames}},
        {F::cutout,            "Blend::cutout",                {S::cutout},                outline | cutouts | once},
        {F::alphaBlend,        "Blend::alpha",                 {},                         all},
        {F::additive,          "Blend::additive",              {S::tint},                  outline | specks | hidden},
        {F::impostor,          "Sheet::impostor",              {S::cutout, S::frames}},
        {F::emission,          "Impostor::emission",           {S::extras}},
        {F::lettering,         "Sheet::lettering",             {S::vertexExtras, S::extras, S::tint, S::fade}},
        {F::updated,           "updateSprite",                 {},                         once},
        {F::brightness,        "brightness",                   {S::tint},                  all},
        {F::severalFrames,     "frames, or several sprites",   {S::frames},                all},
        {F::directions,        "directions",                   {S::frames},                seeThrough},
        {F::minPixels,         "minPixels",                    {S::screenSize},            once},
        {F::soft,              "soft",                         {S::readsDepth},            outline | specks | hidden},
        {F::endOn,             "endOn",                        {S::axis, S::tint, S::frames}, outline},
        {F::snap,              "snap",                         {S::screenSize},            outline | once},
        {F::ownFilter,         "SpriteOptions::filter",        {S::trilinear, S::sharp},   outline | hidden | once},
        {F::depthBias,         "depthBias",                    {S::vertexExtras},          outline | specks},
        {F::onTop,             "onTop"},
        {F::nearFade,          "nearFade",                     {S::fade},                  outline | hidden | once},
        {F::farFade,           "farFade",                      {S::fade},                  outline | specks | hidden | once},
        {F::pixelRange,        "pixelRange",                   {S::screenSize},            once},
        {F::alphaCut,          "alphaCut",                     {},                         all},
        {F::artOnBlack,        "Alpha::brightness",            {},                         outline | specks | hidden | once},
        {F::lean,              "lean",                         {S::vertexExtras},          outline},
        {F::uprightDepth,      "uprightDepth",                 {S::vertexExtras}},
        {F::ownShapes,         "ownShapes",                    {S::vertexExtras},          once},
        {F::handover,          "handover",                     {S::vertexExtras, S::fade, S::frames}, outline | cutouts | once},
        {F::faceEye,           "Facing::eye, or cpuMatrix",    {S::vertexExtras},          outline | cutouts | once},
        {F::trilinear,         "Filter::trilinear",            {S::trilinear},             all},
        {F::nearestFilter,     "Filter::nearest",              {S::sharp},                 all},
        {F::pixelFilter,       "Filter::pixel",                {S::trilinear, S::sharp},   once},
        {F::fog,               "fog",                          {S::fog},                   all},
        {F::sun,               "sun",                          {S::tint},                  all},
        {F::wholeShadow,       "shadows at Quality::fast",     {S::vertexExtras, S::tint}, all},
        {F::pixelShadow,       "shadows at Quality::exact",    {S::pixelShadow, S::tint},  outline | cutouts | smoke | once},
        {F::weighted,          "Transparency::weighted",       {S::readsDepth},            outline | specks | cutouts | once},
        {F::unsorted,          "Transparency::unsorted",       {},                         outline | specks | cutouts | once},
        {F::groundSort,        "SortOrder::ground",            {},                         outline | specks | cutouts},
        {F::blendedScale,      "blendedScale",                 {},                         outline | point | cutouts | smoke | once},
        {F::diagnosticShading, "Diagnostics::shading",         {S::extras, S::tint},       outline | once},
        {F::faultyTexels,      "no premultiply or keepCoverage", {S::extras},                once},
        {F::hook,              "ShadingHook",                  {S::extras, S::tint},       once},
        {F::editedShaders,     "loadShaders"},
        {F::ignoreRoll,        "ignoreRoll",                   {},                         outline | cutouts | once},
        {F::otherEye,          "a pass camera moved sideways", {},                         outline | point},
        {F::otherScale,        "another zoom, turn or height"},
        {F::skewedProjection,  "an oblique near plane",        {},                         outline},
        {F::multisampled,      "a multisampled target",        {S::alphaToCoverage},       once},
        {F::floatTarget,       "a float target",               {},                         outline | specks | cutouts | once},
        {F::stencilTest,       "GL_STENCIL_TEST",              {},                         once},
        {F::noDepthBuffer,     "no depth buffer",              {},                         outline},
        {F::narrowDepthRange,  "a narrow glDepthRange",        {},                         outline | specks | smoke | once},
        {F::upperLeftOrigin,   "GL_UPPER_LEFT",                {},                         outline | once},
        {F::polygonOffset,     "GL_POLYGON_OFFSET_FILL",       {},                         outline | once},
    });
}();
// clang-format on

static_assert(featureTable.size() == static_cast<std::size_t>(Feature::count) && featureTable.size() <= 128);
static_assert(
    [] {
        std::size_t next = 0;
        for (const FeatureRow& row : featureTable) {
            next += static_cast<std::size_t>(row.feature) == next ? 1U : 0U;
        }
        return next == featureTable.size();
    }(),
    "the table has one row for each feature, in the enum's order");

constexpr Features featuresForbidding(FastPath path) {
    Features forbidding;
    for (const FeatureRow& row : featureTable) {
        forbidding.add(row.feature, !row.permits.has(path));
    }
    return forbidding;
}

template <FastPath Path>
constexpr bool permit(Features features) {
    constexpr Features forbidding = featuresForbidding(Path);
    return !features.intersects(forbidding);
}

constexpr Switches switchesFor(Features features) {
    Switches switches;
    for (const FeatureRow& row : featureTable) {
        switches |= features.has(row.feature) ? row.switches : Switches{};
    }
    return switches;
}

} // namespace billboard::detail
