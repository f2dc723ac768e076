#include "billboard/gl/declarations.hpp"

#include "billboard/error.hpp"

#include <algorithm>
#include <map>

namespace billboard::detail {
namespace {

/// Removes and returns the text before the first of these separators, which is removed too.
std::string_view takeUntil(std::string_view& text, std::string_view separators) {
    const std::string_view taken = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

std::string_view takeLineOfCode(std::string_view& text) {
    const std::string_view line = takeUntil(text, "\n");
    return line.substr(0, line.find("//"));
}

std::string_view takeLastWord(std::string_view& text) {
    text = text.substr(0, text.find_last_not_of(" \r") + 1);
    const std::string_view word = text.substr(text.rfind(' ') + 1);
    text.remove_suffix(word.size());
    return word;
}

} // namespace

std::vector<ShaderMember> membersOf(std::string_view text, std::size_t structSize) {
    const std::map<std::string_view, std::size_t> sizes{{"bool", 1},  {"int", 4},   {"uint", 4},
                                                        {"float", 4}, {"Color", 4}, {"vec2", 8},
                                                        {"vec3", 12}, {"vec4", 16}, {"mat4", 64}};
    const auto aligned = [](std::size_t offset) { return (offset + 3) / 4 * 4; };
    std::vector<ShaderMember> members;
    std::size_t end = 0;
    while (!text.empty()) {
        std::string_view line = takeLineOfCode(text);
        std::string_view declaration = takeUntil(line, ";");
        const std::string_view name = takeLastWord(declaration);
        if (const auto known = sizes.find(takeLastWord(declaration)); known != sizes.end()) {
            const auto [type, size] = *known;
            members.push_back({std::string(type), std::string(name), size == 1 ? end : aligned(end), size});
            end = members.back().offset + size;
        }
    }
    if (aligned(end) != structSize) {
        throw Error(ErrorCode::shaderFailed,
                    "a struct in the built-in shaders has a member of an unknown type");
    }
    return members;
}

std::string_view bodyOfStruct(std::string_view text, std::string_view name) {
    text = text.substr(text.find("struct " + std::string(name) + " {"));
    takeUntil(text, "{");
    return text.substr(0, text.find("};"));
}

void GlobalNames::addFrom(std::string_view text) {
    while (!text.empty()) {
        std::string_view line = takeLineOfCode(text);
        if (line.starts_with("#define ")) {
            takeUntil(line, " ");
            macros.emplace(takeUntil(line, " (\r"));
            continue;
        }
        if (line.starts_with("layout(")) {
            takeUntil(line, ")");
        } else if (line.find_first_of(" #}") == 0) {
            continue;
        }
        for (line = line.substr(0, line.find_first_of("(={[")); !line.empty();) {
            std::string_view declaration = takeUntil(line, ",;");
            if (const std::string_view name = takeLastWord(declaration); !name.empty()) {
                declared.emplace(name);
            }
        }
    }
}

} // namespace billboard::detail
