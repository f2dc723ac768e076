#include "lab/options/command_line.hpp"

#include "lab/files/input_error.hpp"
#include "lab/scene/names.hpp"
#include "lab/scene/number_text.hpp"
#include "support/standard.hpp"

#include <CLI/CLI.hpp>

#include <charconv>

namespace lab {
namespace {

template <class Enum>
Enum parseChoice(const std::string& option, const std::string& given) {
    const std::optional<std::size_t> index = findName(namesOf<Enum>, given);
    if (!index) {
        throw inputError(unknownName(option, given, namesOf<Enum>));
    }
    return static_cast<Enum>(*index);
}

template <class Enum>
std::string choicesOf() {
    std::string list;
    for (const std::string_view name : namesOf<Enum>) {
        list += (list.empty() ? "" : "|") + std::string(name);
    }
    return list;
}

template <class Enum>
void addChoice(CLI::App& app, const std::string& option, std::optional<Enum>& value,
               const std::string& help) {
    const auto store = [&value, option](const std::string& given) {
        value = parseChoice<Enum>(option, given);
    };
    app.add_option_function<std::string>(option, store, help)->type_name(choicesOf<Enum>());
}

glm::ivec2 parseSize(std::string_view text) {
    const auto side = [&](std::string_view digits) {
        int value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (error == std::errc::result_out_of_range || value > 1 << 16) {
            throw inputError("--size " + inQuotes(text) + " is over every driver's framebuffer limit");
        }
        if (end != digits.data() + digits.size() || value <= 0) {
            throw inputError("--size must be a width and a height, such as 1280x720, not " + inQuotes(text));
        }
        return value;
    };
    const std::size_t cross = text.find_first_of("xX");
    return {side(text.substr(0, cross)), side(cross == std::string_view::npos ? "" : text.substr(cross + 1))};
}

double parseTime(const std::string& text) {
    const double seconds = parseNumber(text).value_or(-1.0);
    if (!(seconds >= 0.0 && seconds <= 1e9)) {
        throw inputError("--time must be from 0 to 1e9 seconds, not " + inQuotes(text));
    }
    return seconds;
}

void addSharedOptions(CLI::App& app, Options& options) {
    app.add_option("SCENE", options.scene,
                   "A .toml file, a built-in scene, an image, an atlas or a model; by default the showcase")
        ->type_name("");
    addChoice(app, "--technique", options.technique, "Default: vertex-shader");
    addChoice(app, "--facing", options.facing, "For vertex-shader. Default: plane");
    const auto addSolver = [&](const std::string& given) {
        options.solvers.push_back(parseChoice<Solver>("--solver", given));
    };
    app.add_option("--solver", "For cpu-matrix; repeatable; each applies to its own kind")
        ->type_name(choicesOf<Solver>())
        ->take_all()
        ->each(addSolver);
    addChoice(app, "--code", options.code, "Which code draws the billboards. Default: library");
    addChoice(app, "--view", options.view, "Default: normal");
    app.add_option_function<std::string>(
           "--size", [&](const std::string& given) { options.size = parseSize(given); }, "Default: 1280x720")
        ->type_name("WxH");
    app.add_option("--report", options.report, "Write a JSON report on exit; - is standard output")
        ->type_name("FILE");
    app.add_option("--shader-dir", options.shaderDirectory, "Use these shaders; the window reloads them")
        ->type_name("DIR");
}

} // namespace

CommandLine parseCommandLine(std::vector<std::string> arguments) {
    Options options;
    CLI::App app("Billboard Lab: see, compare and take every way to draw a billboard.\nWith no command, it "
                 "opens the window.",
                 "billboard-lab");
    app.option_defaults()->take_last();
    app.require_subcommand(0, 1);
    app.set_version_flag("--version", "billboard-lab " LAB_VERSION);
    addSharedOptions(app, options);

    const auto notEmpty = [](const std::string& name) {
        return std::string(name.empty() ? "it needs a file's name" : "");
    };
    CLI::App& render =
        *app.add_subcommand("render", "Draw one frame to a PNG or JPEG file; needs no display");
    addSharedOptions(render, options);
    render.add_option("-o,--output", options.output, "The picture to write")
        ->type_name("F.png")
        ->required()
        ->check(notEmpty);
    render
        .add_option_function<std::string>(
            "--time", [&](const std::string& given) { options.time = parseTime(given); },
            "Simulate this long first")
        ->type_name("SECONDS");

    CLI::App& bench =
        *app.add_subcommand("bench", "Time whole frames while the camera turns; needs no display");
    addSharedOptions(bench, options);
    bench.add_option("--frames", options.frames, "Timed frames, after 3 warm-up ones. Default: 15")
        ->check(CLI::Range(1, 1'000'000'000));
    bench.add_option("-o,--output", options.output, "Also save the last frame")->type_name("F.png");

    bench.add_flag("--like-for-like", options.likeForLike,
                   "Use only the fast paths that all three techniques have");

    bool suite = false;
    bench.add_flag("--suite", suite, "Run every workload, and print a table to paste")
        ->excludes("SCENE", "--output", "--report");

    CLI::App& bake = *app.add_subcommand("bake", "Make an impostor of a model; needs no display");
    bake.add_option("MODEL", options.scene, "A .gltf, .glb or .obj file")->type_name("")->required();
    bake.add_option("-o,--output", options.output, "The colours to write; its other files go beside it")
        ->type_name("F.png")
        ->required();
    bake.add_option("--views", options.bake.views, "Along each side of the sheet. Default: 16")
        ->check(CLI::Range(2, 64));
    bake.add_option("--view-size", options.bake.viewSize, "In pixels. Default: 128")
        ->check(CLI::Range(8, 1024));
    bake.add_flag("--from-below", options.bake.fromBelow,
                  "Bake the whole sphere of directions, not only the upper half");

    CLI::App& check = *app.add_subcommand(
        "check", "Compare this driver's pictures with a reference renderer's; needs no display");
    check.add_option("--shader-dir", options.shaderDirectory, "Use these shaders")->type_name("DIR");

    const CLI::App& scenes = *app.add_subcommand("scenes", "List the built-in scenes");
    try {
        ranges::reverse(arguments); // CLI11 takes them from the back.
        app.parse(arguments);
    } catch (const CLI::ParseError& error) {
        return {app.exit(error) == 0 ? Command::answered : Command::wrong};
    }
    const Command command = check.parsed()    ? Command::check
                            : scenes.parsed() ? Command::scenes
                            : bake.parsed()   ? Command::bake
                            : suite           ? Command::suite
                            : render.parsed() ? Command::render
                            : bench.parsed()  ? Command::bench
                                              : Command::window;
    return {command, options};
}

} // namespace lab
