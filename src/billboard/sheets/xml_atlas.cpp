#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "billboard/sheets/frame_names.hpp"
#include "billboard/sheets/readers.hpp"

#include <pugixml.hpp>

#include <cmath>
#include <locale>
#include <map>
#include <sstream>

// The texture atlas of Starling and Sparrow, which Adobe Animate and Kenney's packs use too.
namespace billboard::detail {
namespace {

struct SubTexture {
    pugi::xml_node node;
    const std::string& file;

    [[nodiscard]] float number(const char* key, std::optional<float> otherwise = std::nullopt) const {
        if (otherwise && node.attribute(key).empty()) {
            return *otherwise;
        }
        std::istringstream text(node.attribute(key).value());
        text.imbue(std::locale::classic());
        float value = 0.0F;
        if (!(text >> value) || !(text >> std::ws).eof() || std::abs(value) > 1e6F) {
            throw Error(ErrorCode::invalidArgument, file + ": frame " +
                                                        quotedName(node.attribute("name").value()) +
                                                        " needs a number for " + key);
        }
        return value;
    }

    [[nodiscard]] glm::ivec2 pixels(const char* x, const char* y,
                                    std::optional<float> otherwise = std::nullopt) const {
        return glm::round(glm::vec2(number(x, otherwise), number(y, otherwise)));
    }

    /// The width and height are of the stored rectangle, and the frame's corner is measured from the kept
    /// pixels.
    [[nodiscard]] Cell cell() const {
        const glm::ivec2 stored = pixels("width", "height");
        const bool rotated = node.attribute("rotated").as_bool();
        Cell cell{.origin = pixels("x", "y"),
                  .size = rotated ? glm::ivec2(stored.y, stored.x) : stored,
                  .rotated = rotated};
        if (const glm::ivec2 whole = pixels("frameWidth", "frameHeight", 0.0F); whole.x > 0 && whole.y > 0) {
            cell.offset = glm::max(-pixels("frameX", "frameY", 0.0F), 0);
            cell.fullSize = glm::max(whole, cell.offset + cell.size);
        }
        return cell;
    }
};

struct DepthLimit : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& /*node*/) override { return depth() < 64; }
};

[[noreturn]] void refuseOtherXml(std::string_view root, const std::string& name) {
    const std::string what = root == "plist"     ? "a Cocos2d or Apple property list (plist)"
                             : root == "svg"     ? "an SVG drawing"
                             : root == "COLLADA" ? "a COLLADA model"
                                                 : "XML whose root is " + quotedName(root);
    throw Error(ErrorCode::unsupportedFormat,
                name + ": this is " + what + ", which is not supported; export it as " +
                    (root == "svg"       ? "PNG"
                     : root == "COLLADA" ? "glTF (.glb) or OBJ"
                                         : "Starling XML or JSON (hash or array)"));
}

} // namespace

PackedAtlas readXmlAtlas(std::string_view text, const std::string& name) {
    pugi::xml_document document;
    if (const pugi::xml_parse_result result = document.load_buffer(text.data(), text.size()); !result) {
        throw Error(ErrorCode::unsupportedFormat, name + ": not valid XML: " + result.description() +
                                                      " at byte " + std::to_string(result.offset));
    }
    if (DepthLimit limit; !document.traverse(limit)) {
        throw Error(ErrorCode::limitExceeded, name + ": it is over the limit of 64 levels of nesting");
    }
    const pugi::xml_node root = document.document_element();
    if (std::string_view(root.name()) != "TextureAtlas") {
        refuseOtherXml(root.name(), name);
    }
    if (root.child("SubTexture").empty() && !root.child("sprite").empty()) {
        throw Error(ErrorCode::unsupportedFormat, name + ": this is TexturePacker's generic XML, which is "
                                                         "not supported; export it as Starling XML or JSON");
    }
    PackedAtlas atlas{{{root.attribute("imagePath").value()}}, {}};
    std::map<std::string_view, glm::vec2>
        pivots; // Adobe Animate gives one only for an animation's first frame.
    for (const pugi::xml_node node : root.children("SubTexture")) {
        if (atlas.frames.size() == maxFrames) {
            throw Error(ErrorCode::limitExceeded, name + ": the atlas is over the limit of 65,536 frames");
        }
        const SubTexture frame{node, name};
        const std::string_view frameName = node.attribute("name").value();
        const std::string_view run = runNameOf(frameName).value_or(frameName);
        if (!node.attribute("pivotX").empty() || !node.attribute("pivotY").empty()) {
            pivots[run] = {frame.number("pivotX", 0.0F), frame.number("pivotY", 0.0F)};
        }
        Cell cell = frame.cell();
        if (const auto pivot = pivots.find(run); pivot != pivots.end()) {
            cell.pivot = pivotFromTopLeft(pivot->second, cell);
        }
        atlas.frames.push_back({std::string(frameName), cell});
    }
    return atlas;
}

} // namespace billboard::detail
