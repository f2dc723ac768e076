#include "billboard/gl/programs.hpp"

#include "billboard/gl/layout.hpp"

#include <cassert>

namespace billboard::detail {
namespace {

constexpr std::uint64_t firstUtilityKey = std::uint64_t{1} << 48U;

bool isImpostor(VertexPath path) {
    return path == VertexPath::impostor || path == VertexPath::flatImpostor;
}

/// Calls `visit` with each general variant that there is.
template <class Visit>
void forEachGeneral(const Visit& visit) {
    for (const VertexPath path : {VertexPath::cpuMatrix, VertexPath::viewCheat, VertexPath::vertexShader}) {
        for (const Output output : {Output::solid, Output::blended, Output::weighted}) {
            visit(Variant{path, output}.general());
        }
    }
    for (const VertexPath path : {VertexPath::caster, VertexPath::impostor, VertexPath::flatImpostor}) {
        visit(Variant{path, Output::solid}.general());
    }
}

bool hasEdits(const ShaderSources& sources) {
    return ranges::any_of(embeddedShaders(), [&](const EmbeddedFile& file) {
        return !file.name.starts_with("lab/") && sources.text(std::string(file.name)) != file.content;
    });
}

} // namespace

Variant Variant::general() const {
    Variant all{path, output};
    for (const SwitchRow& row : switchTable) {
        all.switches.add(row.value);
    }
    return all;
}

std::uint64_t Variant::key() const {
    return switches.low | static_cast<std::uint64_t>(path) << 32U |
           static_cast<std::uint64_t>(output) << 36U | static_cast<std::uint64_t>(primitive) << 40U;
}

ProgramDesc describe(const Variant& variant) {
    assert(variant.primitive == Primitive::triangles ||
           (variant.path < VertexPath::caster && variant.output != Output::solid));
    assert(variant.output != Output::solid || variant.switches.has(Switch::cutout));
    std::string preamble = declareSwitch("HAS_BLENDED", variant.output != Output::solid);
    // Only the preprocessor can choose between sets of varyings, so each HAS_NAME is also a macro, WITH_NAME.
    const auto define = [&](const std::string& name, bool value) {
        preamble += "#define " + name + (value ? " 1\n" : " 0\n");
    };
    for (const SwitchRow& row : switchTable) {
        preamble += declareSwitch(row.glsl, variant.switches.has(row.value));
        define("WITH" + std::string(row.glsl.substr(row.glsl.find('_'))), variant.switches.has(row.value));
    }
    define("WITH_POINTS", variant.primitive != Primitive::triangles);
    define("WITH_ONE_COLOR", variant.primitive == Primitive::oneColorPoints);
    define("WITH_ONE_READ",
           !variant.switches.intersects({Switch::axis, Switch::frameBlend, Switch::trilinear, Switch::sharp,
                                         Switch::screenSize, Switch::extras}));

    if (isImpostor(variant.path)) {
        const std::string name = variant.path == VertexPath::impostor ? "impostor" : "impostor_flat";
        return {name + ".vert", withHook(name + ".frag"), preamble, true};
    }
    constexpr std::array fragments{"cutout.frag", "blended.frag", "weighted.frag"};
    return {variant.path == VertexPath::caster ? "shadow.vert"
                                               : withRibbons(static_cast<Technique>(variant.path)),
            withHook(fragments[static_cast<std::size_t>(variant.output)]), preamble, true};
}

ProgramDesc describe(Utility utility) {
    switch (utility) {
    case Utility::scatter: return {"scatter.vert", "scatter.frag"};
    case Utility::shrinkDepth: return {"fullscreen.vert", "scaled/shrink_depth.frag"};
    case Utility::findEdges: return {"fullscreen.vert", "scaled/find_edges.frag"};
    case Utility::upscaleFlat: return {"scaled/tiles.vert", "scaled/upscale_flat.frag"};
    case Utility::upscaleEdges: return {"scaled/tiles.vert", "scaled/upscale.frag"};
    case Utility::copyTexture: return {"fullscreen.vert", "copy_texture.frag"};
    default: return {"fullscreen.vert", "weighted_resolve.frag"};
    }
}

Programs::Programs(const Gl& gl, ShaderSources sources, WarningHandler onWarning)
    : gl_(&gl), sources_(std::move(sources)), onWarning_(std::move(onWarning)), edited_(hasEdits(sources_)) {}

const Program& Programs::linked(std::uint64_t key, const std::function<ProgramDesc()>& describeIt) {
    if (const auto found = refused_.find(key); found != refused_.end()) {
        throw Error(found->second);
    }
    try {
        auto found = linked_.find(key);
        if (found == linked_.end()) {
            found = linked_.try_emplace(key, *gl_, sources_, describeIt()).first;
        }
        found->second.finishLinking();
        return found->second;
    } catch (const Error& error) {
        linked_.erase(key);
        refused_.emplace(key, error);
        throw;
    }
}

const Program& Programs::get(Utility utility) {
    return linked(firstUtilityKey + static_cast<std::uint64_t>(utility), [=] { return describe(utility); });
}

const Program* Programs::tryToLink(const Variant& variant) {
    try {
        return &linked(variant.key(), [&] { return describe(variant); });
    } catch (const Error& error) {
        if (onWarning_ &&
            !std::exchange(warned_, true)) { // A driver that refuses one is likely to refuse many.
            onWarning_(std::string("the driver refused a specialised program, so a slower one is used: ") +
                       error.what());
        }
        return nullptr;
    }
}

const Program* Programs::specialised(const Variant& variant) {
    if (const auto found = linked_.find(variant.key()); found != linked_.end()) {
        return defersLinking_ && found->second.isLinking() ? nullptr : tryToLink(variant);
    }
    if (refused_.contains(variant.key())) {
        return nullptr;
    }
    if (!defersLinking_) {
        return tryToLink(variant);
    }
    // The latest are linked first: the features in use have changed since the older ones were wanted.
    std::erase_if(deferred_, [&](const Variant& other) { return other.key() == variant.key(); });
    deferred_.push_back(variant);
    return nullptr;
}

std::size_t Programs::linkDeferred(std::size_t most) {
    for (; most > 0 && !deferred_.empty(); --most) {
        tryToLink(deferred_.back());
        deferred_.pop_back();
    }
    return deferred_.size();
}

void Programs::takeOver(const Programs& earlier, bool all) {
    defersLinking_ = earlier.defersLinking_;
    forEachGeneral([&](const Variant& variant) {
        // Pairing technique n with output n compiles every shader file with few programs.
        const bool covers = variant.path >= VertexPath::caster ||
                            static_cast<int>(variant.path) == static_cast<int>(variant.output);
        if (earlier.linked_.contains(variant.key()) ||
            (all && covers && !earlier.refused_.contains(variant.key()))) {
            general(variant);
        }
    });
    for (std::uint64_t number = 0; number < static_cast<std::uint64_t>(Utility::count); ++number) {
        if (all || earlier.linked_.contains(firstUtilityKey + number)) {
            get(static_cast<Utility>(number));
        }
    }
}

} // namespace billboard::detail
