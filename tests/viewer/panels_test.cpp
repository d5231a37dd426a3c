#include "support/scratch.h"
#include "viewer/state/export_target.h"
#include "viewer/state/folder_listing.h"
#include "viewer/state/settings.h"
#include "viewer/state/wording.h"
#include "viewer/state/zoom_range.h"
#include "viewer/ui/keys.h"
#include "viewer/ui/panel_layout.h"
#include "viewer/window/glfw.h"

namespace linden {
namespace {

std::string_view meaningOfKey(int key, int modifiers, Focus focus) {
    const KeyBinding* binding = findBinding({key, modifiers}, focus);
    return binding != nullptr ? binding->meaning : "nothing";
}

TEST(ExportTarget, SuggestsAFreeNameAndKeepsAChosenOne) {
    const Scratch scratch;
    scratch.write("a_fern.png", "");
    ExportTarget target;
    target.chooseFolder(scratch.path());
    target.suggest("a fern");
    EXPECT_EQ(target.path(".svg"), scratch / "a_fern.svg");
    EXPECT_EQ(target.path(".png"), scratch / "a_fern-2.png");
    target.reserve(target.path(".png"));
    EXPECT_EQ(target.path(".png"), scratch / "a_fern-3.png");
    target.choose(scratch.path(), "a_fern");
    EXPECT_EQ(target.path(".png"), scratch / "a_fern.png");
}

TEST(ZoomRange, RunsFromTheFigureToAStrokeBeyondTheRangeOfADouble) {
    Summary summary;
    EXPECT_FALSE(ZoomRange::of(summary));
    summary.detail = 3;
    summary.bounds = Box{{0, 0, 0}, {1, 3 * Wide::powerOfTen(600), 0}};
    const ZoomRange range = ZoomRange::of(summary).value();
    EXPECT_NEAR(static_cast<double>(range.spanAt(1)), 6, 1e-9);
    EXPECT_NEAR(static_cast<double>(range.spanAt(0) / Wide::powerOfTen(600)), 6, 1e-9);
    EXPECT_NEAR(range.depthOf(6e150), 0.75, 1e-9);
}

TEST(Keys, PlainOnesYieldToTextAndTheOthersAlwaysWork) {
    EXPECT_EQ(meaningOfKey(GLFW_KEY_PAGE_UP, 0, Focus::picture), "Order up");
    for (const Focus focus : {Focus::editor, Focus::field, Focus::dialog}) {
        EXPECT_EQ(meaningOfKey(GLFW_KEY_SPACE, 0, focus), "nothing");
        EXPECT_EQ(meaningOfKey(GLFW_KEY_S, GLFW_MOD_CONTROL, focus), "Save");
        EXPECT_EQ(meaningOfKey(GLFW_KEY_S, GLFW_MOD_CONTROL | GLFW_MOD_SHIFT, focus), "Save as");
        EXPECT_EQ(meaningOfKey(GLFW_KEY_F1, GLFW_MOD_NUM_LOCK, focus), "Help");
    }
}

TEST(Keys, NoneHidesAnother) {
    for (const KeyBinding& binding : keyBindings()) {
        if (binding.run == nullptr) continue;
        const Focus focus = binding.scope == KeyScope::picture  ? Focus::picture
                            : binding.scope == KeyScope::dialog ? Focus::dialog
                                                                : Focus::editor;
        EXPECT_EQ(findBinding({binding.chord.key, binding.chord.modifiers}, focus), &binding) << binding.name();
    }
}

TEST(PanelLayout, TilesAWindowOfAnySizeAndAlwaysLeavesAPicture) {
    for (const float scale : {1.0F, 1.5F}) {
        for (int width = 1; width < 2000; width += 37) {
            for (const int height : {1, 359, 400, 1080}) {
                const PanelLayout layout = layOutPanels({width, height}, {true, 390, 320, scale});
                int area = 0;
                for (const Region part : {layout.toolbar, layout.sidebar, layout.shelf, layout.timeline,
                                          layout.status, layout.picture}) {
                    ASSERT_GE(std::min(part.size.width, part.size.height), 0);
                    area += part.size.width * part.size.height;
                }
                ASSERT_EQ(area, width * height);
                ASSERT_TRUE(isShown(layout.picture));
            }
        }
    }
}

TEST(PanelLayout, NoScaleOfTheUsersHidesThePanels) {
    for (int width = 600; width < 2000; width += 29) {
        const Size window{width, width * 2 / 3};
        const float scale = interfaceScaleWithin(window, 1, 3);
        EXPECT_TRUE(isShown(layOutPanels(window, {.scale = scale}).sidebar)) << width;
    }
    EXPECT_EQ(interfaceScaleWithin({1024, 768}, 1, 3), 1.75F);
    EXPECT_EQ(interfaceScaleWithin({1024, 768}, 1, 1.25F), 1.25F);
}

TEST(Wording, ShortensOnlyHugeCountsAndKeepsEveryDigitAtHand) {
    const Counts counts{.symbols = 112, .lines = mpz_class(1) << 100, .dots = 1, .polygons = 1234567};
    EXPECT_EQ(describeShapes(counts), "1.26 × 10³⁰ lines, 1 dot, 1,234,567 polygons");
    EXPECT_THAT(listCounts(counts), testing::StartsWith("1,267,650,600,228,229,401,496,703,205,376 lines\n"));
    EXPECT_EQ(describeShapes({}), "Draws nothing");
    EXPECT_EQ(shortLength(1.3 * Wide::powerOfTen(477)), "1.3 × 10⁴⁷⁷");
    EXPECT_EQ(shortLength(12.54), "12.5");
}

TEST(Wording, ReadsNumbersAsPeopleTypeThem) {
    EXPECT_EQ(typedNumber(" 22,5°"), 22.5);
    EXPECT_EQ(typedNumber("0,125"), 0.125);
    EXPECT_EQ(typedNumber("auto"), std::nullopt);
    EXPECT_EQ(typedNumber("1e999"), std::nullopt);
    EXPECT_EQ(trimmedNumber(100, 2), "100");
    EXPECT_EQ(trimmedNumber(-0.001, 2), "0");
}

TEST(FolderListing, PutsFoldersFirstAndSaysWhyItCannotList) {
    const Scratch scratch;
    for (const char* name : {"b.l", "A.l", ".hidden"}) scratch.write(name, "");
    create_directory(scratch / "z");
    std::vector<std::string> names;
    for (const FolderItem& item : listFolder(scratch.path()).items) names.push_back(item.name);
    EXPECT_THAT(names, testing::ElementsAre("z", "A.l", "b.l"));
    EXPECT_THAT(listFolder(scratch / "missing").problem, testing::HasSubstr("No such"));
    EXPECT_EQ(resolveTypedPath("/a/b", "../c.l"), "/a/c.l");
    EXPECT_EQ(resolveTypedPath("/a/b", "~/c.l"), homeFolder() / "c.l");
}

}  // namespace
}  // namespace linden
