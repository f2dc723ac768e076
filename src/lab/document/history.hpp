#pragma once

#include "lab/scene/document.hpp"

namespace lab {

/// Where a document came from. All the versions that were edited from one reading share it.
struct Source {
    std::string name{};      ///< A path, or a built-in scene's name.
    bool isImage = false;    ///< Art, in a scene that was made to show it.
    bool showsImage = false; ///< That, unless it is a font, or such a scene that was saved.
    bool isBuiltIn = false;
    bool isRestored = false;                    ///< It was read from a draft, and not from `name`.
    std::vector<std::filesystem::path> files{}; ///< All that were read, but for a draft.
    std::shared_ptr<const Document> original{}; ///< As it was read.
    std::shared_ptr<const Document> onDisk{};   ///< As it was read, or last saved over its own file.
    std::size_t textHash = 0;                   ///< Of that file.
    std::uint64_t originalRevision = 0;
    std::uint64_t savedRevision = 0;    ///< Of the version that was read, or last saved under any name.
    Moment leftAt{};                    ///< Where the user was when another source took its place.
    std::filesystem::path unpackedIn{}; ///< The temporary folder of its art, if that came in an archive.
    std::filesystem::path draft{};      ///< The copy of its unsaved edits, if it has any.
};

/// The versions of what is open, for undo and redo. A copy is cheap, since no version ever changes.
class History {
public:
    struct Version {
        std::shared_ptr<const Document> document;
        std::shared_ptr<Source> source;
        std::uint64_t revision = 0; ///< Versions that differ only in how they are viewed have the same.
        std::string madeBy;         ///< The name of the edit.
        Rebuild rebuild = Rebuild::spritesAndBillboards; ///< To get here from the version before, or back.
    };

    /// The oldest versions go when there are more than this, or when their tables take more than maxBytes.
    static constexpr std::size_t maxVersions = 200;
    static constexpr std::size_t maxBytes = std::size_t{256} << 20U;

    [[nodiscard]] bool empty() const { return done_.empty(); }
    [[nodiscard]] const Version& current() const { return done_.back(); }
    /// The edit that each would take back or make again. Null if there is none.
    [[nodiscard]] const Version* toUndo() const { return done_.size() > 1 ? &done_.back() : nullptr; }
    [[nodiscard]] const Version* toRedo() const { return undone_.empty() ? nullptr : &undone_.back(); }
    /// The latest version that was read from a source of this name. Null if there is none.
    [[nodiscard]] const Version* latestOf(const std::string& name) const;

    /// Until endGesture, an edit of the same name takes the place of the one before, so that a drag is one
    /// step.
    void add(Version version);
    void endGesture() { inGesture_ = false; }
    /// Removes the latest versions that come from the current source. Call add next.
    void dropCurrentSource();
    void undo();
    void redo();

private:
    std::vector<Version> done_;
    std::vector<Version> undone_;
    bool inGesture_ = false;
};

} // namespace lab
