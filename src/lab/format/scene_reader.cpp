#include "lab/format/scene_reader.hpp"

#include "lab/files/input_error.hpp"
#include "lab/format/font_library.hpp"
#include "lab/format/prescan.hpp"
#include "lab/format/table_keys.hpp"
#include "lab/format/table_rules.hpp"
#include "lab/format/text_encoding.hpp"
#include "lab/format/value_reader.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/schema/schema.hpp"
#include "lab/simulation/shots.hpp"

#include <utility>

#include <set>

namespace lab {
namespace {

constexpr std::size_t maxWarnings = 5;

struct Context {
    const std::string& file;
    ArtLoader& art;
    TableRules rules;
    std::vector<std::string_view> spriteNames{};
    std::map<std::string, std::size_t> spriteIndices{}; ///< By each name as it has been written.
    std::multimap<std::string, std::size_t> foldedSpriteIndices{};
    std::size_t repeatedValues = 0;
    FontLibrary fonts{art};
    std::vector<std::string> warnings{};
    std::set<std::string> handoverNames{};
    std::set<billboard::SpriteId> shownSprites{}; ///< Those that are named by any key but `handover`.
};

/// Fills one struct from one table, as the schema directs.
class TableReader {
public:
    template <class Struct>
    static void read(Context& context, std::string_view name, const TableKeys& keys, Struct& value) {
        TableReader reader(context, name, keys);
        fields(reader, value);
        keys.refuseUnknown(name, reader.known_);
        if (reader.failure_) {
            throw billboard::Error(*reader.failure_);
        }
        try {
            reader.validate(value);
        } catch (const BrokenRule& broken) {
            reader.failAt(broken.keys, broken.what());
        }
    }

    template <class Value>
    void operator()(std::string_view key, Value& value, Range range = {},
                    const KeyControl& /*control*/ = {}) {
        const toml::node* const node = take(key);
        if (node != nullptr) {
            convert(key, ValueReader(context_.file, key, *node), value, range);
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
        if (keys_.find(key) == nullptr) {
            check(false, {}, std::string(name_) + " needs " + inQuotes(key));
        }
    }

    /// Waits until all the keys are read: a misspelt key is the likelier cause, and the better message.
    void check(bool holds, std::initializer_list<std::string_view> keys, std::string_view cause) {
        if (!holds && !failure_) {
            failure_ = inputError(context_.file, keys_.lineOf(keys), std::string(cause));
        }
    }

    template <class Struct>
    void table(std::string_view key, Struct& value) {
        if (const toml::node* node = take(key)) {
            read(context_, key, keysOf(key, *node), value);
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
            read(context_, key, keysOf(key, *node), *value);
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
            for (const TableKeys& entry :
                 keysOf(key, (*node->as_array())[i]).entries(context_.repeatedValues, context_.warnings)) {
                read(context_, key, entry, values.emplace_back());
            }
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
            context_.spriteIndices.emplace(name.str(), context_.spriteNames.size());
            context_.foldedSpriteIndices.emplace(foldedName(name.str()), context_.spriteNames.size());
            context_.spriteNames.push_back(name.str());
            if (const TableKeys keys = keysOf(key, definition); keys.find("model") != nullptr) {
                TableReader(context_, key, keys).countBake();
            }
            if (const toml::node* const handover = keysOf(key, definition).find("handover")) {
                context_.handoverNames.insert(handover->value_or(std::string()));
            }
        }
        for (const auto& [name, definition] : *node->as_table()) {
            read(context_, key, keysOf(key, definition),
                 sprites.emplace_back(Sprite{std::string(name.str())}));
        }
    }

private:
    TableReader(Context& context, std::string_view name, const TableKeys& keys)
        : context_(context), name_(name), keys_(keys) {}

    template <class Value>
    void convert(std::string_view key, const ValueReader& in, Value& value, Range range) const {
        if constexpr (requires { value.has_value(); }) {
            convert(key, in, value.emplace(), range);
        } else if constexpr (std::is_same_v<Value, billboard::SpriteId>) {
            std::string name;
            in.read(name);
            auto known = context_.spriteIndices.find(name);
            if (known == context_.spriteIndices.end()) {
                const auto [alike, end] = context_.foldedSpriteIndices.equal_range(foldedName(name));
                const bool onlyOne = std::distance(alike, end) == 1;
                known =
                    context_.spriteIndices
                        .emplace(name, onlyOne ? alike->second : in.choice("sprite", context_.spriteNames))
                        .first;
            }
            value = static_cast<Value>(known->second);
            if (key != "handover") {
                context_.shownSprites.insert(value);
            }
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

    [[nodiscard]] TableKeys keysOf(std::string_view name, const toml::node& node) const {
        if (!node.is_table()) {
            ValueReader(context_.file, name, node)
                .fail(std::string(name) + " must be a table, such as [" + std::string(name) + "]");
        }
        return {context_.file, *node.as_table()};
    }

    const toml::node* take(std::string_view key) {
        known_.push_back(key);
        return key == leftOut_ ? nullptr : keys_.find(key);
    }

    [[noreturn]] void failAt(const std::vector<std::string_view>& keys, const std::string& cause) const {
        throw inputError(context_.file, keys_.lineOf(keys), cause);
    }

    /// Before any model is baked.
    void countBake() {
        Sprite sprite;
        (*this)("model", sprite.model);
        bakeFields(*this, sprite);
        try {
            context_.rules.countBake(sprite);
        } catch (const BrokenRule& broken) {
            failAt(broken.keys, broken.what());
        }
    }

    void validate(const auto& table) { context_.rules.check(table); }

    void validate(Text& text) {
        context_.rules.check(std::as_const(text));
        std::string_view culprit = "font_index";
        try {
            billboard::Font& font = context_.fonts.open(text.font, text.fontIndex);
            culprit = "text";
            text.label = std::make_shared<billboard::Label>(font.layOut(text.text, text.style));
        } catch (const billboard::Error& error) {
            failAt({culprit}, error.what());
        }
        for (const std::string& warning : text.label->warnings) {
            context_.warnings.push_back(context_.file + ":" + std::to_string(keys_.lineOf({"text"})) + ": " +
                                        warning);
        }
        askLibrary(text, [label = text.label](Text& trial) {
            trial.label = label;
            TableRules::checkLabel(trial);
        });
    }

    void validate(Sprite& sprite) {
        try {
            if (sprite.model.mesh && context_.handoverNames.contains(sprite.name)) {
                context_.art.bakeRoughly(sprite); // It shows only from above.
            } else if (sprite.model.mesh) {
                context_.art.bake(sprite);
            }
        } catch (const billboard::Error& error) {
            failAt({"model"}, error.what());
        }
        for (const std::string_view key : {"card", "views", "view_size"}) {
            if (!sprite.model.mesh && keys_.find(key) != nullptr && !(key == "card" && sphereOf(sprite))) {
                context_.warnings.push_back(context_.file + ":" + std::to_string(keys_.lineOf({key})) + ": " +
                                            std::string(key) + R"( does nothing without a "model")");
            }
        }
        askLibrary(sprite, [image = sprite.image](Sprite& trial) {
            trial.image = image;
            chooseAnimation(trial);
            TableRules::checkFrames(trial);
        });
        context_.rules.check(std::as_const(sprite));
    }

    /// The library names no key when it refuses a table. The one to blame is the last without which it would
    /// be accepted, or else the last that changes the cause.
    template <class Struct, class Accept>
    void askLibrary(Struct& value, const Accept& accept) const {
        const auto causeFor = [&](Struct& trial) -> std::string {
            try {
                accept(trial);
                return {};
            } catch (const billboard::Error& error) {
                return error.what();
            } catch (const BrokenRule& broken) {
                return broken.what();
            }
        };
        const std::string cause = causeFor(value);
        if (cause.empty()) {
            return;
        }
        std::string_view mends;
        std::string_view changes;
        for (const std::string_view key : known_) {
            if (keys_.find(key) != nullptr) {
                TableReader without = *this;
                without.leftOut_ = key;
                Struct trial{};
                fields(without, trial);
                const std::string other = causeFor(trial);
                mends = other.empty() ? key : mends;
                changes = other != cause ? key : changes;
            }
        }
        failAt({mends.empty() ? changes : mends}, cause);
    }

    Context& context_;
    std::string_view name_;
    TableKeys keys_;
    std::vector<std::string_view> known_;
    std::string_view leftOut_; ///< A key to read as if it were not there.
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

Document readScene(std::string_view bytes, const std::string& file, ArtLoader& art) {
    const toml::table root = parse(bytes, file);
    Document document;
    Context context{file, art, TableRules(document)};
    TableReader::read(context, "scene", TableKeys(file, root), document);
    for (const billboard::SpriteId id : context.shownSprites) {
        if (Sprite& sprite = document.sprites[static_cast<std::size_t>(id)]; sprite.image.fullBake) {
            art.bake(sprite);
        }
    }
    if (!hasRoomForShots(document)) {
        context.warnings.push_back(
            file + ": shots are not drawn, since its sprites leave none of the 65,536 frames for them");
    }
    const std::size_t shown = std::min(context.warnings.size(), maxWarnings);
    std::copy_n(context.warnings.begin(), shown, std::back_inserter(document.warnings));
    if (shown < context.warnings.size()) {
        document.warnings.push_back(file + ": " + std::to_string(context.warnings.size() - shown) +
                                    " more warnings are not shown");
    }
    return document;
}

} // namespace lab
