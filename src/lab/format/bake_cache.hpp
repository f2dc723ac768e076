#pragma once

#include "lab/scene/sprite.hpp"

namespace lab {

/// Bakes away from the thread that draws. A browser needs this: its page is frozen while that thread is busy.
class BackgroundBaker {
public:
    virtual ~BackgroundBaker() = default;

    virtual void beginScene() = 0;

    /// The finished bake that `key` stands for. If there is none yet, notes that it is wanted.
    virtual std::optional<billboard::Sheet> take(const std::string& key, const ModelRef& model,
                                                 BakeOptions options) = 0;

    /// The same for a bake that no scene waits for. If there is none yet, starts it.
    virtual std::optional<billboard::Sheet> poll(const std::string& key, const ModelRef& model,
                                                 BakeOptions options) {
        return take(key, model, options);
    }

    /// Call when a scene has been read. If a bake was wanted, starts it and throws, and the scene is opened
    /// again once it is done.
    virtual void finishScene(const std::string& name) = 0;
};

/// Null where bakes are made on the spot.
BackgroundBaker*& backgroundBaker();

/// Saving a scene file opens it again, and this does not bake again what the open scene still holds. While
/// the background baker has yet to make it, the result is a blank stand-in.
std::shared_ptr<const billboard::Sheet> cachedBake(const ModelRef& model, BakeOptions options,
                                                   const Progress& progress);

/// A few small views, which take no time, with the bake that was asked for as its `fullBake`.
ImageRef roughBake(const ModelRef& model, BakeOptions options);

} // namespace lab
