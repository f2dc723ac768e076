#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace billboard::detail {

/// Calls `work` for each number below `count`, on as many threads as there are cores. The caller's thread is
/// one of them, and on a platform with no threads the only one. Only the lab uses this: the library starts no
/// thread.
template <class Work>
void inParallel(std::size_t count, const Work& work) {
    static const std::size_t cores = std::thread::hardware_concurrency();
    std::atomic<std::size_t> next{0};
    const auto takeTurns = [&] {
        for (std::size_t i = next++; i < count; i = next++) {
            work(i);
        }
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min(cores, count)) {
        helpers.push_back(std::async(std::launch::async | std::launch::deferred, takeTurns));
    }
    takeTurns();
    for (std::future<void>& helper : helpers) {
        helper.get();
    }
}

} // namespace billboard::detail
