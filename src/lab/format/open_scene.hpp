#pragma once

#include "lab/scene/document.hpp"

namespace lab {

struct OpenedScene {
    Document document;
    bool isImage = false; ///< Or an atlas, a model or a font: art, in a scene that was made to show it.
    std::string warning{};
    std::size_t textHash = 0;           ///< Of a scene file's bytes.
    bool isEmpty = false;               ///< A scene file with nothing in it.
    std::filesystem::path unpackedIn{}; ///< The temporary folder of its art, if that came in an archive.
    std::string builtinName{};          ///< As the list spells it, however it was typed.
};

/// Opens a scene file or archive, a built-in scene by name, or art. Every file that it tries to read is added
/// to `filesRead`, even if it then throws, so that a caller can watch them for a fix.
OpenedScene openScene(const std::string& name, std::vector<std::filesystem::path>& filesRead,
                      const Progress& progress = {});

/// The same document, with its images, models and fonts read again. `name` is what it was opened by.
Document withArtReadAgain(const Document& document, const std::string& name,
                          std::vector<std::filesystem::path>& filesRead, const Progress& progress);

/// Whether saving over it would lose something that a person wrote.
bool fileHasComments(const std::filesystem::path& file);

inline Document openScene(const std::string& name) {
    std::vector<std::filesystem::path> ignored;
    return openScene(name, ignored).document;
}

} // namespace lab
