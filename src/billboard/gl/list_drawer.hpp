#pragma once

#include "billboard/gl/pass_plan.hpp"

namespace billboard::detail {

/// Draws one of a plan's lists: sets the state, and chooses a program for each batch.
class ListDrawer {
public:
    void beginPass(const PassContext& context);
    void draw(const PassContext& context, const ListSettings& settings, PassPlan& plan, PassList list);
    /// Reads a depth texture's values as they are.
    [[nodiscard]] GLuint depthSampler() const { return depthSampler_.name(); }

private:
    static void setState(const PassContext& context, const ListSettings& settings);
    void drawBatches(const PassContext& context, const ListSettings& settings, BatchBuffer& buffer,
                     std::span<const StoredBatch> batches);
    void bindDepthTextures(const PassContext& context, const ListSettings& settings, const Program& program);

    std::array<Sampler, 2> shadowSamplers_; ///< For a map whose near is least, and greatest.
    Sampler depthSampler_;                  ///< A lent texture may be set to filter or to compare.
    Texture noDepth_;                       ///< For a general program's samplers that have nothing to read.
};

} // namespace billboard::detail
