// The parsing that is our own: image headers and EXIF, text encodings, scenes, atlases, animations and
// models. A scene that is accepted must also simulate, and must read back the same once saved.
#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/model/gltf.hpp"
#include "lab/world/simulation.hpp"
#include "lab/world/variation.hpp"
#include "support/cells.hpp"
#include "support/image_header.hpp"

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

lab::Scene read(std::string_view bytes) {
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

void readArt(std::string_view bytes) {
    using namespace billboard::detail;
    tryReading([&] {
        const PackedAtlas atlas = readPackedAtlas(bytes, "fuzz");
        const billboard::Image image{64, 64, std::vector<billboard::Color>(4096), "fuzz"};
        const billboard::Sheet sheet{image, atlas.cells};
        validateSprite(sheet, {});
        if (const billboard::Cell cell = cellsOf(sheet, {}).back();
            cell.fullSize.x * cell.fullSize.y < 1 << 20) {
            unpack(sheet.image, cell);
        }
    });
    tryReading([&] { readImpostorNotes(bytes, "fuzz"); });
    tryReading([&] {
        lab::bakeImpostor(
            lab::readGltf(bytes, "fuzz", [](const std::string&) { return std::string(64, '\1'); }), {2, 8});
    });
    if (const std::string_view format = readImageHeader(bytes).format; format == "GIF" || format == "WebP") {
        tryReading([&] { validateSprite((format == "GIF" ? decodeGif : decodeWebp)(bytes, "fuzz"), {}); });
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string_view bytes(data, size);
    const int orientation = billboard::detail::readImageHeader(bytes).orientation;
    readArt(bytes);
    lab::Scene scene;
    try {
        scene = read(bytes);
    } catch (const billboard::Error& error) {
        if (!std::string_view(error.what()).starts_with("fuzz:") || orientation < 1 || orientation > 8) {
            std::abort();
        }
        return 0;
    }
    if (const std::string saved = lab::writeScene(scene, "."); lab::writeScene(read(saved), ".") != saved) {
        std::abort();
    }
    const lab::Scene original = scene;
    lab::resize(scene, original, lab::Population::trees, 20);
    lab::resize(scene, original, lab::Population::particles, 20);
    scene.shots.lifetime = std::min(scene.shots.lifetime, 2.0F);
    lab::Simulation(scene).update(scene);
    return 0;
}
