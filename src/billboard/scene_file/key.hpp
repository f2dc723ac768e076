#pragma once

#include <cstdint>
#include <optional>
#include <string>

// A row of the schema is one call, `v(key, member, range, control)`. The reader, the writer, the check of an
// edit and the panel each pass their own visitor as `v`. A row with no control is not in the panel. No row is
// ever under an `if`.
namespace billboard::scene_file {

enum class Form : std::uint8_t {
    plain,
    direction,    ///< A vector of any length but zero.
    numberOrPair, ///< One number stands for both.
};

/// The numbers that a scene key accepts. Where the library takes the value, these are no narrower than its
/// own.
struct Range {
    double low = -9e14;
    double high = 9e14;
    Form form = Form::plain;
};

/// Such as "at most 90". Empty if the value is within the range.
std::string boundBrokenBy(double value, Range range);

constexpr Range anyValue{};
constexpr Range anyDirection{.form = Form::direction};
constexpr Range notNegative{.low = 0.0};
constexpr Range positive{.low = 1e-9};
constexpr Range zeroToOne{0.0, 1.0};
constexpr Range anyLifetime{1e-3, 1e9};
constexpr Range anyRate{-1e6, 1e6};

/// Which of a table's controls are drawn together.
enum class Group : std::uint8_t {
    main,
    frames,
    picture,
    fixes,
    effects,
    births, ///< This and the next two are an emitter's.
    motion,
    look,
    byName, ///< Only where the panel or a lesson asks for its key.
};

/// A key's control in the panel. The member's type chooses the widget.
struct KeyControl {
    const char* help = "";
    const char* label = nullptr;       ///< By default the key, with spaces.
    const char* secondLabel = nullptr; ///< Gives each of a pair its own control.
    /// A slider's ends, if they are not the key's range. For an optional pair, its value when it is turned
    /// on.
    std::optional<Range> usual{};
    const char* format = "%.2f";
    Group group = Group::main;
    bool shown = true;
    bool sameLine = false;
    bool oneLine = false; ///< Of text.
};

} // namespace billboard::scene_file
