#pragma once

#include <imgui.h>

#include "viewer/window/input_event.h"

/// All that differs between the versions of Dear ImGui (1.86 to 1.92) and of GLFW (3.3 to 3.5).
namespace linden::compat {

/// Once, for a new ImGui context.
void configureImGui();
/// Before `ImGui::NewFrame`. ImGui has no other source of input.
void feedImGui(const FrameInput& input);
bool enterIsDown();

/// Has FreeType draw an empty atlas, with light hinting.
void useFreeType(ImFontAtlas& atlas);
/// A child window with its padding, though it has no border.
void beginPaddedChild(const char* name, ImVec2 size, ImGuiWindowFlags flags);
ImTextureID textureId(unsigned texture);

/// Before `glfwInit`.
void hintPlatform();
/// After it.
bool onWayland();
/// By this name a desktop finds the next window's entry, and so its icon.
void hintApplicationName(const char* name);

}  // namespace linden::compat
