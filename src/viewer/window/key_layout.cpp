#include "viewer/window/key_layout.h"

#include <algorithm>
#include <string_view>

#include "viewer/window/glfw.h"

namespace linden {
namespace {

/// GLFW's number for each of these keys is its ASCII code.
constexpr std::string_view typingPlaces = "`1234567890-=QWERTYUIOP[]\\ASDFGHJKL;'ZXCVBNM,./";

/// Only for the characters that a shortcut may use.
int keyThatTypes(const char* name) {
    if (name == nullptr || name[0] == '\0' || name[1] != '\0') return GLFW_KEY_UNKNOWN;
    const char character = name[0];
    if (character >= 'a' && character <= 'z') return GLFW_KEY_A + (character - 'a');
    if (character >= '0' && character <= '9') return GLFW_KEY_0 + (character - '0');
    if (character == '+' || character == '=') return GLFW_KEY_EQUAL;
    return character == '-' ? GLFW_KEY_MINUS : GLFW_KEY_UNKNOWN;
}

}  // namespace

int keyInLayout(int place, const KeyNames& nameAt) {
    if (place == GLFW_KEY_UNKNOWN) return place;
    if (place == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
    if (const int typed = keyThatTypes(nameAt(place)); typed != GLFW_KEY_UNKNOWN) return typed;
    // What no key types stays at its US place: the letters on a Russian keyboard, or the digits on AZERTY.
    const auto claims = [&](char other) { return keyThatTypes(nameAt(other)) == place; };
    return place < GLFW_KEY_ESCAPE && std::ranges::any_of(typingPlaces, claims) ? GLFW_KEY_UNKNOWN : place;
}

}  // namespace linden
