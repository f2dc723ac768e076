#pragma once

#include <glm/glm.hpp>

namespace check {

/// The choices that OpenGL and the manual leave to a renderer. The defaults are the ideal picture, and any
/// other values within the stated ranges give a picture that is also right.
struct Leeway {
    // Each of these is from -1 to 1.
    glm::dvec2 shift{0.0};        ///< A rasteriser rounds corners to a fraction of a pixel.
    glm::dvec2 blendedShift{0.0}; ///< A scaled layer has larger pixels.
    glm::dvec2 shadowShift{0.0};  ///< A shadow map has texels.
    double detail = 0.0;          ///< The mipmap level is estimated.
    double alpha = 0.0;           ///< Alpha is stored in eight bits.
    double depth = 0.0;           ///< Surfaces that nearly touch may pass the depth test either way.
    double ribbonOrder = 0.0;     ///< A ribbon is sorted in pieces, not pixel by pixel.
    double shadowBias = 0.0;      ///< A point may move toward the sun to avoid shadow acne.

    double dither = 0.5; ///< This pixel's threshold in a dissolve, from 0 to 1.
    /// The mipmap level may be chosen once for a quad, or for each pixel.
    bool levelByPixel = false;
    /// Takes the other side of what the manual leaves open, and of a decision that is too close to call.
    bool otherwise = false;
    double blendedDither = 0.5; ///< The threshold of the pixel that gave a scaled layer its depth.
};

} // namespace check
