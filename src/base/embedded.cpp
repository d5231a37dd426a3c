#include "base/embedded.h"

#include <fmt/format.h>

#include "base/error.h"

namespace linden {

std::string_view embeddedFile(std::string_view path) {
    for (const EmbeddedFile& file : embeddedFiles()) {
        if (file.path == path) return file.bytes;
    }
    throw Error(fmt::format("this build lacks the file {}", path));
}

}  // namespace linden
