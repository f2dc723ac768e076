#pragma once

#include <span>
#include <string>
#include <vector>

namespace lab {

/// The arguments after the program's name, in UTF-8 on every platform.
std::vector<std::string> utf8Arguments(std::span<char* const> argv);

/// From now on SIGINT and SIGTERM only ask the program to stop, so that it can write its report.
void catchInterrupts();
bool interrupted();

} // namespace lab
