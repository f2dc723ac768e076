#include "billboard/sheets/readers.hpp"
#include "support/cells.hpp"
#include "support/json_text.hpp"
#include "support/standard.hpp"

#include <numeric>

namespace billboard::detail {
namespace {

using Json = nlohmann::json;

/// One JSON object, and the words that start a message about it.
struct Fields {
    const Json& object;
    std::string subject;

    [[noreturn]] void fail(const std::string& cause) const {
        throw Error(ErrorCode::invalidArgument, subject + " " + cause);
    }

    [[nodiscard]] const Json& at(const char* key) const {
        static const Json none;
        return object.is_object() && object.contains(key) ? object[key] : none;
    }
    [[nodiscard]] Fields inner(const char* key) const { return {at(key), subject}; }

    [[nodiscard]] double number(const Json& value, const std::string& what, double most) const {
        if (!value.is_number() || std::abs(value.get<double>()) > most) {
            fail("needs a number for " + what + (value.is_number() ? " that is not so large" : ""));
        }
        return value.get<double>();
    }
    [[nodiscard]] glm::ivec2 pixels(const char* group, const char* x, const char* y) const {
        const auto one = [&](const char* key) {
            return static_cast<int>(number(inner(group).at(key), std::string(group) + "." + key, 1e6));
        };
        return {one(x), one(y)};
    }
};

Cell cellOf(const Fields& frame) {
    Cell cell{.origin = frame.pixels("frame", "x", "y"),
              .size = frame.pixels("frame", "w", "h"),
              .rotated = frame.at("rotated") == true};
    if (frame.at("sourceSize").is_object() && frame.at("spriteSourceSize").is_object()) {
        cell.offset = frame.pixels("spriteSourceSize", "x", "y");
        // Inner padding makes the kept pixels a little larger than their source.
        cell.fullSize = glm::max(frame.pixels("sourceSize", "w", "h"), cell.offset + cell.size);
    }
    if (!frame.at("duration").is_null()) {
        cell.seconds = static_cast<float>(frame.number(frame.at("duration"), "duration", 1e9) / 1000.0);
    }
    return cell;
}

/// If the names differ only in one number, that number's digits in each.
std::optional<std::vector<std::string_view>> numbersIn(const std::vector<std::string>& names) {
    constexpr std::string_view digits = "0123456789";
    std::string_view before = names.front();
    std::string_view after = names.front();
    for (const std::string& name : names) {
        before =
            before.substr(0, static_cast<std::size_t>(
                                 std::mismatch(before.begin(), before.end(), name.begin(), name.end()).first -
                                 before.begin()));
        after = after.substr(static_cast<std::size_t>(
            after.rend() - std::mismatch(after.rbegin(), after.rend(), name.rbegin(), name.rend()).first));
    }
    const std::size_t start = before.find_last_not_of(digits) + 1;
    const std::size_t ending = after.size() - std::min(after.find_first_not_of(digits), after.size());
    std::vector<std::string_view> numbers;
    for (const std::string_view name : names) {
        const std::string_view number =
            name.size() > start + ending ? name.substr(start, name.size() - start - ending) : "";
        if (number.empty() || number.find_first_not_of(digits) != std::string_view::npos) {
            return std::nullopt;
        }
        numbers.push_back(number.substr(std::min(number.find_first_not_of('0'), number.size())));
    }
    return numbers;
}

PackedAtlas inNumberOrder(PackedAtlas atlas) {
    const auto numbers = numbersIn(atlas.names);
    if (!numbers) {
        return atlas;
    }
    std::vector<std::size_t> order(numbers->size());
    std::iota(order.begin(), order.end(), 0);
    ranges::stable_sort(order, {},
                        [&](std::size_t i) { return std::pair((*numbers)[i].size(), (*numbers)[i]); });
    PackedAtlas sorted{atlas.image, {}, {}};
    for (const std::size_t i : order) {
        sorted.cells.push_back(atlas.cells[i]);
        sorted.names.push_back(atlas.names[i]);
    }
    return sorted;
}

} // namespace

PackedAtlas readPackedAtlas(std::string_view text, const std::string& name) {
    constexpr std::size_t longestName = 120;
    JsonOutline outline;
    const Json root = parseJson(text, name, &outline);
    const Fields file{root, name + ":"};
    const Json& pages = file.at("textures"); // TexturePacker's form for Phaser.
    if (pages.is_array() && pages.size() != 1) {
        file.fail("it has " + std::to_string(pages.size()) + " pages; export one image to a file");
    }
    const Fields page{pages.is_array() ? pages[0] : root, file.subject};
    const Json& frames = page.at("frames");
    if (!frames.is_structured() || frames.empty() ||
        (frames.is_object() && (pages.is_array() || outline.frameNames.size() != frames.size()))) {
        file.fail(R"(not a TexturePacker or Aseprite atlas: it needs "frames", each with a name of its own)");
    }
    if (frames.size() > maxFrames) {
        throw Error(ErrorCode::limitExceeded, name + ": the atlas is over the limit of 65,536 frames");
    }
    const Json& image = pages.is_array() ? page.at("image") : file.inner("meta").at("image");
    PackedAtlas atlas{image.is_string() ? image.get<std::string>() : "", {}, std::move(outline.frameNames)};
    atlas.names.resize(frames.size());
    for (std::size_t i = 0; i < frames.size(); ++i) {
        Fields frame =
            frames.is_array() ? Fields{frames[i], ""} : Fields{frames, ""}.inner(atlas.names[i].c_str());
        if (frames.is_array()) {
            atlas.names[i] = frame.at("filename").is_string() ? frame.at("filename").get<std::string>()
                                                              : std::to_string(i);
        }
        frame.subject = name + ": frame \"" + atlas.names[i].substr(0, longestName) + "\"";
        atlas.cells.push_back(cellOf(frame));
    }
    return inNumberOrder(std::move(atlas));
}

Impostor readImpostorNotes(std::string_view text, const std::string& name) {
    const Json root = parseJson(text, name);
    const Fields notes{root, name + ": an impostor"};
    if (notes.at("version") != 1) {
        notes.fail("of another version than 1 cannot be read; bake it again");
    }
    const auto item = [&](const char* key, std::size_t index) {
        const Json& list = notes.at(key);
        return static_cast<float>(
            notes.number(list.is_array() && index < list.size() ? list[index] : Json(), key, 1e15));
    };
    return {.normals = {},
            .views = static_cast<int>(notes.number(notes.at("views"), "views", 1e6)),
            .centre = {item("centre", 0), item("centre", 1), item("centre", 2)},
            .radius = static_cast<float>(notes.number(notes.at("radius"), "radius", 1e15)),
            .extent = {item("extent", 0), item("extent", 1)},
            .cone = {item("cone", 0), item("cone", 1)}};
}

} // namespace billboard::detail
