#pragma once

#include "lab/format/bake_cache.hpp"

namespace test {

/// While it lives, every model is baked with a few small views, which takes no time. For tests that do not
/// judge an impostor's picture.
class CoarseBakes : lab::BackgroundBaker {
public:
    CoarseBakes() { lab::backgroundBaker() = this; }
    CoarseBakes(const CoarseBakes&) = delete;
    CoarseBakes& operator=(const CoarseBakes&) = delete;
    ~CoarseBakes() override { lab::backgroundBaker() = nullptr; }

private:
    void beginScene() override {}
    void finishScene(const std::string& /*name*/) override {}
    std::optional<billboard::Sheet> take(const std::string& /*key*/, const lab::ModelRef& model,
                                         lab::BakeOptions options) override {
        return lab::bakeImpostor(*model.mesh, {3, 16, options.fromBelow}, {});
    }
};

} // namespace test
