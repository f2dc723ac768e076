#include "lab/view/first_programs.hpp"

#include "support/gl/program.hpp"

#include <chrono>

namespace lab {

FirstPrograms::FirstPrograms(ScenePlayer& player, glm::ivec2 size) : gl_(player.gl()) {
    if (usesTextbook(player.document().render)) { // That code makes its own calls, and is short.
        return;
    }
    const billboard::detail::BackgroundLinking inBackground;
    player.drawFrame({.size = size, .frameSeconds = 0.0});
    player.view().picture().copyToWindow(size);
    player.view().forgetFrame();
    programs_ = inBackground.started();
}

float FirstPrograms::poll() {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(30);
    while (linked_ < programs_.size() && std::chrono::steady_clock::now() < deadline &&
           billboard::detail::linkHasEnded(gl_, programs_[linked_])) {
        ++linked_;
    }
    return programs_.empty() ? 1.0F : static_cast<float>(linked_) / static_cast<float>(programs_.size());
}

} // namespace lab
