#include <map>

#include "viewer/desktop_fixture.h"
#include "viewer/window/key_layout.h"

namespace linden {
namespace {

struct Keyboard {
    std::string name;
    std::string xkbOptions;
    /// What it types where a US keyboard has its Q.
    std::string atQ;
    bool wayland = false;
};

class KeyboardTest : public DesktopTest, public testing::WithParamInterface<Keyboard> {
protected:
    KeyboardTest() { screen = {1000, 700}; }
};

TEST_P(KeyboardTest, ShortcutsGoByWhatAKeyTypes) {
    ASSERT_EQ(scratch.shell(display + " setxkbmap " + GetParam().xkbOptions).status, 0);
    if (GetParam().wayland) startWeston(1);
    if (IsSkipped()) return;
    scratch.write("first.txt", "axiom: F\n# ");
    scratch.write("second.txt", "axiom: FF");
    start("first.txt", "800x560");
    awaitToolbar(1);

    // 24 is the code of the key at the US Q, which must not quit.
    xdotool("key ctrl+e 24 Escape ctrl+24");
    EXPECT_EQ(screenshot("first.png").text, "axiom: F\n# " + GetParam().atQ);
    change("key ctrl+z plus");
    const Recipe near = screenshot("first-2.png");
    EXPECT_EQ(near.text, "axiom: F\n# ");
    change("key minus");
    EXPECT_GT(screenshot("first-3.png").camera.span.value(), near.camera.span.value());

    xdotool("key ctrl+o type wrong");
    xdotool("key ctrl+a type second.txt");
    change("key Return");
    EXPECT_EQ(screenshot("second.png").text, "axiom: FF");
    quit();
}

INSTANTIATE_TEST_SUITE_P(Layouts, KeyboardTest,
                         testing::Values(Keyboard{"Azerty", "fr", "a"}, Keyboard{"Dvorak", "us dvorak", "'"},
                                         Keyboard{"AzertyOnWayland", "fr", "a", true},
                                         Keyboard{"DvorakOnWayland", "us dvorak", "'", true}),
                         [](const auto& keyboard) { return keyboard.param.name; });

int keyOn(const std::map<int, const char*>& layout, int place) {
    return keyInLayout(place, [&](int other) { return layout.contains(other) ? layout.at(other) : nullptr; });
}

TEST(KeyLayout, WhatNoKeyTypesStaysAtItsUsPlace) {
    const std::map<int, const char*> russian{{GLFW_KEY_C, "с"}, {GLFW_KEY_MINUS, "-"}};
    EXPECT_EQ(keyOn(russian, GLFW_KEY_C), GLFW_KEY_C);
    const std::map<int, const char*> greek{{GLFW_KEY_Q, ";"}};
    EXPECT_EQ(keyOn(greek, GLFW_KEY_Q), GLFW_KEY_Q);
    const std::map<int, const char*> azerty{{GLFW_KEY_0, "à"}, {GLFW_KEY_6, "-"}};
    EXPECT_EQ(keyOn(azerty, GLFW_KEY_0), GLFW_KEY_0);
    EXPECT_EQ(keyOn(azerty, GLFW_KEY_F1), GLFW_KEY_F1);
}

TEST(KeyLayout, APlaceLosesItsMeaningToTheKeyThatTypesIt) {
    const std::map<int, const char*> german{
        {GLFW_KEY_MINUS, "ß"}, {GLFW_KEY_SLASH, "-"}, {GLFW_KEY_RIGHT_BRACKET, "+"}};
    EXPECT_EQ(keyOn(german, GLFW_KEY_SLASH), GLFW_KEY_MINUS);
    EXPECT_EQ(keyOn(german, GLFW_KEY_MINUS), GLFW_KEY_UNKNOWN);
    EXPECT_EQ(keyOn(german, GLFW_KEY_RIGHT_BRACKET), GLFW_KEY_EQUAL);
    EXPECT_EQ(keyOn(german, GLFW_KEY_EQUAL), GLFW_KEY_UNKNOWN);
}

}  // namespace
}  // namespace linden
