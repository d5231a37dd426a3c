#include "viewer/ui/input_router.h"

#include <algorithm>
#include <set>
#include <utility>

#include "viewer/window/glfw.h"

namespace linden {
namespace {

constexpr int framesToFocusField = 2;
constexpr int framesToOpenDialog = 5;

std::string utf8Of(char32_t character) {
    return std::filesystem::path(std::u32string(1, character)).string();
}

/// Holding F12 or Space must not fire it again and again.
bool repeats(const KeyBinding& binding) {
    static const std::set<int> stepping{GLFW_KEY_UP,    GLFW_KEY_DOWN,  GLFW_KEY_PAGE_UP, GLFW_KEY_PAGE_DOWN,
                                        GLFW_KEY_EQUAL, GLFW_KEY_MINUS, GLFW_KEY_LEFT,    GLFW_KEY_RIGHT};
    return stepping.contains(binding.chord.key) || binding.scope == KeyScope::editor ||
           binding.scope == KeyScope::outsideFields;
}

}  // namespace

bool InputRouter::wantsFrame() {
    // A frame drawn for Shift would hold up the frame of the next keystroke.
    std::deque<InputEvent>& events = app_.window.events();
    for (; !events.empty(); events.pop_front()) {
        const ModifiersEvent* event = std::get_if<ModifiersEvent>(&events.front());
        if (event == nullptr) return true;
        heldModifiers_ = event->held;
    }
    return false;
}

const FrameInput& InputRouter::dispatch() {
    keyOfLastFrame_ = input_.key;
    input_ = {.pointer = input_.pointer, .buttons = input_.buttons, .modifiers = heldModifiers_};
    pointerMoved_ = false;
    takesMore_ = true;
    if (settling()) --settlingFrames_;
    std::deque<InputEvent>& events = app_.window.events();
    while (!events.empty() && takesMore_ && !app_.quitting) {
        const InputEvent event = events.front();
        if (!std::visit([this](const auto& kind) { return take(kind); }, event)) break;
        events.pop_front();
    }
    return input_;
}

bool InputRouter::take(const KeyEvent& event) {
    if (settling()) return false;
    const Focus present = focus();
    const bool leavesField =
        event.key == GLFW_KEY_ESCAPE && present == Focus::field && app_.dialog == Dialog::none;
    const KeyBinding* binding = leavesField ? nullptr : findBinding(event, present);
    const bool types = event.key < GLFW_KEY_ESCAPE && (event.modifiers & GLFW_MOD_CONTROL) == 0;
    if (binding == nullptr && (present != Focus::field || types)) return true;
    if (!input_.text.empty()) return false;
    if (binding == nullptr) return forward(event);
    run(*binding, event);
    return true;
}

bool InputRouter::take(const ModifiersEvent& event) {
    if (!input_.text.empty() || turnedWheel() || (pointerMoved_ && dragging())) return false;
    input_.modifiers = heldModifiers_ = event.held;
    return true;
}

bool InputRouter::take(const CharacterEvent& event) {
    if (settling()) return false;
    if (focus() == Focus::editor) app_.editor.insert(app_.document().buffer(), utf8Of(event.character));
    if (focus() == Focus::field) input_.text += event.character;
    return true;
}

bool InputRouter::take(const PointerEvent& event) {
    if (turnedWheel()) return false;
    if (event.position || !dragging()) input_.pointer = event.position;
    pointerMoved_ = true;
    return true;
}

bool InputRouter::take(const ButtonEvent& event) {
    if (event.button >= std::ssize(input_.buttons)) return true;
    if (!input_.text.empty() || turnedWheel() || (pointerMoved_ && dragging())) return false;
    input_.buttons[event.button] = event.down;
    if (event.down) app_.editor.focused = false;
    app_.document().buffer().endStep();
    letFocusSettle(event.down ? framesToFocusField : framesToOpenDialog);
    return true;
}

bool InputRouter::take(const WheelEvent& event) {
    input_.wheel += event.notches;
    return true;
}

bool InputRouter::take(const DropEvent& event) {
    app_.show(Dialog::none);
    for (const std::filesystem::path& path : event.paths) {
        app_.open(path);
        // A palette dropped with a system goes on top of that system's own style.
        app_.controller.update();
    }
    return true;
}

bool InputRouter::take(const CloseEvent& /*event*/) {
    app_.quit();
    return true;
}

Focus InputRouter::focus() const {
    if (app_.editor.focused) return Focus::editor;
    if (ImGui::GetIO().WantTextInput) return Focus::field;
    return app_.dialog == Dialog::none ? Focus::picture : Focus::dialog;
}

bool InputRouter::dragging() const {
    return std::ranges::find(input_.buttons, true) != input_.buttons.end();
}

void InputRouter::run(const KeyBinding& binding, const KeyEvent& event) {
    if (event.repeated && !repeats(binding)) return;
    const Dialog dialog = app_.dialog;
    const Shelf shelf = app_.shelf;
    const bool panelsShown = app_.panelsShown;
    binding.run(app_, (event.modifiers & GLFW_MOD_SHIFT) != 0);
    // These take effect as the frame is drawn, and the next key must see their outcome.
    if (app_.shelfStep != 0 || app_.panelsShown != panelsShown) takesMore_ = false;
    if (app_.dialog != dialog || app_.shelf != shelf || app_.focusSearch || app_.confirmDialog)
        letFocusSettle(framesToOpenDialog);
}

bool InputRouter::forward(const KeyEvent& event) {
    // ImGui must see the key up first. A repeat is dropped, so that slow frames leave no backlog of them.
    if (event.key == keyOfLastFrame_) return event.repeated;
    input_.key = event.key;
    input_.modifiers = event.modifiers;
    takesMore_ = false;
    if (event.key == GLFW_KEY_ENTER || event.key == GLFW_KEY_TAB || event.key == GLFW_KEY_ESCAPE)
        letFocusSettle(framesToOpenDialog);
    return true;
}

/// ImGui takes a few frames to open a dialog and to move the focus; until then, nobody knows whom a key is for.
void InputRouter::letFocusSettle(int frames) {
    settlingFrames_ = frames;
    takesMore_ = false;
}

}  // namespace linden
