#include "cli/arguments.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <cmath>

#include "base/files.h"
#include "base/limits.h"
#include "base/spelling.h"
#include "base/text.h"
#include "cli/help.h"
#include "document/values.h"

namespace linden {
namespace {

// In the order of the enumeration. The viewer has no word.
constexpr std::array<std::string_view, 7> verbWords{"", "list", "expand", "info", "render", "animate", "help"};

std::string notationChoices() {
    std::vector<std::string_view> names;
    for (const Notation notation : allNotations()) names.push_back(notationName(notation));
    return fmt::format("{} or {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::size_t indexOfChoice(std::string_view value, std::initializer_list<std::string_view> names) {
    const auto* found = std::ranges::find(names, value);
    if (found == names.end())
        throw Error(fmt::format("expected one of {}, not '{}'", fmt::join(names.begin(), names.end(), ", "),
                                printableLine(value)));
    return found - names.begin();
}

Sweep parseSweep(std::string_view text) {
    const std::size_t equals = text.find('=');
    const std::size_t colon = text.find(':', equals);
    if (equals == 0 || colon == std::string_view::npos)
        throw Error(fmt::format("expected NAME=A:B, not '{}'", printableLine(text)));
    return {std::string(text.substr(0, equals)), parseNumber(text.substr(equals + 1, colon - equals - 1)),
            parseNumber(text.substr(colon + 1))};
}

/// The options of all commands. Those that describe the figure are accepted by each, so that a script can pass
/// one set of them around.
class OptionParser {
public:
    OptionParser() {
        app_.set_help_flag();
        app_.add_option("COMMAND", first_);
        app_.add_option("FILE", second_);
        addSystemOptions();
        addSettings(SettingGroup::view, "View");
        addSettings(SettingGroup::look, "Look");
        addOutputOptions();
        addGeneralOptions();
    }

    std::vector<OptionHelp> optionsHelp() const {
        std::vector<OptionHelp> rows;
        for (const CLI::Option* option : app_.get_options()) {
            if (option->get_positional()) continue;
            const std::string valueName = option->get_expected_min() > 0 ? option->get_type_name() : "";
            const std::string letter = option->get_snames().empty() ? "" : '-' + option->get_snames().front();
            rows.push_back(
                {option->get_group(), letter, option->get_name(), valueName, option->get_description()});
        }
        return rows;
    }

    Arguments parse(const std::vector<std::string>& words) {
        try {
            app_.parse(std::vector(words.rbegin(), words.rend()));
        } catch (const CLI::ExtrasError& error) {
            refuseUnknownOption();
            throw UsageError(error.what());
        } catch (const CLI::ParseError& error) {
            throw UsageError(error.what());
        }
        if (isGiven("--help") || isGiven("--version"))
            return {.verb = isGiven("--help") ? Verb::help : Verb::version};
        readVerbAndFile();
        // A sweep alone is all of the motion.
        if (isGiven("--sweep") && !isGiven("--motion") && !isGiven("--from") && !isGiven("--to") &&
            !isGiven("--seconds-per-order"))
            arguments_.film.motion = FilmMotion::none;
        requireOptionsOfVerb();
        if (arguments_.verb == Verb::render || arguments_.verb == Verb::animate)
            arguments_.format = chooseFormat();
        if (isGiven("--plot")) {
            if (arguments_.format != Format::svg) throw UsageError("--plot goes only with render to .svg");
            arguments_.plot = plot_;
        }
        return arguments_;
    }

private:
    using Text = const std::string&;

    bool isGiven(const char* name) const { return app_.count(name) > 0; }

    void refuseUnknownOption() const {
        std::vector<std::string> known;
        for (const CLI::Option* option : app_.get_options()) known.push_back(option->get_name());
        for (Text word : app_.remaining()) {
            if (word == "--") return;
            if (word.size() < 2 || !word.starts_with('-')) continue;
            const std::string name = word.substr(0, word.find('='));
            throw UsageError(fmt::format("there is no option '{}'{}", name, spellingHint(name, known)));
        }
    }

    /// Where an option is given twice, `use` sees both in turn.
    void add(std::string_view names, std::string_view valueName, std::string_view help,
             std::function<void(Text)> use) {
        const std::string longName(names.substr(names.find("--")));
        const auto useEach = [longName, use = std::move(use)](const CLI::results_t& values) {
            try {
                for (Text value : values) use(value);
            } catch (const FileError&) {
                throw;
            } catch (const Error& error) {
                throw UsageError(fmt::format("{}: {}", longName, error.what()));
            }
            return true;
        };
        app_.add_option(std::string(names), useEach, std::string(help))
            ->type_name(std::string(valueName))
            ->take_all()
            ->group(heading_);
    }

    void addSettings(SettingGroup group, const char* heading) {
        heading_ = heading;
        for (const Setting& setting : allSettings()) {
            if (setting.group != group) continue;
            add(setting.option, setting.valueName, setting.help, [this, &setting](Text value) {
                Recipe trial;
                setting.set(trial, value);
                arguments_.settings.push_back({&setting, value});
            });
        }
    }

    void addSystemOptions() {
        heading_ = "System";
        add("-s,--system", "NAME", "The entry of a file that holds several",
            [this](Text value) { arguments_.system = value; });
        add("--notation", "NAME", notationChoices(),
            [this](Text value) { arguments_.notation = parseNotation(value); });
        addSettings(SettingGroup::system, "System");
    }

    void addOutputOptions() {
        heading_ = "Output";
        add("-o,--output", "OUT", "The file to write; - is standard output",
            [this](Text value) { arguments_.output = value; });
        add("--format", "EXT", "The format, where OUT's extension does not give it", [this](Text value) {
            format_ = formatNamed(value);
            if (!format_) throw Error(fmt::format("there is no format '{}'", value));
        });
        add("--plot", "PAPER", "An SVG for a pen plotter: A4, A3, letter or WxH in mm",
            [this](Text value) { plot_.paper = parsePaper(value); });
        add("--pens", "N", "For a plot: merge the colours into at most N pens",
            [this](Text value) { plot_.pens = parseWholeNumber(value, 1, PlotOptions::mostPens); });
        app_.add_flag("--json", arguments_.json, "For info: print JSON")->group(heading_);
        FilmOptions& film = arguments_.film;
        add("--from", "A", "The order at which growth starts (0)",
            [&film](Text value) { film.from = parseOrder(value); });
        add("--to", "B", "The order at which it ends (the system's own)",
            [&film](Text value) { film.to = parseOrder(value); });
        add("--motion", "NAME", "For animate: grow, dive, turn or trace (grow)", [&film](Text value) {
            film.motion = static_cast<FilmMotion>(indexOfChoice(value, {"grow", "dive", "turn", "trace"}));
        });
        add("--seconds", "S", "For animate: how long the film is",
            [&film](Text value) { film.seconds = parseNumberWithin(value, 0.001, 100'000); });
        add("--sweep", "NAME=A:B", "For animate: a constant, or angle, runs from A to B",
            [&film](Text value) { film.sweep = parseSweep(value); });
        add("--framing", "MODE", "For animate: fit each frame, or keep the last one's view fixed",
            [&film](Text value) {
                film.framing = static_cast<Framing>(indexOfChoice(value, {"fit", "fixed"}));
            });
        add("--fps", "N", "For animate: frames a second (30)",
            [&film](Text value) { film.framesPerSecond = parseNumberWithin(value, 0.01, 1000); });
        add("--seconds-per-order", "S", "The pace of growth (1)", [this](Text value) {
            arguments_.secondsPerOrder = parseNumberWithin(value, 0.001, 100'000);
            arguments_.film.secondsPerOrder = *arguments_.secondsPerOrder;
        });
    }

    void addGeneralOptions() {
        heading_ = "General";
        Resources& resources = arguments_.resources;
        add("--renderer", "NAME", "Who draws the fine detail: auto, gpu or software",
            [this](Text value) { arguments_.renderer = parseRenderer(value); });
        add("--threads", "N", "Threads to work on (one for each core)", [&resources](Text value) {
            resources.threads = static_cast<int>(parseWholeNumber(value, 1, limits::threads));
        });
        add("--max-memory", "SIZE", "The memory limit, as 512M or 4G (half of the machine's)",
            [&resources](Text value) { resources.memory = parseByteCount(value); });
        app_.add_flag("--timings", arguments_.timings, "Print each stage's time, as JSON on standard error")
            ->group(heading_);
        add("--frame-log", "FILE", "For the viewer: write each frame's time as CSV",
            [this](Text value) { arguments_.frameLog = value; });
        app_.add_flag("-h,--help")->description("Print this help")->group(heading_);
        app_.add_flag("--version")->description("Print the version")->group(heading_);
    }

    void readVerbAndFile() {
        if (!isGiven("COMMAND")) return;
        const auto* const word = std::find(verbWords.begin() + 1, verbWords.end(), first_);
        if (word == verbWords.end()) {
            if (isGiven("FILE")) {
                const std::vector<std::string> known(verbWords.begin() + 1, verbWords.end());
                throw UsageError(
                    fmt::format("there is no command '{}'{}", first_, spellingHint(first_, known)));
            }
            arguments_.file = first_;
            return;
        }
        arguments_.verb = static_cast<Verb>(word - verbWords.begin());
        if (isGiven("FILE")) {
            arguments_.file = second_;
        } else if (arguments_.verb != Verb::list && arguments_.verb != Verb::help) {
            throw UsageError(
                fmt::format("{} needs a FILE: a path, - for standard input, or a gallery name", first_));
        }
    }

    void requireOptionsOfVerb() const {
        const Verb verb = arguments_.verb;
        const auto allowOnly = [&](bool allowed, std::string_view where,
                                   std::initializer_list<const char*> names) {
            for (const char* name : names) {
                if (!allowed && isGiven(name))
                    throw UsageError(fmt::format("{} goes only with {}", name, where));
            }
        };
        allowOnly(verb == Verb::render || verb == Verb::animate, "render or animate", {"--output", "--format"});
        allowOnly(verb == Verb::animate, "animate", {"--fps", "--motion", "--seconds", "--sweep", "--framing"});
        allowOnly(arguments_.film.motion == FilmMotion::grow, "growth",
                  {"--from", "--to", "--seconds-per-order"});
        allowOnly(arguments_.film.motion != FilmMotion::dive, "a motion other than dive", {"--sweep"});
        allowOnly(verb == Verb::animate || verb == Verb::view, "animate or the viewer",
                  {"--from", "--to", "--seconds-per-order"});
        allowOnly(isGiven("--plot"), "--plot", {"--pens"});
        allowOnly(verb == Verb::info, "info", {"--json"});
        allowOnly(verb == Verb::view, "the viewer", {"--frame-log"});
        const double order = verb == Verb::expand ? arguments_.given().order.value_or(0) : 0;
        if (order != std::floor(order)) throw UsageError("expand needs a whole order");
    }

    Format chooseFormat() const {
        const bool film = arguments_.verb == Verb::animate;
        const std::filesystem::path output = arguments_.output;
        if (output.empty()) throw UsageError(fmt::format("{} needs -o OUT, the file to write", first_));
        if (output == "-" && !format_) throw UsageError("-o - needs --format");
        std::optional<Format> format = format_ ? format_ : formatNamed(output.extension().string());
        std::error_code ignored;
        const bool folder = !output.has_extension() || is_directory(output, ignored);
        if (film && (format_ == Format::png || (!format_ && folder))) format = Format::frames;
        if (format == Format::frames && output == "-") throw UsageError("frames need a folder, and not -o -");
        if (format && isFilm(*format) == film) return *format;
        throw UsageError(film ? "animate writes .gif, .mp4, .webm, or a folder of frames (end its name with /)"
                              : "render writes .png, .svg, .csv, .obj or .glb; animate writes films");
    }

    CLI::App app_{"", "linden"};
    Arguments arguments_;
    std::string first_;
    std::string second_;
    std::optional<Format> format_;
    PlotOptions plot_;
    /// In the help, of the options being added.
    const char* heading_ = "";
};

}  // namespace

Recipe Arguments::applyTo(Recipe recipe) const {
    for (const auto& [setting, value] : settings) setting->set(recipe, value);
    return recipe;
}

Arguments parseArguments(const std::vector<std::string>& words) {
    return OptionParser().parse(words);
}

std::vector<OptionHelp> allOptions() {
    return OptionParser().optionsHelp();
}

}  // namespace linden
