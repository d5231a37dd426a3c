#include "viewer/panels/advanced_rows.h"

#include <fmt/format.h>

#include "gl/context.h"
#include "viewer/state/wording.h"
#include "viewer/ui/buttons.h"
#include "viewer/ui/fields.h"
#include "viewer/ui/labels.h"

namespace linden {
namespace {

void drawNotationRow(Document& document) {
    const auto nameOf = [](Notation notation) { return capitalized(std::string(notationName(notation))); };
    const std::optional<Notation> chosen = document.chosenNotation();
    rowLabel("Notation", "The language that the text is read in");
    if (!beginDropDown("notation", nameOf(document.notation()) + (chosen ? "" : " (detected)"))) return;
    int id = 0;
    if (menuRow(id++, "Detect", !chosen)) document.chooseNotation(std::nullopt);
    for (const Notation notation : allNotations()) {
        if (menuRow(id++, nameOf(notation), chosen == notation)) document.chooseNotation(notation);
    }
    ImGui::EndPopup();
}

void drawEngineRows(Controller& controller) {
    rowLabel("Engine", "How the figure is built. Only the fine detail of a random system differs.");
    controller.engine = static_cast<Engine>(
        segments("engine", static_cast<int>(controller.engine),
                 {{"Auto", "Shared wherever the system allows it; a random one, once it is large"},
                  {"String", "Writes the whole string out: any system, as far as memory goes"},
                  {"Shared", "Builds each distinct part once: any order, at the same cost"}}));
    const ViewportStatus& status = controller.viewport().status();
    if (status.summary && !status.summary->whyNotShared.empty()) {
        note(fmt::format("Not on the shared engine: {}.", status.summary->whyNotShared));
    }
}

void drawRendererRows(Controller& controller) {
    rowLabel("Renderer", "Who draws the fine detail. Both give the same picture.");
    const auto chosen = static_cast<Renderer>(
        segments("renderer", static_cast<int>(controller.renderer()),
                 {{"Auto", "The GPU, unless OpenGL itself runs on the processor"},
                  {"GPU", "The geometry stays on the graphics card"},
                  {"Software", "The processor paints the fine detail, and OpenGL the larger shapes"}}));
    if (chosen != controller.renderer()) controller.setRenderer(chosen);
    const ViewportStatus& status = controller.viewport().status();
    note(fmt::format("In use: the {} renderer, on {}.", status.onCard ? "GPU" : "software", deviceName()));
    if (!status.cardFailure.empty()) {
        note(capitalized(status.cardFailure) + ".");
    } else if (status.finished && !status.onCard && usesGpu(chosen)) {
        note("This view is more than the graphics card can be asked for.");
    }
}

}  // namespace

void drawAdvancedRows(App& app) {
    drawNotationRow(app.document());
    drawEngineRows(app.controller);
    drawRendererRows(app.controller);
}

}  // namespace linden
