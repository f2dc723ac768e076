#pragma once

#include "billboard/renderer.hpp"

#include <string_view>

// Particle effects from a scene that the lab saved. This header needs the target billboard::effects.
//
//     Effects effects("explosion.toml", renderer);
//     effects.play("explosion", where, seconds);
//     renderer.prepare(view, {.camera = camera, .options = {.time = seconds}, .emitters =
//     effects.emitters(seconds)});
namespace billboard {

/// Names one playing of an effect. Never zero. Once that has ended, calls with it do nothing.
enum class EffectId : std::uint64_t {};

/// An effect is the emitters that share a `name`, or with none their sprite's name. Its place is that of the
/// first of them, and it begins with the earliest `start`. Failures throw Error; a file's is "file:line:
/// cause".
class Effects {
public:
    using AddSprite = std::function<SpriteId(Sheet, const SpriteOptions&)>;

    /// Reads the emitters of a .toml or .zip scene, and adds the sprites that they use. A file with a mistake
    /// adds none.
    Effects(const std::filesystem::path& file, const AddSprite& addSprite);
    Effects(const std::filesystem::path& file, Renderer& renderer)
        : Effects(file, [&](Sheet sheet, const SpriteOptions& options) {
              return renderer.addSheet(std::move(sheet), options);
          }) {}
    Effects(Effects&& other) noexcept;
    Effects& operator=(Effects&& other) noexcept;
    ~Effects();

    [[nodiscard]] const std::vector<std::string>& names() const;
    /// What was guessed or left out, such as the scene's other billboards.
    [[nodiscard]] const std::vector<std::string>& warnings() const;

    /// Any number may play at once. One that has ended is used again, so steady play allocates nothing.
    EffectId play(std::string_view name, const glm::dvec3& position, double time);
    /// These two are as Emitter's.
    void moveTo(EffectId id, const glm::dvec3& position, double time);
    void stop(EffectId id, double time);
    [[nodiscard]] bool hasEnded(EffectId id, double time) const;

    /// For ViewDesc::emitters: those of the effects that have not ended. It lasts until the next call of this
    /// function.
    [[nodiscard]] std::span<Emitter* const> emitters(double time);

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
