#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "billboard/sheets/frame_names.hpp"
#include "billboard/sheets/readers.hpp"
#include "billboard/sheets/repack.hpp"
#include "support/io/named_files.hpp"
#include "support/standard.hpp"

#include <map>
#include <numeric>
#include <set>

namespace billboard {
namespace detail {
namespace {

void makeAlphaStraight(Image& image) {
    for (Color& pixel : image.pixels) {
        const auto straight = [&](int level) {
            return static_cast<std::uint8_t>(
                std::min((255 * level + pixel.a / 2) / std::max<int>(pixel.a, 1), 255));
        };
        pixel = {straight(pixel.r), straight(pixel.g), straight(pixel.b), pixel.a};
    }
}

Sheet sheetOfPages(const PackedAtlas& atlas, std::vector<Image> pages, const std::string& name) {
    std::vector<StoredFrame> frames;
    for (const PackedAtlas::Frame& frame : atlas.frames) {
        const Image& page = pages.at(frame.page);
        if (!liesWithin(frame.cell, page)) {
            throw Error(ErrorCode::invalidArgument,
                        name + ": frame " + quotedName(frame.name) + " lies outside the image, which is " +
                            std::to_string(page.width) + " by " + std::to_string(page.height));
        }
        frames.push_back({&page, frame.cell, frame.upsideDown});
    }
    for (std::size_t i = 0; i < pages.size(); ++i) {
        if (atlas.pages[i].premultiplied) {
            makeAlphaStraight(pages[i]);
        }
    }
    if (pages.size() > 1 || ranges::any_of(frames, &StoredFrame::upsideDown)) {
        return repack(frames, name);
    }
    Sheet sheet{std::move(pages.front()), std::vector<Cell>(frames.size())};
    sheet.image.name = name;
    ranges::transform(frames, sheet.cells.begin(), &StoredFrame::cell);
    return sheet;
}

/// Frames count in the file's order, or by their number if their names differ only in one.
void sortByNumber(PackedAtlas& atlas) {
    std::vector<std::string> names(atlas.frames.size());
    ranges::transform(atlas.frames, names.begin(), &PackedAtlas::Frame::name);
    if (!differOnlyInNumber(names)) {
        return;
    }
    std::vector<std::size_t> order(names.size());
    std::iota(order.begin(), order.end(), 0);
    ranges::stable_sort(order, inNumberOrder, [&](std::size_t i) -> std::string_view { return names[i]; });
    std::vector<PackedAtlas::Frame> sorted;
    std::vector<std::size_t> placeOf(order.size());
    for (const std::size_t i : order) {
        placeOf[i] = sorted.size();
        sorted.push_back(std::move(atlas.frames[i]));
    }
    atlas.frames = std::move(sorted);
    for (Animation& tag : atlas.tags) {
        ranges::transform(tag.frames, tag.frames.begin(), [&](std::size_t frame) { return placeOf[frame]; });
    }
}

void addNamedAnimations(SheetFile& file, const PackedAtlas& atlas) {
    std::map<std::string_view, std::size_t> byName;
    for (std::size_t i = 0; i < file.frameNames.size(); ++i) {
        byName.emplace(file.frameNames[i], i);
    }
    for (const auto& [name, frameNames] : atlas.namedAnimations) {
        Animation animation{name, {}};
        for (const std::string& frame : frameNames) {
            if (const auto found = byName.find(frame); found != byName.end()) {
                animation.frames.push_back(found->second);
            } else if (file.warnings.size() < 4) {
                file.warnings.push_back(file.sheet.image.name + ": animation " + quotedName(name) +
                                        " is played without " + quotedName(frame) +
                                        ", which is not among the frames");
            }
        }
        if (!animation.frames.empty()) {
            file.animations.push_back(std::move(animation));
        }
    }
}

std::vector<std::size_t> framesCalled(const SheetFile& file, std::string_view name) {
    if (const auto found = ranges::find(file.animations, name, &Animation::name);
        found != file.animations.end()) {
        return found->frames;
    }
    auto one = ranges::find(file.frameNames, name);
    one = one != file.frameNames.end() ? one : ranges::find(file.frameNames, name, withoutExtension);
    if (one != file.frameNames.end()) {
        return {static_cast<std::size_t>(one - file.frameNames.begin())};
    }
    const std::vector<Animation> runs = numberedRuns(file.frameNames);
    const auto found = ranges::find(runs, name, &Animation::name);
    return found != runs.end() ? found->frames : std::vector<std::size_t>();
}

} // namespace

void requireAtlasSize(std::size_t frames, std::size_t pages, const std::string& name) {
    if (frames > maxFrames || pages > maxAtlasPages) {
        throw Error(ErrorCode::limitExceeded,
                    name + ": the atlas is over the limit of 65,536 frames and 256 pages");
    }
}

SheetFile assembleAtlas(PackedAtlas atlas, std::vector<Image> pages, const std::string& name) {
    if (atlas.frames.empty()) {
        throw Error(ErrorCode::invalidArgument, name + ": the atlas has no frames");
    }
    sortByNumber(atlas);
    SheetFile file{
        sheetOfPages(atlas, std::move(pages), name), {}, std::move(atlas.tags), std::move(atlas.warnings)};
    validateSprite(file.sheet, {});
    for (PackedAtlas::Frame& frame : atlas.frames) {
        file.frameNames.push_back(std::move(frame.name));
    }
    addNamedAnimations(file, atlas);
    if (file.animations.empty()) {
        file.animations = numberedRuns(file.frameNames);
        std::set<std::string_view> taken; // A frame's exact name wins.
        ranges::transform(file.frameNames, std::inserter(taken, taken.end()), withoutExtension);
        std::erase_if(file.animations, [&](const Animation& run) {
            return run.frames.size() < 2 || taken.contains(run.name);
        });
    }
    return file;
}

} // namespace detail

Sheet selectAnimation(const SheetFile& file, std::string_view name) {
    using namespace detail;
    const std::string& fileName = file.sheet.image.name;
    std::vector<StoredFrame> frames;
    for (const std::size_t frame : framesCalled(file, name)) {
        if (frame >= file.sheet.cells.size() || !liesWithin(file.sheet.cells[frame], file.sheet.image)) {
            throw Error(ErrorCode::invalidArgument,
                        fileName + ": " + quotedName(name) + " has a frame that is not in the sheet");
        }
        frames.push_back({&file.sheet.image, file.sheet.cells[frame]});
    }
    if (!frames.empty()) {
        return repack(frames, fileName);
    }
    constexpr std::size_t mostListed = 12;
    const bool animated = !file.animations.empty();
    const std::size_t count = animated ? file.animations.size() : file.frameNames.size();
    std::string list = count == 0 ? "it names none" : animated ? "its animations are " : "its frames are ";
    for (std::size_t i = 0; i < std::min(count, mostListed); ++i) {
        list += (i > 0 ? ", " : "") + quotedName(animated ? file.animations[i].name : file.frameNames[i]);
    }
    throw Error(ErrorCode::invalidArgument, fileName + ": it has no animation or frame " + quotedName(name) +
                                                "; " + list + (count > mostListed ? " and more" : ""));
}

} // namespace billboard
