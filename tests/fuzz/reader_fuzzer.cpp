#include <cstdlib>

#include "notation/encoding.h"
#include "support/cpfg_model.h"
#include "support/exercise.h"

/// Reads any bytes in the notation LINDEN_FUZZ_NOTATION. What follows a form feed is a cpfg view file.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace linden;
    DecodedText decoded;
    try {
        decoded = decodeText({data, size});
    } catch (const Error&) {
        return 0;
    }
    encodeText(decoded.text, decoded.encoding);
    detectNotation(decoded.text);
    const std::string_view text = std::string_view(decoded.text).substr(0, decoded.text.find('\f'));
    static ReadOptions options = withView("");
    options.viewFile = decoded.text.substr(text.size());
    options.sideFiles.carried["look.v"] =
        options.viewFile.empty() ? readFile(modelFolder / "look.v") : options.viewFile;
    if (!survivesEditing(text, Notation::LINDEN_FUZZ_NOTATION, options)) std::abort();
    return 0;
}
