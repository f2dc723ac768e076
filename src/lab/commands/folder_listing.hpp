#pragma once

#include "lab/ui/panel_state.hpp"

namespace lab {

/// The folder above, then the folders and then the files, but none that is hidden.
FolderListing listFolder(const std::filesystem::path& folder);

} // namespace lab
