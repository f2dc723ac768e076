#pragma once

#include "check/cases.hpp"
#include "check/host.hpp"

#include <filesystem>
#include <map>

namespace check {

enum class Programs : std::uint8_t {
    general,     ///< The host calls Renderer::precompile.
    specialised, ///< It does not, so each draw links the program that fits it.
};

struct Outcome {
    std::string skipped{}; ///< What the driver lacks, if the scene could not be drawn.
    std::string fault{};   ///< Empty if the renderer agrees with the reference.
    Comparison pixels{};
    Comparison picks{};
    DrawStats stats{};
    Image picture{};
};

/// Draws scenes with both renderers and compares them. It keeps its Renderers, since linking costs the most.
class Checker {
public:
    struct Folders {
        std::filesystem::path shaders{};       ///< For every scene. If empty, the built-in shaders.
        std::filesystem::path editedShaders{}; ///< For scenes with HostHabits::editsShaders.
    };

    Checker(const GlLoader& loader, Folders folders, WarningHandler onWarning = {});

    /// Only draws.
    Outcome draw(const Scene& scene, Programs programs);
    /// Compares the pictures, and then the picks. Only every `stride`th pixel of a row is compared.
    Outcome run(const Scene& scene, Programs programs, int stride = 1);
    /// Takes recipes out of a failing case, one at a time, for as long as it still fails.
    Case smallestFailing(Case failing, Programs programs, int stride = 1);

    [[nodiscard]] bool hasCanvas() const { return host_.hasCanvas(); }
    [[nodiscard]] std::string driver() const { return host_.driver(); }

private:
    Outcome drawAndCompare(const Scene& scene, Programs programs, std::optional<int> stride);
    Renderer& rendererFor(const Scene& scene, Programs programs);

    GlLoader loader_;
    Folders folders_;
    WarningHandler onWarning_;
    std::map<std::tuple<Programs, std::string, bool>, Renderer> renderers_; ///< Also by hook and edit.
    Host host_;
};

} // namespace check
