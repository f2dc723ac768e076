#pragma once

#include "billboard/view.hpp"
#include "support/gl/objects.hpp"

#include <array>

namespace billboard::detail {

/// The texture units that the renderer borrows.
namespace unit {
constexpr int atlas = 0;
constexpr int frames = 1;
constexpr int records = 2;
constexpr int matrices = 3;
constexpr int particles = 3; ///< cpu-matrix moves its particles on the CPU.
constexpr int solidDepth = 4;
constexpr int shadowMap = 5;
constexpr int parts = 6;
constexpr int ribbons = 7;
constexpr int firstSpare = 7; ///< Utility programs use this unit, which ribbons share, and the next two.
} // namespace unit

/// All of a pass's changes to GL state go through this. It sets nothing that is set already. It asks for the
/// host's value of a setting only before the first change to it, and puts back on destruction what it
/// changed. The host's viewport, scissor, stencil, colour mask and depth range apply.
class GlState {
public:
    /// A setting's value. `name` is its glGet enum, and `index` its texture unit or draw buffer, if any.
    using Value = std::array<GLint, 4>;

    /// If `target` has keepState off, the host's state is assumed to be the default, and glGet is not called.
    GlState(const Gl& gl, const std::optional<TargetDescription>& target);
    GlState(const GlState&) = delete;
    GlState& operator=(const GlState&) = delete;
    ~GlState();

    void set(GLenum name, const Value& value, int index = 0);
    void setName(GLenum name, GLuint value, int index = 0) { set(name, {static_cast<GLint>(value)}, index); }
    void enable(GLenum capability, bool enabled) { set(capability, {enabled ? 1 : 0}); }
    /// Says that the caller is about to change a setting directly.
    void willChange(GLenum name, int index = 0) { entry(name, index).known = false; }

    [[nodiscard]] GLuint program() { return static_cast<GLuint>(entry(GL_CURRENT_PROGRAM, 0).current[0]); }

    void bindTexture(int unit, GLuint texture, GLuint sampler = 0);
    /// Also makes the unit active, and unpacking plain.
    void bindToUpload(int unit, GLuint texture);
    /// Before making textures on this unit.
    void willMakeTextures(int unit);
    /// The same, and framebuffers. Follow it with leaveTarget or returnToTarget.
    void willAllocate(int unit);

    void setBlending(bool enabled, int buffers = 1);
    /// Offsets depth by this much more than the host does.
    void addPolygonOffset(float factor);
    /// Draws into a framebuffer of ours, where the host's scissor and colour mask must not apply.
    void leaveTarget(GLuint framebuffer, glm::ivec4 viewport, int buffers = 1);
    void returnToTarget();

    const Gl& gl;

private:
    struct Entry {
        GLenum name;
        int index;
        Value saved;
        Value current;
        bool known; ///< `current` is right.
        bool restores;
    };

    Entry& entry(GLenum name, int index);
    void restore(Entry& entry);
    [[nodiscard]] Value query(GLenum name, int index);
    void apply(GLenum name, const Value& value, int index);
    [[nodiscard]] bool separatesBuffers() const { return !gl.es && !assumed_; }
    void keepOnlyFirstDrawBuffer();

    std::optional<TargetDescription> assumed_;
    std::array<Entry, 80> entries_;
    std::size_t count_ = 0;
    std::array<GLenum, 16> drawBuffers_{};
    int drawBufferCount_ = 0; ///< The host's, if it has more than one.
};

} // namespace billboard::detail
