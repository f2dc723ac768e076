#include "lab/format/scene_writer.hpp"
#include "lab/platform/gui.hpp"
#include "lab/schema/schema.hpp"
#include "lab/ui/panel.hpp"
#include "view/lab_fixture.hpp"

namespace test {
namespace {

using namespace lab;

/// A visitor of the schema that gives one of the panel's controls a random value, which is at times out of
/// its range.
struct RandomControl {
    Dice& dice;
    int countdown = -1; ///< It changes the control at which this reaches zero.
    int controls = 0;
    std::string changed{};

    void operator()(std::string_view, auto&, Range = {}) {}
    void operator()(std::string_view key, auto& value, Range range, const KeyControl& control) {
        if (control.shown && controls++ == countdown) {
            changed = key;
            roll(value, control.usual.value_or(range));
        }
    }
    void require(std::string_view) {}
    void check(bool, std::initializer_list<std::string_view>, std::string_view) {}

    void roll(bool& value, Range) { value = !value; }
    void roll(int& value, Range) { value = dice.below(6) - 1; }
    void roll(std::int64_t& value, Range) { value = dice.below(9) - 1; }
    template <class Value>
    void roll(std::vector<Value>& values, Range ends) {
        values.resize(static_cast<std::size_t>(dice.below(4)));
        for (Value& value : values) {
            roll(value, ends);
        }
    }
    void roll(std::string& value, Range) {
        value = std::string(static_cast<std::size_t>(dice.below(4)), 'W') + "\"\\";
    }
    void roll(Color& value, Range) { value = {static_cast<std::uint8_t>(dice.below(256)), 200, 90, 200}; }
    void roll(float& value, Range ends) {
        value = static_cast<float>(ends.low + (ends.high - ends.low) *
                                                  std::clamp(dice.between(-0.3F, 1.2F), -0.1F, 1.0F));
    }
    void roll(double& value, Range ends) {
        float narrow = 0.0F;
        roll(narrow, ends);
        value = narrow;
    }
    template <class Enum>
    requires std::is_enum_v<Enum>
    void roll(Enum& value, Range) {
        value = static_cast<Enum>(dice.below(static_cast<int>(namesOf<Enum>.size())));
    }
    template <glm::length_t Length, class Number>
    void roll(glm::vec<Length, Number>& value, Range ends) {
        for (glm::length_t i = 0; i < Length; ++i) {
            roll(value[i], ends);
        }
    }
    template <class Value>
    void roll(std::optional<Value>& value, Range ends) {
        value ? value.reset() : roll(value.emplace(), ends);
    }
};

/// Returns the key that it changed.
std::string rollOneControl(auto& table, Dice& dice) {
    RandomControl counting{dice};
    fields(counting, table);
    RandomControl rolling{dice, dice.below(counting.controls)};
    fields(rolling, table);
    return rolling.changed;
}

Edit randomEdit(const Editor& editor, Dice& dice) {
    Document draft = editor.document();
    const auto ofList = [&](auto list) {
        const std::string name = rollOneControl((draft.*list)[0], dice);
        return editTable(name, list, 0, (draft.*list)[0]);
    };
    const auto rolled = [&](auto edit, auto& table, auto... index) {
        const std::string name = rollOneControl(table, dice);
        return edit(name, index..., table);
    };
    switch (dice.below(13)) {
    case 0: return ofList(&Scene::billboards);
    case 1: return ofList(&Scene::scatters);
    case 2: return ofList(&Scene::emitters);
    case 3: return ofList(&Scene::ribbons);
    case 4: return rolled(editText, draft.texts[0], std::size_t{0});
    case 5: return rolled(editShots, draft.shots);
    case 6: return editCount(*editor.source().original, {}, dice.below(60));
    case 7: return editLens("lens", {.roll = dice.between(-40, 40), .fov = dice.between(-20, 120)});
    case 8:
    case 9: return rolled(editSettings, draft.render);
    default: return rolled(editSprite, draft.sprites[0], std::size_t{0});
    }
}

const char* const everyTable = R"(
    camera = {position = [0, 2, 7], target = [0, 1, 0]}
    world = {ground = '#506050', sun = {}}
    render.shadows = false
    sprite.a = {image = 'builtin:walker', frames = [2, 2]}
    billboard = [{sprite = 'a', position = [0, 1, 0], size = [2, 2], frame = 3, casts_shadow = true, blocks = 1}]
    scatter = [{sprite = 'a', kind = 'cylindrical', count = 9, box = [8, 0, 4], anchor = [0.5, 0], shadow = 0.4}]
    emitter = [{sprite = 'a', count = 5, velocity = [1, 1, 0], stretch = 0.2}]
    ribbon = [{sprite = 'a', points = [[-3, 2, 0], [-1, 3, 0], [2, 3, 0]], width = 0.4}]
    text = [{text = 'H', position = [2, 2, 0]}]
)";

TEST_F(Lab, AfterEachRandomEditTheSavedFileOpensToTheSamePictureAndUndoRetracesThem) {
    request.size = {96, 64};
    Editor editor(player, {.scene = folder.write("scene.toml", everyTable)});
    ScenePlayer reopened(glLoader(), [](const std::string& warning) { ADD_FAILURE() << warning; });
    const auto written = [&] { return writeScene(editor.document(), folder.path); };
    // A fast path adds light in the order that the bolts came, which a file does not hold, and each sum is
    // rounded.
    const auto sortedPicture = [&](ScenePlayer& of) {
        request.overrides.settings.emplace(of.document().render).switches.fastPaths = false;
        of.drawFrame(request);
        return of.view().picture().read();
    };
    std::vector<std::string> versions{written()};
    Dice dice(29);
    int refused = 0;
    for (int i = 0; i < 60; ++i) {
        const Edit edit = randomEdit(editor, dice);
        SCOPED_TRACE(std::to_string(i) + ": " + edit.name);
        try {
            editor.apply(edit);
            editor.endGesture();
            versions.push_back(written());
        } catch (const billboard::Error&) {
            ++refused;
            ASSERT_EQ(written(), versions.back());
        }
        if (dice.below(6) == 0 && versions.size() > 1) {
            editor.undo();
            versions.pop_back();
        }
        fire(player.snapshot(), player.now());
        player.advance(0.3);
        editor.save(folder.path / "saved.toml", true);
        reopened.show(openScene((folder.path / "saved.toml").string()));
        ASSERT_TRUE(samePicture(sortedPicture(player), sortedPicture(reopened)));
    }
    EXPECT_GT(refused, 2);
    EXPECT_GT(versions.size(), 25U);
    for (; !versions.empty(); versions.pop_back(), editor.undo()) {
        ASSERT_EQ(written(), versions.back());
    }
}

TEST_F(Lab, EveryLessonControlDrawsAndUntouchedAsksForNoEdit) {
    Editor editor(player, {.scene = folder.write(
                               "scene.toml", everyTable + std::string("render.axial_solver = 'iterative'"))});
    request.size = {640, 480};
    picture();
    Gui gui(nullptr);
    PanelState state;
    state.lessons = {{"a", "A"}};
    state.scenes = {{"b", "B"}};
    PlayerControls controls;
    DifferenceTour tour;
    const std::string noError;
    for (std::size_t i = 0; i < namesOf<Control>.size(); ++i) {
        editor.apply(editLesson("lesson", {.text = "Try it.", .control = static_cast<Control>(i)}));
        const Snapshot shown = player.snapshot();
        Requests requests;
        gui.beginFrame(request.size, true);
        arrangeWindow(state, shown, false);
        ASSERT_NO_THROW(drawPanel({editor.document(),
                                   editor.source(),
                                   editor.history(),
                                   shown,
                                   player.now(),
                                   controls,
                                   tour,
                                   state,
                                   requests,
                                   frame,
                                   {{}, noError, {}},
                                   {},
                                   false}))
            << namesOf<Control>[i];
        Gui::endFrame();
        EXPECT_TRUE(requests.edits.empty()) << namesOf<Control>[i];
    }
}

} // namespace
} // namespace test
