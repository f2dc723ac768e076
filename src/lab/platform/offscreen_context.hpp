#pragma once

#include "lab/platform/egl_context.hpp"
#include "lab/platform/window.hpp"

namespace lab {

/// A current OpenGL 3.3 context with nothing on screen: EGL's where there is one, which needs no display,
/// and otherwise a hidden window's.
class OffscreenContext {
public:
    /// OpenGL ES 3.0 needs EGL.
    enum class Api : std::uint8_t { openGl, openGlEs };
    explicit OffscreenContext(Api api = Api::openGl);

    [[nodiscard]] const billboard::GlLoader& loader() const { return loader_; }

private:
    EglContext egl_;
    std::optional<Window> hiddenWindow_;
    billboard::GlLoader loader_;
};

} // namespace lab
