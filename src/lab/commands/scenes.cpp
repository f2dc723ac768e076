#include "lab/commands/commands.hpp"

#include "lab/assets/builtins.hpp"

#include <iomanip>
#include <iostream>

namespace lab {

void listScenes() {
    for (const BuiltinScene& scene : builtinScenes()) {
        std::cout << std::left << std::setw(18) << scene.name << ' ' << scene.title << '\n';
    }
}

} // namespace lab
