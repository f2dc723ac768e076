#pragma once

#include "lab/scene/document.hpp"
#include "lab/simulation/variation.hpp"

#include <functional>

// Every way in which the window changes a document. Editor::apply checks an edit, and keeps it for undo.
namespace lab {

/// One operation on a document. It is given a copy, so it may throw at any point.
struct Edit {
    std::string
        name; ///< What it changes, such as "lean". Edits of one name within one drag are undone as one.
    Rebuild rebuild = Rebuild::nothing;
    std::function<void(Document&)> change;
};

Edit editSettings(std::string name, const Settings& settings);
Edit editShots(std::string name, const ShotOptions& shots);
Edit editWorld(std::string name, const World& world);
Edit editLesson(std::string name, const Lesson& lesson);

/// Gives the viewer the roll and the projection of `viewer`. Flying is no edit, and stays out of the
/// document.
Edit editLens(std::string name, const CameraPose& viewer);

Edit editSprite(std::string name, std::size_t index, Sprite sprite);
/// For a lesson's switch: one set of options for each sprite.
Edit editSpriteOptions(std::string name, std::vector<billboard::SpriteOptions> options);
/// For the scene that was made to show a file of art, whose billboards follow its one sprite.
Edit editArt(std::string name, Sprite sprite, std::optional<float> frameRate);

/// The rate to give editArt to keep the one that is playing.
std::optional<float> artFrameRate(const Scene& scene);

/// Lays the text out again.
Edit editText(std::string name, std::size_t index, Text text);
/// For a lesson's switch: whether each text declutters.
Edit editDeclutter(std::vector<bool> declutters);

/// Replaces one [[billboard]], [[scatter]], [[emitter]], [[walker]] or [[ribbon]].
template <class Table>
Edit editTable(std::string name, std::vector<Table> Scene::*list, std::size_t index, Table table) {
    return {
        std::move(name), Rebuild::billboards,
        [list, index, table = std::move(table)](Document& document) { (document.*list).at(index) = table; }};
}

/// Sets the number in one population, or with none given in the whole scene, in the proportions of
/// `original`, which must outlive the edit.
Edit editCount(const Scene& original, std::optional<Population> population, std::int64_t count);

/// Trying another technique or view can be undone, but is no work to lose.
bool onlyViewDiffers(Settings after, const Settings& before);

/// Carries what differs between two versions' starts into the running moment, and leaves the rest as it has
/// run.
void followChange(const Moment& before, const Moment& after, Moment& now);

} // namespace lab
