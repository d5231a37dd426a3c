#include <cstdlib>

#include "document/model_folder.h"
#include "support/cpfg_model.h"
#include "support/exercise.h"

namespace linden {
namespace {

/// The line of a view file that names the file `x`, and an axiom that uses it.
constexpr std::pair<const char*, const char*> sideFileKinds[] = {
    {"surface: p x 1", "~pF"},
    {"tsurface: p x 1", "~pF"},
    {"line style: cylinder\ncontour: 1 x", "@#(1)@Gsf@Ge"},
    {"curve: x", "F(curveX(1,0.3))F(curveGAL(1))"},
    {"function: x 4", "F(func(1,0.3))"},
    {"function set: x", "F(func(1,0.3))"},
    {"#include \"x\"", "F+#F;_F@DiF"},
};

void drawWith(const char* axiom, SideFiles files) {
    const std::string text = modelOf("", axiom);
    if (!survivesDrawing(readSystem(text, Notation::cpfg, {.sideFiles = std::move(files)}))) std::abort();
}

}  // namespace
}  // namespace linden

/// Takes any bytes as each kind of a cpfg model's side files in turn.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace linden;
    const std::string bytes(data, size);
    modelCommandsIn(bytes);
    for (const auto& [view, axiom] : sideFileKinds)
        drawWith(axiom, {.view = "v", .carried = {{"v", view}, {"x", bytes}}});
    drawWith("F", {.colorMaps = {"x"}, .materials = "x", .carried = {{"x", bytes}}});
    return 0;
}
