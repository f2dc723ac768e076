#pragma once

#include "billboard/renderer.hpp"
#include "lab/lessons/build_steps.hpp"
#include "lab/scene/names.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/textbook/lesson_examples.hpp"
#include "support/gl/program.hpp"

namespace lab {

/// The files in examples/textbook, and the library's that the code pane shows, by their paths in the project.
std::span<const billboard::detail::EmbeddedFile> embeddedCode();

/// Draws the lab's billboards with the textbook code, giving it what a tutorial would: one texture for each
/// frame.
class TextbookRenderer {
public:
    /// With a draw call for each, more would stall the window. Past this it is given an even sample.
    static constexpr std::size_t maxBillboards = 200'000;

    explicit TextbookRenderer(const billboard::detail::Gl& gl) : gl_(gl) {}

    void setSprites(std::vector<Sprite> sprites);

    /// `file` is billboard.vert, billboard.frag or billboards.cpp.
    static std::string_view source(billboard::Technique technique, std::string_view file);
    /// Throws Error, with the file and line, if they do not compile; the last good pair then stays.
    void setShaders(billboard::Technique technique, const std::string& vertex, const std::string& fragment);

    /// Sets `drawn`, `drawCalls`, `uploadedBytes` and `prepareMs`. The viewport is `height` tall. Given a
    /// build step, that places the quads, which are drawn in the order given. Given a lesson, its example
    /// draws them.
    billboard::DrawStats draw(std::span<const Billboard> billboards, const billboard::Camera& camera,
                              int height, const billboard::DrawOptions& options,
                              const std::optional<ActiveStep>& build = {}, const Lesson* example = nullptr);
    /// Draws the last billboards again, with this lesson's example.
    LessonExamples::Result drawExample(const Lesson& lesson, const billboard::Camera& camera, int height,
                                       double time);
    /// Call when what stands still has changed.
    void invalidate() { examples_ ? examples_->invalidate() : void(); }

private:
    struct Art {
        Sprite sprite;
        std::optional<DrawnSprite> drawn{};
        std::vector<billboard::Cell> cells{};
        std::vector<billboard::detail::Texture> textures{};
    };
    struct Code {
        std::unique_ptr<TextbookProgram> cpp;
        std::optional<billboard::detail::Program> shaders;
    };

    TextbookQuad quadOf(Billboard billboard, const billboard::Camera& camera, int height,
                        const billboard::DrawOptions& options);
    [[nodiscard]] billboard::detail::Program linkShaders(std::string_view vertex,
                                                         std::string_view fragment) const;
    void drawBuilt(const ActiveStep& build, std::span<const Billboard> billboards,
                   const billboard::Camera& camera);
    GLuint textureOf(Art& art, std::size_t frame) const;

    const billboard::detail::Gl& gl_;
    std::vector<Art> art_;
    billboard::Filter filter_ = billboard::Filter::trilinear;
    bool linearLight_ = true;
    std::array<Code, allTechniques.size()> code_;
    std::vector<TextbookQuad> quads_;
    std::optional<LessonExamples> examples_;
    std::optional<billboard::detail::Program> anyQuad_;
    billboard::detail::VertexArray noVertices_{gl_};
};

} // namespace lab
