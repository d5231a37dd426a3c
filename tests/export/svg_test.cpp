#include "export/svg.h"

#include <set>
#include "document/values.h"
#include "export/export_fixture.h"

namespace linden {
namespace {

using testing::HasSubstr;
using testing::Not;

class SvgExport : public ExportTest {
protected:
    static Recipe plotterRecipe(std::string_view text, double order) {
        Recipe recipe = recipeOf(text, order, {400, 300});
        setColoring(recipe.style, "#ffffff");
        recipe.style.lineWidth = 4;
        return recipe;
    }

    Image drawnByRsvg() const {
        outputOf("rsvg-convert figure.svg -o rsvg.png");
        return load("rsvg.png");
    }
    double mismatchWithPng(const Recipe& recipe) const {
        save(recipe, "figure.svg");
        return inkMismatch(drawnByRsvg(), pictureOf(recipe));
    }
};

TEST_F(SvgExport, MatchesThePng) {
    constexpr std::string_view leafAndDot = "axiom: F(2)'[{.+f.-f.-f.}]'-F@O(0.5)\n";
    constexpr std::string_view longArcs = "A {~\nAngle 4\nAxiom (180F)300D(360@2)45\n}\n";
    for (const std::string_view text : {kochText, arcText, leafAndDot, longArcs}) {
        Recipe recipe = plotterRecipe(text, 2);
        EXPECT_LT(mismatchWithPng(recipe), 0.08) << text;
        setColoring(recipe.style, "path");
        EXPECT_LT(mismatchWithPng(recipe), 0.08) << text;
    }
}

TEST_F(SvgExport, MatchesThePngWhenZoomedTurnedOrGrowing) {
    Recipe zoomed = plotterRecipe(dragonText, 200);
    zoomed.camera = {.center = BigPoint(), .span = 12, .roll = 20};
    EXPECT_LT(mismatchWithPng(zoomed), 0.08);
    EXPECT_LT(mismatchWithPng(plotterRecipe(kochText, 1.5)), 0.08);
    EXPECT_LT(mismatchWithPng(plotterRecipe(arcText, 1.5)), 0.08);
}

TEST_F(SvgExport, AnUnbrokenCurveIsOneStrokeOfThePen) {
    const std::string svg = bytesOf(plotterRecipe(kochText, 2), "svg");
    const std::string path = svg.substr(svg.find(" d="));
    EXPECT_EQ(occurrences(svg, "<path"), 1);
    EXPECT_EQ(occurrences(path, "M"), 1);
    EXPECT_EQ(occurrences(path, "L"), 48);
    EXPECT_THAT(svg, HasSubstr("every shape in view"));
}

TEST_F(SvgExport, FacetsAreShadedAndLeaveNoSeams) {
    const std::string svg = bytesOf(plotterRecipe("axiom: ~bell\n", 0), "svg");
    std::set<std::string> fills;
    for (std::size_t at = svg.find("Z\" stroke="); at != std::string::npos;
         at = svg.find("Z\" stroke=", at + 1))
        fills.insert(svg.substr(svg.find("fill=", at), 14));
    EXPECT_GT(fills.size(), 20U);
}

TEST_F(SvgExport, ArcsStayArcsAndStraightRunsBecomeOneLine) {
    const auto pathOf = [&](std::string_view text) {
        const std::string svg = bytesOf(plotterRecipe(text, 2), "svg");
        return svg.substr(svg.find(" d="));
    };
    EXPECT_EQ(occurrences(pathOf(arcText), "A"), 9);
    EXPECT_EQ(occurrences(pathOf(arcText), "L"), 0);
    EXPECT_EQ(occurrences(pathOf("axiom: F+F\nF -> FF\n"), "L"), 2);
    EXPECT_EQ(occurrences(pathOf("axiom: F|F\n"), "L"), 2);
}

TEST_F(SvgExport, ATransparentPictureHasNoRectangleToPlot) {
    Recipe recipe = plotterRecipe(kochText, 1);
    recipe.style.background = parseBackground("transparent");
    EXPECT_THAT(bytesOf(recipe, "svg"), Not(HasSubstr("<rect")));
}

TEST_F(SvgExport, StatesTheLevelOfDetailOfAHighOrder) {
    Recipe recipe = plotterRecipe(kochText, 1000);
    Job job;
    OutputFile file(scratch / "figure.svg");
    const std::string remark =
        writeSvg(figureOf(recipe).shot(1000, {}, *recipe.size, job), recipe, job, file, 5000);
    file.commit();
    EXPECT_THAT(remark, testing::ContainsRegex("less than [0-9.]+ px"));
    EXPECT_THAT(scratch.read("figure.svg"), HasSubstr(remark.substr(remark.find("parts"))));
    EXPECT_LT(inkMismatch(drawnByRsvg(), pictureOf(recipe)), 0.25);
}

TEST_F(SvgExport, AFileOfManyMegabytesStillOpens) {
    Recipe recipe = plotterRecipe(kochText, 9);
    recipe.style.lineWidth = 1;
    EXPECT_GT(bytesOf(recipe, "svg").size(), 11'000'000);
    outputOf("rsvg-convert --export-id background figure.svg -o rsvg.png");
}

TEST_F(SvgExport, ANameStaysText) {
    Recipe recipe = plotterRecipe(kochText, 1);
    recipe.name = std::string(awkwardName) + "</title>\x01\xff";
    EXPECT_THAT(bytesOf(recipe, "svg"), HasSubstr("<title>a&lt;b&amp;&quot;c&lt;/title&gt; ?</title>"));
    EXPECT_EQ(drawnByRsvg().size, recipe.size);
}

}  // namespace
}  // namespace linden
