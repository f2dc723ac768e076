#pragma once

#include "harness/pictures.hpp"
#include "lab/commands/window_loop.hpp"

#include <imgui.h>

#include <cstdlib>
#include <map>

namespace test {

/// The whole lab with no window. It reads the screen from the glyphs that were drawn, and clicks on what it
/// reads.
class Panel : public testing::Test {
protected:
    void SetUp() override {
        if (IMGUI_VERSION_NUM >= 18700) {
            GTEST_SKIP() << "It knows the glyphs and keys of Dear ImGui 1.86 only.";
        }
        setenv("XDG_STATE_HOME", (folder.path / "state").c_str(), 1);
        std::filesystem::current_path(folder.path);
    }

    void TearDown() override {
        loop.reset();
        std::filesystem::current_path(firstFolder_);
    }

    void start(const std::string& name) {
        loop.reset();
        loop.emplace(lab::Options{.scene = name}, glLoader());
        letters_.clear();
        ImGui::GetIO().DisplayFramebufferScale = {
            0.0F, 0.0F}; // Nothing reads the panel's pixels, so none are drawn.
        frames(3);
    }

    void startWith(const std::string& text) {
        folder.write("white.tga", tgaOf(white, 8));
        folder.write("scene.toml", "sprite.w.image = 'white.tga'\n" + text);
        start("scene.toml");
    }

    void frame(const lab::Input& input = {}) {
        ImGui::GetIO().DeltaTime = 0.15F; // No two clicks make a double one.
        loop->step(input, size, 0.02);
        readScreen();
    }

    void frames(int count) {
        for (int i = 0; i < count; ++i) {
            frame();
        }
    }

    void waitForNoticesToGo() {
        for (int i = 0; i < 17; ++i) {
            loop->step({}, size, 0.5);
        }
        frame();
    }

    void drop(const std::string& name) {
        frame({.dropped = {name}});
        frames(2);
    }

    /// Where the words start, if they are in view.
    std::optional<glm::vec2> find(std::string words) const {
        std::erase(words, ' ');
        const std::size_t index = screen.find(words);
        return index == std::string::npos ? std::nullopt : std::optional(places_[index]);
    }

    testing::AssertionResult shows(const std::string& words) const {
        return testing::AssertionResult(find(words).has_value()) << "the screen says: " << screen;
    }

    bool showsAsError(std::string words) const {
        std::erase(words, ' ');
        return find(words) && colors_[screen.find(words)] == IM_COL32(255, 140, 130, 255);
    }

    /// Scrolls the panel until they are in view, and returns where they start.
    glm::vec2 reveal(const std::string& words) {
        for (int i = 0; i < 12 && !find(words); ++i) {
            ImGui::GetIO().MousePos = {16.0F, 200.0F};
            frame({.panelWheel = {0.0F, i == 0 ? 100.0F : -5.0F}});
            frame();
        }
        if (!find(words)) {
            throw std::runtime_error(words + " is not on the screen, which says: " + screen);
        }
        return *find(words);
    }

    /// The last frame is the one in which the button comes up.
    void press(glm::vec2 at, glm::vec2 drag = {}) {
        ImGuiIO& io = ImGui::GetIO();
        io.MousePos = {at.x, at.y};
        for (const bool down : {true, false}) {
            io.MouseDown[0] = down;
            frame();
            if (down && drag != glm::vec2(0.0F)) {
                io.MousePos = {at.x + drag.x, at.y + drag.y};
                frame();
            }
        }
        io.MousePos = {-1.0F, -1.0F};
    }

    void clickAt(glm::vec2 at) {
        press(at);
        frames(2);
    }

    void click(const std::string& words) { clickAt(reveal(words)); }
    void clickEach(std::initializer_list<const char*> all) {
        for (const char* const words : all) {
            click(words);
        }
    }
    // The parts of a number field, which stand before its label.
    void clickField(const std::string& label) { clickAt({40.0F, reveal(label).y}); }
    void clickPlus(const std::string& label) { clickAt(reveal(label) - glm::vec2(20.0F, 0.0F)); }
    void clickMinus(const std::string& label) { clickAt(reveal(label) - glm::vec2(50.0F, 0.0F)); }

    /// What stands before a label on its line.
    std::string valueOf(const std::string& label) {
        const glm::vec2 at = reveal(label);
        std::string value;
        for (std::size_t i = 0; i < screen.size(); ++i) {
            const bool before = std::abs(places_[i].y - at.y) < 9.0F && places_[i].x < at.x;
            value += before && screen[i] != '+' && screen[i] != '-' ? screen.substr(i, 1) : "";
        }
        return value;
    }

    void type(const std::string& text) {
        for (const char c : text) {
            ImGui::GetIO().AddInputCharacter(static_cast<unsigned>(c));
            frame();
        }
    }

    void key([[maybe_unused]] int which, bool control = false, const lab::Input& input = {}) {
        ImGuiIO& io = ImGui::GetIO();
        for (const bool down : {true, false}) {
#if IMGUI_VERSION_NUM < 18700
            io.KeysDown[io.KeyMap[which] = which] = down;
#endif
            io.KeyCtrl = down && control;
            frame(down ? input : lab::Input{});
        }
        frame();
    }

    void retype(const std::string& text) {
        key(ImGuiKey_A, true);
        type(text);
    }

    const lab::Document& document() {
        return loop->player().document();
    }

    /// Without the panel.
    Image picture(lab::ScenePlayer& player) const {
        player.drawFrame({{64, 48}});
        return player.view().picture().read();
    }
    Image picture() {
        return picture(loop->player());
    }

    TempFolder folder;
    glm::ivec2 size{640, 600};
    std::optional<lab::WindowLoop> loop;
    std::string screen; ///< Every letter that is in view. Spaces are not drawn.

private:
    void readScreen() {
        screen.clear();
        places_.clear();
        colors_.clear();
#if IMGUI_VERSION_NUM < 18700
        for (const ImFont* const font :
             letters_.empty() ? ImGui::GetIO().Fonts->Fonts : ImVector<ImFont*>()) {
            for (unsigned short c = '!'; c <= '~'; ++c) {
                letters_[{font->FindGlyph(c)->U0, font->FindGlyph(c)->V0}] = static_cast<char>(c);
            }
        }
        const ImDrawData& data = *ImGui::GetDrawData();
        for (const ImDrawList* const list :
             std::span(data.CmdLists, static_cast<std::size_t>(data.CmdListsCount))) {
            for (const ImDrawCmd& draw : list->CmdBuffer) {
                for (unsigned i = 0; i < draw.ElemCount; i += 3) {
                    const ImDrawVert* const corner =
                        list->VtxBuffer.Data + draw.VtxOffset + list->IdxBuffer.Data[draw.IdxOffset + i];
                    if (corner->uv.x == corner[1].uv.x) { // Not a glyph's top edge.
                        continue;
                    }
                    const auto letter = letters_.find({corner->uv.x, corner->uv.y});
                    if (letter == letters_.end()) {
                        continue;
                    }
                    i += 3;
                    if (corner->pos.y >= draw.ClipRect.y && corner[2].pos.y <= draw.ClipRect.w &&
                        corner->col != 0) {
                        screen += letter->second;
                        places_.emplace_back(corner->pos.x + 2.0F, 0.5F * (corner->pos.y + corner[2].pos.y));
                        colors_.push_back(corner->col);
                    }
                }
            }
        }
#endif
    }

    std::filesystem::path firstFolder_ = std::filesystem::current_path();
    std::map<std::pair<float, float>, char> letters_; ///< By their place in the font's texture.
    std::vector<glm::vec2> places_;
    std::vector<ImU32> colors_;
};

} // namespace test
