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
    pages,
    particles,
    stored,
    roundness,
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
    SwitchRow{Switch::pages, "HAS_PAGES"},
    SwitchRow{Switch::particles, "HAS_PARTICLES"},
    SwitchRow{Switch::stored, "HAS_STORED"}, // Not all of the draw is particles.
    SwitchRow{Switch::roundness, "HAS_ROUNDNESS"},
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
    drawnOnce,      ///< A cutout at exactly another's depth needs no second draw to stop z-fighting.
    wholePage,      ///< Culled and drawn with its page, where it needs no sorting.
    blendedOctagon, ///< Of `outline`, only the octagon of a large blended billboard, which has room for a
                    ///< margin.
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
    offset,
    crop,
    startTime,
    dissolve,
    cutoutDecal,
    ribbon,
    // Of a sprite.
    cutout,
    alphaBlend,
    additive,
    multiply,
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
    sway,
    roundness,
    // Of an emitter.
    particle,
    particleCurves,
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
    hookChangesAlpha,
    likeForLike,
    editedShaders,
    ignoreRoll,
    unsortedSolids,
    cullByPage,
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
    constexpr FastPaths octagon{FastPath::blendedOctagon};
    constexpr FastPaths outline{FastPath::outline, FastPath::blendedOctagon};
    constexpr FastPaths point{FastPath::point};
    constexpr FastPaths specks{FastPath::point, FastPath::speck};
    constexpr FastPaths once{FastPath::drawnOnce};
    constexpr FastPaths pages{FastPath::wholePage};
    constexpr FastPaths hidden{FastPath::cutoutHidden, FastPath::blendedHidden};
    constexpr FastPaths cutouts{FastPath::cutoutHidden, FastPath::cutoutOccluder};
    constexpr FastPaths smoke{FastPath::blendedHidden, FastPath::blendedOccluder};
    constexpr FastPaths all = outline | specks | cutouts | smoke | once | pages;
    constexpr FastPaths seeThrough = outline | specks | hidden | smoke | once | pages;
    return std::to_array<FeatureRow>({
        {F::cylindrical,       "Kind::cylindrical",            {},                         outline | cutouts | once | pages},
        {F::axial,             "Kind::axial",                  {S::axis},                  outline | pages},
        {F::fixed,             "Kind::fixed",                  {S::axis},                  outline | pages},
        {F::spin,              "spin",                         {S::placement},             outline | cutouts | smoke | once | pages},
        {F::anchor,            "anchor",                       {S::placement},             outline | point | cutouts | once | pages},
        {F::tint,              "color",                        {S::tint},                  all},
        {F::translucent,       "color.a",                      {S::tint},                  seeThrough},
        {F::pixelSize,         "SizeUnit::pixels",             {S::screenSize},            once | pages},
        {F::animation,         "frameRate",                    {S::frames},                seeThrough},
        {F::frameBlend,        "a fraction of a frame",        {S::frameBlend},            seeThrough},
        {F::order,             "order",                        {},                         outline | specks | cutouts | once | pages},
        {F::declutter,         "declutter",                    {S::vertexExtras, S::fade}, once},
        {F::offset,            "offset",                       {S::vertexExtras, S::screenSize}},
        {F::crop,              "crop",                         {S::vertexExtras}},
        {F::startTime,         "startTime",                    {S::vertexExtras}},
        {F::dissolve,          "dissolve",                     {S::vertexExtras, S::fade}},
        {F::cutoutDecal,       "a fixed or flat cutout",       {},                         outline},
        {F::ribbon,            "Ribbon",                       {S::axis, S::tint, S::frames}},
        {F::cutout,            "Blend::cutout",                {S::cutout},                outline | cutouts | once | pages},
        {F::alphaBlend,        "Blend::alpha",                 {},                         all},
        {F::additive,          "Blend::additive",              {S::tint},                  outline | specks | hidden | pages},
        {F::multiply,          "Blend::multiply",              {S::tint},                  outline},
        {F::impostor,          "Sheet::impostor",              {S::cutout, S::frames},     pages},
        {F::emission,          "Impostor::emission",           {S::extras},                pages},
        {F::lettering,         "Sheet::lettering",             {S::vertexExtras, S::extras, S::tint, S::fade}},
        {F::updated,           "updateSprite",                 {},                         once | pages},
        {F::brightness,        "brightness",                   {S::tint},                  all},
        {F::severalFrames,     "frames, or several sprites",   {S::frames},                all},
        {F::directions,        "directions",                   {S::frames},                seeThrough},
        {F::minPixels,         "minPixels",                    {S::screenSize},            once | pages},
        {F::soft,              "soft",                         {S::readsDepth},            outline | specks | hidden | pages},
        {F::endOn,             "endOn",                        {S::axis, S::tint, S::frames}, outline},
        {F::snap,              "snap",                         {S::screenSize},            outline | once | pages},
        {F::ownFilter,         "own filter, or a tall frame",  {S::trilinear, S::sharp},   outline | hidden | once | pages},
        {F::depthBias,         "depthBias",                    {S::vertexExtras},          outline | specks | pages},
        {F::onTop,             "onTop"},
        {F::nearFade,          "nearFade",                     {S::fade},                  outline | hidden | once | pages},
        {F::farFade,           "farFade",                      {S::fade},                  outline | specks | hidden | once | pages},
        {F::pixelRange,        "pixelRange",                   {S::screenSize},            once | pages},
        {F::alphaCut,          "alphaCut",                     {},                         all},
        {F::artOnBlack,        "Alpha::brightness",            {},                         outline | specks | hidden | once | pages},
        {F::lean,              "lean",                         {S::vertexExtras},          outline | pages},
        {F::uprightDepth,      "uprightDepth",                 {S::vertexExtras},          pages},
        {F::ownShapes,         "ownShapes",                    {S::vertexExtras},          once | pages},
        {F::handover,          "handover",                     {S::vertexExtras, S::fade, S::frames}, outline | cutouts | once},
        {F::sway,              "sway",                         {S::vertexExtras},          outline | cutouts | pages},
        {F::roundness,         "roundness",                    {S::roundness, S::tint},    outline | cutouts | smoke | once | pages},
        {F::particle,          "Emitter",                      {S::particles, S::tint},    outline | point | smoke | pages},
        {F::particleCurves,    "drag, wander, colors, sizes",  {S::vertexExtras},          outline | point | smoke | pages},
        {F::faceEye,           "Facing::eye, or cpuMatrix",    {S::vertexExtras},          outline | cutouts | once | pages},
        {F::trilinear,         "Filter::trilinear",            {S::trilinear},             all},
        {F::nearestFilter,     "Filter::nearest",              {S::sharp},                 all},
        {F::pixelFilter,       "Filter::pixel",                {S::trilinear, S::sharp},   once | pages},
        {F::fog,               "fog",                          {S::fog},                   all},
        {F::sun,               "sun",                          {S::tint},                  all},
        {F::wholeShadow,       "shadows at Quality::fast",     {S::vertexExtras, S::tint}, all},
        {F::pixelShadow,       "shadows at Quality::exact",    {S::pixelShadow, S::tint},  outline | cutouts | smoke | once | pages},
        {F::weighted,          "Transparency::weighted",       {S::readsDepth},            outline | specks | cutouts | once | pages},
        {F::unsorted,          "Transparency::unsorted",       {},                         outline | specks | cutouts | once | pages},
        {F::groundSort,        "SortOrder::ground",            {},                         outline | specks | cutouts | pages},
        {F::blendedScale,      "blendedScale",                 {},                         outline | point | cutouts | smoke | once | pages},
        {F::diagnosticShading, "Diagnostics::shading",         {S::extras, S::tint},       outline | once},
        {F::faultyTexels,      "no premultiply or keepCoverage", {S::extras},                once | pages},
        {F::hook,              "ShadingHook",                  {S::extras, S::tint},       all},
        {F::hookChangesAlpha,  "no ShadingHook::keepsAlpha",   {},                         specks | once | pages},
        {F::likeForLike,       "Diagnostics::likeForLike",     {},                         outline | cutouts | once},
        {F::editedShaders,     "loadShaders"},
        {F::ignoreRoll,        "ignoreRoll",                   {},                         outline | cutouts | once | pages},
        {F::unsortedSolids,    "no sortSolids",                {},                         outline | specks | smoke | once | pages},
        {F::cullByPage,        "cullByPage",                   {S::pages},                 all},
        {F::otherEye,          "a pass camera moved sideways", {},                         outline | point | pages},
        {F::otherScale,        "another zoom, turn or height"},
        {F::skewedProjection,  "an oblique near plane",        {},                         outline | pages},
        {F::multisampled,      "a multisampled target",        {S::alphaToCoverage},       octagon | smoke | once | pages},
        {F::floatTarget,       "a float target",               {},                         outline | specks | cutouts | once | pages},
        {F::stencilTest,       "GL_STENCIL_TEST",              {},                         once | pages},
        {F::noDepthBuffer,     "no depth buffer",              {},                         outline},
        {F::narrowDepthRange,  "a narrow glDepthRange",        {},                         outline | specks | smoke | once | pages},
        {F::upperLeftOrigin,   "GL_UPPER_LEFT",                {},                         outline | once | pages},
        {F::polygonOffset,     "GL_POLYGON_OFFSET_FILL",       {},                         outline | once | pages},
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
