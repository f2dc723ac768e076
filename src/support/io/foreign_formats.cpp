#include "support/io/foreign_formats.hpp"

#include "billboard/error.hpp"
#include "support/image/image_header.hpp"
#include "support/io/files.hpp"
#include "support/io/named_files.hpp"

#include <array>
#include <fstream>

namespace billboard::detail {
namespace {

struct ForeignFormat {
    std::string_view extensions; ///< Each is followed by a space.
    std::string_view signature;  ///< Its first bytes; empty if they do not tell.
    std::string_view name;
    std::string_view advice;
};

constexpr std::string_view asGltf = "export it as glTF (.glb) or OBJ";
constexpr std::string_view asPng = "export it as PNG";
constexpr std::string_view asAtlas =
    "export the sheet as JSON (hash or array), Starling XML or a libGDX .atlas";
constexpr std::string_view unpackFirst = "unpack it, and open a file from it";

constexpr std::array foreignFormats{
    ForeignFormat{"", "version https://git-lfs", "a Git LFS pointer",
                  "fetch the real file with git lfs pull"},
    ForeignFormat{".fbx ", "Kaydara FBX", "an Autodesk FBX model", asGltf},
    ForeignFormat{".blend .blend1 ", "BLENDER", "a Blender file", asGltf},
    ForeignFormat{".dae ", "", "a COLLADA model", asGltf},
    ForeignFormat{".stl ", "", "an STL model", asGltf},
    ForeignFormat{".ply ", "", "a PLY model", asGltf},
    ForeignFormat{".3ds .max ", "", "a 3ds Max model", asGltf},
    ForeignFormat{".ma .mb ", "", "a Maya scene", asGltf},
    ForeignFormat{".c4d ", "", "a Cinema 4D scene", asGltf},
    ForeignFormat{".skp ", "", "a SketchUp model", asGltf},
    ForeignFormat{".usd .usda .usdc .usdz ", "PXR-USDC", "a USD scene", asGltf},
    ForeignFormat{".abc ", "", "an Alembic file", asGltf},
    ForeignFormat{".3mf ", "", "a 3MF model", asGltf},
    ForeignFormat{".vox ", "", "a MagicaVoxel model", asGltf},
    ForeignFormat{".bbmodel ", "", "a Blockbench model", asGltf},
    ForeignFormat{".drc ", "DRACO", "a bare Draco mesh", asGltf},
    ForeignFormat{".mtl ", "", "an OBJ model's material file", "open its .obj file"},
    ForeignFormat{".psd .psb ", "8BPS", "a Photoshop document", asPng},
    ForeignFormat{".xcf ", "gimp xcf", "a GIMP document", asPng},
    ForeignFormat{".kra .ora ", "", "a Krita or OpenRaster document", asPng},
    ForeignFormat{".svg .svgz ", "", "an SVG drawing", asPng},
    ForeignFormat{".ktx .ktx2 .basis .pvr .astc ", "\xABKTX", "a KTX or other GPU-compressed texture", asPng},
    ForeignFormat{".hdr ", "#?RADIANCE", "a Radiance HDR image", asPng},
    ForeignFormat{".ico ", "", "a Windows icon", asPng},
    ForeignFormat{".qoi ", "qoif", "a QOI image", asPng},
    ForeignFormat{".aseprite .ase ", "", "an Aseprite document",
                  "use File > Export Sprite Sheet to export a PNG with JSON data"},
    ForeignFormat{".plist ", "bplist", "a Cocos2d or Apple property list (plist)", asAtlas},
    ForeignFormat{".tps ", "", "a TexturePacker project", asAtlas},
    ForeignFormat{".tpsheet .paper2dsprites .tres ", "", "a Unity, Unreal or Godot resource", asAtlas},
    ForeignFormat{".spine .skel ", "", "a Spine project or skeleton",
                  "open its .atlas, or export it as a PNG sequence"},
    ForeignFormat{".tmx .tsx ", "", "a Tiled map or tile set",
                  "open its image, and set the columns and rows"},
    ForeignFormat{".mp4 .mov .webm .mkv .avi ", "", "a video",
                  "export it as a GIF, an animated PNG or numbered PNG files"},
    ForeignFormat{".zip .unitypackage ", "PK\x03\x04", "a ZIP or other archive", unpackFirst},
    ForeignFormat{".7z .rar .gz .tar .xz ", "", "an archive", unpackFirst},
    ForeignFormat{".ttf .otf .ttc .otc .woff .woff2 ", "", "a font",
                  "name it as the font of a [[text]] in a scene"},
};

} // namespace

std::string readStart(const std::filesystem::path& file) {
    std::string start(64, '\0');
    std::ifstream stream;
    if (std::error_code error; std::filesystem::is_regular_file(file, error)) {
        stream.open(file, std::ios::binary);
    }
    start.resize(static_cast<std::size_t>(
        stream.read(start.data(), static_cast<std::streamsize>(start.size())).gcount()));
    return start;
}

void refuseForeignFormat(const std::filesystem::path& file) {
    const std::string start = readStart(file);
    const ImageHeader header = readImageHeader(start);
    // What it holds counts for more than what it is called.
    if (start.empty() || start.starts_with("glTF") || header.format == "GIF" || header.format == "WebP" ||
        (header.decodable && !header.format.empty())) {
        return;
    }
    const std::string extension = lowerExtension(file);
    for (const ForeignFormat& format : foreignFormats) {
        if ((extension.size() > 1 && format.extensions.find(extension + ' ') != std::string_view::npos) ||
            (!format.signature.empty() && start.starts_with(format.signature))) {
            throw Error(ErrorCode::unsupportedFormat, toUtf8(file) + ": this is " + std::string(format.name) +
                                                          ", which is not supported; " +
                                                          std::string(format.advice));
        }
    }
}

} // namespace billboard::detail
