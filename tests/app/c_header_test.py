"""billboard.h: it is plain C, it keeps up with C++, and the shared library is exactly it."""

import ctypes
import re
import sys
import unittest

from support import BUILD, ROOT, InFolder

INCLUDE = ROOT / "include" / "billboard"
LIBRARY = BUILD / "libbillboard.so"

# Each C++ descriptor, the C struct that holds its members, and the prefix that they have there.
TWINS = {"Billboard": "billboard", "Camera": "camera", "SpriteOptions": "sprite_options", "Handover": "sprite_options handover_",
         "Cell": "cell", "Image": "image", "HostTexture": "texture", "TextStyle": "text_style", "Distribution": "emitter_desc",
         "EmitterOptions": "emitter_desc", "TrailOptions": "trail_desc", "Ribbon": "ribbon", "Sun": "sun", "ShadowMap": "sun shadow_",
         "Wind": "wind", "Fog": "draw_options fog_", "DrawOptions": "draw_options", "ViewDesc": "view_desc", "PassDesc": "pass_desc",
         "TargetDescription": "target", "ShadingHook": "shading_hook", "QuadOptions": "quad_desc", "QuadVertex": "vertex",
         "QuadBatch": "batch", "AtlasUpdate": "atlas_update", "Quads": "quads", "PickedBillboard": "pick"}
TEACHING_AIDS = {"DrawOptions.solvers", "DrawOptions.diagnostics", "PassDesc.shading", "PickedBillboard.tag"}
SPREAD_OUT = {"Handover.impostor", "EmitterOptions.distribution", "Sun.shadows", "DrawOptions.fog"}  # As rows of TWINS.
ENUMS = "Blend Filter Alpha Kind SizeUnit TextAlign ClipDepth Technique Facing Transparency SortOrder ColorSpace Quality Layers ColorFormat DepthFormat"


def without_comments(text):
    return re.sub(r"//.*|/\*(?s:.*?)\*/", "", text)


def members_of(body):
    body = re.sub(r"\(\*(\w+)\)\(.*\);", r" \1;", body)  # A pointer to a function.
    body = re.sub(r".*operator.*|\{[^;]*\}|<[^;]*>|\[\d+\]| =[^;]*", "", body)
    return [re.findall(r"\w+", part)[-1] for part in re.split("[;,]", body) if part.strip()]


def snake(name):
    return re.sub("(?<=.)([A-Z])", r"_\1", name).lower()


C = without_comments((INCLUDE / "billboard.h").read_text())
CPP = without_comments("".join(file.read_text() for file in INCLUDE.glob("*.hpp")))
FUNCTIONS = dict(re.findall(r"^BB_API [\w* ]+ (bb_\w+)\(([^;]*)\);", C, re.MULTILINE))


def missing_from_c(cpp):
    layer = "".join(file.read_text() for file in (ROOT / "src" / "billboard" / "c").glob("*pp"))
    missing = set()
    for own, twin in TWINS.items():
        name, _, prefix = twin.partition(" ")
        in_c = members_of(re.search(rf"typedef struct bb_{name} \{{(.*?)\}} bb_", C, re.DOTALL)[1])
        for member in members_of(re.search(rf"^struct {own} \{{(.*?)^\}};", cpp, re.DOTALL | re.MULTILINE)[1]):
            wanted = prefix + snake(member)
            if wanted not in in_c or not re.search(rf"[.>]{wanted}\b|[. ]{member}\b", layer):
                missing.add(f"{own}.{member}")
    return missing - TEACHING_AIDS - SPREAD_OUT


class CHeader(InFolder):
    def test_every_member_of_a_cpp_descriptor_is_in_c(self):
        self.assertEqual(missing_from_c(CPP), set())
        self.assertEqual(missing_from_c(CPP.replace("struct Wind {", "struct Wind {\n    float gustiness = 0.0F;")), {"Wind.gustiness"})

    def test_each_enum_has_the_same_values_in_the_same_order(self):
        def letters(word):
            return re.sub(r"[^a-z0-9]", "", word.lower())

        for name in ENUMS.split() + ["ErrorCode"]:
            own = re.findall(r"\w+", re.search(rf"enum class {name}\b[^{{]*\{{(.*?)\}}", CPP, re.DOTALL)[1])
            twin = {"SortOrder": "sort", "ErrorCode": "status"}.get(name, snake(name))
            in_c = re.findall(r"BB_\w+", re.search(rf"typedef int32_t bb_{twin};\s*enum \{{(.*?)\}}", C, re.DOTALL)[1])
            in_c = in_c[1:-2] if name == "ErrorCode" else in_c
            self.assertEqual([letters(c).endswith(letters(cpp)) for c, cpp in zip(in_c, own, strict=True)], [True] * len(own), name)

    def test_it_compiles_as_c99_and_as_cpp11_without_exceptions(self):
        self.write("use.c", "#include <billboard/billboard.h>\nint main(void) { return bb_default_billboard().kind; }\n")
        for compiler in ("gcc", "clang"):
            for language in (["-xc", "-std=c99"], ["-xc++", "-std=c++11", "-fno-exceptions", "-fno-rtti"]):
                self.call(compiler, *language, "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-fsyntax-only", "-I", INCLUDE.parent, "use.c")
        self.assertEqual(re.findall("#include (.*)", C), ["<stdbool.h>", "<stddef.h>", "<stdint.h>"])
        self.assertEqual([name for name in re.findall(r"#define (\w+)", C) if not name.startswith("BB_")], [])

    def test_the_shared_library_exports_the_header_and_nothing_else(self):
        exported = self.call("nm", "-D", "--defined-only", "--format=just-symbols", LIBRARY).stdout.split()
        self.assertEqual(set(exported), {*FUNCTIONS, *(f"bb_init_{name}" for name in re.findall(r"^BB_DEFAULTS\((\w+)", C, re.MULTILINE))})
        self.assertNotRegex(self.call("ldd", LIBRARY).stdout, "libE?GL|glfw")

    def test_every_function_refuses_zeros(self):
        library = ctypes.CDLL(str(LIBRARY))
        library.bb_last_error.restype = library.bb_version.restype = ctypes.c_char_p
        for name in FUNCTIONS.keys() - {"bb_version", "bb_last_error"}:
            self.assertEqual(getattr(library, name)(*[ctypes.c_uint64(0)] * 8), 1, name)
            self.assertTrue(library.bb_last_error().startswith(f"{name}: ".encode()))
        self.assertEqual(self.lab("--version").stdout.split()[1], library.bb_version().decode())

    def test_the_python_example_picks_what_geometry_says(self):
        lines = self.call(sys.executable, ROOT / "examples/python/pick.py", LIBRARY, ROOT / "assets/sprites/disc.png").stdout.splitlines()
        self.assertEqual(lines[1:], ["60: the left tree, 10 away", "80: nothing", "100: the middle tree, 15 away", "140: the right tree, 10 away"])


if __name__ == "__main__":
    unittest.main()
