#include "billboard/gl/hook.hpp"

#include <cctype>
#include <set>

namespace billboard::detail {
namespace {

bool isWordCharacter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

struct GlobalNames {
    std::set<std::string> declared;
    std::set<std::string> macros;
};

/// Takes the first token off the text: a word, a comment, a directive's line or one character.
std::string_view takeToken(std::string_view& text) {
    std::size_t length = 1;
    if (text.starts_with("//") || text.starts_with('#')) {
        length = text.find('\n');
    } else if (text.starts_with("/*")) {
        length = std::min(text.find("*/", 2), text.size()) + 2;
    }
    while (isWordCharacter(text[0]) && length < text.size() && isWordCharacter(text[length])) {
        ++length;
    }
    const std::string_view token = text.substr(0, length);
    text.remove_prefix(token.size());
    return token;
}

/// Whether the block that this text is inside of has no instance name after it.
bool endsUnnamed(std::string_view text) {
    const std::size_t next = text.find_first_not_of("} \t\r\n", text.find('}'));
    return next != std::string_view::npos && text[next] == ';';
}

/// Outside all brackets, a declaration's name is the word after a type or a comma and before one of ;,=[({.
/// The members of an unnamed uniform block are global too.
GlobalNames globalNamesOf(std::string_view text) {
    GlobalNames names;
    std::array<std::string_view, 2> before{";", ";"};
    for (int depth = 0; !text.empty();) {
        std::string_view token = takeToken(text);
        if (const std::size_t define = token.find("define");
            token.starts_with('#') && define != std::string_view::npos) {
            token.remove_prefix(std::min(token.find_first_not_of(" \t", define + 6), token.size()));
            names.macros.emplace(token.empty() ? token : takeToken(token));
        } else if (token[0] > ' ' && token[0] != '#' && (token[0] != '/' || token.size() == 1)) {
            const bool ends = token.find_first_of(";,=[({") == 0;
            if (depth == 0 && ends && isWordCharacter(before[1][0]) &&
                (isWordCharacter(before[0][0]) || before[0] == ",")) {
                names.declared.emplace(before[1]);
            }
            if (token != "{" || before[0] != "uniform" || !endsUnnamed(text)) {
                depth += token.find_first_of("([{") == 0 ? 1 : 0;
                depth -= depth > 0 && token.find_first_of(")]}") == 0 ? 1 : 0;
            }
            before = {before[1], token};
        }
    }
    return names;
}

/// A name such as `rgb` must stay, and none of our globals has one. Nor may a type be renamed.
bool canRename(const std::string& name) {
    const bool swizzle = name.size() <= 4 && name.find_first_not_of("xyzwrgba") == std::string::npos;
    const bool type =
        name == "float" || name == "int" || name.starts_with("sampler") ||
        (name.size() <= 5 && (name.find("vec") != std::string::npos || name.starts_with("mat")));
    return !swizzle && !type && name != "shadeBillboard";
}

} // namespace

void setHook(ShaderSources& sources, const std::optional<ShadingHook>& hook) {
    const std::string glsl =
        hook ? hook->glsl : "vec4 shadeBillboard(BillboardFragment f) { return f.color; }";
    const GlobalNames names = globalNamesOf(glsl);
    if (!names.declared.contains("shadeBillboard")) {
        throw Error(ErrorCode::shaderFailed, hook.value_or(ShadingHook{}).name +
                                                 ": it must define vec4 shadeBillboard(BillboardFragment f)");
    }
    std::string undefinitions;
    for (const std::string& name : names.macros) {
        undefinitions += "\n#undef " + name;
    }
    std::string definitions;
    std::vector<std::string> renamed;
    for (const std::string& name : names.declared) {
        if (canRename(name)) {
            definitions += "#define " + name + " " + ShaderSources::renamed(name) + "\n";
            renamed.push_back(name);
        }
    }
    sources.add("hook.glsl", glsl + undefinitions, hook ? hook->name : "");
    sources.add("hook_names.glsl", definitions);
    sources.setRenamedNames(std::move(renamed));
}

} // namespace billboard::detail
