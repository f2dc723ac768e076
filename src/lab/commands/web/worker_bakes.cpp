// In a browser, a second copy of the program bakes each model in a worker, so that the page never freezes.
// web/bakes.js starts the workers, and carries each bake back as a file.
#include "lab/files/input_error.hpp"
#include "lab/format/art_loader.hpp"
#include "lab/format/bake_cache.hpp"
#include "support/io/files.hpp"

#include <emscripten.h>

#include <array>
#include <fstream>
#include <utility>

// In web/bridge.js.
extern "C" {
void pageWantBake(const char* file, const char* model, int views, int viewSize, int fromBelow,
                  int inBackground);
void pageStartBakes(const char* scene);
void pageBakeProgress(float share);
}

namespace lab {
namespace {

/// Both ends are the same program, so the bytes in memory are the format.
template <class Transfer>
void transferBake(billboard::Sheet& sheet, billboard::Impostor& impostor, const Transfer& transfer) {
    const auto each = [&](auto&... values) {
        (transfer(reinterpret_cast<char*>(&values), sizeof values), ...);
    };
    each(impostor.views, impostor.centre, impostor.radius, impostor.extent, impostor.cone,
         impostor.fromBelow);
    for (billboard::Image* const image : {&sheet.image, &impostor.normals, &impostor.emission}) {
        std::size_t nameLength = image->name.size();
        each(image->width, image->height, nameLength);
        image->name.resize(nameLength);
        image->pixels.resize(static_cast<std::size_t>(image->width) *
                             static_cast<std::size_t>(image->height));
        transfer(image->name.data(), nameLength);
        transfer(reinterpret_cast<char*>(image->pixels.data()),
                 image->pixels.size() * sizeof(billboard::Color));
    }
}

std::optional<billboard::Sheet> readBake(const std::string& file) {
    std::ifstream in(file, std::ios::binary);
    if (!in) {
        return std::nullopt;
    }
    billboard::Sheet sheet;
    transferBake(sheet, sheet.impostor.emplace(), [&](char* bytes, std::size_t count) {
        in.read(bytes, static_cast<std::streamsize>(count));
    });
    return sheet;
}

void wantBake(const std::string& file, const ModelRef& model, BakeOptions options, bool inBackground) {
    const std::string name =
        model.file.empty() ? "builtin:" + model.builtin : billboard::detail::toUtf8(model.file);
    pageWantBake(file.c_str(), name.c_str(), options.views, options.viewSize, options.fromBelow ? 1 : 0,
                 inBackground ? 1 : 0);
}

class WorkerBaker : public BackgroundBaker {
public:
    bool hasWorkers = true;

    void beginScene() override { wanted_.clear(); }

    std::optional<billboard::Sheet> take(const std::string& key, const ModelRef& model,
                                         BakeOptions options) override {
        const std::string file = "/bakes/" + key;
        std::optional<billboard::Sheet> sheet = finishedBake(file, model, options);
        if (!sheet) {
            wanted_[file] = {model, options};
        }
        return sheet;
    }

    std::optional<billboard::Sheet> poll(const std::string& key, const ModelRef& model,
                                         BakeOptions options) override {
        const std::string file = "/background-bakes/" + key;
        std::optional<billboard::Sheet> sheet = finishedBake(file, model, options);
        if (!sheet) {
            wantBake(file, model, options, true);
        }
        return sheet;
    }

    void finishScene(const std::string& name) override {
        for (const auto& [file, job] : wanted_) {
            wantBake(file, job.first, job.second, false);
        }
        pageStartBakes(name.c_str()); // With none wanted, this stops any that an earlier scene started.
        if (!wanted_.empty()) {
            throw inputError(""); // The page shows the progress, so the panel has nothing to say.
        }
    }

private:
    /// A worker's result, if it is there yet. With no workers, it bakes here and now.
    [[nodiscard]] std::optional<billboard::Sheet> finishedBake(const std::string& file, const ModelRef& model,
                                                               BakeOptions options) const {
        return hasWorkers ? readBake(file) : bakeImpostor(*model.mesh, options);
    }

    std::map<std::string, std::pair<ModelRef, BakeOptions>> wanted_;
};

} // namespace

extern "C" EMSCRIPTEN_KEEPALIVE void labBakeInWorkers(int on) {
    static WorkerBaker baker;
    baker.hasWorkers = on != 0;
    backgroundBaker() = &baker;
}

/// Runs in a worker. Returns what went wrong, or nothing.
extern "C" EMSCRIPTEN_KEEPALIVE const char* labBake(const char* file, const char* model, int views,
                                                    int viewSize, int fromBelow) {
    static std::string failure;
    try {
        std::vector<std::filesystem::path> filesRead;
        billboard::Sheet sheet = bakeImpostor(
            *FileArtLoader({}, filesRead, {}).model(model).mesh, {views, viewSize, fromBelow != 0},
            [](const std::string& /*name*/, float share) { pageBakeProgress(share); });
        std::ofstream out(file, std::ios::binary);
        transferBake(sheet, sheet.impostor.value(), [&](const char* bytes, std::size_t count) {
            out.write(bytes, static_cast<std::streamsize>(count));
        });
        failure.clear();
    } catch (const std::exception& error) {
        failure = error.what();
    }
    return failure.c_str();
}

} // namespace lab
