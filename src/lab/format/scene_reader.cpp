#include "lab/format/scene_reader.hpp"

#include "lab/files/input_error.hpp"
#include "lab/format/font_library.hpp"
#include "lab/format/prescan.hpp"
#include "lab/format/text_encoding.hpp"
#include "lab/format/value_reader.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/simulation/shots.hpp"

#include <utility>

namespace lab {
namespace {

constexpr std::int64_t maxMeshes = 10'000;
constexpr std::size_t maxWarnings = 5;

struct Context {
    const std::string& file;
    ArtLoader& art;
    const Scene& scene;
    std::vector<std::string_view> spriteNames{};
    std::vector<int> frameCounts{};
    std::int64_t billboards = 0;
    std::int64_t meshes = 0;
    FontLibrary fonts{art};
    std::size_t textBytes = 0;
    std::vector<std::string> warnings{};
};

/// Fills one struct from one table, as the schema directs.
class TableReader {
public:
    template <class Struct>
    static void read(Context& context, std::string_view name, const toml::node& node, Struct& value) {
        if (!node.is_table()) {
            ValueReader(context.file, name, node)
                .fail(std::string(name) + " must be a table, such as [" + std::string(name) + "]");
        }
        TableReader reader(context, name, *node.as_table());
        fields(reader, value);
        reader.finish();
        reader.validate(value);
    }

    template <class Value>
    void operator()(std::string_view key, Value& value, Range range = {}) {
        if (const toml::node* node = take(key)) {
            convert(key, ValueReader(context_.file, key, *node), value, range);
        }
    }

    /// Read in double, since it may have any length but zero.
    void direction(std::string_view key, glm::vec3& value) {
        glm::dvec3 wide(value);
        (*this)(key, wide, {std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()});
        const double largest = std::max({std::abs(wide.x), std::abs(wide.y), std::abs(wide.z)});
        if (largest == 0.0) {
            failAt({key}, std::string(key) + " must not be zero");
        }
        value = glm::vec3(largest > 1e-6 && largest < 1e6 ? wide : wide / largest);
    }

    void numberOrPair(std::string_view key, glm::ivec2& value, Range range) {
        if (const toml::node* node = find(key); node != nullptr && node->is_number()) {
            (*this)(key, value.x, range);
            value.y = value.x;
        } else {
            (*this)(key, value, range);
        }
    }

    void version() {
        std::int64_t version = sceneVersion;
        (*this)("version", version, {.low = 1.0});
        if (version > sceneVersion) {
            failAt({"version"}, "this scene is of version " + std::to_string(version) +
                                    ", and this program reads up to version " + std::to_string(sceneVersion) +
                                    "; use a newer Billboard Lab");
        }
    }

    void require(std::string_view key) {
        if (find(key) == nullptr) {
            check(false, {}, std::string(name_) + " needs " + inQuotes(key));
        }
    }

    /// Waits for finish(): a misspelt key is the likelier cause, and the better message.
    void check(bool holds, std::initializer_list<std::string_view> keys, std::string_view cause) {
        if (!holds && !failure_) {
            failure_ = inputError(context_.file, lineOf(keys), std::string(cause));
        }
    }

    void checkFrame(const Billboard& billboard) {
        if (find("sprite") != nullptr) {
            const Sprite& sprite = context_.scene.sprites[static_cast<std::size_t>(billboard.sprite)];
            const int count = context_.frameCounts[static_cast<std::size_t>(billboard.sprite)];
            if (billboard.frame >= static_cast<float>(count)) {
                check(false, {"frame"},
                      "frame is past the end of " + inQuotes(sprite.name) + ", whose frames are 0 to " +
                          std::to_string(count - 1));
            }
        }
    }

    template <class Struct>
    void table(std::string_view key, Struct& value) {
        if (const toml::node* node = take(key)) {
            read(context_, key, *node, value);
        }
    }

    /// `ground = true` and `ground = "#406030"` are short for a table of defaults.
    template <class Struct>
    void table(std::string_view key, std::optional<Struct>& value) {
        const toml::node* node = take(key);
        if constexpr (requires(Struct s) { s.color; }) {
            if (node != nullptr && node->is_string()) {
                return ValueReader(context_.file, key, *node).read(value.emplace().color);
            }
            if (node != nullptr && node->is_boolean()) {
                value = node->as_boolean()->get() ? std::optional(Struct{}) : std::nullopt;
                return;
            }
        }
        if (node != nullptr) {
            value = Struct{};
            read(context_, key, *node, *value);
        }
    }

    template <class Struct>
    void list(std::string_view key, std::vector<Struct>& values) {
        const toml::node* node = take(key);
        if (node != nullptr && !node->is_array()) {
            failAt({key},
                   std::string(key) + " is a list: write [[" + std::string(key) + "]], with two brackets");
        }
        for (std::size_t i = 0; node != nullptr && i < node->as_array()->size(); ++i) {
            read(context_, key, (*node->as_array())[i], values.emplace_back());
        }
    }

    void sprites(std::string_view key, std::vector<Sprite>& sprites) {
        const toml::node* node = take(key);
        if (node == nullptr) {
            return;
        }
        const auto isTable = [](const auto& entry) { return entry.second.is_table(); };
        if (!node->is_table() || !std::all_of(node->as_table()->begin(), node->as_table()->end(), isTable)) {
            failAt({key}, "a sprite is a table with a name, such as [sprite.leaf]");
        }
        for (const auto& [name, definition] : *node->as_table()) {
            context_.spriteNames.push_back(name.str());
        }
        for (const auto& [name, definition] : *node->as_table()) {
            read(context_, key, definition, sprites.emplace_back(Sprite{std::string(name.str())}));
        }
    }

private:
    TableReader(Context& context, std::string_view name, const toml::table& table)
        : context_(context), name_(name), table_(table) {}

    template <class Value>
    void convert(std::string_view key, const ValueReader& in, Value& value, Range range) const {
        if constexpr (requires { value.has_value(); }) {
            convert(key, in, value.emplace(), range);
        } else if constexpr (std::is_same_v<Value, billboard::SpriteId>) {
            value = static_cast<Value>(in.choice("sprite", context_.spriteNames));
        } else if constexpr (std::is_enum_v<Value>) {
            value = static_cast<Value>(in.choice(key, namesOf<Value>));
        } else if constexpr (std::is_same_v<Value, ImageRef>) {
            value = load(in, [&](const std::string& name) { return context_.art.image(name); });
        } else if constexpr (std::is_same_v<Value, ModelRef>) {
            value = load(in, [&](const std::string& name) { return context_.art.model(name); });
        } else if constexpr (std::is_same_v<Value, FontRef>) {
            value = load(in, [&](const std::string& name) { return context_.fonts.find(name); });
        } else if constexpr (requires { in.read(value, range); }) {
            in.read(value, range);
        } else {
            in.read(value);
        }
    }

    template <class Loader>
    [[nodiscard]] static std::invoke_result_t<Loader, std::string> load(const ValueReader& in,
                                                                        const Loader& loader) {
        std::string name;
        in.read(name);
        try {
            return loader(name);
        } catch (const billboard::Error& error) {
            in.fail(error.what());
        }
    }

    [[nodiscard]] const toml::node* find(std::string_view key) const {
        const toml::node* found = nullptr;
        for (const auto& [name, node] : table_) {
            if (sameName(name.str(), key) && std::exchange(found, &node) != nullptr) {
                throw inputError(context_.file, name.source().begin.line,
                                 std::string(key) + " is given twice, spelt in two ways");
            }
        }
        return found;
    }

    const toml::node* take(std::string_view key) {
        known_.push_back(key);
        return find(key);
    }

    /// Of the first of the keys that is there, or else of the table.
    [[nodiscard]] std::size_t lineOf(std::initializer_list<std::string_view> keys) const {
        for (const std::string_view key : keys) {
            if (const toml::node* node = find(key)) {
                return node->source().begin.line;
            }
        }
        return std::max(table_.source().begin.line, 1U);
    }

    [[noreturn]] void failAt(std::initializer_list<std::string_view> keys, const std::string& cause) const {
        throw inputError(context_.file, lineOf(keys), cause);
    }

    void finish() const {
        for (const auto& [name, node] : table_) {
            if (!findName(known_, name.str())) {
                throw inputError(context_.file, name.source().begin.line,
                                 unknownName(std::string(name_) + " key", name.str(), known_));
            }
        }
        if (failure_) {
            throw billboard::Error(*failure_);
        }
    }

    void count(std::int64_t billboards) {
        if (billboards > maxSceneBillboards - context_.billboards) {
            failAt({"count", "interval"}, "the scene is over the limit of 16,000,000 billboards");
        }
        context_.billboards += billboards;
    }

    [[nodiscard]] const Sprite& spriteOf(billboard::SpriteId id) const {
        return context_.scene.sprites[static_cast<std::size_t>(id)];
    }

    void validatePlacement(const Placement& placement, std::int64_t copies) {
        const std::shared_ptr<const Mesh>& mesh = spriteOf(placement.billboard.sprite).model.mesh;
        if (placement.mesh && !mesh) {
            failAt({"mesh"}, "only a sprite with a model can be drawn as a mesh");
        }
        count(copies);
        if (placement.mesh && (context_.meshes += copies) > maxMeshes) {
            failAt({"count", "mesh"}, "the scene is over the limit of 10,000 meshes");
        }
    }

    void validate(const Placement& one) { validatePlacement(one, 1); }
    void validate(const Scatter& scatter) {
        validatePlacement(scatter.placement, scatter.distribution.count);
    }
    void validate(const Ribbon& ribbon) {
        if (sphereOf(spriteOf(ribbon.sprite))) {
            failAt({"sprite"}, "a ribbon needs an image, not a model");
        }
        count(static_cast<std::int64_t>(ribbon.points.size()));
    }
    void validate(const Walker& /*one*/) { count(1); }
    void validate(Text& text) {
        context_.textBytes += text.text.size();
        if (context_.scene.texts.size() > maxSceneTexts || context_.textBytes > maxSceneTextBytes) {
            failAt({"text"}, "the scene is over the limit of 60,000 texts, or of 2,000,000 bytes in them");
        }
        count(1);
        try {
            text.label = std::make_shared<billboard::Label>(
                context_.fonts.open(text.font).layOut(text.text, text.style));
        } catch (const billboard::Error& error) {
            failAt({"text"}, error.what());
        }
        for (const std::string& warning : text.label->warnings) {
            context_.warnings.push_back(context_.file + ":" + std::to_string(lineOf({"text"})) + ": " +
                                        warning);
        }
    }
    void validate(const Emitter& emitter) { count(emitter.distribution.count); }
    void validate(const Gun& gun) { count(maxBillboardsOf(gun, context_.scene.shots)); }
    void validate(const Shot& /*one*/) { count(maxBillboardsPerShot); }
    void validate(const auto& /*other*/) {}
    void validate(Sprite& sprite) {
        try {
            if (sprite.model.mesh) {
                context_.art.bake(sprite);
            }
            chooseAnimation(sprite);
            context_.frameCounts.push_back(frameCountOf(sprite));
        } catch (const billboard::Error& error) {
            failAt({"frame_count", "first_frame", "frames", "directions", "animation", "near_fade",
                    "pixel_range", "far_fade", "model"},
                   error.what());
        }
    }

    Context& context_;
    std::string_view name_;
    const toml::table& table_;
    std::vector<std::string_view> known_;
    std::optional<billboard::Error> failure_;
};

toml::table parse(std::string_view bytes, const std::string& file) {
    const DecodedText decoded = decodeText(bytes, file);
    const std::string text = prescan(decoded.text, file);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const char* const hint =
            decoded.guessed ? " (the file was read as Windows-1252; if it is not, save it as UTF-8)" : "";
        throw inputError(file, error.source().begin.line, std::string(error.description()) + hint);
    }
}

} // namespace

Scene readScene(std::string_view bytes, const std::string& file, ArtLoader& art) {
    const toml::table root = parse(bytes, file);
    Scene scene;
    Context context{file, art, scene};
    TableReader::read(context, "scene", root, scene);
    const std::size_t shown = std::min(context.warnings.size(), maxWarnings);
    std::copy_n(context.warnings.begin(), shown, std::back_inserter(scene.warnings));
    if (shown < context.warnings.size()) {
        scene.warnings.push_back(file + ": " + std::to_string(context.warnings.size() - shown) +
                                 " more warnings are not shown");
    }
    return scene;
}

} // namespace lab
