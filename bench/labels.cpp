// The library's CPU time for 10,000 decluttered labels, against the same glyphs as one plain billboard each.
// The camera moves in every frame, so nothing is reused. A scissor keeps the pixels, which are not measured,
// cheap.
#include "billboard/common/random.hpp"
#include "billboard/renderer.hpp"
#include "billboard/text.hpp"
#include "lab/assets/fonts.hpp"
#include "lab/gpu/frame_target.hpp"
#include "lab/platform/offscreen_context.hpp"
#include "support/stopwatch.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cstdio>
#include <map>

namespace {

using namespace billboard;

constexpr int labelCount = 10'000;
constexpr int frameCount = 41;

double medianOf(std::vector<double> times) {
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

std::string placeName(billboard::detail::Random& random) {
    std::string name(1, static_cast<char>('A' + random.bits() % 26));
    for (std::uint64_t left = 4 + random.bits() % 7; left > 0; --left) {
        name += static_cast<char>('a' + random.bits() % 26);
    }
    return name;
}

class LabelBench {
public:
    LabelBench(const GlLoader& loader, Font& font, float emPixels) : renderer_(loader), font_(font) {
        std::map<const Image*, SpriteId> glyphSprites;
        for (std::uint64_t i = 0; i < labelCount; ++i) {
            billboard::detail::Random random(1, i);
            const Label label = font.layOut(placeName(random), {.outline = 0.1F});
            const Billboard whole{
                .position = {160.0F * random.signedUnit(), 0.0F, 90.0F * random.signedUnit()},
                .sprite = renderer_.addSheet(label.sheet),
                .sizeUnit = SizeUnit::pixels,
                .size = emPixels * label.size,
                .declutter = true,
                .priority = random.unit()};
            last_ = labels_.add(whole);
            for (const Glyph& glyph : label.sheet.lettering->glyphs) {
                if (!glyphSprites.contains(glyph.field.get())) {
                    glyphSprites[glyph.field.get()] = renderer_.addSprite(*glyph.field);
                }
                const glm::vec2 share(glyph.box.z - glyph.box.x, glyph.box.w - glyph.box.y);
                glyphs_.add({.position = whole.position,
                             .sprite = glyphSprites[glyph.field.get()],
                             .sizeUnit = SizeUnit::pixels,
                             .size = whole.size * share,
                             .anchor = (0.5F - glm::vec2(glyph.box)) / share});
            }
        }
    }

    /// Takes turns between the three kinds of frame, so that a busy machine slows them alike.
    void printRow(float emPixels) {
        std::vector<double> labelMs;
        std::vector<double> glyphMs;
        std::vector<double> changeMs;
        for (int frame = 0; frame < frameCount; ++frame) {
            labelMs.push_back(draw(labelView_, labels_, frame).prepareMs);
            glyphMs.push_back(draw(glyphView_, glyphs_, frame).prepareMs);
        }
        std::size_t shown = 0;
        labelView_.forEachDrawn([&](const DrawnBillboard& /*label*/) { ++shown; });
        for (int frame = 0; frame < frameCount; ++frame) {
            double editMs = 0.0;
            {
                const detail::Stopwatch editing(editMs);
                renderer_.replaceSheet(
                    labels_.get(last_).sprite,
                    font_.layOut("Score " + std::to_string(frame), {.outline = 0.1F}).sheet);
            }
            changeMs.push_back(editMs + draw(labelView_, labels_, frame).prepareMs);
        }
        std::printf("| %g | %zu | %.2f | %zu | %.2f | %.2f | %.2f |\n", static_cast<double>(emPixels), shown,
                    medianOf(labelMs), glyphs_.size(), medianOf(glyphMs),
                    medianOf(labelMs) / medianOf(glyphMs), medianOf(changeMs));
    }

private:
    DrawStats draw(PreparedView& view, BillboardSet& set, int frame) {
        const glm::dvec3 eye(0.2 * frame, 190.0, 40.0);
        const Camera camera{glm::lookAt(eye, glm::dvec3(0.0), glm::dvec3(0.0, 1.0, 0.0)),
                            glm::perspective(glm::radians(60.0F), 16.0F / 9.0F, 1.0F, 1000.0F)};
        const std::array sets{&set};
        renderer_.prepare(view, {.camera = camera, .sets = sets});
        return renderer_.submit(view);
    }

    Renderer renderer_;
    Font& font_;
    BillboardSet labels_;
    BillboardSet glyphs_;
    BillboardId last_{};
    PreparedView labelView_;
    PreparedView glyphView_;
};

} // namespace

int main() {
    const lab::OffscreenContext context;
    const detail::Gl gl = detail::loadGl(context.loader());
    lab::FrameTarget target(gl);
    target.begin({.size = {1920, 1080}});
    gl.Viewport(0, 0, 1920, 1080);
    gl.Enable(GL_SCISSOR_TEST);
    gl.Scissor(0, 0, 1, 1);
    const std::string_view roboto = detail::findFile(lab::embeddedFonts(), "roboto.ttf")->content;
    Font font(std::as_bytes(std::span(roboto)), "Roboto");

    std::puts("| Em, pixels | Labels shown | Labels, ms | Glyphs | Plain glyphs, ms | Ratio | With one label "
              "changed, ms |\n"
              "| --- | --- | --- | --- | --- | --- | --- |");
    // At the smaller size few labels overlap, so that decluttering saves little drawing.
    for (const float emPixels : {14.0F, 2.0F}) {
        LabelBench(context.loader(), font, emPixels).printRow(emPixels);
    }
}
