#pragma once

#include "billboard/c/structs.hpp"
#include "billboard/effects.hpp"

#include <variant>

// What each kind of handle names. A view's is in view_object.hpp.
namespace billboard::c {

template <>
struct ObjectOf<bb_renderer> : Object {
    static constexpr const char* name = "renderer";

    template <class Kind>
    ObjectOf(Kind made, WarningHandler handler) : either(std::move(made)), warn(std::move(handler)) {}

    template <class Kind>
    Kind& as() {
        if (!std::holds_alternative<Kind>(either)) {
            refuse(std::is_same_v<Kind, Renderer> ? "this needs a GL renderer"
                                                  : "this needs a quad renderer");
        }
        return std::get<Kind>(either);
    }
    SpriteId addSheet(Sheet sheet, const SpriteOptions& options) {
        return std::visit([&](auto& one) { return one.addSheet(std::move(sheet), options); }, either);
    }
    void replaceSheet(SpriteId id, Sheet sheet, const SpriteOptions& options) {
        std::visit([&](auto& one) { one.replaceSheet(id, std::move(sheet), options); }, either);
    }
    void warnOfEach(const std::vector<std::string>& warnings) const {
        std::for_each(warnings.begin(), warnings.end(), warn);
    }

    std::variant<Renderer, QuadBuilder> either;
    WarningHandler warn;
    std::vector<bb_batch> batches; ///< Of the last quads, like the next.
    std::vector<bb_atlas_update> updates;
};

/// An object that is one of the library's, and nothing more.
template <class Value>
struct Holder : Object {
    template <class... Arguments>
    explicit Holder(Arguments&&... arguments) : value(std::forward<Arguments>(arguments)...) {}
    Value value;
    bb_renderer owner{}; ///< Of the sprites that it uses.
};

template <>
struct ObjectOf<bb_set> : Holder<BillboardSet> {
    static constexpr const char* name = "set";
    using Holder::Holder;
};

template <>
struct ObjectOf<bb_font> : Holder<Font> {
    static constexpr const char* name = "font";
    using Holder::Holder;
};

template <>
struct ObjectOf<bb_emitter> : Holder<Emitter> {
    static constexpr const char* name = "emitter";
    using Holder::Holder;
};

template <>
struct ObjectOf<bb_trail> : Holder<Trail> {
    static constexpr const char* name = "trail";
    using Holder::Holder;
};

template <>
struct ObjectOf<bb_effects> : Holder<Effects> {
    static constexpr const char* name = "effects";
    using Holder::Holder;
};

inline bb_billboard billboardToC(bb_renderer owner, const Billboard& billboard) {
    auto c = toC<bb_billboard>(billboard);
    c.sprite = handleOf(owner, billboard.sprite);
    return c;
}

template <class Handle, class... Arguments>
std::shared_ptr<Object> makeOwned(bb_renderer owner, Arguments&&... arguments) {
    const auto made = std::make_shared<ObjectOf<Handle>>(std::forward<Arguments>(arguments)...);
    made->owner = owner;
    return made;
}

} // namespace billboard::c
