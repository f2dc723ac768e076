#pragma once

#include "billboard/view.hpp"

#include <array>
#include <exception>

namespace billboard::detail {

using ParallelFor = decltype(ViewDesc::parallelFor);

constexpr std::size_t mostTasks = 8;

/// How many tasks to cut a job into, so that each repays being handed to a thread.
inline std::size_t taskCount(const ParallelFor& threads, std::size_t billboards,
                             std::size_t fewestPerTask = 98'304) {
    return threads ? std::clamp<std::size_t>(billboards / fewestPerTask, 1, mostTasks) : 1;
}

/// One of `count` even pieces of a span.
template <class T>
std::span<T> pieceOf(std::span<T> all, std::size_t number, std::size_t count) {
    const std::size_t first = all.size() / count * number;
    return all.subspan(first, number + 1 == count ? all.size() - first : all.size() / count);
}

/// Runs the tasks on the host's threads, and rethrows here what any of them throws.
template <class Task>
void runTasks(const ParallelFor& threads, std::size_t count, const Task& task) {
    if (count == 1) {
        return task(0);
    }
    std::array<std::exception_ptr, mostTasks> failures;
    threads(count, [&](std::size_t number) {
        try {
            task(number);
        } catch (...) {
            failures[number] = std::current_exception();
        }
    });
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

} // namespace billboard::detail
