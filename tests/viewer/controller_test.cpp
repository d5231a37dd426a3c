#include "viewer/controller_fixture.h"
#include "viewer/state/looks.h"

namespace linden {
namespace {

TEST_F(ControllerTest, APlantOfManySmallStepsGrowsFromItsSeed) {
    start("order: 90\nangle: 20\naxiom: A\nA -> F[+F][-F]A");
    EXPECT_EQ(controller->ordersToPlay(), std::pair(0.0, 90.0));
    EXPECT_EQ(controller->playback().pace(), 6);
    start("order: 90\nangle: 90\naxiom: FX\nX -> X+YF+\nY -> -FX-Y");
    EXPECT_EQ(controller->playback().pace(), 1);
}

TEST_F(ControllerTest, ANewSystemGetsItsOwnTimelineAfterAnOrderThatFailed) {
    start("order: 9\naxiom: F\nF -> F+F\nF -> F-F");
    controller->setOrder(1000);
    settle();
    ASSERT_TRUE(status().failure);
    workspace->openNew();
    settle();
    EXPECT_EQ(controller->order(), 5);
    EXPECT_EQ(controller->playback().to(), 5);
}

TEST_F(ControllerTest, ARandomSystemChangesOverToVariantsAndItsScenesComeBackTheSame) {
    start("order: 9\nangle: 25\naxiom: F\nF -> F[+F]F[-F]F\nF -> F[+F]F\nF -> F[-F]F");
    EXPECT_FALSE(status().summary->variants);
    EXPECT_EQ(controller->recipe().sharing, Sharing{.stringUpTo = 9});
    const mpz_class ownLines = status().summary->counts.lines;
    const Recipe own = controller->recipe();
    controller->setOrder(30);
    settle();
    EXPECT_TRUE(status().summary->variants);
    EXPECT_EQ(controller->recipe().sharing, Sharing{.variantsFrom = 30});

    Recipe varied = own;
    varied.sharing = {.variantsFrom = 9};
    controller->show(varied);
    settle();
    EXPECT_TRUE(status().summary->variants);
    controller->show(own);
    settle();
    EXPECT_EQ(status().summary->counts.lines, ownLines);
}

TEST_F(ControllerTest, ASavedFileOpensAsItLookedUntilItsTextOrAnOptionSaysOtherwise) {
    start(koch);
    controller->setOrder(6);
    controller->style.background = lightBackground;
    workspace->document().setAngle(35);
    ASSERT_TRUE(workspace->save());
    settle();

    start(openSource(scratch / "system.txt"));
    EXPECT_EQ(controller->order(), 6);
    EXPECT_EQ(controller->style.background, lightBackground);
    EXPECT_EQ(workspace->document().grammar()->turtle.angle, 35);

    Source withOption = openSource(scratch / "system.txt");
    withOption.settings.order = 2;
    start(withOption);
    EXPECT_EQ(controller->order(), 2);

    start("order: 3\nangle: 80\naxiom: F\nF -> F+F--F+F");
    EXPECT_EQ(controller->order(), 3);
    EXPECT_EQ(workspace->document().grammar()->turtle.angle, 80);
}

TEST_F(ControllerTest, TheOrderRewritesTheTextAndCanBeUndoneWithNothingBuiltAgain) {
    start(koch);
    const auto third = status().scene;
    controller->stepOrder(1);
    controller->stepOrder(1);
    settle();
    TextBuffer& buffer = workspace->document().buffer();
    EXPECT_THAT(buffer.text(), testing::StartsWith("order: 5\n"));
    buffer.undo();
    EXPECT_EQ(controller->order(), 4);
    buffer.undo();
    settle();
    EXPECT_EQ(buffer.text(), koch);
    EXPECT_EQ(status().scene, third);
    buffer.redo();
    EXPECT_EQ(controller->order(), 4);
}

TEST_F(ControllerTest, ATextWithNoOrderGetsOneOnlyIfItIsSavedAtAnotherThanItsOwn) {
    const std::string text = "angle: 60\naxiom: F\nF -> F+F--F+F\n";
    start(text.c_str());
    const double own = controller->order();
    controller->stepOrder(-1);
    EXPECT_FALSE(workspace->document().modified());
    workspace->document().buffer().undo();
    EXPECT_EQ(controller->order(), own);
    settle();
    ASSERT_TRUE(workspace->save());
    EXPECT_EQ(scratch.read("system.txt"), text);

    controller->setOrder(2);
    settle();
    ASSERT_TRUE(workspace->save());
    EXPECT_THAT(scratch.read("system.txt"), testing::HasSubstr("order: 2\n"));
}

TEST_F(ControllerTest, ALookOfVersion1KeepsItsSeedAndAngle) {
    const std::string text = "axiom: F\nF -> F+F\nF -> F-F";
    const Source source = openSource(scratch.write("system.txt", text));
    Recipe look = source.recipe(source.entries.front());
    look.options.overrides = {.seed = 12, .angle = 33};
    keepLook(UserFolders{scratch / "settings.json", scratch / "drafts"}.looks(), source, source.entries.front(),
             look);
    start(source);
    EXPECT_EQ(workspace->document().grammar()->seed, 12);
    EXPECT_EQ(workspace->document().grammar()->turtle.angle, 33);
    EXPECT_FALSE(workspace->document().modified());
}

TEST_F(ControllerTest, SaysHowFarASystemCanGo) {
    const auto reachOf = [this](const char* text) {
        start(text);
        while (!status().goesFar && !status().highestOrder) {
            EXPECT_TRUE(woken.try_acquire_for(std::chrono::minutes(2)));
            draw();
        }
        return status().highestOrder;
    };
    EXPECT_EQ(reachOf(koch), std::nullopt);
    EXPECT_EQ(reachOf("order: 2\naxiom: A(1)\nA(s) -> F(s)[+A(s*0.7)][-A(s*0.6)]"), std::nullopt);
    // 16 MB hold some 700,000 strokes.
    EXPECT_NEAR(reachOf("order: 2\naxiom: F%\nF -> F+F\nF -> F-F").value(), 19, 1);
    EXPECT_LT(reachOf("order: 2\naxiom: A(1)\nA(s) : s > 0 -> F(s)[+A(s*0.7)][-A(s*0.6)][A(s*0.53)]").value(),
              200);
}

TEST_F(ControllerTest, FittingTakesBackTheOrdersThatFollowedTheZoom) {
    start(koch);
    controller->followZoom = true;
    settle();
    controller->viewport().zoom(27, {64, 64});
    settle();
    ASSERT_GT(controller->order(), 3);
    controller->fit();
    settle();
    EXPECT_EQ(controller->order(), 3);
    EXPECT_TRUE(controller->viewport().camera().fits());
}

TEST_F(ControllerTest, SaysWhenNothingIsInViewAndStartsOverForAWholeNewText) {
    start(koch);
    controller->setOrder(30);
    controller->viewport().pan({1000, 0});
    settle();
    EXPECT_TRUE(status().blank);
    workspace->document().buffer().replaceAll("axiom: F\nF -> F[+F]F");
    controller->startOver();
    settle();
    EXPECT_FALSE(status().blank);
    // The highest with at most 20,000 strokes.
    EXPECT_EQ(controller->order(), 9);
    EXPECT_EQ(controller->playback().to(), 9);
}

TEST_F(ControllerTest, TheTurtleShowsWhileTheTraceRunsAheadOfThePicture) {
    start(koch);
    controller->setTrace(0.3);
    settle();
    controller->setTrace(0.4);
    draw();
    EXPECT_TRUE(status().turtle);
}

}  // namespace
}  // namespace linden
