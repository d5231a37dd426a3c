#include "viewer/panels/symbols_tab.h"

#include <fmt/format.h>

#include "viewer/state/wording.h"
#include "viewer/ui/labels.h"

namespace linden {

void drawSymbolsTab(App& app) {
    const Notation notation = app.document().notation();
    note(fmt::format("In the {} notation:", notationName(notation)));
    if (!ImGui::BeginTable("symbols", 2)) return;
    ImGui::TableSetupColumn("symbols", ImGuiTableColumnFlags_WidthFixed, dp(112));
    for (const SymbolHelp& help : symbolReference(notation)) {
        ImGui::TableNextColumn();
        {
            const TypefaceScope mono(Typeface::mono);
            ImGui::PushTextWrapPos(0);
            label(help.symbols, tone::accent);
            ImGui::PopTextWrapPos();
        }
        ImGui::TableNextColumn();
        ImGui::SetCursorPosY(ImGui::GetCursorPosY() + dp(2));
        note(capitalized(std::string(help.meaning)), tone::text);
    }
    ImGui::EndTable();
}

}  // namespace linden
