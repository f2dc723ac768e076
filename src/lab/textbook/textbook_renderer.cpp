#include "lab/textbook/textbook_renderer.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/common/directions.hpp"
#include "billboard/common/srgb.hpp"
#include "lab/scene/names.hpp"
#include "support/stopwatch.hpp"

namespace lab {

using namespace billboard::detail;

void TextbookRenderer::setSprites(std::vector<Sprite> sprites) {
    art_.clear();
    for (Sprite& sprite : sprites) {
        art_.push_back({std::move(sprite)});
    }
}

std::string_view TextbookRenderer::source(billboard::Technique technique, std::string_view file) {
    return findFile(embeddedCode(),
                    "examples/textbook/" + std::string(nameOf(technique)) + "/" + std::string(file))
        ->content;
}

Program TextbookRenderer::linkShaders(std::string_view vertex, std::string_view fragment) const {
    ShaderSources sources;
    sources.add("billboard.vert", std::string(vertex));
    sources.add("billboard.frag", std::string(fragment));
    return {gl_, sources, {"billboard.vert", "billboard.frag"}};
}

void TextbookRenderer::setShaders(billboard::Technique technique, const std::string& vertex,
                                  const std::string& fragment) {
    code_[static_cast<std::size_t>(technique)].shaders = linkShaders(vertex, fragment);
}

GLuint TextbookRenderer::textureOf(Art& art, std::size_t frame) const {
    if (art.textures[frame].name() == 0 && art.drawn) {
        const billboard::SpriteOptions& options = art.drawn->options;
        Grid<Color> texels = unpack(art.drawn->sheet.image, art.cells[frame]);
        for (Color& texel : texels.cells) {
            const glm::vec4 value = toFloats(texel, linearLight_);
            const float alpha = options.alpha == billboard::Alpha::brightness
                                    ? std::max({value.r, value.g, value.b})
                                    : value.a;
            texel = toColor(
                {glm::vec3(value) * (options.alpha == billboard::Alpha::straight ? alpha : 1.0F), alpha},
                linearLight_);
        }
        const billboard::Filter filter = options.filter.value_or(filter_);
        art.textures[frame] =
            makeTexture(gl_, {.size = texels.size,
                              .internalFormat = linearLight_ ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8},
                              .pixels = texels.cells.data(),
                              .filter = filter == billboard::Filter::nearest ? GL_NEAREST : GL_LINEAR});
        if (filter != billboard::Filter::nearest) {
            gl_.GenerateMipmap(GL_TEXTURE_2D);
            gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                              filter == billboard::Filter::trilinear ? GL_LINEAR_MIPMAP_LINEAR
                                                                     : GL_LINEAR_MIPMAP_NEAREST);
        }
    }
    return art.textures[frame].name();
}

TextbookQuad TextbookRenderer::quadOf(Billboard billboard, const billboard::Camera& camera, int height,
                                      const billboard::DrawOptions& options) {
    Art& art = art_.at(static_cast<std::size_t>(billboard.sprite));
    if (!art.drawn) {
        art.drawn = drawnSprite(art.sprite, false);
        art.cells = cellsOf(art.drawn->sheet, art.drawn->options);
        art.textures.resize(art.cells.size());
    }
    const billboard::SpriteOptions& look = art.drawn->options;
    if (billboard.sizeUnit == billboard::SizeUnit::pixels) {
        const glm::vec4 inView = camera.viewFromWorld * glm::dvec4(billboard.position, 1.0);
        billboard.size *= 2.0F * (camera.clipFromView * inView).w /
                          (camera.clipFromView[1][1] * static_cast<float>(height));
    }
    const double count = static_cast<double>(art.cells.size()) / look.directions;
    const double frame = std::floor(billboard.frame + billboard.frameRate * options.time);
    const double shown = look.loop ? frame - count * std::floor(frame / count) : frame;
    const glm::vec4 color = toFloats(billboard.color, linearLight_);
    return {billboard.kind,
            billboard.position,
            billboard.size,
            turningAxis(billboard, {0.0F, 1.0F, 0.0F}),
            billboard.anchor,
            spinRadians(billboard.spin),
            glm::vec4(glm::vec3(color) * look.brightness,
                      look.blend == billboard::Blend::additive ? 0.0F : 1.0F) *
                color.a,
            textureOf(art, static_cast<std::size_t>(std::clamp(shown, 0.0, count - 1.0))),
            look.blend == billboard::Blend::cutout ? look.alphaCut : 0.0F};
}

// The cpu-matrix shaders take any matrix, so they can draw a quad between whatever corners a step gives.
void TextbookRenderer::drawBuilt(const ActiveStep& build, std::span<const Billboard> billboards,
                                 const billboard::Camera& camera) {
    if (!anyQuad_) {
        anyQuad_ = linkShaders(source(billboard::Technique::cpuMatrix, "billboard.vert"),
                               source(billboard::Technique::cpuMatrix, "billboard.frag"));
    }
    const Program& program = *anyQuad_;
    program.use();
    program.set("viewProjection", camera.clipFromView * glm::mat4(camera.viewFromWorld));
    gl_.BindVertexArray(noVertices_.name());
    gl_.Enable(GL_BLEND);
    gl_.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    for (std::size_t i = 0; i < billboards.size(); ++i) {
        const auto corner = [&](float x, float y) {
            return glm::vec4(runStep(build, billboards[i], {x, y}).corner, 1.0F);
        };
        const glm::vec4 origin = corner(0.0F, 0.0F);
        program.set("model", glm::mat4(corner(1.0F, 0.0F) - origin, corner(0.0F, 1.0F) - origin,
                                       glm::vec4(0.0F), origin));
        program.set("color", quads_[i].color);
        program.set("alphaCut", quads_[i].alphaCut);
        gl_.DepthMask(quads_[i].alphaCut > 0.0F ? GL_TRUE : GL_FALSE);
        gl_.BindTexture(GL_TEXTURE_2D, quads_[i].texture);
        gl_.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    gl_.DepthMask(GL_TRUE);
}

LessonExamples::Result TextbookRenderer::drawExample(const Lesson& lesson, const billboard::Camera& camera,
                                                     int height, double time) {
    return (examples_ ? *examples_ : examples_.emplace(gl_)).draw({lesson, quads_, camera, height, time});
}

billboard::DrawStats TextbookRenderer::draw(std::span<const Billboard> billboards,
                                            const billboard::Camera& camera, int height,
                                            const billboard::DrawOptions& options,
                                            const std::optional<ActiveStep>& build, const Lesson* example) {
    if (filter_ != options.filter || linearLight_ != options.linearLight) {
        filter_ = options.filter;
        linearLight_ = options.linearLight;
        for (Art& art : art_) {
            art = {art.sprite};
        }
    }
    Code& code = code_[static_cast<std::size_t>(options.technique)];
    if (!code.cpp) {
        code.cpp = makeTextbookProgram(gl_, options.technique);
    }
    if (!code.shaders) {
        setShaders(options.technique, std::string(source(options.technique, "billboard.vert")),
                   std::string(source(options.technique, "billboard.frag")));
    }
    gl_.ActiveTexture(GL_TEXTURE0);
    quads_.clear();
    for (const Billboard& billboard : billboards) {
        quads_.push_back(quadOf(billboard, camera, height, options));
    }

    billboard::DrawStats stats{.drawn = quads_.size(), .rebuilt = quads_.size()};
    setEnabled(gl_, GL_FRAMEBUFFER_SRGB, linearLight_);
    gl_.Enable(GL_DEPTH_TEST);
    gl_.DepthFunc(GL_LEQUAL);
    if (const Stopwatch running(stats.prepareMs); build) {
        drawBuilt(*build, billboards, camera);
        stats.drawCalls = quads_.size();
    } else if (example != nullptr) {
        const LessonExamples::Result result = drawExample(*example, camera, height, options.time);
        stats.drawn = result.drawn;
        stats.drawCalls = result.traffic.drawCalls;
        stats.uploadedBytes = result.traffic.uploadedBytes;
    } else if (code.shaders) {
        const TextbookTraffic traffic =
            code.cpp->draw(code.shaders->name(), quads_, camera.viewFromWorld, camera.clipFromView);
        stats.drawCalls = traffic.drawCalls;
        stats.uploadedBytes = traffic.uploadedBytes;
    }
    return stats;
}

} // namespace lab
