#include "cli/arguments.h"

#include <iterator>

#include "base/files.h"
#include "support/scratch.h"

namespace linden {
namespace {

using testing::HasSubstr;

Arguments parseLine(const std::string& line) {
    std::istringstream words(line);
    return parseArguments({std::istream_iterator<std::string>(words), {}});
}

TEST(Arguments, AWordThatIsNoCommandIsAFileForTheViewer) {
    EXPECT_EQ(parseLine("").verb, Verb::view);
    const Arguments arguments = parseLine("plants.l -s Fern --frame-log log.csv --to 9");
    EXPECT_EQ(arguments.verb, Verb::view);
    EXPECT_EQ(arguments.file, "plants.l");
    EXPECT_EQ(arguments.system, "Fern");
    EXPECT_EQ(arguments.frameLog, "log.csv");
    EXPECT_EQ(arguments.film.to, 9);
    EXPECT_EQ(parseLine("info list").file, "list");
    EXPECT_EQ(parseLine("info -- -F;F:FF;2").file, "-F;F:FF;2");
}

TEST(Arguments, SettingsReplaceOnlyWhatTheyName) {
    Recipe stored{.order = 7};
    stored.style.lineWidth = 3;
    const Recipe recipe =
        parseLine(
            "-n 1 render -D a=1 - -Db=-2 --center -.5,-2,3 --yaw -30 -n4.5 --roll=9 --trace 0.5 "
            "--widths steps --stem-scale 2 -o a.png")
            .applyTo(stored);
    EXPECT_EQ(recipe.order, 4.5);
    EXPECT_EQ(recipe.options.overrides.constants, (std::map<std::string, double>{{"a", 1}, {"b", -2}}));
    EXPECT_EQ(recipe.camera, (Camera{.center = BigPoint{-0.5, -2, 3}, .yaw = -30, .roll = 9}));
    EXPECT_EQ(recipe.style, (Style{.lineWidth = 3,
                                   .widthUnit = WidthUnit::steps,
                                   .stemScale = 2,
                                   .trace = 0.5,
                                   .light = Light::plain}));
}

TEST(Arguments, AGivenViewIsPlainUnlessStudioLightIsAskedFor) {
    const auto lightOf = [](const char* line, const Recipe& stored = {}) {
        return parseLine(line).applyTo(stored).style.light;
    };
    EXPECT_EQ(lightOf("a --yaw 10 --fov 0"), Light::studio);
    EXPECT_EQ(lightOf("a --span 3 --fov 30"), Light::plain);
    EXPECT_EQ(lightOf("a --light studio --center 1,2"), Light::studio);
    EXPECT_EQ(lightOf("a --center 1,2 --light studio --span 3"), Light::studio);
    EXPECT_EQ(lightOf("a --span 3", parseRecipe(serializeRecipe({}))), Light::plain);
    // A close view that was saved in studio light keeps it.
    EXPECT_EQ(lightOf("a --span 3", parseRecipe(serializeRecipe({.camera = {.span = 5}}))), Light::studio);
    EXPECT_EQ(parseLine("a --sun=-30,45.5").given().style.sun, (SkyPlace{-30, 45.5}));
    for (const char* line :
         {"a --sun 30", "a --sun 0,91", "a --fov 180", "a --fov=-1", "a --light on", "a --ground no"})
        EXPECT_THROW(parseLine(line), UsageError) << line;
}

TEST(Arguments, Resources) {
    const Resources resources = parseLine("info a --threads 3 --max-memory 2G").resources;
    EXPECT_EQ(resources.threads, 3);
    EXPECT_EQ(resources.memory, std::size_t{2} << 30);
}

TEST(Arguments, TheRendererIsLeftToTheSettingsUnlessGiven) {
    EXPECT_EQ(parseLine("a").renderer, std::nullopt);
    EXPECT_EQ(parseLine("a --renderer auto").renderer, Renderer::automatic);
    EXPECT_EQ(parseLine("render a -o b.png --renderer gpu").renderer, Renderer::gpu);
    EXPECT_EQ(parseLine("animate a -o b.gif --renderer software").renderer, Renderer::software);
}

TEST(Arguments, ASweepAloneIsAllOfAFilmsMotion) {
    const FilmOptions film = parseLine("animate a -o b.gif --sweep R=-1:2.5 --seconds 3 --framing fixed").film;
    EXPECT_EQ(film.motion, FilmMotion::none);
    EXPECT_EQ(std::tie(film.sweep.value().name, film.sweep->from, film.sweep->to), std::tuple("R", -1, 2.5));
    EXPECT_EQ(film.seconds, 3);
    EXPECT_EQ(film.framing, Framing::fixed);
    EXPECT_EQ(parseLine("animate a -o b.gif --sweep angle=1:2 --to 4").film.motion, FilmMotion::grow);
    EXPECT_EQ(parseLine("animate a -o b.gif --motion turn").film.motion, FilmMotion::turn);
}

TEST(Arguments, TheFormatFollowsTheExtensionUnlessGiven) {
    EXPECT_EQ(parseLine("render a -o b.SVG").format, Format::svg);
    EXPECT_EQ(parseLine("render a -o b.txt --format csv").format, Format::csv);
    EXPECT_EQ(parseLine("animate a -o - --format .gif").format, Format::gif);
    for (const std::string output : {"frames", "take.2/", "take.2 --format png"}) {
        EXPECT_EQ(parseLine("animate a -o " + output).format, Format::frames) << output;
    }
}

TEST(Arguments, APlotHasAPaper) {
    EXPECT_FALSE(parseLine("render a -o b.svg").plot);
    EXPECT_EQ(parseLine("render a -o b.svg --plot a3").plot.value().paper.size, glm::dvec2(297, 420));
    const PlotOptions plot = parseLine("render a --pens 3 -o - --format svg --plot 300X200.5").plot.value();
    EXPECT_EQ(plot.paper.size, glm::dvec2(300, 200.5));
    EXPECT_EQ(plot.pens, 3);
}

TEST(Arguments, WrongUsageSaysWhatIsWrong) {
    const std::map<std::string, std::string> complaints{
        {"rendr a", "no command 'rendr'; did you mean 'render'?"},
        {"info", "needs a FILE"},
        {"info a b", "not expected: b"},
        {"info a --colour pen", "no option '--colour'; did you mean '--color'?"},
        {"info a -n", "--order"},
        {"info a -n five", "--order: expected a number"},
        {"info a --threads 0", "--threads"},
        {"info a --seed -1", "--seed"},
        {"a --renderer card", "--renderer"},
        {"animate a -o b.gif --motion spin", "grow, dive, turn, trace"},
        {"animate a -o b.gif --sweep R=1", "NAME=A:B"},
        {"animate a -o b.gif --motion dive --to 3", "only with growth"},
        {"render a -o b.png --seconds 3", "only with animate"},
        {"info a -D R", "NAME=VALUE"},
        {"info a -o b.png", "only with render or animate"},
        {"expand a -n 1.5", "whole order"},
        {"expand a --json", "only with info"},
        {"render a", "needs -o"},
        {"render a -o -", "needs --format"},
        {"render a -o b.jpg", "render writes .png"},
        {"render a -o b.gif", "animate writes films"},
        {"render a -o b --format bmp", "no format 'bmp'"},
        {"animate a -o b.png", "animate writes .gif"},
        {"animate a -o - --format png", "need a folder"},
        {"animate a -o b.gif --fps 0", "--fps"},
        {"render a -o b.svg --plot A9", "--plot: expected A4, A3, letter, or WIDTHxHEIGHT"},
        {"render a -o b.svg --plot 100", "in millimetres"},
        {"render a -o b.svg --plot 100x", "in millimetres"},
        {"render a -o b.svg --plot 0x100", "each from 10 to 5000"},
        {"render a -o b.svg --plot nanx100", "each from 10 to 5000"},
        {"render a -o b.svg --plot 100x1e9", "each from 10 to 5000"},
        {"render a -o b.png --plot A4", "only with render to .svg"},
        {"a --plot A4", "only with render to .svg"},
        {"render a -o b.svg --pens 2", "only with --plot"},
        {"render a -o b.svg --plot A4 --pens 0", "--pens"},
    };
    for (const auto& complaint : complaints) {
        EXPECT_THAT([&] { parseLine(complaint.first); },
                    testing::ThrowsMessage<UsageError>(HasSubstr(complaint.second)));
    }
}

}  // namespace
}  // namespace linden
