#include "viewer/compat.h"

#include <imgui_freetype.h>

#include <algorithm>
#include <cfloat>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "viewer/window/glfw.h"

static_assert(IMGUI_VERSION_NUM >= 18600, "Linden needs Dear ImGui 1.86 or later");

namespace linden::compat {
namespace {

/// The keys that ImGui's text fields use.
constexpr std::pair<int, ImGuiKey> fieldKeys[] = {{GLFW_KEY_TAB, ImGuiKey_Tab},
                                                  {GLFW_KEY_ENTER, ImGuiKey_Enter},
                                                  {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
                                                  {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
                                                  {GLFW_KEY_INSERT, ImGuiKey_Insert},
                                                  {GLFW_KEY_DELETE, ImGuiKey_Delete},
                                                  {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
                                                  {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
                                                  {GLFW_KEY_UP, ImGuiKey_UpArrow},
                                                  {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
                                                  {GLFW_KEY_HOME, ImGuiKey_Home},
                                                  {GLFW_KEY_END, ImGuiKey_End},
                                                  {GLFW_KEY_A, ImGuiKey_A},
                                                  {GLFW_KEY_C, ImGuiKey_C},
                                                  {GLFW_KEY_V, ImGuiKey_V},
                                                  {GLFW_KEY_X, ImGuiKey_X},
                                                  {GLFW_KEY_Y, ImGuiKey_Y},
                                                  {GLFW_KEY_Z, ImGuiKey_Z}};

}  // namespace

void configureImGui() {
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 18700
    // Our own queue already gives each frame no more than it can take.
    io.ConfigInputTrickleEventQueue = false;
#else
    for (const auto& [ours, theirs] : fieldKeys) io.KeyMap[theirs] = ours;
#endif
    const auto read = [](auto* /*context*/) { return glfwGetClipboardString(nullptr); };
    const auto write = [](auto* /*context*/, const char* text) { glfwSetClipboardString(nullptr, text); };
#if IMGUI_VERSION_NUM >= 19110
    ImGui::GetPlatformIO().Platform_GetClipboardTextFn = read;
    ImGui::GetPlatformIO().Platform_SetClipboardTextFn = write;
#else
    io.GetClipboardTextFn = read;
    io.SetClipboardTextFn = write;
#endif
}

void feedImGui(const FrameInput& input) {
    ImGuiIO& io = ImGui::GetIO();
    const glm::vec2 pointer = input.pointer.value_or(glm::vec2(-FLT_MAX));
    const bool control = (input.modifiers & GLFW_MOD_CONTROL) != 0;
    const bool shift = (input.modifiers & GLFW_MOD_SHIFT) != 0;
#if IMGUI_VERSION_NUM >= 18900
    io.AddKeyEvent(ImGuiMod_Ctrl, control);
    io.AddKeyEvent(ImGuiMod_Shift, shift);
#elif IMGUI_VERSION_NUM >= 18700
    io.AddKeyEvent(ImGuiKey_ModCtrl, control);
    io.AddKeyEvent(ImGuiKey_ModShift, shift);
#else
    io.KeyCtrl = control;
    io.KeyShift = shift;
#endif
#if IMGUI_VERSION_NUM >= 18700
    for (const auto& [ours, theirs] : fieldKeys) io.AddKeyEvent(theirs, input.key == ours);
    io.AddMousePosEvent(pointer.x, pointer.y);
    for (int button = 0; button < std::ssize(input.buttons); ++button)
        io.AddMouseButtonEvent(button, input.buttons[button]);
    io.AddMouseWheelEvent(input.wheel.x, input.wheel.y);
#else
    for (const auto& [ours, theirs] : fieldKeys) io.KeysDown[ours] = input.key == ours;
    io.MousePos = {pointer.x, pointer.y};
    std::ranges::copy(input.buttons, std::begin(io.MouseDown));
    io.MouseWheelH = input.wheel.x;
    io.MouseWheel = input.wheel.y;
#endif
    for (const char32_t character : input.text) io.AddInputCharacter(character);
}

bool enterIsDown() {
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::IsKeyDown(ImGuiKey_Enter);
#else
    return ImGui::IsKeyDown(GLFW_KEY_ENTER);
#endif
}

void useFreeType(ImFontAtlas& atlas) {
#if IMGUI_VERSION_NUM >= 19200
    // SetFontLoader is not in 1.92.0, and only an atlas with fonts needs it.
    atlas.FontLoader = ImGuiFreeType::GetFontLoader();
    atlas.FontLoaderFlags = ImGuiFreeTypeLoaderFlags_LightHinting;
#else
    atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    atlas.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
#endif
}

void beginPaddedChild(const char* name, ImVec2 size, ImGuiWindowFlags flags) {
#if IMGUI_VERSION_NUM >= 19000
    ImGui::BeginChild(name, size, ImGuiChildFlags_AlwaysUseWindowPadding, flags);
#else
    ImGui::BeginChild(name, size, false, flags | ImGuiWindowFlags_AlwaysUseWindowPadding);
#endif
}

ImTextureID textureId(unsigned texture) {
    // A pointer before 1.91.4, and an integer since.
    return (ImTextureID)std::uintptr_t{texture};
}

void hintPlatform() {
#ifdef GLFW_PLATFORM_WAYLAND
    // With neither variable, GLFW would still try Wayland, whose library then prints an error.
    const bool mayBeWayland = std::getenv("WAYLAND_DISPLAY") || std::getenv("XDG_RUNTIME_DIR");
    if (!mayBeWayland && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
}

bool onWayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    // GLFW 3.3 is built for one platform, and names it here.
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

void hintApplicationName(const char* name) {
    glfwWindowHintString(GLFW_X11_CLASS_NAME, name);
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, name);
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, name);
#endif
}

}  // namespace linden::compat
