#pragma once

#include "support/io/files.hpp"

#include <span>
#include <string>
#include <vector>

namespace lab {

/// docs/glossary.md.
std::span<const billboard::detail::EmbeddedFile> embeddedGlossary();

struct GlossaryEntry {
    std::string term;
    std::string meaning;
};

/// The entries whose terms occur in the text as whole words, in any case, in the singular or the plural.
std::vector<GlossaryEntry> glossaryEntriesIn(std::string_view text);

} // namespace lab
