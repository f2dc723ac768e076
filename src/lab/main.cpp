// From here to the line that turns a billboard, read three files:
//   1. commands/window.cpp: one frame of the window.
//   2. view/billboard_passes.cpp: the two calls to the library, prepare and submit.
//   3. shaders/vertex_shader.vert, in the project's root: the turn.
#include "lab/commands/commands.hpp"
#include "lab/commands/editor.hpp"
#include "lab/options/command_line.hpp"
#include "lab/platform/process.hpp"

#include <iostream>

namespace lab {
namespace {

constexpr int failed = 1;
constexpr int badInput = 2;

int run(const CommandLine& line) {
    setUpSignals();
    if (line.command != Command::render && line.command != Command::bake) { // These have nothing to report.
        catchInterrupts();
    }
    switch (line.command) {
    case Command::window: runWindow(line.options); break;
    case Command::render: runRender(line.options); break;
    case Command::bench: runBench(line.options); break;
    case Command::suite: runSuite(line.options); break;
    case Command::bake: runBake(line.options); break;
    case Command::check: return runCheck(line.options) ? 0 : failed;
    case Command::scenes: listScenes(); break;
    case Command::answered: break;
    case Command::wrong: return badInput;
    }
    return 0;
}

int statusOf(const std::exception& error) {
    using billboard::ErrorCode;
    const auto* const known = dynamic_cast<const billboard::Error*>(&error);
    return known == nullptr || known->code() == ErrorCode::unsupportedGl ||
                   known->code() == ErrorCode::outOfGpuMemory
               ? failed
               : badInput;
}

} // namespace
} // namespace lab

int main(int argc, char** argv) {
    try {
        const int status =
            lab::run(lab::parseCommandLine(lab::utf8Arguments({argv, static_cast<std::size_t>(argc)})));
        if (!std::cout.flush()) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const std::exception& error) {
        std::cerr << lab::messageOf(error) << '\n';
        return lab::statusOf(error);
    }
}
