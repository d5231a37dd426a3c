#include <cstdlib>

#include "document/model_folder.h"
#include "support/cpfg_model.h"
#include "support/exercise.h"

/// Takes any bytes as each kind of a cpfg model's side files in turn.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace linden;
    static const std::string model = readFile(modelFolder / "bud.l");
    static const ReadOptions whole = withView(readFile(modelFolder / "look.v"));
    const std::string bytes(data, size);
    modelCommandsIn(bytes);
    for (const char* name : {"look.v", "sizes.h", "petal.s", "tile.ts", "square.con", "rod.con", "rise.func",
                             "shapes.fset", "ramp.map", "glaze.mat"}) {
        ReadOptions options = whole;
        options.sideFiles.carried[name] = bytes;
        options.sideFiles.colorMaps = {"ramp.map"};
        if (std::string_view(name) == "glaze.mat") options.sideFiles.materials = name;
        if (!survivesEditing(model, Notation::cpfg, options)) std::abort();
    }
    return 0;
}
