#pragma once

#include "billboard/scene_file/input_error.hpp"
#include "billboard/scene_file/prescan.hpp"
#include "billboard/scene_file/table_keys.hpp"
#include "billboard/scene_file/text_encoding.hpp"
#include "billboard/scene_file/value_reader.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace billboard::scene_file {

inline toml::table parseScene(std::string_view bytes, const std::string& file) {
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

/// What lasts for the whole of one file. A reader's Context adds three members to it: `load(name, art)` for
/// each type of art, `validate(reader, table)`, and `readSprites(reader, tables, sprites)`.
struct ReadContext {
    const std::string& file;
    std::vector<std::string_view> spriteNames{};
    std::map<std::string, std::size_t> spriteIndices{}; ///< By each name as it has been written.
    std::multimap<std::string, std::size_t> foldedSpriteIndices{};
    std::set<SpriteId> shownSprites{}; ///< Those that are named by any key but `handover`.
    std::size_t repeatedValues = 0;
    std::vector<std::string> warnings{};
};

/// Fills one struct from one table, as the schema directs.
template <class Context>
class TableReader {
public:
    TableReader(Context& context, std::string_view name, const TableKeys& keys)
        : context_(context), name_(name), keys_(keys) {}
    template <class Struct>
    static void read(Context& context, std::string_view name, const TableKeys& keys, Struct& value) {
        TableReader reader(context, name, keys);
        fields(reader, value);
        keys.refuseUnknown(name, reader.known_);
        if (reader.failure_) {
            throw Error(*reader.failure_);
        }
        try {
            context.validate(reader, value);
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

    template <class Sprites>
    void sprites(std::string_view key, Sprites& sprites) {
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
        }
        context_.readSprites(*this, *node->as_table(), sprites);
    }

    /// Accepts a key without reading it. Returns whether it is there.
    bool skip(std::string_view key) { return take(key) != nullptr; }

    [[nodiscard]] const TableKeys& keys() const { return keys_; }

    void warnAt(std::string_view key, const std::string& warning) const {
        context_.warnings.push_back(context_.file + ":" + std::to_string(keys_.lineOf({key})) + ": " +
                                    warning);
    }

    [[noreturn]] void failAt(const std::vector<std::string_view>& keys, const std::string& cause) const {
        throw inputError(context_.file, keys_.lineOf(keys), cause);
    }

    [[nodiscard]] TableKeys keysOf(std::string_view name, const toml::node& node) const {
        if (!node.is_table()) {
            ValueReader(context_.file, name, node)
                .fail(std::string(name) + " must be a table, such as [" + std::string(name) + "]");
        }
        return {context_.file, *node.as_table()};
    }

    /// The library names no key when it refuses a table. The one to blame is the last without which it would
    /// be accepted, or else the last that changes the cause.
    template <class Struct, class Accept>
    void askLibrary(Struct& value, const Accept& accept) const {
        const auto causeFor = [&](Struct& trial) -> std::string {
            try {
                accept(trial);
                return {};
            } catch (const Error& error) {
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

private:
    template <class Value>
    void convert(std::string_view key, const ValueReader& in, Value& value, Range range) const {
        if constexpr (requires { value.has_value(); }) {
            convert(key, in, value.emplace(), range);
        } else if constexpr (std::is_same_v<Value, SpriteId>) {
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
        } else if constexpr (requires { context_.load(std::string(), value); }) {
            std::string name;
            in.read(name);
            try {
                context_.load(name, value);
            } catch (const Error& error) {
                in.fail(error.what());
            }
        } else if constexpr (requires { in.read(value, range); }) {
            in.read(value, range);
        } else {
            in.read(value);
        }
    }

    const toml::node* take(std::string_view key) {
        known_.push_back(key);
        return key == leftOut_ ? nullptr : keys_.find(key);
    }

    Context& context_;
    std::string_view name_;
    TableKeys keys_;
    std::vector<std::string_view> known_;
    std::string_view leftOut_; ///< A key to read as if it were not there.
    std::optional<Error> failure_;
};

} // namespace billboard::scene_file
