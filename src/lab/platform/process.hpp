#pragma once

#include <span>
#include <string>
#include <vector>

namespace lab {

/// The arguments after the program's name, in UTF-8 on every platform.
std::vector<std::string> utf8Arguments(std::span<char* const> argv);

/// SIGINT and SIGTERM end the program at once, and a write past a quota fails and is reported.
void setUpSignals();

/// From now on SIGINT and SIGTERM only ask the program to stop, so that it can finish its files.
void catchInterrupts();
bool interrupted();

} // namespace lab
