#include "lab/platform/offscreen_context.hpp"

namespace lab {

OffscreenContext::OffscreenContext(Api api) : egl_(api == Api::openGlEs), loader_(EglContext::load) {
    if (egl_.isOpen()) {
        return;
    }
    try {
        hiddenWindow_.emplace(glm::ivec2(256));
    } catch (const std::runtime_error&) {
        throw std::runtime_error(
            "OpenGL 3.3 is not available, through EGL or a hidden window.\n"
            "Update the graphics driver, or install Mesa (on Debian: libegl-mesa0 and libgl1-mesa-dri).");
    }
    loader_ = host::glLoader();
}

} // namespace lab
