#pragma once

namespace lab {

/// A current OpenGL 3.3 or OpenGL ES 3.0 context from EGL, which needs no display. It is on a graphics card
/// if there is one, unless LIBGL_ALWAYS_SOFTWARE is set.
class EglContext {
public:
    using Function = void (*)();

    explicit EglContext(bool es = false);
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;
    ~EglContext();

    /// False if the system has no EGL, or no such context.
    [[nodiscard]] bool isOpen() const { return display_ != nullptr; }
    static Function load(const char* name);

private:
    void* display_ = nullptr;
};

} // namespace lab
