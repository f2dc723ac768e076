// The parsing that is our own: image headers and EXIF, text encodings, scenes, atlases, animations, archives
// and models. A scene that is accepted must also simulate, and must read back the same once saved.
#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "billboard/scene_file/zip_file.hpp"
#include "billboard/sheets/readers.hpp"
#include "lab/format/document_check.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/model/gltf.hpp"
#include "lab/model/obj.hpp"
#include "lab/simulation/simulation.hpp"
#include "lab/simulation/variation.hpp"
#include "support/image/image_header.hpp"

#include <cstdlib>

namespace {

class FixedArt : public lab::ArtLoader {
    lab::ImageRef image(const std::string& /*name*/) override {
        return {.builtin = "image", .sheet = sheet_};
    }
    lab::ModelRef model(const std::string& /*name*/) override {
        return {.builtin = "model", .mesh = std::make_shared<lab::Mesh>()};
    }
    void bake(lab::Sprite& sprite) override {
        sprite.image = {.sheet = sheet_};
        sprite.cardSphere = glm::vec4(1.0F);
        sprite.card = true;
    }

    std::shared_ptr<billboard::Sheet> sheet_ =
        std::make_shared<billboard::Sheet>(billboard::Sheet{{4, 4, std::vector<billboard::Color>(16)}});
};

lab::Document read(std::string_view bytes) {
    FixedArt art;
    return lab::readScene(bytes, "fuzz", art);
}

/// Any refusal must name the file.
template <class Read>
void tryReading(const Read& readIt) {
    try {
        readIt();
    } catch (const billboard::Error& error) {
        if (!std::string_view(error.what()).starts_with("fuzz")) {
            std::abort();
        }
    }
}

/// Any file that a model names is the input again, after its first zero byte.
std::string besideOf(std::string_view bytes) {
    return std::string(bytes.substr(bytes.find('\0') + 1)).append(64, '\1');
}

void useAtlas(const billboard::detail::PackedAtlas& atlas) {
    using namespace billboard::detail;
    const billboard::Image page{64, 64, std::vector<billboard::Color>(4096), "fuzz"};
    const billboard::SheetFile file = assembleAtlas(atlas, std::vector(atlas.pages.size(), page), "fuzz");
    const billboard::Sheet sheet = billboard::selectAnimation(
        file, file.animations.empty() ? file.frameNames.back() : file.animations.back().name);
    validateSprite(sheet, {});
    if (const billboard::Cell cell = cellsOf(sheet, {}).back(); cell.fullSize.x * cell.fullSize.y < 1 << 20) {
        unpack(sheet.image, cell);
    }
}

/// Each input goes only to the readers that could accept it, since a refusal is slow under the sanitizers.
/// Returns whether it may yet be a scene.
bool readArt(std::string_view bytes) {
    using namespace billboard::detail;
    const auto asAtlas = [&](auto reader) { tryReading([&] { useAtlas(reader(bytes, "fuzz")); }); };
    const auto asModel = [&](auto reader) {
        tryReading([&] {
            lab::bakeImpostor(reader(bytes, "fuzz", [&](const std::string&) { return besideOf(bytes); }),
                              {2, 8, true});
        });
    };
    const std::string_view format = readImageHeader(bytes).format;
    if (format == "GIF" || format == "WebP" || format == "PNG") {
        tryReading([&] {
            validateSprite(billboard::decodeSheetFile(std::as_bytes(std::span(bytes)), "fuzz").sheet, {});
        });
    } else if (bytes.starts_with("PK")) {
        tryReading([&] {
            lab::readZip(bytes, "fuzz", [](const std::string& name, std::string_view /*content*/) {
                if (name.starts_with('/') || ("/" + name + "/").find("/../") != std::string::npos) {
                    std::abort();
                }
            });
        });
    } else if (bytes.starts_with('<')) {
        asAtlas(readXmlAtlas);
    } else if (bytes.starts_with("glTF")) {
        asModel(lab::readGltf);
    } else if (bytes.starts_with('{')) {
        asAtlas(readJsonAtlas);
        asModel(lab::readGltf);
        tryReading([&] { readImpostorNotes(bytes, "fuzz"); });
    } else {
        asAtlas(readGdxAtlas);
        asModel(lab::readObj);
        return true;
    }
    return false;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string_view bytes(data, size);
    const int orientation = billboard::detail::readImageHeader(bytes).orientation;
    if (!readArt(bytes)) {
        return 0;
    }
    lab::Document scene;
    try {
        scene = read(bytes);
    } catch (const billboard::Error& error) {
        if (!std::string_view(error.what()).starts_with("fuzz:") || orientation < 1 || orientation > 8) {
            std::abort();
        }
        return 0;
    }
    if (const std::string saved = lab::writeScene(lab::checked(scene), ".");
        lab::writeScene(read(saved), ".") != saved) {
        std::abort();
    }
    const lab::Document original = scene;
    lab::resize(scene, original, lab::Population::trees, 20);
    lab::resize(scene, original, lab::Population::particles, 20);
    scene.shots.lifetime = std::min(scene.shots.lifetime, 2.0F);
    lab::Simulation(scene, scene.render).update(lab::openingOf(scene));
    return 0;
}
