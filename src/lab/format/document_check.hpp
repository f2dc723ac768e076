#pragma once

#include "lab/scene/document.hpp"

namespace lab {

/// Returns the document if it keeps every rule that the reader holds a file to. Otherwise throws Error with
/// the cause.
Document checked(Document document);

} // namespace lab
