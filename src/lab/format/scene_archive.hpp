#pragma once

#include "billboard/scene_file/unpack.hpp"
#include "lab/scene/document.hpp"

// A scene that travels: one ZIP archive of a scene file and all that it names.
namespace lab {

/// Whether it has an image, a model or a font that is not built in.
bool namesFiles(const Document& document);

/// The archive's bytes. The art is read again, for the files that it names in turn. Throws Error if the
/// archive would not open.
std::string writeSceneArchive(const Document& document);

struct UnpackedScene {
    std::filesystem::path folder; ///< No file in it can name one outside it.
    std::filesystem::path sceneFile;
    std::size_t hash = 0; ///< Of the archive's bytes.
};

/// Into a temporary folder that lasts as long as the program, since undo can bring any scene back. The same
/// bytes go to the same folder. Throws Error, naming the archive.
UnpackedScene unpackScene(const std::filesystem::path& archive);

} // namespace lab
