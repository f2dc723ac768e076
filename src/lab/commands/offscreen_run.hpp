#pragma once

#include "lab/commands/commands.hpp"
#include "lab/commands/outputs.hpp"
#include "lab/commands/report.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/platform/offscreen_context.hpp"
#include "support/stopwatch.hpp"

#include <iostream>

namespace lab {

/// What `render` and `bench` share: the scene in a player, with no window.
class OffscreenRun {
public:
    /// The scene is read before GL starts, so that a bad one is refused at once.
    explicit OffscreenRun(const Options& options)
        : OffscreenRun(options, withOptions(open(options), options)) {}

    OffscreenRun(const Options& options, Document document)
        : request_{.size = options.size, .likeForLike = options.likeForLike} {
        if (!options.shaderDirectory.empty()) {
            player_.view().loadShaders(billboard::detail::pathFromUtf8(options.shaderDirectory));
        }
        player_.show(std::move(document));
    }

    [[nodiscard]] ScenePlayer& player() { return player_; }

    /// A whole frame, to the last pixel, and how long it took.
    std::pair<FrameInfo, double> timeFrame() {
        std::pair<FrameInfo, double> timed{};
        {
            const billboard::detail::Stopwatch whole(timed.second);
            timed.first = player_.drawFrame(request_);
            player_.waitForGpu();
        }
        return timed;
    }

private:
    static void warn(const std::string& warning) { std::cerr << "warning: " << warning << '\n'; }

    static Document open(const Options& options) {
        std::vector<std::filesystem::path> filesRead;
        OpenedScene opened = openScene(options.scene, filesRead, consoleProgress());
        refuseOutputsOverInputs(options, filesRead);
        opened.warning.empty() ? void() : warn(opened.warning);
        return std::move(opened.document);
    }

    FrameRequest request_;
    OffscreenContext context_;
    ScenePlayer player_{context_.loader(), warn};
};

} // namespace lab
