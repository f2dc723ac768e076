#include "lab/commands/outputs.hpp"

#include "lab/files/safe_file.hpp"
#include "lab/gpu/png.hpp"
#include "lab/platform/process.hpp"
#include "support/io/files.hpp"
#include "support/io/named_files.hpp"

#include <iostream>

namespace lab {
namespace {

std::filesystem::path reportFileOf(const Options& options) {
    return billboard::detail::pathFromUtf8(options.report == "-" ? "" : options.report);
}

std::string encodedAsNamed(const billboard::Image& picture, const std::filesystem::path& file) {
    const std::string extension = billboard::detail::lowerExtension(file);
    if (extension == ".jpg" || extension == ".jpeg") {
        return encodeJpeg(picture);
    }
    if (!extension.empty() && extension != ".png") {
        std::cerr << "warning: " << billboard::detail::toUtf8(file)
                  << " will hold a PNG, since only .png and .jpg can be written\n";
    }
    return encodePng(picture);
}

} // namespace

void refuseOutputsOverInputs(const Options& options, std::span<const std::filesystem::path> filesRead) {
    namespace fs = std::filesystem;
    std::vector<fs::path> inputs(filesRead.begin(), filesRead.end());
    if (!options.shaderDirectory.empty()) {
        const fs::path shaders = billboard::detail::pathFromUtf8(options.shaderDirectory);
        for (const fs::path& folder : {shaders, shaders / "lab"}) {
            for (const std::string& name : billboard::detail::namesInFolder(folder)) {
                if (name.ends_with(".vert") || name.ends_with(".frag") || name.ends_with(".glsl")) {
                    inputs.push_back(folder / billboard::detail::pathFromUtf8(name));
                }
            }
        }
    }
    const fs::path picture = billboard::detail::pathFromUtf8(options.output);
    const fs::path report = reportFileOf(options);
    for (const fs::path& output : {picture, report}) {
        if (!output.empty()) {
            refuseToReplace(output, inputs, "an input");
        }
    }
    if (!picture.empty() && !report.empty()) {
        refuseToReplace(report, {&picture, 1}, "the picture");
    }
}

void writeOutputs(const Options& options, billboard::Image picture, const std::string& report) {
    std::vector<FileContent> files;
    std::string encoded;
    if (!picture.pixels.empty()) {
        const std::filesystem::path file = billboard::detail::pathFromUtf8(options.output);
        encoded = encodedAsNamed(opaque(std::move(picture)), file);
        files.push_back({file, encoded});
    }
    if (const std::filesystem::path file = reportFileOf(options); !file.empty()) {
        files.push_back({file, report});
    }
    catchInterrupts();
    replaceFiles(files);
    if (options.report == "-") {
        std::cout << report;
    }
}

} // namespace lab
