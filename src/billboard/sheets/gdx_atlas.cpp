#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"
#include "support/io/text_lines.hpp"

#include <charconv>
#include <map>

// The atlas text of libGDX and Spine, in its old and its new form. A line with no colon starts an entry: a
// page's image at the start or after a blank line, and otherwise a region. Lines of "key: values" follow it.
namespace billboard::detail {
namespace {

struct GdxEntry {
    std::string_view name;
    bool isPage = false;
    std::size_t line = 0;
    std::map<std::string_view, std::string_view> fields{};
};

class GdxRegion {
public:
    GdxRegion(const GdxEntry& entry, const std::string& file) : entry_(entry), file_(file) {}

    [[nodiscard]] PackedAtlas::Frame frame(std::size_t page) const {
        const glm::ivec4 bounds =
            has("bounds") ? numbers<4>("bounds") : glm::ivec4(numbers<2>("xy"), numbers<2>("size"));
        Cell cell{.origin = {bounds.x, bounds.y}, .size = {bounds.z, bounds.w}};
        const glm::ivec4 trim = has("offsets")
                                    ? numbers<4>("offsets")
                                    : glm::ivec4(has("offset") ? numbers<2>("offset") : glm::ivec2(0),
                                                 has("orig") ? numbers<2>("orig") : cell.size);
        // The offset is from the bottom left.
        const glm::ivec2 offset = glm::max(glm::ivec2(trim), 0);
        cell.fullSize = glm::max(glm::ivec2(trim.z, trim.w), offset + cell.size);
        cell.offset = {offset.x, cell.fullSize.y - cell.size.y - offset.y};
        if (has("origin")) {
            cell.pivot = glm::vec2(numbers<2>("origin")) / glm::vec2(glm::max(cell.fullSize, 1));
        }
        // The turn is counter-clockwise, so a quarter turn is three of Cell's.
        const int degrees = rotation();
        cell.rotated = degrees == 90 || degrees == 270;
        const int index = has("index") ? numbers<1>("index").x : -1;
        return {std::string(entry_.name) + (index >= 0 ? "_" + std::to_string(index) : ""), cell, page,
                degrees == 90 || degrees == 180};
    }

private:
    [[nodiscard]] bool has(std::string_view key) const { return entry_.fields.contains(key); }

    [[noreturn]] void fail(const std::string& cause) const {
        throw Error(ErrorCode::invalidArgument, file_ + ":" + std::to_string(entry_.line) + ": region " +
                                                    quotedName(entry_.name) + " " + cause);
    }

    template <glm::length_t Count>
    [[nodiscard]] glm::vec<Count, int> numbers(std::string_view key) const {
        std::string_view rest = has(key) ? entry_.fields.at(key) : "";
        glm::vec<Count, int> values(0);
        for (glm::length_t i = 0; i < Count; ++i) {
            const std::string_view item = rest.substr(0, rest.find(','));
            rest.remove_prefix(std::min(item.size() + 1, rest.size()));
            const std::string_view digits = trimSpaces(item);
            const auto [end, error] =
                std::from_chars(digits.data(), digits.data() + digits.size(), values[i]);
            if (error != std::errc() || end != digits.data() + digits.size() || values[i] > 1'000'000 ||
                values[i] < -1'000'000 || (i + 1 == Count && !rest.empty())) {
                fail("needs " + std::string(key) + ", as " + std::to_string(Count) + " whole numbers");
            }
        }
        return values;
    }

    [[nodiscard]] int rotation() const {
        const std::string_view text = has("rotate") ? entry_.fields.at("rotate") : "false";
        const int degrees = text == "false"  ? 0
                            : text == "true" ? 90
                                             : (numbers<1>("rotate").x % 360 + 360) % 360;
        if (degrees % 90 != 0) {
            fail("is turned by an angle that is not a quarter turn; pack it as rectangles, not polygons");
        }
        return degrees;
    }

    const GdxEntry& entry_;
    const std::string& file_;
};

} // namespace

PackedAtlas readGdxAtlas(std::string_view text, const std::string& name) {
    PackedAtlas atlas;
    std::optional<GdxEntry> entry;
    const auto finishEntry = [&] {
        // A stray blank line before a region does not make it a page.
        const bool isRegion =
            entry && !atlas.pages.empty() &&
            (!entry->isPage || entry->fields.contains("xy") || entry->fields.contains("bounds"));
        if (isRegion) {
            atlas.frames.push_back(GdxRegion(*entry, name).frame(atlas.pages.size() - 1));
        } else if (entry) {
            atlas.pages.push_back({std::string(entry->name), entry->fields["pma"] == "true"});
        }
        requireAtlasSize(atlas.frames.size(), atlas.pages.size(), name);
    };
    text = utf8Text(text, name);
    bool afterBlank = true;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string_view line = trimSpaces(takeLine(text));
        if (const std::size_t colon = line.find(':'); colon != std::string_view::npos && entry) {
            entry->fields[trimSpaces(line.substr(0, colon))] = trimSpaces(line.substr(colon + 1));
        } else if (colon == std::string_view::npos && !line.empty()) {
            finishEntry();
            entry = GdxEntry{line, afterBlank, number};
        }
        afterBlank = line.empty() || !entry;
    }
    finishEntry();
    if (atlas.frames.empty()) {
        throw Error(ErrorCode::unsupportedFormat, name + ": not a libGDX or Spine atlas: it has no regions");
    }
    return atlas;
}

} // namespace billboard::detail
