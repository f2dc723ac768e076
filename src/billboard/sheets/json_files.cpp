#include "billboard/sheets/readers.hpp"
#include "support/io/json_text.hpp"
#include "support/standard.hpp"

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
    [[nodiscard]] std::string text(const char* key) const {
        return at(key).is_string() ? at(key).get<std::string>() : "";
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

/// The frames are of use without a pivot or a tag, so a fault in one of those is only a warning.
template <class Read>
void readOrWarn(PackedAtlas& atlas, const Read& read) {
    try {
        read();
    } catch (const Error& error) {
        if (atlas.warnings.size() < 4) {
            atlas.warnings.push_back(std::string(error.what()) + ", so that is left out");
        }
    }
}

/// A share of the whole frame, from its top left. PixiJS and Phaser call it the anchor.
std::optional<glm::vec2> pivotOf(const Fields& frame) {
    for (const char* const key : {"anchor", "pivot"}) {
        if (const Fields point = frame.inner(key); point.object.is_object()) {
            return glm::vec2(point.number(point.at("x"), key, 1e6),
                             1.0 - point.number(point.at("y"), key, 1e6));
        }
    }
    return std::nullopt;
}

[[noreturn]] void refuseOtherJson(const Fields& file) {
    const auto has = [&](const char* key) { return !file.at(key).is_null(); };
    file.fail(
        has("skeleton") && has("bones") ? "this is a Spine skeleton, which is not supported; open its "
                                          ".atlas, or export it as a PNG sequence"
        : has("armature")
            ? "this is a DragonBones skeleton, which is not supported; export it as a PNG sequence"
        : has("fr") && has("layers")
            ? "this is a Lottie animation, which is not supported; export it as a GIF or a PNG sequence"
        : has("asset") ? "this is a glTF model; rename it to end in .gltf"
        : has("views") && has("radius")
            ? "these are the notes of a baked impostor; open the .png of its colours"
            : R"(not a TexturePacker or Aseprite atlas: it needs "frames", each with a name of its own)");
}

/// `names` is the order of the keys in the file, if the frames are an object and that is known.
void addPage(PackedAtlas& atlas, const Fields& page, const std::string& image, std::vector<std::string> names,
             const std::string& fileName) {
    const Json& frames = page.at("frames");
    if (frames.is_object() && names.empty()) {
        for (const auto& [key, frame] : frames.items()) {
            names.push_back(key);
        }
    }
    if (!frames.is_structured() || frames.empty() || (frames.is_object() && names.size() != frames.size())) {
        refuseOtherJson(page);
    }
    requireAtlasSize(atlas.frames.size() + frames.size(), atlas.pages.size() + 1, fileName);
    for (std::size_t i = 0; i < frames.size(); ++i) {
        Fields frame = frames.is_array() ? Fields{frames[i], ""} : Fields{frames, ""}.inner(names[i].c_str());
        const std::string name = frames.is_object()                 ? names[i]
                                 : frame.at("filename").is_string() ? frame.text("filename")
                                                                    : std::to_string(atlas.frames.size());
        frame.subject = page.subject + " frame " + quotedName(name);
        atlas.frames.push_back({name, cellOf(frame), atlas.pages.size()});
        readOrWarn(atlas, [&] { atlas.frames.back().cell.pivot = pivotOf(frame); });
    }
    atlas.pages.push_back({image});
}

/// An Aseprite tag. A ping-pong does not repeat the frames at which it turns.
Animation animationOfTag(const Fields& tag, std::size_t frameCount) {
    const double from = tag.number(tag.at("from"), "from", 1e9);
    const double to = tag.number(tag.at("to"), "to", 1e9);
    if (from < 0.0 || to < from || to >= static_cast<double>(frameCount)) {
        tag.fail("runs outside the frames, which are 0 to " + std::to_string(frameCount - 1));
    }
    Animation animation{tag.text("name"), {}};
    std::vector<std::size_t>& frames = animation.frames;
    for (auto frame = static_cast<std::size_t>(from); frame <= static_cast<std::size_t>(to); ++frame) {
        frames.push_back(frame);
    }
    const std::string direction = tag.text("direction");
    if (direction == "reverse" || direction == "pingpong_reverse") {
        ranges::reverse(frames);
    }
    if (direction == "pingpong" || direction == "pingpong_reverse") {
        for (std::size_t i = frames.size() - 1; i > 1; --i) {
            frames.push_back(frames[i - 1]);
        }
    } else if (!direction.empty() && direction != "forward" && direction != "reverse") {
        tag.fail("has the unknown direction " + quotedName(direction));
    }
    return animation;
}

void addAnimations(PackedAtlas& atlas, const Fields& file, std::span<const std::string> animationNames) {
    std::size_t listed = 0;
    const auto count = [&](std::size_t frames) {
        listed += frames;
        if (listed > maxListedFrames) {
            throw Error(ErrorCode::limitExceeded,
                        file.subject + " its animations are over the limit of a million frames in all");
        }
    };
    for (const Json& tag : file.inner("meta").at("frameTags")) {
        const Fields fields{tag, file.subject + " tag " + quotedName(Fields{tag, ""}.text("name"))};
        std::size_t frames = 0;
        readOrWarn(atlas, [&] {
            frames = atlas.tags.emplace_back(animationOfTag(fields, atlas.frames.size())).frames.size();
        });
        count(frames);
    }
    for (const std::string& name : animationNames) {
        std::vector<std::string>& frames =
            atlas.namedAnimations.emplace_back(name, std::vector<std::string>()).second;
        for (const Json& frame : file.inner("animations").at(name.c_str())) {
            count(1);
            frames.push_back(frame.is_string() ? frame.get<std::string>() : frame.dump().substr(0, 40));
        }
    }
}

/// Aseprite keeps a pivot in a slice. Each key holds from its frame on, and counts from the slice's corner.
void addSlicePivots(PackedAtlas& atlas, const Fields& file) {
    bool found = false;
    std::vector<std::string> unused;
    for (const Json& slice : file.inner("meta").at("slices")) {
        std::vector<std::optional<glm::ivec2>> changes;
        for (const Json& entry : Fields{slice, ""}.at("keys")) {
            const Fields key{entry, file.subject + " a slice"};
            if (!found && key.at("pivot").is_object()) {
                changes.resize(atlas.frames.size());
                const double frame = std::clamp(key.number(key.at("frame"), "frame", 1e9), 0.0,
                                                static_cast<double>(changes.size() - 1));
                changes[static_cast<std::size_t>(frame)] =
                    key.pixels("bounds", "x", "y") + key.pixels("pivot", "x", "y");
            }
        }
        std::optional<glm::ivec2> pivot;
        for (std::size_t i = 0; i < changes.size(); ++i) {
            pivot = changes[i] ? changes[i] : pivot;
            if (Cell& cell = atlas.frames[i].cell; pivot && !cell.pivot) {
                cell.pivot = pivotFromTopLeft(*pivot, cell);
            }
        }
        found |= pivot.has_value();
        if (!pivot) {
            unused.push_back(Fields{slice, ""}.text("name"));
        }
    }
    if (!unused.empty()) {
        atlas.warnings.push_back(
            file.subject + " slice " + quotedName(unused.front()) +
            (unused.size() > 1 ? " and " + std::to_string(unused.size() - 1) + " more are" : " is") +
            " left out: of all slices, only the first pivot is used");
    }
}

} // namespace

PackedAtlas readJsonAtlas(std::string_view text, const std::string& name) {
    JsonOutline outline;
    const Json root = parseJson(text, name, &outline);
    const Fields file{root, name + ":"};
    PackedAtlas atlas;
    if (const Json& pages = file.at("textures");
        pages.is_array() && !pages.empty() && file.at("asset").is_null()) {
        for (const Json& entry : pages) { // TexturePacker's form for Phaser.
            const Fields page{entry, file.subject};
            addPage(atlas, page, page.text("image"), {}, name);
        }
    } else {
        addPage(atlas, file, file.inner("meta").text("image"), std::move(outline.frameNames), name);
    }
    addAnimations(atlas, file, outline.animationNames);
    readOrWarn(atlas, [&] { addSlicePivots(atlas, file); });
    for (const Json& link : file.inner("meta").at("related_multi_packs")) {
        if (link.is_string() && atlas.linkedFiles.size() <= maxAtlasPages) {
            atlas.linkedFiles.push_back(link.get<std::string>());
        }
    }
    return atlas;
}

ImpostorNotes readImpostorNotes(std::string_view text, const std::string& name) {
    const Json root = parseJson(text, name);
    const Fields notes{root, name + ": an impostor"};
    if (notes.at("version") != 1 && notes.at("version") != 2) {
        notes.fail("of another version than 1 or 2 cannot be read; bake it again");
    }
    const auto item = [&](const char* key, std::size_t index) {
        const Json& list = notes.at(key);
        return static_cast<float>(
            notes.number(list.is_array() && index < list.size() ? list[index] : Json(), key, 1e15));
    };
    return {{.normals = {},
             .views = static_cast<int>(notes.number(notes.at("views"), "views", 1e6)),
             .centre = {item("centre", 0), item("centre", 1), item("centre", 2)},
             .radius = static_cast<float>(notes.number(notes.at("radius"), "radius", 1e15)),
             .extent = {item("extent", 0), item("extent", 1)},
             .cone = {item("cone", 0), item("cone", 1)},
             .fromBelow = notes.at("from_below") == true},
            notes.at("emission") == true};
}

} // namespace billboard::detail
