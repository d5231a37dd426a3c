#include "viewer/ui/keys.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "viewer/ui/desk.h"
#include "viewer/window/glfw.h"

namespace linden {
namespace {

constexpr int ctrl = GLFW_MOD_CONTROL;
constexpr int ctrlShift = GLFW_MOD_CONTROL | GLFW_MOD_SHIFT;
constexpr double keyZoom = 1.5;

template <CaretMove Way>
void moveCaret(Desk& desk, bool shift) {
    desk.editor.move(desk.document().buffer(), Way, shift);
}

template <CaretMove Way>
void eraseText(Desk& desk, bool /*shift*/) {
    desk.editor.erase(desk.document().buffer(), Way);
}

template <bool Cut>
void copyText(Desk& desk, bool /*shift*/) {
    TextBuffer& buffer = desk.document().buffer();
    if (buffer.selection().empty()) return;
    desk.window.setClipboard(buffer.selectedText());
    if (Cut) desk.editor.insert(buffer, "");
}

void pasteText(Desk& desk, bool /*shift*/) {
    TextBuffer& buffer = desk.document().buffer();
    const bool replacesAll = buffer.selection().size() == buffer.text().size();
    desk.editor.insert(buffer, desk.window.clipboard());
    if (replacesAll) desk.studio.startOver();
}

template <void (TextBuffer::*Travel)()>
void travelInHistory(Desk& desk, bool /*shift*/) {
    (desk.document().buffer().*Travel)();
    desk.editor.revealCaret = true;
}

template <int Step>
void stepOnShelf(Desk& desk, bool /*shift*/) {
    if (desk.shelf == Shelf::closed && desk.workspace.galleryItem() == nullptr &&
        desk.naturalShelf() != Shelf::entries)
        return;
    if (desk.shelf == Shelf::closed) desk.shelf = desk.naturalShelf();
    desk.shelfStep += Step;
}

void startSearch(Desk& desk, bool /*shift*/) {
    desk.show(Dialog::none);
    if (desk.shelf == Shelf::closed) desk.shelf = desk.naturalShelf();
    desk.panelsShown = desk.focusSearch = true;
}

void startNewSystem(Desk& desk, bool /*shift*/) {
    desk.workspace.openNew();
    desk.focusEditor();
}

KeyBinding helpHeading(std::string_view text) {
    return {.heading = text};
}

KeyBinding mouseGesture(std::string_view gesture, std::string_view meaning) {
    return {.meaning = meaning, .gesture = gesture};
}

// clang-format off
const std::vector<KeyBinding> bindingTable{
    helpHeading("Picture"),
    mouseGesture("Drag", "Pan; in 3D, orbit"),
    mouseGesture("Right or Shift drag", "Pan"),
    mouseGesture("Wheel", "Zoom about the pointer"),
    {{GLFW_KEY_EQUAL}, Reach::picture, "Zoom in", [](Desk& d, bool) { d.zoomAboutMiddle(keyZoom); }},
    {{GLFW_KEY_MINUS}, Reach::picture, "Zoom out", [](Desk& d, bool) { d.zoomAboutMiddle(1 / keyZoom); }},
    {{GLFW_KEY_HOME}, Reach::picture, "Fit the figure", [](Desk& d, bool) { d.studio.fit(); }, KeyVerb::fit},
    {{GLFW_KEY_Z}, Reach::picture, "Follow the zoom, or stop", [](Desk& d, bool) { d.toggleFollowZoom(); }},
    {{GLFW_KEY_C, ctrlShift}, Reach::always, "Copy the view as options", [](Desk& d, bool) { d.copyView(); }, KeyVerb::copyView},

    helpHeading("Growth"),
    {{GLFW_KEY_PAGE_UP}, Reach::picture, "Order up", [](Desk& d, bool) { d.studio.stepOrder(1); }, KeyVerb::orderUp},
    {{GLFW_KEY_PAGE_DOWN}, Reach::picture, "Order down", [](Desk& d, bool) { d.studio.stepOrder(-1); }, KeyVerb::orderDown},
    {{GLFW_KEY_SPACE}, Reach::picture, "Play or pause growth", [](Desk& d, bool) { d.studio.togglePlay(); }, KeyVerb::play},
    {{GLFW_KEY_T}, Reach::picture, "Trace stroke by stroke", [](Desk& d, bool) { d.studio.toggleTrace(); }, KeyVerb::trace},

    helpHeading("Editor"),
    {{GLFW_KEY_E, ctrl}, Reach::always, "Edit, from the end of the text", [](Desk& d, bool) { d.focusEditor(); }},
    mouseGesture("Shift drag", "Move a slider finely"),
    {{GLFW_KEY_ESCAPE}, Reach::always, "Leave, close or cancel", [](Desk& d, bool) { d.escape(); }},
    {{GLFW_KEY_Z, ctrl}, Reach::outsideFields, "Undo", travelInHistory<&TextBuffer::undo>, KeyVerb::undo},
    {{GLFW_KEY_Y, ctrl}, Reach::outsideFields, "Redo", travelInHistory<&TextBuffer::redo>, KeyVerb::redo},

    helpHeading("Systems and files"),
    {{GLFW_KEY_G, ctrl}, Reach::always, "Gallery", [](Desk& d, bool) { d.toggleShelf(Shelf::gallery); }, KeyVerb::gallery},
    {{GLFW_KEY_L, ctrl}, Reach::always, "This file's entries", [](Desk& d, bool) { d.toggleShelf(Shelf::entries); }, KeyVerb::entries},
    {{GLFW_KEY_F, ctrl}, Reach::always, "Search them", startSearch},
    {{GLFW_KEY_UP}, Reach::picture, "Previous system", stepOnShelf<-1>},
    {{GLFW_KEY_DOWN}, Reach::picture, "Next system", stepOnShelf<1>},
    {{GLFW_KEY_N, ctrl}, Reach::always, "New system", startNewSystem, KeyVerb::newSystem},
    {{GLFW_KEY_O, ctrl}, Reach::always, "Open", [](Desk& d, bool) { d.show(Dialog::open); }, KeyVerb::open},
    {{GLFW_KEY_S, ctrl}, Reach::always, "Save", [](Desk& d, bool) { d.save(); }, KeyVerb::save},
    {{GLFW_KEY_S, ctrlShift}, Reach::always, "Save as", [](Desk& d, bool) { d.show(Dialog::saveAs); }, KeyVerb::saveAs},
    {{GLFW_KEY_E, ctrlShift}, Reach::always, "Export a picture, mesh or film", [](Desk& d, bool) { d.show(Dialog::exportFigure); }, KeyVerb::exportFigure},
    {{GLFW_KEY_F12}, Reach::always, "Screenshot, into the working directory", [](Desk& d, bool) { d.screenshot(); }, KeyVerb::screenshot},

    helpHeading("Window"),
    {{GLFW_KEY_TAB}, Reach::picture, "Hide or show the panels", [](Desk& d, bool) { d.panelsShown = !d.panelsShown; }, KeyVerb::panels},
    {{GLFW_KEY_F11}, Reach::always, "Full screen", [](Desk& d, bool) { d.window.toggleFullScreen(); }},
    {{GLFW_KEY_EQUAL, ctrl}, Reach::always, "Larger interface", [](Desk& d, bool) { d.scaleInterface(1); }},
    {{GLFW_KEY_MINUS, ctrl}, Reach::always, "Smaller interface", [](Desk& d, bool) { d.scaleInterface(-1); }},
    {{GLFW_KEY_0, ctrl}, Reach::always, "Its usual size", [](Desk& d, bool) { d.workspace.settings().interfaceScale = 1; }},
    {{GLFW_KEY_F1}, Reach::always, "Help", [](Desk& d, bool) { d.show(d.dialog == Dialog::help ? Dialog::none : Dialog::help); }, KeyVerb::help},
    {{GLFW_KEY_Q, ctrl}, Reach::always, "Quit", [](Desk& d, bool) { d.quit(); }},

    {{GLFW_KEY_Z, ctrlShift}, Reach::outsideFields, {}, travelInHistory<&TextBuffer::redo>},
    {{GLFW_KEY_ENTER}, Reach::dialog, {}, [](Desk& d, bool) { d.confirmDialog = true; }},
    {{GLFW_KEY_LEFT}, Reach::editor, {}, moveCaret<CaretMove::left>},
    {{GLFW_KEY_RIGHT}, Reach::editor, {}, moveCaret<CaretMove::right>},
    {{GLFW_KEY_LEFT, ctrl}, Reach::editor, {}, moveCaret<CaretMove::wordLeft>},
    {{GLFW_KEY_RIGHT, ctrl}, Reach::editor, {}, moveCaret<CaretMove::wordRight>},
    {{GLFW_KEY_UP}, Reach::editor, {}, moveCaret<CaretMove::up>},
    {{GLFW_KEY_DOWN}, Reach::editor, {}, moveCaret<CaretMove::down>},
    {{GLFW_KEY_PAGE_UP}, Reach::editor, {}, moveCaret<CaretMove::pageUp>},
    {{GLFW_KEY_PAGE_DOWN}, Reach::editor, {}, moveCaret<CaretMove::pageDown>},
    {{GLFW_KEY_HOME}, Reach::editor, {}, moveCaret<CaretMove::lineStart>},
    {{GLFW_KEY_END}, Reach::editor, {}, moveCaret<CaretMove::lineEnd>},
    {{GLFW_KEY_HOME, ctrl}, Reach::editor, {}, moveCaret<CaretMove::textStart>},
    {{GLFW_KEY_END, ctrl}, Reach::editor, {}, moveCaret<CaretMove::textEnd>},
    {{GLFW_KEY_BACKSPACE}, Reach::editor, {}, eraseText<CaretMove::left>},
    {{GLFW_KEY_DELETE}, Reach::editor, {}, eraseText<CaretMove::right>},
    {{GLFW_KEY_BACKSPACE, ctrl}, Reach::editor, {}, eraseText<CaretMove::wordLeft>},
    {{GLFW_KEY_DELETE, ctrl}, Reach::editor, {}, eraseText<CaretMove::wordRight>},
    {{GLFW_KEY_ENTER}, Reach::editor, {}, [](Desk& d, bool) { d.editor.breakLine(d.document().buffer()); }},
    {{GLFW_KEY_TAB}, Reach::editor, {}, [](Desk& d, bool) { d.editor.insert(d.document().buffer(), "\t"); }},
    {{GLFW_KEY_A, ctrl}, Reach::editor, {}, [](Desk& d, bool) { d.document().buffer().select({0, std::string::npos}); }},
    {{GLFW_KEY_C, ctrl}, Reach::editor, {}, copyText<false>},
    {{GLFW_KEY_X, ctrl}, Reach::editor, {}, copyText<true>},
    {{GLFW_KEY_V, ctrl}, Reach::editor, {}, pasteText},
};
// clang-format on

bool reaches(Reach reach, Focus focus) {
    switch (reach) {
        case Reach::picture: return focus == Focus::picture;
        case Reach::editor: return focus == Focus::editor;
        case Reach::dialog: return focus == Focus::dialog;
        case Reach::outsideFields: return focus == Focus::picture || focus == Focus::editor;
        case Reach::always: break;
    }
    return true;
}

std::string keyName(int key) {
    static const std::map<int, const char*> names{
        {GLFW_KEY_SPACE, "Space"}, {GLFW_KEY_ESCAPE, "Esc"},      {GLFW_KEY_TAB, "Tab"},
        {GLFW_KEY_HOME, "Home"},   {GLFW_KEY_PAGE_UP, "Page Up"}, {GLFW_KEY_PAGE_DOWN, "Page Down"},
        {GLFW_KEY_UP, "↑"},        {GLFW_KEY_DOWN, "↓"},          {GLFW_KEY_EQUAL, "Plus"},
        {GLFW_KEY_MINUS, "Minus"}};
    if (const auto found = names.find(key); found != names.end()) return found->second;
    if (key >= GLFW_KEY_F1) return fmt::format("F{}", key - GLFW_KEY_F1 + 1);
    return {static_cast<char>(key)};
}

}  // namespace

std::string KeyBinding::name() const {
    if (!gesture.empty()) return std::string(gesture);
    return fmt::format("{}{}{}", (chord.modifiers & ctrl) != 0 ? "Ctrl+" : "",
                       (chord.modifiers & GLFW_MOD_SHIFT) != 0 ? "Shift+" : "", keyName(chord.key));
}

std::span<const KeyBinding> keyBindings() {
    return bindingTable;
}

const KeyBinding* findBinding(const KeyEvent& event, Focus focus) {
    const int held = event.modifiers & (ctrlShift | GLFW_MOD_ALT | GLFW_MOD_SUPER);
    // Shift may be there to extend a selection, or to type a plus.
    for (const int modifiers : {held, held & ~GLFW_MOD_SHIFT}) {
        for (const KeyBinding& binding : bindingTable) {
            const bool matches = binding.chord.key == event.key && binding.chord.modifiers == modifiers;
            if (matches && binding.run != nullptr && reaches(binding.reach, focus)) return &binding;
        }
    }
    return nullptr;
}

void verbButton(Desk& desk, KeyVerb verb, Icon icon, std::string_view text, Emphasis emphasis, bool enabled) {
    const KeyBinding& binding = *std::find_if(bindingTable.begin(), bindingTable.end(),
                                              [&](const KeyBinding& row) { return row.verb == verb; });
    ImGui::PushID(static_cast<int>(verb));
    const bool clicked = button(icon, text, emphasis, enabled);
    ImGui::PopID();
    tooltip(binding.meaning, binding.name());
    if (clicked) binding.run(desk, false);
}

}  // namespace linden
