#pragma once

#include <cassert>
#include <cstddef>

namespace billboard::detail {

/// In a build with BILLBOARD_VALIDATE, checks a structure's invariants after a change. One with more than a
/// few hundred members is checked less often, so that filling it does not take quadratic time.
template <class Structure>
void validateAfterChange([[maybe_unused]] const Structure& structure, [[maybe_unused]] std::size_t members) {
#ifdef BILLBOARD_VALIDATE
    constexpr std::size_t alwaysUpTo = 256;
    thread_local std::size_t skipped = 0;
    if (members <= alwaysUpTo || ++skipped >= members) {
        skipped = members <= alwaysUpTo ? skipped : 0;
        structure.validate();
    }
#endif
}

} // namespace billboard::detail
