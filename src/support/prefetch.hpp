#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace billboard::detail {

constexpr std::size_t cacheLine = 64;

/// Asks the processor to start loading what is about to be used, where the compiler has a way to. The place
/// may lie past the end of an array.
inline void prefetch([[maybe_unused]] const void* address, [[maybe_unused]] std::size_t bytesOn = 0) {
#ifdef __GNUC__
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(address) + bytesOn));
    __asm__ volatile(""); // GCC would take a function that only prefetches to do nothing, and drop its calls.
#endif
}

template <class T>
void prefetchAll(std::span<T> items) {
    for (std::size_t offset = 0; offset < items.size_bytes(); offset += cacheLine) {
        prefetch(items.data(), offset);
    }
}

} // namespace billboard::detail
