#include "lab/platform/process.hpp"

#include <atomic>
#include <csignal>

#ifdef _WIN32
#include "support/io/files.hpp"

#include <windows.h>

#include <shellapi.h>
#endif

namespace lab {
namespace {

std::atomic<bool> stopAsked{false};

void onInterrupt(int /*signal*/) {
    stopAsked = true;
}

} // namespace

#ifdef _WIN32
// main's own arguments have been through the ANSI code page, which loses characters.
std::vector<std::string> utf8Arguments(std::span<char* const> /*argv*/) {
    SetConsoleOutputCP(CP_UTF8);
    int count = 0;
    wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        arguments.push_back(billboard::detail::toUtf8(wide[i]));
    }
    LocalFree(wide);
    return arguments;
}
#else
std::vector<std::string> utf8Arguments(std::span<char* const> argv) {
    return {argv.begin() + (argv.empty() ? 0 : 1), argv.end()};
}
#endif

void setUpSignals() {
    std::signal(SIGINT, SIG_DFL); // A shell starts its background jobs with it ignored.
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void catchInterrupts() {
    std::signal(SIGINT, onInterrupt);
    std::signal(SIGTERM, onInterrupt);
}

bool interrupted() {
    return stopAsked;
}

} // namespace lab
