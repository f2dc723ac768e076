#pragma once

#include "billboard/fast_paths/kept_order.hpp"
#include "billboard/visibility/placer.hpp"

namespace billboard::detail {

/// The second stage: culls pages, and puts each billboard that is left on the lists of the layers that draw
/// it.
class Lister {
public:
    Lister(DrawLists& lists, Visible& out) : lists_(lists), out_(out) {}

    void addPages(std::span<const GatheredPage> pages, KeptOrder& kept);
    /// Lists a billboard that has come through decluttering, with `shown` from 0 to 1.
    void addDecluttered(std::uint32_t slot, float shown);

private:
    void addRows(const GatheredPage& gathered, std::size_t pagesLeft, KeptOrder* kept);
    void addWholeEmitter(std::uint32_t entry);
    void addCaster(const CachedPage& page, std::uint32_t slot);
    void addOne(const CachedPage& page, std::uint32_t slot, std::uint32_t shape, float shown);
    void push(const CachedPage& page, std::uint32_t slot, Layer layer, std::uint32_t shape);
    /// From 0, all card, to 1, all impostor.
    [[nodiscard]] float handedOver(const CachedPage& page, std::uint32_t row, const Handover& handover);

    DrawLists& lists_;
    Visible& out_;
    std::optional<Placer> placer_; ///< Made when first needed.
    float elevation_ = 0.0F;       ///< The last handover's, and its cosine and sine.
    glm::vec2 slope_{1.0F, 0.0F};
};

/// Runs a Lister over the pages, on the view's threads if it has any. `spare` holds the other tasks' results.
void listPages(DrawLists& lists, std::span<const GatheredPage> pages, KeptOrder& kept,
               std::vector<Visible>& spare);

} // namespace billboard::detail
