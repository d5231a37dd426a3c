#include "viewer/ui/keys.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

#include "viewer/ui/app.h"
#include "viewer/window/glfw.h"

namespace linden {
namespace {

constexpr int ctrl = GLFW_MOD_CONTROL;
constexpr int alt = GLFW_MOD_ALT;
constexpr int ctrlShift = GLFW_MOD_CONTROL | GLFW_MOD_SHIFT;
constexpr double keyZoom = 1.5;

template <CaretMove Way>
void moveCaret(App& app, bool shift) {
    app.editor.move(app.document().buffer(), Way, shift);
}

template <CaretMove Way>
void eraseText(App& app, bool /*shift*/) {
    app.editor.erase(app.document().buffer(), Way);
}

template <bool Cut>
void copyText(App& app, bool /*shift*/) {
    TextBuffer& buffer = app.document().buffer();
    if (buffer.selection().empty()) return;
    app.window.setClipboard(buffer.selectedText());
    if (Cut) app.editor.insert(buffer, "");
}

void pasteText(App& app, bool /*shift*/) {
    TextBuffer& buffer = app.document().buffer();
    const bool replacesAll = buffer.selection().size() == buffer.text().size();
    app.editor.insert(buffer, app.window.clipboard());
    if (replacesAll) app.controller.startOver();
}

template <void (TextBuffer::*Travel)()>
void travelInHistory(App& app, bool /*shift*/) {
    (app.document().buffer().*Travel)();
    app.editor.revealCaret = true;
}

template <int Step>
void stepOnShelf(App& app, bool /*shift*/) {
    if (app.shelf == Shelf::closed && app.workspace.galleryItem() == nullptr &&
        app.naturalShelf() != Shelf::entries)
        return;
    if (app.shelf == Shelf::closed) app.shelf = app.naturalShelf();
    app.shelfStep += Step;
}

void startSearch(App& app, bool /*shift*/) {
    app.show(Dialog::none);
    if (app.shelf == Shelf::closed) app.shelf = app.naturalShelf();
    app.panelsShown = app.focusSearch = true;
}

void startNewSystem(App& app, bool /*shift*/) {
    app.workspace.openNew();
    app.focusEditor();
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
    mouseGesture("Double click", "In 3D, orbit about that point"),
    mouseGesture("Right or Shift drag", "Pan"),
    mouseGesture("Wheel", "Zoom, holding to the figure"),
    mouseGesture("Shift wheel", "Zoom about the pointer itself"),
    mouseGesture("Click", "Show where a stroke came from"),
    {{GLFW_KEY_EQUAL}, KeyScope::picture, "Zoom in", [](App& d, bool) { d.zoomAboutMiddle(keyZoom); }},
    {{GLFW_KEY_MINUS}, KeyScope::picture, "Zoom out", [](App& d, bool) { d.zoomAboutMiddle(1 / keyZoom); }},
    {{GLFW_KEY_HOME}, KeyScope::picture, "Fit the figure", [](App& d, bool) { d.controller.fit(); }, KeyVerb::fit},
    {{GLFW_KEY_D}, KeyScope::picture, "Dive, or stop; with Shift, back out", [](App& d, bool shift) { d.controller.toggleDive(shift); }, KeyVerb::dive},
    {{GLFW_KEY_LEFT, alt}, KeyScope::outsideFields, "Back", [](App& d, bool) { d.navigator.go(-1); }, KeyVerb::back},
    {{GLFW_KEY_RIGHT, alt}, KeyScope::outsideFields, "Forward", [](App& d, bool) { d.navigator.go(1); }, KeyVerb::forward},
    {{GLFW_KEY_D, ctrl}, KeyScope::always, "Bookmark the view", [](App& d, bool) { d.navigator.addBookmark(); }, KeyVerb::bookmark},
    {{GLFW_KEY_Z}, KeyScope::picture, "Follow the zoom, or stop", [](App& d, bool) { d.toggleFollowZoom(); }},
    {{GLFW_KEY_C, ctrlShift}, KeyScope::always, "Copy the view as options", [](App& d, bool) { d.copyView(); }, KeyVerb::copyView},

    helpHeading("Growth"),
    {{GLFW_KEY_PAGE_UP}, KeyScope::picture, "Order up", [](App& d, bool) { d.controller.stepOrder(1); }, KeyVerb::orderUp},
    {{GLFW_KEY_PAGE_DOWN}, KeyScope::picture, "Order down", [](App& d, bool) { d.controller.stepOrder(-1); }, KeyVerb::orderDown},
    {{GLFW_KEY_SPACE}, KeyScope::picture, "Play or pause growth", [](App& d, bool) { d.controller.togglePlay(); }, KeyVerb::play},
    {{GLFW_KEY_T}, KeyScope::picture, "Trace stroke by stroke", [](App& d, bool) { d.controller.toggleTrace(); }, KeyVerb::trace},
    {{GLFW_KEY_LEFT}, KeyScope::picture, "One symbol back", [](App& d, bool) { --d.symbolSteps; }, KeyVerb::symbolBack},
    {{GLFW_KEY_RIGHT}, KeyScope::picture, "One symbol on", [](App& d, bool) { ++d.symbolSteps; }, KeyVerb::symbolOn},

    helpHeading("Editor"),
    {{GLFW_KEY_E, ctrl}, KeyScope::always, "Edit, from the end of the text", [](App& d, bool) { d.focusEditor(); }},
    mouseGesture("Shift drag", "Move a slider finely"),
    {{GLFW_KEY_ESCAPE}, KeyScope::always, "Leave, close or cancel", [](App& d, bool) { d.escape(); }},
    {{GLFW_KEY_Z, ctrl}, KeyScope::outsideFields, "Undo", travelInHistory<&TextBuffer::undo>, KeyVerb::undo},
    {{GLFW_KEY_Y, ctrl}, KeyScope::outsideFields, "Redo", travelInHistory<&TextBuffer::redo>, KeyVerb::redo},

    helpHeading("Systems and files"),
    {{GLFW_KEY_G, ctrl}, KeyScope::always, "Gallery", [](App& d, bool) { d.toggleShelf(Shelf::gallery); }, KeyVerb::gallery},
    {{GLFW_KEY_L, ctrl}, KeyScope::always, "This file's entries", [](App& d, bool) { d.toggleShelf(Shelf::entries); }, KeyVerb::entries},
    {{GLFW_KEY_F, ctrl}, KeyScope::always, "Search them", startSearch},
    {{GLFW_KEY_UP}, KeyScope::picture, "Previous system", stepOnShelf<-1>},
    {{GLFW_KEY_DOWN}, KeyScope::picture, "Next system", stepOnShelf<1>},
    {{GLFW_KEY_N, ctrl}, KeyScope::always, "New system", startNewSystem, KeyVerb::newSystem},
    {{GLFW_KEY_V, ctrl}, KeyScope::picture, "Paste as a new system", [](App& d, bool) { d.pasteSystem(); }},
    {{GLFW_KEY_O, ctrl}, KeyScope::always, "Open", [](App& d, bool) { d.show(Dialog::open); }, KeyVerb::open},
    {{GLFW_KEY_S, ctrl}, KeyScope::always, "Save", [](App& d, bool) { d.save(); }, KeyVerb::save},
    {{GLFW_KEY_S, ctrlShift}, KeyScope::always, "Save as", [](App& d, bool) { d.show(Dialog::saveAs); }, KeyVerb::saveAs},
    {{GLFW_KEY_E, ctrlShift}, KeyScope::always, "Export a picture, mesh or film", [](App& d, bool) { d.show(Dialog::exportFigure); }, KeyVerb::exportFigure},
    {{GLFW_KEY_F12}, KeyScope::always, "Screenshot, into the working directory", [](App& d, bool) { d.screenshot(); }, KeyVerb::screenshot},

    helpHeading("Window"),
    {{GLFW_KEY_TAB}, KeyScope::picture, "Hide or show the panels", [](App& d, bool) { d.panelsShown = !d.panelsShown; }, KeyVerb::panels},
    {{GLFW_KEY_F11}, KeyScope::always, "Full screen", [](App& d, bool) { d.window.toggleFullScreen(); }},
    {{GLFW_KEY_EQUAL, ctrl}, KeyScope::always, "Larger interface", [](App& d, bool) { d.scaleInterface(1); }},
    {{GLFW_KEY_MINUS, ctrl}, KeyScope::always, "Smaller interface", [](App& d, bool) { d.scaleInterface(-1); }},
    {{GLFW_KEY_0, ctrl}, KeyScope::always, "Its usual size", [](App& d, bool) { d.workspace.settings().interfaceScale = 1; }},
    {{GLFW_KEY_F1}, KeyScope::always, "Help", [](App& d, bool) { d.show(d.dialog == Dialog::help ? Dialog::none : Dialog::help); }, KeyVerb::help},
    {{GLFW_KEY_Q, ctrl}, KeyScope::always, "Quit", [](App& d, bool) { d.quit(); }},

    {{GLFW_KEY_Z, ctrlShift}, KeyScope::outsideFields, {}, travelInHistory<&TextBuffer::redo>},
    {{GLFW_KEY_ENTER}, KeyScope::dialog, {}, [](App& d, bool) { d.confirmDialog = true; }},
    {{GLFW_KEY_LEFT}, KeyScope::editor, {}, moveCaret<CaretMove::left>},
    {{GLFW_KEY_RIGHT}, KeyScope::editor, {}, moveCaret<CaretMove::right>},
    {{GLFW_KEY_LEFT, ctrl}, KeyScope::editor, {}, moveCaret<CaretMove::wordLeft>},
    {{GLFW_KEY_RIGHT, ctrl}, KeyScope::editor, {}, moveCaret<CaretMove::wordRight>},
    {{GLFW_KEY_UP}, KeyScope::editor, {}, moveCaret<CaretMove::up>},
    {{GLFW_KEY_DOWN}, KeyScope::editor, {}, moveCaret<CaretMove::down>},
    {{GLFW_KEY_PAGE_UP}, KeyScope::editor, {}, moveCaret<CaretMove::pageUp>},
    {{GLFW_KEY_PAGE_DOWN}, KeyScope::editor, {}, moveCaret<CaretMove::pageDown>},
    {{GLFW_KEY_HOME}, KeyScope::editor, {}, moveCaret<CaretMove::lineStart>},
    {{GLFW_KEY_END}, KeyScope::editor, {}, moveCaret<CaretMove::lineEnd>},
    {{GLFW_KEY_HOME, ctrl}, KeyScope::editor, {}, moveCaret<CaretMove::textStart>},
    {{GLFW_KEY_END, ctrl}, KeyScope::editor, {}, moveCaret<CaretMove::textEnd>},
    {{GLFW_KEY_BACKSPACE}, KeyScope::editor, {}, eraseText<CaretMove::left>},
    {{GLFW_KEY_DELETE}, KeyScope::editor, {}, eraseText<CaretMove::right>},
    {{GLFW_KEY_BACKSPACE, ctrl}, KeyScope::editor, {}, eraseText<CaretMove::wordLeft>},
    {{GLFW_KEY_DELETE, ctrl}, KeyScope::editor, {}, eraseText<CaretMove::wordRight>},
    {{GLFW_KEY_ENTER}, KeyScope::editor, {}, [](App& d, bool) { d.editor.breakLine(d.document().buffer()); }},
    {{GLFW_KEY_TAB}, KeyScope::editor, {}, [](App& d, bool) { d.editor.insert(d.document().buffer(), "\t"); }},
    {{GLFW_KEY_A, ctrl}, KeyScope::editor, {}, [](App& d, bool) { d.document().buffer().select({0, std::string::npos}); }},
    {{GLFW_KEY_C, ctrl}, KeyScope::editor, {}, copyText<false>},
    {{GLFW_KEY_X, ctrl}, KeyScope::editor, {}, copyText<true>},
    {{GLFW_KEY_V, ctrl}, KeyScope::editor, {}, pasteText},
};
// clang-format on

bool reaches(KeyScope scope, Focus focus) {
    switch (scope) {
        case KeyScope::picture: return focus == Focus::picture;
        case KeyScope::editor: return focus == Focus::editor;
        case KeyScope::dialog: return focus == Focus::dialog;
        case KeyScope::outsideFields: return focus == Focus::picture || focus == Focus::editor;
        case KeyScope::always: break;
    }
    return true;
}

std::string keyName(int key) {
    static const std::map<int, const char*> names{
        {GLFW_KEY_SPACE, "Space"}, {GLFW_KEY_ESCAPE, "Esc"},      {GLFW_KEY_TAB, "Tab"},
        {GLFW_KEY_HOME, "Home"},   {GLFW_KEY_PAGE_UP, "Page Up"}, {GLFW_KEY_PAGE_DOWN, "Page Down"},
        {GLFW_KEY_UP, "↑"},        {GLFW_KEY_DOWN, "↓"},          {GLFW_KEY_EQUAL, "Plus"},
        {GLFW_KEY_MINUS, "Minus"}, {GLFW_KEY_LEFT, "←"},          {GLFW_KEY_RIGHT, "→"}};
    if (const auto found = names.find(key); found != names.end()) return found->second;
    if (key >= GLFW_KEY_F1) return fmt::format("F{}", key - GLFW_KEY_F1 + 1);
    return {static_cast<char>(key)};
}

}  // namespace

std::string KeyBinding::name() const {
    if (!gesture.empty()) return std::string(gesture);
    return fmt::format("{}{}{}{}", (chord.modifiers & ctrl) != 0 ? "Ctrl+" : "",
                       (chord.modifiers & alt) != 0 ? "Alt+" : "",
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
            if (matches && binding.run != nullptr && reaches(binding.scope, focus)) return &binding;
        }
    }
    return nullptr;
}

void verbButton(App& app, KeyVerb verb, Icon icon, std::string_view text, Emphasis emphasis, bool enabled) {
    const KeyBinding& binding = *std::find_if(bindingTable.begin(), bindingTable.end(),
                                              [&](const KeyBinding& row) { return row.verb == verb; });
    ImGui::PushID(static_cast<int>(verb));
    const bool clicked = button(icon, text, emphasis, enabled);
    ImGui::PopID();
    tooltip(binding.meaning, binding.name());
    if (clicked) binding.run(app, false);
}

}  // namespace linden
