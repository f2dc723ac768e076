#include "billboard/sheets/frame_names.hpp"

#include "billboard/sheets/readers.hpp"
#include "support/io/named_files.hpp"
#include "support/standard.hpp"

#include <map>

namespace billboard::detail {
namespace {

constexpr std::string_view frameDigits = "0123456789";

/// With its final number and the bracket after it cut off.
std::optional<std::pair<std::string_view, std::string_view>> splitAtNumber(std::string_view frameName) {
    std::string_view name = withoutExtension(frameName);
    name.remove_suffix(name.ends_with(')') ? 1 : 0);
    const std::size_t start = name.find_last_not_of(frameDigits) + 1;
    return start < name.size() ? std::optional(std::pair(name.substr(0, start), name.substr(start)))
                               : std::nullopt;
}

} // namespace

std::string quotedName(std::string_view name) {
    return '"' + std::string(name.substr(0, 120)) + '"';
}

std::string_view withoutExtension(std::string_view frameName) {
    constexpr std::array<std::string_view, 13> extensions{".png", ".PNG",  ".jpg",     ".JPG", ".jpeg",
                                                          ".gif", ".webp", ".tga",     ".bmp", ".psd",
                                                          ".svg", ".ase",  ".aseprite"};
    const std::size_t dot = std::min(frameName.rfind('.'), frameName.size());
    return ranges::count(extensions, frameName.substr(dot)) > 0 ? frameName.substr(0, dot) : frameName;
}

std::optional<std::string_view> runNameOf(std::string_view frameName) {
    const auto parts = splitAtNumber(frameName);
    return parts ? std::optional(parts->first.substr(0, parts->first.find_last_not_of(" _-./\\(#") + 1))
                 : std::nullopt;
}

std::vector<Animation> numberedRuns(std::span<const std::string> frameNames) {
    std::vector<Animation> runs;
    std::vector<std::string_view> numbers(frameNames.size());
    std::map<std::string_view, std::size_t> known;
    for (std::size_t i = 0; i < frameNames.size(); ++i) {
        const auto parts = splitAtNumber(frameNames[i]);
        if (const std::string_view name = runNameOf(frameNames[i]).value_or(""); parts && !name.empty()) {
            const auto [entry, fresh] = known.try_emplace(name, runs.size());
            (fresh ? runs.emplace_back(Animation{std::string(name), {}}) : runs[entry->second])
                .frames.push_back(i);
            numbers[i] = parts->second;
        }
    }
    for (Animation& run : runs) {
        ranges::stable_sort(run.frames, inNumberOrder, [&](std::size_t frame) { return numbers[frame]; });
    }
    return runs;
}

bool differOnlyInNumber(std::span<const std::string> frameNames) {
    std::string_view before = frameNames.front();
    std::string_view after = frameNames.front();
    for (const std::string& name : frameNames) {
        const auto sharedStart =
            std::mismatch(before.begin(), before.end(), name.begin(), name.end()).first - before.begin();
        const auto ownStart =
            after.rend() - std::mismatch(after.rbegin(), after.rend(), name.rbegin(), name.rend()).first;
        before = before.substr(0, static_cast<std::size_t>(sharedStart));
        after = after.substr(static_cast<std::size_t>(ownStart));
    }
    const std::size_t start = before.find_last_not_of(frameDigits) + 1;
    const std::size_t ending = after.size() - std::min(after.find_first_not_of(frameDigits), after.size());
    return ranges::all_of(frameNames, [&](std::string_view name) {
        return name.size() > start + ending &&
               name.substr(start, name.size() - start - ending).find_first_not_of(frameDigits) ==
                   std::string_view::npos;
    });
}

} // namespace billboard::detail
