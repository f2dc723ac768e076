#include "billboard/visibility/listing.hpp"

#include "billboard/fast_paths/whole_pages.hpp"
#include "billboard/visibility/ordering.hpp"

namespace billboard::detail {
namespace {

constexpr std::uint32_t bitsOf(Shape shape) {
    return static_cast<std::uint32_t>(shape);
}

std::uint8_t toByte(float share) {
    return static_cast<std::uint8_t>(std::lround(share * 255.0F));
}

/// For a page whose billboards all go on one list. It writes every item and advances only past the visible
/// ones: a branch here would be mispredicted.
std::size_t appendUniform(const CachedPage& page, std::uint32_t firstSlot, const PageVisibility& visibility,
                          std::size_t pagesLeft, ItemList& list) {
    DrawItem* const out = list.roomFor((pagesLeft + 1) * pageSize).data(); // It grows once, not page by page.
    const std::uint32_t flip = isSolid(page.listings[0].layer) ? ~0U : 0U;
    const std::uint32_t count = page.count;
    std::uint32_t visible = 0;
    for (std::uint32_t row = 0; row < count; ++row) {
        visible += visibility.visible[row];
    }
    std::size_t added = visible == count ? count : 0;
    for (std::uint32_t row = 0; visible == count && row < count; ++row) { // This one vectorises.
        out[row] = {visibility.key[row] ^ flip, (firstSlot + row) << cornerBits | visibility.shape[row]};
    }
    for (std::uint32_t row = 0; added < visible; ++row) {
        out[added] = {visibility.key[row] ^ flip, (firstSlot + row) << cornerBits | visibility.shape[row]};
        added += visibility.visible[row];
    }
    list.size += added;
    return added;
}

/// Appends one list of each of the other tasks. They are copied on the threads too.
template <class ListOf>
void joinLists(Visible& all, std::span<const Visible> others, const ParallelFor& threads,
               const ListOf& listOf) {
    std::array<std::size_t, mostTasks + 1> starts{};
    for (std::size_t i = 0; i < others.size(); ++i) {
        starts[i + 1] = starts[i] + listOf(others[i]).size;
    }
    if (const std::size_t total = starts[others.size()]; total > 0) {
        const std::span<DrawItem> room = listOf(all).roomFor(total);
        runTasks(threads, others.size(), [&](std::size_t i) {
            ranges::copy(listOf(others[i]).items(), room.subspan(starts[i]).begin());
        });
        listOf(all).size += total;
    }
}

void join(Visible& all, std::span<const Visible> others, const ParallelFor& threads) {
    for (const Layer layer : allLayers) {
        joinLists(
            all, others, threads, [=](auto& visible) -> auto& { return visible.layers[layer]; });
        joinLists(
            all, others, threads, [=](auto& visible) -> auto& { return visible.wholePages[layer]; });
        for (const Visible& other : others) {
            all.stayed[layer] += other.stayed[layer];
        }
    }
    joinLists(
        all, others, threads, [](auto& visible) -> auto& { return visible.specks; });
    for (const Visible& other : others) {
        all.entries.insert(all.entries.end(), other.entries.begin(), other.entries.end());
        all.decluttering.insert(all.decluttering.end(), other.decluttering.begin(), other.decluttering.end());
        all.billboards += other.billboards;
        all.impostors += other.impostors;
        all.byPage += other.byPage;
    }
}

} // namespace

void Lister::addPages(std::span<const GatheredPage> pages, KeptOrder& kept) {
    const bool byPage = ranges::count(lists_.byPage, true) > 0;
    const bool keeps = kept.isOn();
    bool readLast = false;
    for (const GatheredPage& gathered : pages) {
        const std::size_t before = out_.billboards + out_.decluttering.size();
        const bool inSet = gathered.box != nullptr;
        const bool settled = inSet && ((byPage && !addWholePage(lists_, gathered, out_)) ||
                                       (keeps && kept.keepsWholePage(lists_, gathered, out_)));
        const auto left = static_cast<std::size_t>(&pages.back() - &gathered);
        if (std::exchange(readLast, !settled) && !settled) {
            // Prefetch the next page's columns. That reads its `count`, so prefetch headers two pages ahead.
            prefetch(&lists_.cache->entry((&gathered)[std::min<std::size_t>(left, 2)].entry));
            lists_.cache->entry((&gathered)[std::min<std::size_t>(left, 1)].entry).prefetchForCulling();
        }
        if (gathered.isWholeEmitter) {
            addWholeEmitter(gathered.entry);
        } else if (!settled) {
            addRows(gathered, left, keeps && inSet ? &kept : nullptr);
        }
        if (out_.billboards + out_.decluttering.size() > before) {
            out_.entries.push_back(gathered.entry);
        }
    }
}

void Lister::addRows(const GatheredPage& gathered, std::size_t pagesLeft, KeptOrder* kept) {
    const CachedPage& page = lists_.cache->entry(gathered.entry);
    const std::uint32_t firstSlot = gathered.entry * pageSize;
    const std::size_t specksBefore = out_.specks.size;
    PageVisibility visibility;
    cullPage(lists_, gathered, visibility, out_.specks);
    out_.billboards += out_.specks.size - specksBefore;
    if (kept != nullptr && out_.specks.size == specksBefore) { // Which are specks changes with every move.
        kept->keepRows(lists_, gathered.entry, visibility, out_);
    }
    const bool casting = lists_.desc.shadowCasters;
    const Listing& first = page.listings[0];
    if (page.source.particles != nullptr && page.source.particles->sortedAt) {
        visibility.key.fill(keyOf(lists_, DrawItem{0, firstIndexOf(firstSlot, Shape::quad)}, first.layer));
    }
    if (page.uniform && !first.needsSprite && !first.declutter && !casting &&
        lists_.desc.options.transparency != Transparency::unsorted) {
        out_.billboards += appendUniform(page, firstSlot, visibility, pagesLeft, out_.layers[first.layer]);
        return;
    }
    for (std::uint32_t row = 0; row < page.count; ++row) {
        if (visibility.visible[row] == 0) {
            continue;
        }
        if (casting) {
            addCaster(page, firstSlot + row);
        } else if (page.listings[row].declutter) {
            out_.decluttering.push_back(firstSlot + row);
        } else {
            addOne(page, firstSlot + row, visibility.shape[row], 1.0F);
        }
    }
}

void Lister::addWholeEmitter(std::uint32_t entry) {
    const CachedPage& page = lists_.cache->entry(entry);
    const ViewedEmitter& emitter = lists_.emitterOf(page);
    if (page.reach[0] < 0.0F) {
        return;
    }
    const Layer layer = lists_.desc.shadowCasters ? Layer::cutout : emitter.layer;
    const DrawItem item{0, firstIndexOf(entry * pageSize, Shape::emitter)};
    const auto count = static_cast<std::size_t>(emitter.state->schedule.countAt(emitter.time));
    out_.layers[layer].push({keyOf(lists_, item, layer), item.firstIndex});
    out_.billboards += count;
    out_.byPage += count;
}

void Lister::addDecluttered(std::uint32_t slot, float shown) {
    addOne(lists_.cache->entry(slot / pageSize), slot, bitsOf(Shape::quad), shown);
}

// Every caster is a solid silhouette, in no order.
void Lister::addCaster(const CachedPage& page, std::uint32_t slot) {
    const std::uint32_t row = slot % pageSize;
    if (!page.listings[row].castsShadow) {
        return;
    }
    const Features features =
        page.listings[row].needsSprite ? lists_.cache->sprites.at(page.sprites[row]).features : Features{};
    const bool impostor = features.has(Feature::impostor);
    const Shape card =
        features.has(Feature::lettering) || page.listings[row].hasExtras ? Shape::part : Shape::quad;
    out_.layers[impostor ? Layer::impostor : Layer::cutout].push(
        {0, firstIndexOf(slot, impostor ? Shape::impostor : card)});
    ++out_.billboards;
    out_.impostors += impostor ? 1U : 0U;
}

void Lister::push(const CachedPage& page, std::uint32_t slot, Layer layer, std::uint32_t shape) {
    const std::uint32_t row = slot % pageSize;
    const std::uint32_t firstIndex = slot << cornerBits | shape;
    out_.layers[layer].push(
        {page.listings[row].isFixed || page.source.particles != nullptr
             ? keyOf(lists_, DrawItem{0, firstIndex}, layer)
             : keyOf(lists_, lists_.space.positionOf(page, row), page.listings[row], layer),
         firstIndex});
}

void Lister::addOne(const CachedPage& page, std::uint32_t slot, std::uint32_t shape, float shown) {
    const std::uint32_t row = slot % pageSize;
    const Listing listing = page.listings[row];
    if (!listing.needsSprite && shown == 1.0F) {
        push(page, slot, listing.layer, shape);
        ++out_.billboards;
        return;
    }
    // Share it out between a card and an impostor.
    const SpriteTable& sprites = lists_.cache->sprites;
    const Sprite& sprite = sprites.at(page.sprites[row]);
    const std::optional<Handover>& handover = sprite.options.handover;
    const float ownShare = sprite.impostor ? 1.0F : 0.0F;
    const float share = handover ? handedOver(page, row, *handover) : ownShare;
    Fade fade{toByte(shown * (1.0F - share)), 0};
    if (share > 0.0F && !lists_.fogHidesImpostor(lists_.space.positionOf(page, row))) {
        fade.impostor = static_cast<std::uint8_t>(toByte(shown) - fade.card);
    }
    if (!lists_.fades.empty()) {
        lists_.fades[slot] = fade;
    }

    if (fade.card > 0) {
        push(page, slot, listing.layer,
             fade.card < 255 || sprite.lettering || listing.hasExtras ? bitsOf(Shape::part) : shape);
    }
    if (fade.impostor > 0) {
        push(page, slot, handover ? layerOf(sprites.at(handover->impostor)) : listing.layer,
             bitsOf(Shape::impostor));
    }
    if (sprite.options.endOn && lists_.desc.options.diagnostics.endOn && shown > 0.5F &&
        page.source.at(row).kind == Kind::axial) {
        if (const Sprite& glow = sprites.at(*sprite.options.endOn); !glow.impostor) {
            push(page, slot, layerOf(glow), bitsOf(Shape::glow));
        }
    }
    out_.billboards += fade.card > 0 || fade.impostor > 0 ? 1U : 0U;
    out_.impostors += fade.impostor > fade.card ? 1U : 0U;
}

// `over` is the eye's signed distance above the cone that rises from the card's top at the handover's
// elevation. Above the cone the impostor shows. The result is the share of the way from the earlier eye to
// the present one that lies above the cone, by linear interpolation.
float Lister::handedOver(const CachedPage& page, std::uint32_t row, const Handover& handover) {
    if (std::exchange(elevation_, handover.elevation) != handover.elevation) {
        slope_ = {std::cos(glm::radians(elevation_)), std::sin(glm::radians(elevation_))};
    }
    const ViewSpace& space = lists_.space;
    const glm::vec3 up = space.viewpoint.worldUp;
    const glm::vec3 position = space.positionOf(page, row);
    float unit = 1.0F;
    if (page.usesPixels) {
        Placer& placer = placer_ ? *placer_ : placer_.emplace(lists_);
        const Posed b = placer.pose(page.source.at(row));
        unit = placer.sizeUnitOf(b, placer.frameAt(b.frame).pixelRange);
    }
    const glm::vec3 cylinder = page.extents->cylinder[row];
    const glm::vec3 top = position + up * (std::max(cylinder.x, cylinder.y) * unit);
    const auto over = [&](const Viewpoint& view) {
        const glm::vec3 offset =
            space.viewpoint.orthographic ? view.back : glm::vec3(view.eye - space.origin) - top;
        const float height = glm::dot(offset, up);
        return height * slope_.x - glm::length(offset - up * height) * slope_.y;
    };
    const float now = over(space.viewpoint);
    const float before = over(lists_.earlier);
    if ((now > 0.0F) == (before > 0.0F)) {
        return now > 0.0F ? 1.0F : 0.0F;
    }
    return std::max(now, before) / std::abs(now - before);
}

void listPages(DrawLists& lists, std::span<const GatheredPage> pages, KeptOrder& kept,
               std::vector<Visible>& spare) {
    const std::size_t tasks = taskCount(lists.desc.parallelFor, pages.size() * pageSize);
    const std::span<Visible> others = ensureSize(spare, tasks - 1);
    runTasks(lists.desc.parallelFor, tasks, [&](std::size_t task) {
        Visible& out = task == 0 ? lists.visible : others[task - 1];
        out.clear();
        Lister(lists, out).addPages(pieceOf(pages, task, tasks), kept);
    });
    join(lists.visible, others, lists.desc.parallelFor);
}

} // namespace billboard::detail
