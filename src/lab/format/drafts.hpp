#pragma once

#include "lab/scene/document.hpp"

// A draft is a copy of a document with unsaved edits. It is a scene file, whose first line says what it is
// a copy of.
namespace lab {

struct Draft {
    enum class Kind : std::uint8_t {
        scene,
        art,     ///< In a scene that was made to show it.
        archive, ///< The draft's paths are those inside it.
    };

    std::filesystem::path file{};
    std::string of{}; ///< The name that the document was opened by.
    Kind kind = Kind::scene;
};

/// A name that no other running program will choose.
std::filesystem::path newDraftFile(const std::filesystem::path& folder);

/// Makes the folder if need be. A failure throws, and leaves the earlier copy. An archive's draft needs the
/// folder that it is `unpackedIn`.
void writeDraft(const Draft& draft, const Document& document, const std::filesystem::path& unpackedIn);

/// Nothing if the file is not one of the folder's drafts.
std::optional<Draft> findDraft(const std::filesystem::path& folder, const std::filesystem::path& file);

/// The newest first.
std::vector<Draft> listDrafts(const std::filesystem::path& folder);

} // namespace lab
