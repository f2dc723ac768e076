#include "billboard/gl/hook.hpp"

#include "billboard/gl/layout.hpp"

// The hook's text is never read or changed. It comes last in the fragment shader, so its macros reach none of
// our code, and before it every global of ours has a prefix, so it may use any name.
namespace billboard::detail {

void setHook(ShaderSources& sources, const std::optional<ShadingHook>& hook) {
    if (hook && hook->glsl.find("shadeBillboard") == std::string::npos) {
        throw Error(ErrorCode::shaderFailed,
                    hook->name + ": it must define vec4 shadeBillboard(BillboardFragment f)");
    }
    const std::string prefix = hook ? "billboard0_" : "";
    std::string definitions;
    std::string undefinitions;
    if (hook) {
        for (const std::string& name : libraryNames().declared) {
            if (name != "main" && name != "BillboardFragment" && !name.starts_with("billboard0")) {
                definitions += "#define " + name + " " + prefix + name + "\n";
                undefinitions += "#undef " + name + "\n";
            }
        }
        for (const std::string& name : libraryNames().macros) {
            undefinitions += "#undef " + name + "\n";
        }
    }
    const std::string path = hook ? hook->name : "";
    sources.add("hook_names.glsl", definitions);
    sources.add("hook.glsl",
                hook ? hook->glsl : "vec4 shadeBillboard(BillboardFragment f) { return f.color; }", path);
    sources.add("hook_end.glsl",
                "#ifdef CALLS_HOOK\n" + undefinitions +
                    "#include \"hook.glsl\"\n"
                    "vec4 billboard0_callHook(BillboardFragment billboard0_f) {\n"
                    "    return shadeBillboard(billboard0_f);\n}\n#endif\n",
                path);
    sources.setPrefix(prefix);
}

} // namespace billboard::detail
