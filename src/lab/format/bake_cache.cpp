#include "lab/format/bake_cache.hpp"

#include <atomic>
#include <future>
#include <map>
#include <stdexcept>

namespace lab {
namespace {

constexpr BakeOptions roughOptions{3, 24};

bool isQuick(BakeOptions options) {
    return options.views * options.viewSize <= roughOptions.views * roughOptions.viewSize;
}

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

/// On a thread of its own, unless there is a background baker.
class FullBake : public BackgroundBake {
public:
    FullBake(std::string key, ModelRef model, BakeOptions options)
        : key_(std::move(key)), model_(std::move(model)), options_(options) {}
    FullBake(const FullBake&) = delete;
    FullBake& operator=(const FullBake&) = delete;
    ~FullBake() override { abandoned_ = true; }

    [[nodiscard]] const billboard::Sheet* finished() const override { return sheet_ ? &*sheet_ : nullptr; }

    const billboard::Sheet* poll() override {
        if (sheet_) {
            return finished();
        }
        if (running_.valid()) {
            if (running_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
                sheet_ = running_.get();
            }
        } else if (backgroundBaker() != nullptr) {
            sheet_ = backgroundBaker()->poll(key_, model_, options_);
        } else {
            running_ = std::async(std::launch::async, [this] { return bake(); });
        }
        return finished();
    }

    const billboard::Sheet& wait() override {
        if (poll() == nullptr) {
            sheet_ = running_.valid() ? running_.get() : bake();
        }
        return *finished();
    }

private:
    [[nodiscard]] billboard::Sheet bake() const {
        return bakeImpostor(*model_.mesh, options_, [this](const std::string& name, float /*share*/) {
            if (abandoned_) {
                throw std::runtime_error(name + ": the bake was abandoned");
            }
        });
    }

    std::string key_;
    ModelRef model_;
    BakeOptions options_;
    std::atomic<bool> abandoned_ = false;
    std::optional<billboard::Sheet> sheet_;
    std::future<billboard::Sheet> running_; ///< Last, since its destructor waits for the thread.
};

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
    std::optional<billboard::Sheet> baked = backgroundBaker() != nullptr && !isQuick(options)
                                                ? backgroundBaker()->take(key, model, options)
                                                : bakeImpostor(*model.mesh, options, progress);
    if (!baked) {
        return placeholderSheet(*model.mesh);
    }
    auto sheet = std::make_shared<const billboard::Sheet>(std::move(*baked));
    known[key] = sheet;
    return sheet;
}

ImageRef roughBake(const ModelRef& model, BakeOptions options) {
    if (isQuick(options)) {
        return {.sheet = cachedBake(model, options, {})};
    }
    static std::map<std::string, std::weak_ptr<BackgroundBake>> known;
    std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
    requireBakeable(*model.mesh, options);
    const std::string key = bakeKeyOf(*model.mesh, options);
    std::shared_ptr<BackgroundBake> full = known[key].lock();
    if (!full) {
        known[key] = full = std::make_shared<FullBake>(key, model, options);
    }
    return {.sheet = cachedBake(model, {roughOptions.views, roughOptions.viewSize, options.fromBelow}, {}),
            .fullBake = full};
}

} // namespace lab
