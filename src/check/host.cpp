#include "check/host.hpp"

#include "check/reference/color.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <map>
#include <stdexcept>

namespace check {
namespace {

// Of glClipControl, which is newer than the loader's OpenGL 3.3.
constexpr GLenum clipLowerLeft = 0x8CA1;
constexpr GLenum clipUpperLeft = 0x8CA2;
constexpr GLenum clipNegativeOneToOne = 0x935E;
constexpr GLenum clipZeroToOne = 0x935F;

detail::TextureDesc depthTextureOf(DepthFormat format, glm::ivec2 size) {
    switch (format) {
    case DepthFormat::depth16: return {size, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT};
    case DepthFormat::depth24Stencil8:
        return {size, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
    case DepthFormat::depth32f: return {size, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
    case DepthFormat::depth32fStencil8:
        return {size, GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV};
    default: return {size, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
    }
}

GLenum colorFormatOf(ColorFormat format) {
    return format == ColorFormat::floating ? GL_RGBA16F
           : format == ColorFormat::srgb   ? GL_SRGB8_ALPHA8
                                           : GL_RGBA8;
}

/// A viewport that is not at the framebuffer's corner has as much room on its other sides.
glm::ivec2 framebufferSizeOf(const Scene& scene) {
    return scene.size + 2 * scene.habits.viewportCorner;
}

/// Turned about the middle of a generated scene, so that billboards sort in another order.
Camera fromTheSide(Camera camera) {
    const glm::dvec3 middle(0.0, 0.0, -10.0);
    const glm::dmat4 turn =
        glm::rotate(glm::translate(glm::dmat4(1.0), middle), glm::radians(70.0), {0, 1, 0});
    camera.viewFromWorld = glm::translate(turn, -middle) * camera.viewFromWorld;
    return camera;
}

/// The tag picture must be able to tell "nothing" from a billboard.
Color backgroundOf(const Scene& scene, Color color) {
    return scene.options.diagnostics.shading == Shading::tag ? Color{0, 0, 0, 0} : color;
}

} // namespace

/// Left bound.
struct Host::Target {
    Target(const detail::Gl& gl, glm::ivec2 size, ColorFormat format, DepthFormat depthFormat, int samples)
        : framebuffer(gl) {
        const auto attach = [&](GLenum attachment, GLenum internalFormat) {
            detail::Renderbuffer buffer(gl);
            gl.BindRenderbuffer(GL_RENDERBUFFER, buffer.name());
            gl.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, internalFormat,
                                              size.x, size.y);
            gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
            return buffer;
        };
        gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
        color = attach(GL_COLOR_ATTACHMENT0, colorFormatOf(format));
        const detail::TextureDesc desc = depthTextureOf(depthFormat, size);
        const GLenum attachment =
            desc.format == GL_DEPTH_STENCIL ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT;
        if (depthFormat != DepthFormat::none && samples > 1) {
            depthBuffer = attach(attachment, desc.internalFormat);
        } else if (depthFormat != DepthFormat::none) {
            depthTexture = detail::makeTexture(gl, desc);
            gl.FramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, depthTexture.name(), 0);
        }
        detail::requireComplete(gl, "the check's picture");
    }

    /// The canvas.
    explicit Target(const detail::Gl& gl) { gl.BindFramebuffer(GL_FRAMEBUFFER, 0); }

    detail::Framebuffer framebuffer;
    detail::Renderbuffer color;
    detail::Renderbuffer depthBuffer;
    detail::Texture depthTexture;
};

Host::Host(const GlLoader& loader) : gl_(detail::loadGl(loader)) {
    if (gl_.hasClipControl) {
        clipControl_ =
            reinterpret_cast<decltype(clipControl_)>(loader(gl_.es ? "glClipControlEXT" : "glClipControl"));
    }
}

std::string Host::lacks(const Scene& scene) const {
    const std::optional<Sun>& sun = scene.options.sun;
    const bool zeroToOne = scene.camera.clipDepth == ClipDepth::zeroToOne ||
                           (sun && sun->shadows && sun->shadows->camera.clipDepth == ClipDepth::zeroToOne);
    if ((zeroToOne || scene.habits.upperLeftOrigin) && clipControl_ == nullptr) {
        return "glClipControl";
    }
    if (scene.format == ColorFormat::floating && !gl_.drawsToFloats) {
        return "float targets";
    }
    if (scene.options.transparency == Transparency::weighted && !gl_.blendsFloats) {
        return "float blending";
    }
    if (gl_.es && scene.format == ColorFormat::srgb && !scene.options.linearLight) {
        return "a switch for sRGB";
    }
    if (gl_.es && scene.habits.depthRange.x > scene.habits.depthRange.y) {
        return "a reversed glDepthRange"; // WebGL forbids it.
    }
    return scene.samples > std::max(detail::getInteger(gl_, GL_MAX_SAMPLES), 1) ? "multisampling" : "";
}

bool Host::hasCanvas() const {
    gl_.BindFramebuffer(GL_FRAMEBUFFER, 0);
    return gl_.es && gl_.CheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

std::string Host::driver() const {
    return gl_.driverString(GL_VENDOR) + ", " + gl_.driverString(GL_RENDERER) + ", " +
           gl_.driverString(GL_VERSION);
}

ShadingHook Host::shadingHookOf(const Hook& hook) const {
    return {hook.glsl,
            [this](std::uint32_t program) {
                gl_.Uniform4fv(gl_.GetUniformLocation(program, "hookParameters"), 1, &hookParameters_.x);
            },
            "shading hook", hook.keepsAlpha};
}

void Host::useDepthConventions(const Camera& camera, const HostHabits& habits) const {
    const glm::vec2 range = habits.depthRange;
    if (clipControl_ != nullptr) {
        clipControl_(habits.upperLeftOrigin ? clipUpperLeft : clipLowerLeft,
                     camera.clipDepth == ClipDepth::zeroToOne ? clipZeroToOne : clipNegativeOneToOne);
    }
    if (gl_.es) {
        gl_.DepthRangef(range.x, range.y);
    } else {
        gl_.DepthRange(range.x, range.y);
    }
    const float farthest = camera.reversedDepth == (range.x > range.y) ? 1.0F : 0.0F;
    gl_.DepthMask(GL_TRUE);
    gl_.ClearBufferfv(GL_DEPTH, 0, &farthest);
}

void Host::drawShadowMap(const Scene& scene, const DrawOptions& options, Renderer& renderer) {
    if (!options.sun || !options.sun->shadows) {
        return;
    }
    const ShadowMap& map = *options.sun->shadows;
    const detail::Framebuffer framebuffer =
        detail::makeFramebuffer(gl_, 0, map.depthTexture, "the check's shadow map");
    gl_.Viewport(0, 0, map.side, map.side);
    useDepthConventions(map.camera, {.upperLeftOrigin = scene.habits.upperLeftOrigin});
    ViewDesc desc = contents_.viewOf(scene, map.camera);
    desc.options.sun.reset();
    desc.options.diagnostics.shading = Shading::textured;
    desc.shadowCasters = true;
    renderer.prepare(lightView_, desc);
    renderer.submit(lightView_);
}

void Host::drawEarlierFrame(const Scene& scene, ViewDesc desc, Renderer& renderer) {
    drawShadowMap(scene, desc.options, renderer);
    desc.height = scene.size.y;
    Scene earlier = scene;
    PassDesc pass{.camera = scene.passCamera};
    if (scene.habits.history == History::otherOptions) {
        desc.options = {.technique = desc.options.technique};
        desc.ignoreRoll = false;
    } else if (scene.habits.history == History::otherCamera) {
        desc.camera = fromTheSide(desc.camera);
    } else if (scene.habits.history == History::otherPass) {
        pass = {.camera = fromTheSide(desc.camera), .technique = Technique::viewCheat};
        earlier.size = {96, 160};
        earlier.format = scene.format == ColorFormat::plain ? ColorFormat::srgb : ColorFormat::plain;
    }
    const Target target(gl_, framebufferSizeOf(earlier), earlier.format, earlier.depth, earlier.samples);
    clear(earlier);
    renderer.prepare(view_, desc);
    renderer.submit(view_, pass);
    endPicture();
}

void Host::clear(const Scene& scene) const {
    const auto clearColor = [&](Color color) {
        const glm::vec4 value = valueOf(backgroundOf(scene, color), scene.linearLight());
        gl_.ClearBufferfv(GL_COLOR, 0, &value.x);
    };
    const glm::ivec2 corner = scene.habits.viewportCorner;
    const glm::vec2 range = scene.habits.depthRange;
    gl_.Viewport(corner.x, corner.y, scene.size.x, scene.size.y);
    // Before any clear: until a context's first draw, Mesa 22 misses a change of this between two clears.
    detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, scene.linearLight());
    useDepthConventions(scene.camera, scene.habits);
    const auto scissorTo = [&](glm::ivec4 box) {
        gl_.Enable(GL_SCISSOR_TEST);
        gl_.Scissor(corner.x + box.x,
                    corner.y + (scene.habits.upperLeftOrigin ? scene.size.y - box.y - box.w : box.y), box.z,
                    box.w);
    };
    clearColor(scene.background);
    if (const std::optional<Wall>& wall = scene.wall) {
        const auto device = static_cast<float>(Lens(scene.viewer(), scene.size).deviceDepthOf(wall->through));
        const float depth = glm::mix(
            range.x, range.y, scene.camera.clipDepth == ClipDepth::zeroToOne ? device : 0.5F * device + 0.5F);
        scissorTo(wall->box);
        gl_.ClearBufferfv(GL_DEPTH, 0, &depth);
        clearColor(wall->color);
        gl_.Disable(GL_SCISSOR_TEST);
    }
    detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
    detail::setEnabled(gl_, GL_POLYGON_OFFSET_FILL, scene.habits.offsetsPolygons);
    gl_.PolygonOffset(0.0F, -1.0F);
    if (scene.stencilMask) {
        constexpr std::array<GLint, 2> marks{0, 1};
        gl_.ClearBufferiv(GL_STENCIL, 0, &marks[0]);
        scissorTo(*scene.stencilMask);
        gl_.ClearBufferiv(GL_STENCIL, 0, &marks[1]);
        gl_.Disable(GL_SCISSOR_TEST);
        gl_.Enable(GL_STENCIL_TEST);
        gl_.StencilFunc(GL_EQUAL, 0, 0xFF);
    }
}

void Host::endPicture() const {
    gl_.Disable(GL_STENCIL_TEST);
    gl_.Disable(GL_POLYGON_OFFSET_FILL);
}

/// The whole framebuffer, with the bottom row first.
Image Host::read(const Scene& scene, const Target& target) const {
    const glm::ivec2 size = framebufferSizeOf(scene);
    std::optional<Target> resolved;
    if (scene.samples > 1) {
        resolved.emplace(gl_, size, scene.format, DepthFormat::none, 1);
        gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer.name());
        gl_.BlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
    gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, (resolved ? *resolved : target).framebuffer.name());
    detail::setEnabled(gl_, GL_FRAMEBUFFER_SRGB, false);
    Image image{size.x, size.y,
                std::vector<Color>(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y))};
    if (scene.format != ColorFormat::floating) {
        gl_.ReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
        return image;
    }
    std::vector<glm::vec4> values(image.pixels.size());
    gl_.ReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_FLOAT, values.data());
    const auto level = [&](double value) {
        const double inRange = value > 0.0 ? std::min(value, 1.0) : 0.0;
        return static_cast<std::uint8_t>(
            std::lround(255.0 * (scene.linearLight() ? encodeSrgb(inRange) : inRange)));
    };
    std::transform(values.begin(), values.end(), image.pixels.begin(), [&](const glm::vec4& value) {
        return Color{level(value.r), level(value.g), level(value.b)};
    });
    return image;
}

std::vector<std::optional<ObjectIndex>> Host::decodeTags(const Scene& scene, const Image& picture) const {
    const std::vector<Billboard>& all = scene.billboards;
    std::map<std::uint32_t, ObjectIndex> objects;
    view_.forEachDrawn([&](const DrawnBillboard& drawn) {
        // A particle is its billboard only to within rounding.
        const auto nearest =
            std::min_element(all.begin(), all.end(), [&](const Billboard& a, const Billboard& b) {
                const auto gap = [&](const Billboard& one) {
                    return std::pair(one != drawn.billboard,
                                     glm::distance(one.position, drawn.billboard.position) +
                                         glm::distance(one.size, drawn.billboard.size));
                };
                return gap(a) < gap(b);
            });
        objects[drawn.tag] = static_cast<ObjectIndex>(nearest - all.begin());
    });
    std::vector<std::optional<ObjectIndex>> tagged;
    for (const Color pixel : picture.pixels) {
        const glm::uvec4 bytes(pixel.r, pixel.g, pixel.b, pixel.a);
        const std::uint32_t tag = bytes.r | bytes.g << 8U | bytes.b << 16U | bytes.a << 24U;
        const auto known = objects.find(tag);
        tagged.push_back(tag == 0 ? std::nullopt
                                  : std::optional(known == objects.end() ? all.size() : known->second));
    }
    return tagged;
}

Drawn Host::draw(const Scene& scene, Renderer& renderer, bool precompile) {
    const HostHabits& habits = scene.habits;
    contents_.load(scene, renderer);
    hookParameters_ = scene.hook ? scene.hook->parameters : glm::vec4(0.0F);
    ViewDesc desc = contents_.viewOf(scene, scene.camera);
    desc.margin = scene.margin;
    desc.ignoreRoll = scene.ignoreRoll;
    desc.height = habits.describesTarget ? scene.size.y : 0;
    if (precompile) {
        renderer.precompile(desc.options);
    }
    detail::Texture shadowMap;
    if (desc.options.sun && desc.options.sun->shadows) {
        ShadowMap& map = *desc.options.sun->shadows;
        shadowMap = detail::makeTexture(gl_, depthTextureOf(DepthFormat::depth24, glm::ivec2(map.side)));
        map.depthTexture = shadowMap.name();
    }
    if (habits.history != History::none) {
        drawEarlierFrame(scene, desc, renderer);
        contents_.edit(scene, renderer);
    }

    drawShadowMap(scene, desc.options, renderer);
    const Target target = habits.drawsToCanvas ? Target(gl_)
                                               : Target(gl_, framebufferSizeOf(scene), scene.format,
                                                        scene.depth, scene.samples);
    clear(scene);
    PassDesc pass{.camera = scene.passCamera};
    if (habits.describesTarget) {
        pass.target = {target.framebuffer.name(),
                       {habits.viewportCorner, scene.size},
                       habits.misreportsTarget ? ColorFormat::plain : scene.format,
                       habits.misreportsTarget ? DepthFormat::depth24 : scene.depth,
                       scene.samples,
                       habits.lendsDepth ? target.depthTexture.name() : 0,
                       habits.keepsState};
    }
    Drawn drawn{
        .picture = {scene.size.x, scene.size.y},
    };
    drawn.pick = [this, flipped = habits.upperLeftOrigin,
                  height = static_cast<float>(scene.size.y)](glm::vec2 pixel) {
        const std::optional<PickedBillboard> picked =
            view_.pick({pixel.x, flipped ? height - pixel.y : pixel.y});
        return picked ? std::optional(Picked{contents_.indexOf(*picked), picked->depth}) : std::nullopt;
    };
    if (habits.history != History::editsAfterPrepare && habits.history != History::otherPass) {
        renderer.prepare(view_, desc);
    }
    if (habits.splitsLayers) {
        pass.layers = Layers::solid;
        renderer.submit(view_, pass);
        pass.layers = Layers::blended;
    }
    drawn.stats = renderer.submit(view_, pass);

    const Image whole = read(scene, target);
    endPicture();
    gl_.BindFramebuffer(GL_FRAMEBUFFER, target.framebuffer.name());
    useDepthConventions({}, {});
    if (const GLenum error = gl_.GetError(); error != GL_NO_ERROR) {
        throw std::runtime_error("OpenGL reported error " + std::to_string(error));
    }
    const Color background = backgroundOf(scene, scene.background);
    for (int i = 0; i < whole.width * whole.height; ++i) {
        const glm::ivec2 place(i % whole.width,
                               habits.upperLeftOrigin ? i / whole.width : whole.height - 1 - i / whole.width);
        const int index = place.y * whole.width + place.x;
        const Color pixel = whole.pixels[static_cast<std::size_t>(index)];
        if (place == glm::clamp(place, habits.viewportCorner, habits.viewportCorner + scene.size - 1)) {
            drawn.picture.pixels.push_back(pixel);
        } else if (glm::distance(valueOf(pixel, false), valueOf(background, false)) > 0.02) {
            ++drawn.spilled;
        }
    }
    if (scene.options.diagnostics.shading == Shading::tag) {
        drawn.tagged = decodeTags(scene, drawn.picture);
    }
    return drawn;
}

} // namespace check
