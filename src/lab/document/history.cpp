#include "lab/document/history.hpp"

#include <algorithm>

namespace lab {
namespace {

/// Of the tables alone: versions share their images and meshes.
std::size_t bytesOf(const Scene& scene) {
    const auto sum = [](const auto&... lists) { return ((lists.size() * sizeof(lists[0])) + ...); };
    std::size_t bytes = sum(scene.sprites, scene.billboards, scene.scatters, scene.emitters, scene.guns,
                            scene.ribbons, scene.texts, scene.walkers);
    for (const Ribbon& ribbon : scene.ribbons) {
        bytes += sum(ribbon.points, ribbon.widths, ribbon.colors);
    }
    for (const Walker& walker : scene.walkers) {
        bytes += sum(walker.points);
    }
    return bytes;
}

} // namespace

void History::add(Version version) {
    if (inGesture_ && done_.size() > 1 && current().madeBy == version.madeBy &&
        current().source == version.source) {
        version.rebuild = std::max(version.rebuild, current().rebuild);
        done_.pop_back();
    }
    done_.push_back(std::move(version));
    undone_.clear();
    inGesture_ = true;

    constexpr std::size_t alwaysKept = 2; // The last edit can be undone, however large the scene.
    std::size_t kept = 0;
    for (std::size_t bytes = 0; kept < std::min(done_.size(), maxVersions); ++kept) {
        bytes += bytesOf(*done_[done_.size() - 1 - kept].document);
        if (kept >= alwaysKept && bytes > maxBytes) {
            break;
        }
    }
    done_.erase(done_.begin(), done_.end() - static_cast<std::ptrdiff_t>(kept));
}

const History::Version* History::latestOf(const std::string& name) const {
    const auto found = std::find_if(done_.rbegin(), done_.rend(),
                                    [&](const Version& one) { return one.source->name == name; });
    return found != done_.rend() ? &*found : nullptr;
}

void History::dropCurrentSource() {
    const std::shared_ptr<Source> source = current().source;
    while (!done_.empty() && current().source == source) {
        done_.pop_back();
    }
    endGesture();
}

void History::undo() {
    if (toUndo() != nullptr) {
        undone_.push_back(std::move(done_.back()));
        done_.pop_back();
    }
    endGesture();
}

void History::redo() {
    if (toRedo() != nullptr) {
        done_.push_back(std::move(undone_.back()));
        undone_.pop_back();
    }
    endGesture();
}

} // namespace lab
