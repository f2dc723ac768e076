#pragma once

#include "lab/options/options.hpp"

namespace lab {

enum class Command : std::uint8_t {
    window,
    render,
    bench,
    suite,
    bake,
    check,
    scenes,
    answered, ///< The help or the version has been printed.
    wrong,    ///< The mistake has been printed.
};

struct CommandLine {
    Command command = Command::window;
    Options options{};
};

/// Without the program's name. Throws Error for a bad value.
CommandLine parseCommandLine(std::vector<std::string> arguments);

} // namespace lab
