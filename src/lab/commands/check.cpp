#include "lab/commands/commands.hpp"

#include "check/driver_check.hpp"
#include "lab/platform/offscreen_context.hpp"
#include "lab/platform/process.hpp"

#include <iostream>
#include <memory>

namespace lab {
namespace {

struct CheckRun {
    explicit CheckRun(const Options& options)
        : cases(context.loader(), billboard::detail::pathFromUtf8(options.shaderDirectory),
                [](const std::string& warning) { std::cerr << "warning: " << warning << '\n'; }) {}

    OffscreenContext context;
    check::DriverCheck cases;
};

} // namespace

bool runCheck(const Options& options) {
    // In a browser the cases run after this function has returned, one for each frame of the page.
    const auto run = std::make_shared<CheckRun>(options);
    std::cout << run->cases.heading() << std::flush;
    host::runFrames([run] {
        if (run->cases.finished()) {
            return false;
        }
        std::cout << run->cases.runNext();
        if (run->cases.finished() || interrupted()) {
            std::cout << run->cases.summary();
        }
        std::cout << std::flush;
        return !interrupted();
    });
    return host::isBrowser() || run->cases.passed();
}

} // namespace lab
