#pragma once

namespace billboard::detail {

/// Asks the processor to start loading what is about to be read, where the compiler has a way to.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

} // namespace billboard::detail
