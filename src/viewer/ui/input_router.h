#pragma once

#include <optional>

#include "viewer/ui/app.h"
#include "viewer/ui/keys.h"

namespace linden {

/// Hands the window's events to the key table, the editor and ImGui, in the order that they came.
///
/// The first two take any number in one frame. ImGui sees only the state of keys and buttons at the start of a
/// frame, so an event that would hide an earlier one from it stays in the queue for the next.
class InputRouter {
public:
    explicit InputRouter(App& app) : app_(app) {}

    /// Between frames. Takes the events that change nothing on screen, and returns whether others are left.
    bool wantsFrame();
    /// At the start of a frame. Returns ImGui's share.
    const FrameInput& dispatch();
    /// ImGui needs another frame at once: to move the focus, or to see a key come up.
    bool owesFrame() const { return settling() || input_.key; }

private:
    /// Each returns false if the event must wait.
    bool take(const KeyEvent& event);
    bool take(const ModifiersEvent& event);
    bool take(const CharacterEvent& event);
    bool take(const PointerEvent& event);
    bool take(const ButtonEvent& event);
    bool take(const WheelEvent& event);
    bool take(const DropEvent& event);
    bool take(const CloseEvent& event);

    bool settling() const { return settlingFrames_ > 0; }
    Focus focus() const;
    bool dragging() const;
    bool turnedWheel() const { return input_.wheel != glm::vec2(0); }
    void run(const KeyBinding& binding, const KeyEvent& event);
    bool forward(const KeyEvent& event);
    void letFocusSettle(int frames);

    App& app_;
    FrameInput input_;
    std::optional<int> keyOfLastFrame_;
    int heldModifiers_ = 0;
    int settlingFrames_ = 0;
    /// In this frame.
    bool pointerMoved_ = false;
    bool takesMore_ = true;
};

}  // namespace linden
