#pragma once

#include "lab/scene/document.hpp"

// A draft is a copy of a document with unsaved edits. It is a scene file, whose first line says what it is
// a copy of.
namespace lab {

struct Draft {
    std::filesystem::path file{};
    std::string of{};     ///< The name that the document was opened by.
    bool isImage = false; ///< Art, in a scene that was made to show it.
};

/// A name that no other running program will choose.
std::filesystem::path newDraftFile(const std::filesystem::path& folder);

/// Makes the folder if need be. A failure throws, and leaves the earlier copy.
void writeDraft(const Draft& draft, const Document& document);

/// Nothing if the file is not one of the folder's drafts.
std::optional<Draft> findDraft(const std::filesystem::path& folder, const std::filesystem::path& file);

/// The newest first.
std::vector<Draft> listDrafts(const std::filesystem::path& folder);

} // namespace lab
