#include "lab/format/scene_reader.hpp"

#include "billboard/scene_file/table_reader.hpp"
#include "lab/files/input_error.hpp"
#include "lab/format/font_library.hpp"
#include "lab/format/table_rules.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/schema/schema.hpp"
#include "lab/simulation/shots.hpp"

#include <utility>

#include <set>

namespace lab {
namespace {

constexpr std::size_t maxWarnings = 5;

struct Context;
using SceneReader = TableReader<Context>;

struct Context : ReadContext {
    ArtLoader& art;
    TableRules rules;
    FontLibrary fonts{art};
    std::set<std::string> handoverNames{};

    void load(const std::string& name, ImageRef& image) const { image = art.image(name); }
    void load(const std::string& name, ModelRef& model) const { model = art.model(name); }
    void load(const std::string& name, FontRef& font) { font = fonts.find(name); }

    void readSprites(const SceneReader& scene, const toml::table& tables, std::vector<Sprite>& sprites);
    void validate(const SceneReader& /*reader*/, const auto& table) { rules.check(table); }
    void validate(const SceneReader& reader, Text& text);
    void validate(const SceneReader& reader, Sprite& sprite);
};

void Context::readSprites(const SceneReader& scene, const toml::table& tables, std::vector<Sprite>& sprites) {
    for (const auto& [name, definition] : tables) { // Before any model is baked.
        SceneReader reader(*this, "sprite", scene.keysOf("sprite", definition));
        if (const toml::node* const handover = reader.keys().find("handover")) {
            handoverNames.insert(handover->value_or(std::string()));
        }
        if (Sprite sprite; reader.keys().find("model") != nullptr) {
            reader("model", sprite.model);
            bakeFields(reader, sprite);
            try {
                rules.countBake(sprite);
            } catch (const BrokenRule& broken) {
                reader.failAt(broken.keys, broken.what());
            }
        }
    }
    for (const auto& [name, definition] : tables) {
        SceneReader::read(*this, "sprite", scene.keysOf("sprite", definition),
                          sprites.emplace_back(Sprite{std::string(name.str())}));
    }
}

void Context::validate(const SceneReader& reader, Text& text) {
    rules.check(std::as_const(text));
    std::string_view culprit = "font_index";
    try {
        billboard::Font& font = fonts.open(text.font, text.fontIndex);
        culprit = "text";
        text.label = std::make_shared<billboard::Label>(font.layOut(text.text, text.style));
    } catch (const billboard::Error& error) {
        reader.failAt({culprit}, error.what());
    }
    for (const std::string& warning : text.label->warnings) {
        reader.warnAt("text", warning);
    }
    reader.askLibrary(text, [label = text.label](Text& trial) {
        trial.label = label;
        TableRules::checkLabel(trial);
    });
}

void Context::validate(const SceneReader& reader, Sprite& sprite) {
    try {
        if (sprite.model.mesh && handoverNames.contains(sprite.name)) {
            art.bakeRoughly(sprite); // It shows only from above.
        } else if (sprite.model.mesh) {
            art.bake(sprite);
        }
    } catch (const billboard::Error& error) {
        reader.failAt({"model"}, error.what());
    }
    for (const std::string_view key : {"card", "views", "view_size"}) {
        if (!sprite.model.mesh && reader.keys().find(key) != nullptr &&
            !(key == "card" && sphereOf(sprite))) {
            reader.warnAt(key, std::string(key) + R"( does nothing without a "model")");
        }
    }
    reader.askLibrary(sprite, [image = sprite.image](Sprite& trial) {
        trial.image = image;
        chooseAnimation(trial);
        TableRules::checkFrames(trial);
    });
    rules.check(std::as_const(sprite));
}

} // namespace

Document readScene(std::string_view bytes, const std::string& file, ArtLoader& art) {
    const toml::table root = parseScene(bytes, file);
    Document document;
    Context context{{file}, art, TableRules(document)};
    SceneReader::read(context, "scene", TableKeys(file, root), document);
    for (const billboard::SpriteId id : context.shownSprites) {
        if (Sprite& sprite = document.sprites[static_cast<std::size_t>(id)]; sprite.image.fullBake) {
            art.bake(sprite);
        }
    }
    if (!hasRoomForShots(document)) {
        context.warnings.push_back(
            file + ": shots are not drawn, since its sprites leave none of the 65,536 frames for them");
    }
    for (const Sprite& sprite : document.sprites) {
        if (sprite.options.sway > 0.0F && !document.world.wind) {
            context.warnings.push_back(file + ": sprite " + inQuotes(sprite.name) +
                                       " has a sway, but nothing moves it: add [world.wind]");
        }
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
