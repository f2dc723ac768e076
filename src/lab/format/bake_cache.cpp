#include "lab/format/bake_cache.hpp"

#include <map>

namespace lab {
namespace {

std::string bakeKeyOf(const Mesh& mesh, BakeOptions options) {
    std::uint64_t hash = 0;
    const auto add = [&](const auto& list) {
        hash = hash * 1'000'003 + std::hash<std::string_view>()({reinterpret_cast<const char*>(list.data()),
                                                                 list.size() * sizeof(list[0])});
    };
    add(mesh.name);
    add(mesh.vertices);
    add(mesh.indices);
    for (const billboard::Image& texture : mesh.textures) {
        add(texture.pixels);
    }
    for (const Mesh::Part& part : mesh.parts) { // Member by member, since its padding may hold anything.
        add(std::array{part.indexCount, part.texture.value_or(SIZE_MAX),
                       part.emissionTexture.value_or(SIZE_MAX)});
        add(std::array{part.wrap[0], part.wrap[1], part.emissionWrap[0], part.emissionWrap[1]});
        add(std::array{part.alphaCutoff, part.emission.r, part.emission.g, part.emission.b});
        add(std::array{part.doubleSided, part.nearest, part.unlit, part.emissionNearest});
    }
    add(std::array{options.views, options.viewSize, options.fromBelow ? 1 : 0});
    return std::to_string(hash);
}

std::shared_ptr<const billboard::Sheet> placeholderSheet(const Mesh& mesh) {
    const billboard::Image blank{2, 2, std::vector<billboard::Color>(4), mesh.name};
    return std::make_shared<billboard::Sheet>(billboard::Sheet{blank, {}, billboard::Impostor{blank, 2}});
}

} // namespace

BackgroundBaker*& backgroundBaker() {
    static BackgroundBaker* baker = nullptr;
    return baker;
}

std::shared_ptr<const billboard::Sheet> cachedBake(const ModelRef& model, BakeOptions options,
                                                   const Progress& progress) {
    static std::map<std::string, std::weak_ptr<const billboard::Sheet>> known;
    std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
    requireBakeable(*model.mesh, options);
    const std::string key = bakeKeyOf(*model.mesh, options);
    if (std::shared_ptr<const billboard::Sheet> sheet = known[key].lock()) {
        return sheet;
    }
    std::optional<billboard::Sheet> baked = backgroundBaker() != nullptr
                                                ? backgroundBaker()->take(key, model, options)
                                                : bakeImpostor(*model.mesh, options, progress);
    if (!baked) {
        return placeholderSheet(*model.mesh);
    }
    auto sheet = std::make_shared<const billboard::Sheet>(std::move(*baked));
    known[key] = sheet;
    return sheet;
}

} // namespace lab
