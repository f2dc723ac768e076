#include "billboard/text/text_runs.hpp"

#include <fribidi.h>

#include <algorithm>
#include <new>
#include <numeric>

namespace billboard::detail {
namespace {

/// Spaces, digits, punctuation and marks have no script of their own. They take that of the letters before
/// them, or at the start of the line that of the first.
std::vector<hb_script_t> scriptsOf(std::span<const std::uint32_t> line) {
    std::vector<hb_script_t> scripts;
    hb_script_t current = HB_SCRIPT_COMMON;
    for (const std::uint32_t character : line) {
        const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
        if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN) {
            if (current == HB_SCRIPT_COMMON) {
                std::fill(scripts.begin(), scripts.end(), script);
            }
            current = script;
        }
        scripts.push_back(current);
    }
    return scripts;
}

} // namespace

std::vector<TextRun> runsOf(std::span<const std::uint32_t> line) {
    if (line.empty()) {
        return {};
    }
    const auto length = static_cast<FriBidiStrIndex>(line.size());
    std::vector<FriBidiCharType> types(line.size());
    std::vector<FriBidiBracketType> brackets(line.size());
    std::vector<FriBidiLevel> levels(line.size());
    std::vector<FriBidiStrIndex> fromLeft(line.size());
    std::iota(fromLeft.begin(), fromLeft.end(), 0);
    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi_get_bidi_types(line.data(), length, types.data());
    fribidi_get_bracket_types(line.data(), length, types.data(), brackets.data());
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &direction,
                                            levels.data()) == 0 ||
        fribidi_reorder_line(0, types.data(), length, 0, direction, levels.data(), nullptr,
                             fromLeft.data()) == 0) {
        throw std::bad_alloc();
    }

    const std::vector<hb_script_t> scripts = scriptsOf(line);
    std::vector<TextRun> runs;
    for (const FriBidiStrIndex index : fromLeft) {
        const auto i = static_cast<std::size_t>(index);
        const int level = static_cast<unsigned char>(levels[i]);
        TextRun* const last = runs.empty() ? nullptr : &runs.back();
        if (last != nullptr && last->script == scripts[i] && last->level == level &&
            (i + 1 == last->start || i == last->start + last->length)) {
            last->start = std::min(last->start, i);
            ++last->length;
        } else {
            runs.push_back({i, 1, scripts[i], level});
        }
    }
    return runs;
}

} // namespace billboard::detail
