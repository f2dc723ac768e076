// The parsing that is our own: image headers and EXIF, text encodings, and the scene reader. A scene that is
// accepted must also simulate, and must read back the same once saved.
#include "billboard/error.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/world/simulation.hpp"
#include "lab/world/variation.hpp"
#include "support/image_header.hpp"

#include <cstdlib>

namespace {

lab::Scene read(std::string_view bytes) {
    static const auto image =
        std::make_shared<billboard::Image>(billboard::Image{4, 4, std::vector<billboard::Color>(16)});
    return lab::readScene(
        bytes, "fuzz", [](const std::string&) { return lab::ImageRef{.builtin = "image", .pixels = image}; });
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string_view bytes(data, size);
    const int orientation = billboard::detail::readImageHeader(bytes).orientation;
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
