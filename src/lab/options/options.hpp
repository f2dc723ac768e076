#pragma once

#include "lab/scene/document.hpp"

namespace lab {

/// The command line.
struct Options {
    std::string scene = "showcase";
    std::optional<billboard::Technique> technique{};
    std::optional<billboard::Facing> facing{};
    std::vector<Solver> solvers{};
    std::optional<View> view{};
    glm::ivec2 size{1280, 720};
    double time = 0.0;
    int frames = 15;
    std::string output{};
    std::string report{};
    std::string shaderDirectory{};
    std::optional<Code> code{};
    BakeOptions bake{};
    bool likeForLike = false;
};

/// Options win over the scene.
inline Document withOptions(Document document, const Options& options) {
    Settings& settings = document.render;
    settings.technique = options.technique.value_or(settings.technique);
    settings.facing = options.facing.value_or(settings.facing);
    settings.code = options.code.value_or(settings.code);
    settings.view = options.view.value_or(settings.view);
    // `cross` first, so that it does not undo a solver named beside it.
    for (const bool crossTurn : {true, false}) {
        for (const Solver solver : options.solvers) {
            if ((solver == Solver::cross) == crossTurn) {
                useSolver(settings, solver);
            }
        }
    }
    return document;
}

} // namespace lab
