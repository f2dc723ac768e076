#include "billboard/common/octahedral.hpp"
#include "lab/commands/commands.hpp"
#include "lab/files/input_error.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/format/art_loader.hpp"
#include "lab/gpu/png.hpp"
#include "lab/platform/process.hpp"
#include "lab/scene/names.hpp"
#include "support/io/files.hpp"

#include <nlohmann/json.hpp>

#include <chrono>
#include <iostream>

namespace lab {

Progress consoleProgress() {
    using Clock = std::chrono::steady_clock;
    return [last = Clock::now()](const std::string& name, float share) mutable {
        if (interrupted()) {
            throw std::runtime_error(name + ": the bake was interrupted");
        }
        if (Clock::now() - last > std::chrono::seconds(1)) {
            last = Clock::now();
            std::cerr << "Baking " << name << ": " << std::lround(100.0F * share) << "%\n";
        }
    };
}

void runBake(const Options& options) {
    using namespace billboard::detail;
    const std::filesystem::path output = pathFromUtf8(options.output);
    if (!sameName(toUtf8(output.extension()), ".png")) {
        throw inputError("--output must be a .png file, not " + inQuotes(options.output));
    }
    std::vector<std::filesystem::path> filesRead;
    FileArtLoader art({}, filesRead, {});
    const ModelRef model = art.model(options.scene);
    for (const std::string& warning : art.warnings()) {
        std::cerr << "warning: " << warning << '\n';
    }
    for (const std::filesystem::path& file :
         {output, impostorNormalsOf(output), impostorEmissionOf(output), impostorNotesOf(output)}) {
        refuseToReplace(file, filesRead, "part of the model");
    }
    const billboard::Sheet sheet = bakeImpostor(*model.mesh, options.bake, consoleProgress());
    const billboard::Impostor& impostor = sheet.impostor.value();
    const bool glows = !impostor.emission.pixels.empty();
    // A program that knows only version 1 would take the whole sphere for a hemisphere.
    nlohmann::ordered_json notes{{"version", impostor.fromBelow ? 2 : 1},
                                 {"views", impostor.views},
                                 {"centre", {impostor.centre.x, impostor.centre.y, impostor.centre.z}},
                                 {"radius", impostor.radius},
                                 {"extent", {impostor.extent.x, impostor.extent.y}},
                                 {"cone", {impostor.cone.x, impostor.cone.y}}};
    if (impostor.fromBelow) {
        notes["from_below"] = true;
    }
    if (glows) {
        notes["emission"] = true;
    }
    const std::string colors = encodePng(sheet.image);
    const std::string normals = encodePng(impostor.normals);
    const std::string emission = glows ? encodePng(impostor.emission) : "";
    const std::string notesText = notes.dump(2) + "\n";
    std::vector<FileContent> files{
        {output, colors}, {impostorNormalsOf(output), normals}, {impostorNotesOf(output), notesText}};
    if (glows) {
        files.push_back({impostorEmissionOf(output), emission});
    }
    catchInterrupts();
    replaceFiles(files);
    std::cout << model.mesh->triangles() << " triangles from " << impostor.views * impostor.views
              << " directions: " << toUtf8(output) << ", " << toUtf8(impostorNormalsOf(output))
              << (glows ? ", " + toUtf8(impostorEmissionOf(output)) : "") << " and "
              << toUtf8(impostorNotesOf(output)) << '\n';
}

} // namespace lab
