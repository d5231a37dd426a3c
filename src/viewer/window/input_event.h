#pragma once

#include <filesystem>
#include <glm/vec2.hpp>
#include <optional>
#include <variant>
#include <vector>

/// Keys, buttons, actions and modifiers have GLFW's numbers.
namespace linden {

struct KeyEvent {
    int key = 0;
    int scancode = 0;
    int action = 0;
    int modifiers = 0;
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
    glm::dvec2 notches{0};
};

struct DropEvent {
    std::vector<std::filesystem::path> paths;
};

struct CloseEvent {};

using InputEvent =
    std::variant<KeyEvent, CharacterEvent, PointerEvent, ButtonEvent, WheelEvent, DropEvent, CloseEvent>;

}  // namespace linden
