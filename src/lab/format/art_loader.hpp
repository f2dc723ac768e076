#pragma once

#include "lab/scene/scene.hpp"

#include <map>

namespace lab {

/// Finds, reads and bakes what a scene names. Each function throws with the file and the cause.
class ArtLoader {
public:
    virtual ~ArtLoader() = default;
    virtual ImageRef image(const std::string& name) = 0;
    virtual ModelRef model(const std::string& name) = 0;
    /// Gives a sprite that has a model its picture.
    virtual void bake(Sprite& sprite) = 0;
    /// The same for one that the first frame is unlikely to show. It may leave an ImageRef::fullBake to come.
    virtual void bakeRoughly(Sprite& sprite) { bake(sprite); }
    /// The absolute path of a font file that the scene names.
    virtual std::filesystem::path fontFile(const std::string& name);
};

/// From files and the built-in art.
class FileArtLoader : public ArtLoader {
public:
    /// Names are relative to `directory`. Every file that it tries to read is added to `filesRead`.
    FileArtLoader(std::filesystem::path directory, std::vector<std::filesystem::path>& filesRead,
                  Progress progress)
        : directory_(std::move(directory)), filesRead_(filesRead), progress_(std::move(progress)) {}

    ImageRef image(const std::string& name) override;
    ModelRef model(const std::string& name) override;
    void bake(Sprite& sprite) override;
    void bakeRoughly(Sprite& sprite) override;
    std::filesystem::path fontFile(const std::string& name) override;

    ImageRef imageFile(const std::filesystem::path& file);
    ModelRef modelFile(const std::filesystem::path& file);

    [[nodiscard]] const std::filesystem::path& directory() const { return directory_; }
    /// What the files that were read had to say.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    void requireExists(const std::filesystem::path& file);

    std::filesystem::path directory_;
    std::vector<std::filesystem::path>& filesRead_;
    Progress progress_;
    std::map<std::string, ImageRef> images_;
    std::map<std::string, ModelRef> models_;
    std::vector<std::string> warnings_;
};

} // namespace lab
