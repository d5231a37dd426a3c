#pragma once

#include <array>
#include <filesystem>
#include <glm/vec2.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

/// Keys, buttons and modifiers have GLFW's numbers.
namespace linden {

/// A key goes down, or repeats. Nothing listens for one that comes up.
struct KeyEvent {
    /// What it stands for in the user's layout.
    int key = 0;
    int modifiers = 0;
    bool repeated = false;
};

/// Shift or Ctrl has gone down or come up.
struct ModifiersEvent {
    int held = 0;
};

struct CharacterEvent {
    char32_t character = 0;
};

struct PointerEvent {
    /// Framebuffer pixels; nothing once the pointer has left the window.
    std::optional<glm::vec2> position;
};

struct ButtonEvent {
    int button = 0;
    bool down = false;
};

struct WheelEvent {
    glm::vec2 notches{0};
};

struct DropEvent {
    std::vector<std::filesystem::path> paths;
};

struct CloseEvent {};

using InputEvent = std::variant<KeyEvent, ModifiersEvent, CharacterEvent, PointerEvent, ButtonEvent, WheelEvent,
                                DropEvent, CloseEvent>;

/// The keyboard and the mouse, as the panels see them for one frame.
struct FrameInput {
    std::optional<glm::vec2> pointer;
    std::array<bool, 3> buttons{};
    int modifiers = 0;
    /// Down for this frame alone.
    std::optional<int> key;
    std::u32string text;
    glm::vec2 wheel{0};
};

}  // namespace linden
