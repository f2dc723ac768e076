#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

// Reads what the library's own GLSL declares. It relies on how those files are laid out (see
// shaders/README.md), and never sees a host's text.
namespace billboard::detail {

/// A member of a struct that is both GLSL and C++.
struct ShaderMember {
    std::string type;
    std::string name;
    std::size_t offset; ///< In the C++ struct, in bytes.
    std::size_t size;
};

/// The declarations in `text`, one on a line. `structSize` is the C++ struct's, and they must fill it.
std::vector<ShaderMember> membersOf(std::string_view text, std::size_t structSize);
/// What lies between the braces of a struct.
std::string_view bodyOfStruct(std::string_view text, std::string_view name);

struct GlobalNames {
    std::set<std::string, std::less<>> declared;
    std::set<std::string, std::less<>> macros;

    void addFrom(std::string_view text);
};

} // namespace billboard::detail
