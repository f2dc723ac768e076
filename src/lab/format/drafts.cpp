#include "lab/format/drafts.hpp"

#include "billboard/scene_file/text_encoding.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/format/scene_writer.hpp"
#include "support/io/files.hpp"
#include "support/io/named_files.hpp"

#include <fstream>
#include <map>
#include <random>

namespace lab {
namespace {

std::string_view headingOf(Draft::Kind kind) {
    return kind == Draft::Kind::art       ? "# Unsaved changes to the art "
           : kind == Draft::Kind::archive ? "# Unsaved changes to the archive "
                                          : "# Unsaved changes to the scene ";
}

std::string asComment(std::string name) {
    const bool valid = isUtf8(name);
    for (char& c : name) {
        const auto byte = static_cast<unsigned char>(c);
        c = byte < 0x20 || byte == 0x7F || (byte > 0x7F && !valid) ? '?' : c;
    }
    return name;
}

} // namespace

std::filesystem::path newDraftFile(const std::filesystem::path& folder) {
    std::random_device random;
    return folder / (std::to_string(random()) + "-" + std::to_string(random()) + ".toml");
}

void writeDraft(const Draft& draft, const Document& document, const std::filesystem::path& unpackedIn) {
    const std::filesystem::path folder = draft.file.parent_path();
    std::error_code reportedByTheWrite;
    create_directories(folder, reportedByTheWrite);
    replaceFile(draft.file,
                std::string(headingOf(draft.kind)) + asComment(draft.of) + "\n" +
                    writeScene(document, draft.kind == Draft::Kind::archive ? unpackedIn : folder));
}

std::optional<Draft> findDraft(const std::filesystem::path& folder, const std::filesystem::path& file) {
    if (std::error_code error; file.extension() != ".toml" || !is_regular_file(file, error) ||
                               !equivalent(folder, file.parent_path(), error)) {
        return std::nullopt;
    }
    std::string line;
    std::getline(std::ifstream(file, std::ios::binary), line);
    for (const Draft::Kind kind : {Draft::Kind::scene, Draft::Kind::art, Draft::Kind::archive}) {
        if (line.starts_with(headingOf(kind))) {
            return Draft{folder / file.filename(), line.substr(headingOf(kind).size()), kind};
        }
    }
    return std::nullopt;
}

std::vector<Draft> listDrafts(const std::filesystem::path& folder) {
    std::multimap<std::filesystem::file_time_type, Draft, std::greater<>> byTime;
    for (const std::string& name : billboard::detail::namesInFolder(folder)) {
        if (const std::optional<Draft> draft =
                findDraft(folder, folder / billboard::detail::pathFromUtf8(name))) {
            std::error_code gone;
            byTime.emplace(last_write_time(draft->file, gone), *draft);
        }
    }
    std::vector<Draft> drafts;
    for (const auto& [time, draft] : byTime) {
        drafts.push_back(draft);
    }
    return drafts;
}

} // namespace lab
