#include "base/limits.h"
#include "notation/drawn.h"
#include "support/cpfg_model.h"
#include "support/exercise.h"

namespace linden {
namespace {

std::vector<Drawn> cpfgShapes(const std::string& axiom, const std::string& view, FileContents files = {}) {
    return drawnBy(modelOf("", axiom), 0, withView("angle increment: 90\n" + view, std::move(files)));
}

std::string cpfgSketch(const std::string& axiom, const std::string& view = "") {
    return sketchOf(modelOf("", axiom), 0, withView("angle increment: 90\n" + view));
}

/// Of the polygons' corners.
std::string boxOf(const std::vector<Drawn>& shapes) {
    glm::dvec3 low(1e9);
    glm::dvec3 high(-1e9);
    for (const Drawn& shape : shapes) {
        for (const glm::dvec3& corner : shape.outline)
            std::tie(low, high) = std::pair(min(low, corner), max(high, corner));
    }
    return pointText(low) + " " + pointText(high);
}

std::string viewMessages(const std::string& view, FileContents files = {}, const std::string& axiom = "~p") {
    return messagesOf(modelOf("", axiom), Notation::cpfg, withView(view, std::move(files)));
}

}  // namespace

using testing::HasSubstr;

TEST(CpfgTurtle, ObeysEachCommand) {
    const std::pair<const char*, const char*> cases[] = {
        {"F+F&F", "0,0 0,1 -1,1 -1,1,-1"},
        {"\\+F", "0,0 0,0,1"},
        {"&$+F", "0,0 -1,0"},
        {"@M(1,2,3)F", "1,2,3 1,3,3"},
        {"@R(1,0,0)F", "0,0 1,0"},
        {"@D(2)F@Di(3)F@Dd(12)F", "0,0 0,2 0,8 0,8.5"},
        {"?(1,2)?(1,3)F$F$F", "0,0 0,6 0,8 0,9"},
        {"{.f+f}", "{0,0 0,1 -1,1}"},
    };
    for (const auto& [axiom, sketch] : cases) EXPECT_EQ(cpfgSketch(axiom), sketch) << axiom;
    EXPECT_EQ(cpfgSketch("[F%F]+F", "interpretation past %: off"), "0,0 0,1 | 0,0 -1,0");
}

TEST(CpfgTurtle, TheOldTropismActsAfterAMoveAndTheNewOneBefore) {
    // The turn is 0.5 radians: the elasticity times the sine of a right angle.
    EXPECT_EQ(cpfgSketch("FF", "tropism direction: 3,0,0\ninitial elasticity: 0.5"), "0,0 0,1 0.479,1.878");
    EXPECT_EQ(cpfgSketch("_(0.5)fF", "tropism direction: 3,0,0"), "0,1 0.479,1.878");
    EXPECT_EQ(cpfgSketch("F", "tropism: T: 3 0 0 I: 2 E: 0.25"), "0,0 0.479,0.878");
    EXPECT_EQ(cpfgSketch("[@Ts(1,0)F]@Ti(1)F", "tropism: T: 1 0 0 E: 0.25 S: 0.25"),
              "0,0 0,1 | 0,0 0.479,0.878");
}

TEST(CpfgShapes, ASurfaceIsScaledAndMovesTheTurtle) {
    const std::vector<Drawn> shapes = cpfgShapes("~p(3)F", "surface: p petal.s 2");
    ASSERT_EQ(shapes.size(), 2 * 2 * 2 + 1U);
    EXPECT_EQ(boxOf(shapes), "-3,0 3,6,1.5");
    EXPECT_EQ(pointText(shapes.back().from), "0,6");
    EXPECT_EQ(boxOf(cpfgShapes("~p(1,2,4)", "surface: p petal.s 1")), "-0.5,0 0.5,2,1");
    EXPECT_EQ(cpfgShapes("~p", "surface: p petal.s 1 3 4").size(), 24U);
    EXPECT_EQ(cpfgSketch("~t", "tsurface: t tile.ts 2"), "{0,0 2,0 0,2}");
}

TEST(CpfgShapes, ATubeFollowsItsContour) {
    const std::string tube = "#(2)@#(1)@Gs f(3)@Ge(2)";
    const std::vector<Drawn> shapes = cpfgShapes(tube, "line style: cylinder\ncontour: 1 square.con");
    EXPECT_EQ(shapes.size(), 2 * 4 * 2U);
    EXPECT_EQ(boxOf(shapes), "-1,0,-1 1,3,1");
    EXPECT_EQ(cpfgSketch(tube, "line style: pixel\ncontour: 1 square.con"), "0,0 0,1.5 0,3");
}

TEST(CpfgShapes, ARoundTubeIsLinesOnlyWhereItIsSlender) {
    const auto kindOf = [](const char* width) {
        return cpfgShapes(std::string("#") + width + "@Gs f+f@Ge(8)", "line style: cylinder").front().kind;
    };
    EXPECT_EQ(kindOf("(0.1)"), ShapeKind::line);
    EXPECT_EQ(kindOf("(0.8)"), ShapeKind::polygon);
    EXPECT_EQ(cpfgShapes("@!(3)@Gs f@Ge(1e9)", "line style: cylinder").size(), 2 * 3U * limits::tubeDivisions);
}

TEST(CpfgShapes, FunctionsAndCurvesAreNumberedFromOne) {
    const ReadOptions options = withView(readFile(modelFolder / "look.v"));
    const std::string axiom = "A(func(TAPER,0.5),func(2,0.3),func(2,7),curveGAL(1),curveY(1,0.25))";
    const auto grammar = grammarOf(modelOf("", axiom), options);
    const auto& values = grammar->axiom.parameters;
    EXPECT_THAT(std::vector(values.begin(), values.end()),
                testing::Pointwise(testing::DoubleNear(0.003), {0.75, 0.6, 2.0, 1.0, 0.25}));
    EXPECT_THAT(viewMessages("", {}, "A(func(3,0))"), HasSubstr("no function numbered 3"));
}

TEST(CpfgLook, TakesColoursFromAMapOrFromMaterials) {
    ReadOptions options = withView("");
    options.sideFiles.colorMaps = {"ramp.map"};
    EXPECT_EQ(grammarOf(modelOf("", "F"), options)->appearance.strokes[10], (Color{10, 245, 64}));
    options.sideFiles = withView("").sideFiles;
    options.sideFiles.materials = "glaze.mat";
    const auto glazed = grammarOf(modelOf("", "F"), options);
    EXPECT_EQ(glazed->appearance.strokes[1], (Color{200, 0, 0}));
    EXPECT_EQ(glazed->appearance.background, (Color{200, 220, 240}));
}

TEST(CpfgLook, AColourMapShadesASurfaceDownItsRampAndMaterialsDoNot) {
    std::string colored = readFile(modelFolder / "petal.s");
    colored.replace(colored.find("TOP COLOR: 0"), 12, "TOP COLOR: 168");
    ReadOptions options = withView(
        "shade mode: 3\nsurface ambient: 0.5\nsurface diffuse: 0\n"
        "surface: p petal.s 1\nsurface: c colored.s 1",
        {{"colored.s", colored}});
    const auto pens = [&] {
        const std::vector<Drawn> shapes = drawnBy(modelOf("", ";(104)~p~c"), 0, options);
        return std::pair<int, int>(shapes.front().pen, shapes.back().pen);
    };
    options.sideFiles.colorMaps = {"ramp.map"};
    EXPECT_EQ(pens(), std::pair(64 + 20, 128 + 20));
    options.sideFiles.colorMaps.clear();
    options.sideFiles.materials = "glaze.mat";
    EXPECT_EQ(pens(), std::pair(104, 104));
}

TEST(CpfgSideFiles, AMissingOrDamagedOneIsNamedAndTheRestIsDrawn) {
    for (const char* line :
         {"surface: p x 1", "tsurface: p x 1", "contour: 1 x", "curve: x", "function: x", "function set: x"}) {
        EXPECT_THAT(viewMessages(line), testing::ContainsRegex("warning: .*cannot read x")) << line;
        EXPECT_THAT(viewMessages(line, {{"x", "1 2\n"}}), testing::ContainsRegex("warning: in x, line [12]: "))
            << line;
        EXPECT_EQ(cpfgShapes("~pF", line, {{"x", "1 2\n"}}).size(), 1U) << line;
    }
    EXPECT_THAT(viewMessages("\ninitial scale: big"),
                HasSubstr("in look.v, line 2: 'initial scale' needs a number"));
    ReadOptions options = withView("");
    options.sideFiles.colorMaps = {"glaze.mat"};
    options.sideFiles.materials = "ramp.map";
    EXPECT_THAT(messagesOf(modelOf("", "F"), Notation::cpfg, options),
                testing::AllOf(HasSubstr("glaze.mat: a colour map has 768 bytes"),
                               HasSubstr("ramp.map: a material has 15 bytes")));
}

TEST(CpfgSideFiles, EveryPrefixOfEachKindIsSurvived) {
    const std::string text = readFile(modelFolder / "bud.l");
    const ReadOptions whole = withView(readFile(modelFolder / "look.v"));
    for (const auto& [name, bytes] : readSystem(text, Notation::cpfg, whole).sideFiles) {
        for (std::size_t length = 0; length < bytes.size(); ++length) {
            ReadOptions options = whole;
            options.sideFiles.carried[name].resize(length);
            ASSERT_TRUE(survivesEditing(text, Notation::cpfg, options)) << name << length;
        }
    }
}

TEST(CpfgLimits, SideFilesAreBounded) {
    EXPECT_THAT(viewMessages("function: x", {{"x", "points: 1001\n"}}), HasSubstr("to the limit of 1000"));
    EXPECT_THAT(viewMessages("curve: x", {{"x", "1001 2 open\n"}}), HasSubstr("to the limit of 1000"));
    EXPECT_THAT(viewMessages(repeated("curve: rod.con\n", limits::sideFiles + 1)),
                HasSubstr("more functions and curves than the limit"));
    EXPECT_THAT(viewMessages(repeated("tropism: T: 0 1 0\n", 101)), HasSubstr("more tropisms than the limit"));
    EXPECT_THAT(
        viewMessages("tsurface: p x 1",
                     {{"x", repeated(readFile(modelFolder / "tile.ts"), limits::surfaceTriangles + 1)}}),
        HasSubstr("more triangles than the limit"));
    EXPECT_THAT(viewMessages("curve: x", {{"x", std::string(limits::sideFileBytes, ' ')}}),
                HasSubstr("files pass the limit of 8"));
    FileContents many;
    std::string includes;
    for (std::size_t index = 0; index < limits::sideFiles; ++index) {
        many[std::to_string(index)];
        includes += "#include \"" + std::to_string(index) + "\"\n";
    }
    EXPECT_THAT(viewMessages(includes, many), HasSubstr("more files than the limit"));
}

TEST(Organs, AreAStepLongAndLeaveTheTurtleWhereItWas) {
    for (const char* organ : {"~leaf", "~blade", "~heart", "~petal", "~cup", "~bell"}) {
        const std::vector<Drawn> shapes = drawnBy(std::string("axiom: ") + organ + "(2)F");
        double reach = 0;
        for (const Drawn& shape : shapes) {
            for (const glm::dvec3& corner : shape.outline) reach = std::max(reach, glm::length(corner));
        }
        EXPECT_THAT(reach, testing::AllOf(testing::Gt(1.5), testing::Lt(2.4))) << organ;
        EXPECT_EQ(pointText(shapes.back().to), "0,1") << organ;
    }
}

}  // namespace linden
