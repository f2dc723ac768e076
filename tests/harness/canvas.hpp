#pragma once

#include "billboard/common/srgb.hpp"
#include "harness/pictures.hpp"
#include "lab/gpu/frame_target.hpp"
#include "lab/scene/camera_pose.hpp"

namespace test {

using namespace billboard;

/// A renderer and a small picture, as a host would have them.
class Canvas {
public:
    explicit Canvas(const GlLoader& loader = glLoader())
        : renderer(loader, [this](const std::string& warning) { warnings.push_back(warning); }) {
        gl.DepthMask(GL_TRUE); // The lab keeps no state, and an earlier test of it may have left this off.
    }

    void begin() {
        target.begin({size, options.linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8}, samples});
        const glm::vec4 color = detail::toFloats(background, target.alwaysEncodes());
        gl.ClearColor(color.r, color.g, color.b, color.a);
        gl.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }

    Image draw(BillboardSet& set, std::span<const Billboard> transient = {}) {
        begin();
        stats = renderer.draw(matrices(), set, transient, options);
        target.finish();
        EXPECT_EQ(gl.GetError(), GLenum{GL_NO_ERROR});
        return target.read();
    }

    Image draw(const std::vector<Billboard>& billboards) {
        BillboardSet set;
        for (const Billboard& one : billboards) {
            set.add(one);
        }
        return draw(set);
    }

    [[nodiscard]] Camera matrices() const {
        return lab::cameraOf(camera, static_cast<float>(size.x) / static_cast<float>(size.y));
    }
    [[nodiscard]] Color centreOf(const Image& picture) const {
        return pixelAt(picture, size.x / 2, size.y / 2);
    }

    const detail::Gl gl = detail::loadGl(glLoader());
    std::vector<std::string> warnings;
    Renderer renderer;
    lab::FrameTarget target{gl};
    glm::ivec2 size{160, 160};
    int samples = 1;
    Color background = black;
    lab::CameraPose camera;
    DrawOptions options;
    DrawStats stats;
};

struct Mode {
    const char* name;
    Technique technique;
    Facing facing;
};

inline std::ostream& operator<<(std::ostream& out, const Mode& mode) {
    return out << mode.name;
}

inline const auto everyMode = testing::Values(Mode{"CpuMatrix", Technique::cpuMatrix, Facing::plane},
                                              Mode{"ViewCheat", Technique::viewCheat, Facing::plane},
                                              Mode{"VertexShader", Technique::vertexShader, Facing::plane},
                                              Mode{"VertexShaderEye", Technique::vertexShader, Facing::eye});

inline constexpr std::array everyKind{Kind::spherical, Kind::cylindrical, Kind::axial};

class EveryTechnique : public testing::TestWithParam<Mode>, public Canvas {
public:
    EveryTechnique() {
        options.technique = GetParam().technique;
        options.facing = GetParam().facing;
    }
};

/// White, clear at its corners.
inline Image disc(int side) {
    return makeImage(side, side, [=](int x, int y) {
        const float radius = glm::length((glm::vec2(x, y) + 0.5F) / static_cast<float>(side) * 2.0F - 1.0F);
        return Color{255, 255, 255,
                     static_cast<std::uint8_t>(255.0F * std::clamp(4.0F - 4.0F * radius, 0.0F, 1.0F))};
    });
}

} // namespace test
