#include "base/error.h"

#include <fmt/format.h>

namespace linden {

std::string describe(const Diagnostic& diagnostic, std::string_view file) {
    const char* kind = diagnostic.severity == Severity::error ? "error" : "warning";
    const Place place = diagnostic.place;
    if (place.line == 0) return fmt::format("{}: {}: {}", file, kind, diagnostic.message);
    return fmt::format("{}:{}:{}: {}: {}", file, place.line, place.column, kind, diagnostic.message);
}

std::string describeBytes(std::size_t bytes) {
    const double kilobytes = static_cast<double>(bytes) / 1024;
    if (kilobytes < 1) return fmt::format("{} B", bytes);
    if (kilobytes < 1024) return fmt::format("{:.4g} KB", kilobytes);
    if (kilobytes < 1024 * 1024) return fmt::format("{:.4g} MB", kilobytes / 1024);
    return fmt::format("{:.3g} GB", kilobytes / 1024 / 1024);
}

TooLarge::TooLarge(std::size_t memoryLimit, int highestOrder)
    : Error(fmt::format(
          "this order needs more than the memory limit of {}{}", describeBytes(memoryLimit),
          highestOrder < 0 ? "" : fmt::format("; the highest order that fits is {}", highestOrder))),
      highestOrder_(highestOrder) {}

}  // namespace linden
