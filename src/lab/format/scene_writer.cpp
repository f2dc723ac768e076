#include "lab/format/scene_writer.hpp"

#include "billboard/scene_file/text_encoding.hpp"
#include "lab/files/input_error.hpp"
#include "lab/scene/names.hpp"
#include "lab/schema/schema.hpp"
#include "support/io/files.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace lab {
namespace {

std::string hex(unsigned byte) {
    constexpr std::string_view digits = "0123456789abcdef";
    return {digits[byte >> 4U], digits[byte & 15U]};
}

std::string tomlString(std::string_view text) {
    if (!isUtf8(text)) {
        throw inputError(inQuotes(decodeText(text, "a name").text) +
                         " is not in UTF-8, so a scene file cannot hold it: rename it");
    }
    std::string out = "\"";
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (c == '"' || c == '\\') {
            out += {'\\', c};
        } else {
            out += byte < 0x20 || byte == 0x7F ? "\\u00" + hex(byte) : std::string(1, c);
        }
    }
    return out + '"';
}

std::string tomlKey(const std::string& name) {
    const bool bare = !name.empty() &&
                      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
    return bare ? name : tomlString(name);
}

std::string pathFrom(const std::filesystem::path& directory, const std::filesystem::path& file) {
    std::error_code error; // On another drive there is no relative path.
    const std::filesystem::path folder = std::filesystem::relative(file.parent_path(), directory, error);
    const std::filesystem::path path = error || folder.empty() ? file : folder / file.filename();
    std::string text = billboard::detail::toUtf8(path.lexically_normal());
    if (std::filesystem::path::preferred_separator == '/' && text.find('\\') != std::string::npos) {
        throw inputError(inQuotes(text) +
                         " has a backslash, which a scene file takes for a folder's: rename it");
    }
    ranges::replace(text, '\\', '/');
    return text;
}

struct WriteContext {
    const Scene& scene;
    const ArtNamer& nameOfArt;
};

/// Lists one struct's lines, as the schema directs.
class TableWriter {
public:
    template <class Struct>
    static std::string write(const WriteContext& context, const std::string& path, Struct& value) {
        TableWriter writer(context, path);
        fields(writer, value);
        TableWriter defaults(context, path);
        Struct untouched{};
        fields(defaults, untouched);

        std::string text;
        for (std::size_t i = 0; i < writer.lines_.size(); ++i) {
            const Line& line = writer.lines_[i];
            if (line.value != defaults.lines_[i].value || ranges::count(writer.required_, line.key) > 0) {
                text += std::string(line.key) + " = " + line.value + "\n";
            }
        }
        return text + writer.children_;
    }

    template <class Value>
    void operator()(std::string_view key, const Value& value, Range /*range*/ = {},
                    const KeyControl& /*control*/ = {}) {
        lines_.push_back({key, format(value)});
    }

    void require(std::string_view key) { required_.push_back(key); }
    void check(bool /*holds*/, std::initializer_list<std::string_view> /*keys*/, std::string_view /*cause*/) {
    }

    void version() {
        require("version");
        (*this)("version", sceneVersion);
    }

    template <class Struct>
    void table(std::string_view key, Struct& value) {
        const std::string path = path_ + std::string(key);
        const std::string body = write(context_, path + ".", value);
        children_ += body.empty() ? "" : "\n[" + path + "]\n" + body;
    }

    template <class Struct>
    void table(std::string_view key, std::optional<Struct>& value) {
        if (value) {
            children_ += "\n[" + path_ + std::string(key) + "]\n" + write(context_, "", *value);
        }
    }

    template <class Struct>
    void list(std::string_view key, std::vector<Struct>& values) {
        for (Struct& value : values) {
            children_ += "\n[[" + std::string(key) + "]]\n" + write(context_, "", value);
        }
    }

    void sprites(std::string_view key, std::vector<Sprite>& sprites) {
        for (Sprite& sprite : sprites) {
            children_ +=
                "\n[" + std::string(key) + "." + tomlKey(sprite.name) + "]\n" + write(context_, "", sprite);
        }
    }

private:
    struct Line {
        std::string_view key;
        std::string value;
    };

    TableWriter(const WriteContext& context, std::string path) : context_(context), path_(std::move(path)) {}

    /// The shortest digits that read back as the same number.
    template <class Value>
    [[nodiscard]] std::string format(const Value& value) const {
        if constexpr (std::is_enum_v<Value>) {
            return tomlString(nameOf(value));
        } else {
            return billboard::detail::shortestText(value);
        }
    }

    template <class Value>
    [[nodiscard]] std::string format(const std::optional<Value>& value) const {
        return value ? format(*value) : "";
    }

    template <glm::length_t Length, class Number>
    [[nodiscard]] std::string format(const glm::vec<Length, Number>& value) const {
        std::string text;
        for (glm::length_t i = 0; i < Length; ++i) {
            text += (i == 0 ? "[" : ", ") + format(value[i]);
        }
        return text + "]";
    }

    template <class Value>
    [[nodiscard]] std::string format(const std::vector<Value>& values) const {
        std::string text;
        for (const Value& value : values) {
            text += (text.empty() ? "" : ", ") + format(value);
        }
        return "[" + text + "]";
    }

    [[nodiscard]] static std::string format(bool value) { return value ? "true" : "false"; }
    [[nodiscard]] static std::string format(const std::string& value) { return tomlString(value); }
    [[nodiscard]] static std::string format(Color c) {
        return "\"#" + hex(c.r) + hex(c.g) + hex(c.b) + (c.a == 255 ? "" : hex(c.a)) + "\"";
    }

    [[nodiscard]] std::string format(billboard::SpriteId id) const {
        return tomlString(context_.scene.sprites.at(static_cast<std::size_t>(id)).name);
    }

    [[nodiscard]] std::string format(const ImageRef& image) const { return formatArt(image, ArtKind::image); }
    [[nodiscard]] std::string format(const ModelRef& model) const { return formatArt(model, ArtKind::model); }
    [[nodiscard]] std::string format(const FontRef& font) const { return formatArt(font, ArtKind::font); }

    template <class Art>
    [[nodiscard]] std::string formatArt(const Art& image, ArtKind kind) const {
        const std::string builtin = "builtin:";
        if (image.file.empty()) {
            return tomlString(builtin + image.builtin);
        }
        const std::string text = context_.nameOfArt(image.file, kind);
        return tomlString((sameName(text.substr(0, builtin.size()), builtin) ? "./" : "") + text);
    }

    const WriteContext& context_;
    std::string path_;
    std::vector<Line> lines_;
    std::vector<std::string_view> required_;
    std::string children_;
};

} // namespace

std::string writeScene(Document document, const std::filesystem::path& directory) {
    return writeScene(std::move(document), [&](const std::filesystem::path& file, ArtKind /*kind*/) {
        return pathFrom(directory, file);
    });
}

std::string writeScene(Document document, const ArtNamer& nameOfArt) {
    std::string text = TableWriter::write({document, nameOfArt}, "", document);
    if (text.size() > maxSceneMebibytes << 20U) {
        throw inputError("the scene's file would be over the limit of 64 MiB");
    }
    return text;
}

} // namespace lab
