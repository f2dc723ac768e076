#pragma once

#include "billboard/gl/batcher.hpp"

namespace billboard::detail {

/// Draws a list of items with one ListSettings: sets the state, and chooses a program for each run.
class ListDrawer {
public:
    explicit ListDrawer(const Gl& gl) : batcher_(gl) {}

    void beginPass(const PassContext& context);
    void draw(const PassContext& context, const ListSettings& settings, std::span<const DrawItem> items);
    /// Reads a depth texture's values as they are.
    [[nodiscard]] GLuint depthSampler() const { return depthSampler_.name(); }

private:
    static void setState(const PassContext& context, const ListSettings& settings);
    void drawRun(const PassContext& context, const ListSettings& settings, Run run, const Program*& inUse);
    void bindDepthTextures(const PassContext& context, const ListSettings& settings, const Program& program);

    Batcher batcher_;
    std::array<Sampler, 2> shadowSamplers_; ///< For a map whose near is least, and greatest.
    Sampler depthSampler_;                  ///< A lent texture may be set to filter or to compare.
    Texture noDepth_;                       ///< For a general program's samplers that have nothing to read.
};

} // namespace billboard::detail
