#include "billboard/gl/pass_setup.hpp"

#include "billboard/gl/state_guard.hpp"
#include "support/srgb.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace billboard::detail {
namespace {

/// Whether this is the ordinary blended pass, with spherical billboards lying in the screen's plane.
bool allowsFlatShortcuts(const Variant& variant) {
    const bool inPlane = variant.technique != Technique::cpuMatrix && variant.facing == Facing::plane;
    return inPlane && variant.fitted && variant.pass == Pass::blended && variant.shading == Shading::textured;
}

} // namespace

bool usesLinearLight(const DrawOptions& options, const Target& target) {
    return options.linearLight && (target.isSrgb || target.isFloat);
}

// Multisampling smooths only real edges, and outlines are chosen by their size in the camera's own picture.
bool fitsOutlines(const DrawOptions& options, const Target& target) {
    return options.diagnostics.fastPaths && !target.multisampled && !options.diagnostics.observer;
}

Variant chooseVariant(Pass pass, Features needed, const DrawOptions& options, const Target& target) {
    const Diagnostics& switches = options.diagnostics;
    const bool textured = switches.shading == Shading::textured;
    const bool blended = textured && pass == Pass::blended;
    Features features = switches.fastPaths ? needed : Features::all();
    features.keepOnlyIf(Feature::frameBlend, switches.blendFrames);
    features.keepOnlyIf(Feature::minPixels, switches.minPixels);
    features.keepOnlyIf(Feature::endOn, switches.endOn);
    features.keepOnlyIf(Feature::soft, switches.soft && blended);
    return {.technique = options.technique,
            .facing = options.technique == Technique::vertexShader ? options.facing : Facing::plane,
            .pass = pass,
            .shading = switches.shading,
            .filter = options.filter,
            .features = features,
            .weighted = blended && options.transparency == Transparency::weighted,
            .linearLight = usesLinearLight(options, target),
            .premultiplied = switches.premultiply,
            .fog = options.fog.density > 0.0F,
            .fitted = fitsOutlines(options, target),
            .multisampled = target.multisampled,
            .alphaToCoverage =
                textured && pass == Pass::cutout && target.multisampled && switches.alphaToCoverage};
}

Primitive cheapestPrimitive(const Variant& variant, const Target& target) {

    const bool fits = std::min({target.largestPoint, static_cast<float>(target.viewport.z),
                                static_cast<float>(target.viewport.w)}) >= largestPoint;
    return fits && allowsFlatShortcuts(variant) ? Primitive::flatPoints : Primitive::triangles;
}

// On a float target, something bright enough shows through any number of layers.
bool skipsHidden(const Variant& variant, const DrawOptions& options, const Target& target) {
    return allowsFlatShortcuts(variant) && options.transparency == Transparency::sorted && !target.isFloat;
}

Variant narrowedTo(Primitive primitive, Variant variant) {
    variant.primitive = primitive;
    for (const Feature feature : {Feature::cylindrical, Feature::axial, Feature::spin, Feature::pixelSize,
                                  Feature::minPixels, Feature::endOn}) {
        variant.features.keepOnlyIf(feature, primitive == Primitive::triangles);
    }
    return variant;
}

void setPassState(const Gl& gl, const Variant& variant) {
    gl.Enable(GL_PROGRAM_POINT_SIZE);
    const bool textured = variant.shading == Shading::textured;
    const bool counts = variant.shading == Shading::overdraw;
    const bool blends = counts || (textured && variant.pass == Pass::blended);
    setEnabled(gl, GL_BLEND, blends);
    gl.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    gl.Enable(GL_DEPTH_TEST);
    gl.DepthFunc(GL_LEQUAL);
    gl.DepthMask(blends ? GL_FALSE : GL_TRUE);
    setEnabled(gl, GL_FRAMEBUFFER_SRGB, textured && variant.linearLight);
    setEnabled(gl, GL_SAMPLE_ALPHA_TO_COVERAGE, variant.alphaToCoverage);
    setEnabled(gl, GL_SAMPLE_ALPHA_TO_ONE, variant.alphaToCoverage);
    gl.PolygonMode(GL_FRONT_AND_BACK, variant.shading == Shading::wireframe ? GL_LINE : GL_FILL);
}

void setFrameUniforms(const Program& program, const Camera& camera, const glm::dvec3& origin,
                      const DrawOptions& options, const Target& target) {
    const Camera viewer = options.diagnostics.observer.value_or(camera);
    const glm::dmat4 viewFromWorld = viewFromRelative(camera, origin);
    const glm::dmat4 clipFromWorld = glm::dmat4(viewer.clipFromView) * viewFromRelative(viewer, origin);
    program.set("clipFromWorld", glm::mat4(clipFromWorld));
    program.set("clipFromView", glm::mat4(clipFromWorld * glm::inverse(viewFromWorld)));
    program.set("viewFromWorld", glm::mat4(viewFromWorld));

    const Viewpoint view = viewpointOf(camera);
    program.set("eye", glm::vec3(view.eye - origin));
    program.set("cameraRight", view.right);
    program.set("cameraUp", view.up);
    program.set("cameraBack", view.back);
    program.set("orthographic", view.orthographic ? 1 : 0);
    program.set("pixelSizePlane", glm::vec4(Frustum(camera, origin, target.viewport.w).pixelSize));

    const glm::mat4& projection = viewer.clipFromView;
    program.set("depthTerms",
                glm::vec4(projection[3][2], projection[3][3], projection[2][2], projection[2][3]));
    program.set("viewport", glm::vec4(target.viewport));
    program.set("fogDensity", options.fog.density);
    program.set("fogColor", glm::vec3(toFloats(options.fog.color, usesLinearLight(options, target))));
    program.set("records", unit::records);
    program.set("matrices", unit::matrices);
    program.set("solidDepth", unit::solidDepth);
}

} // namespace billboard::detail
