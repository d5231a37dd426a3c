#include "cli/report.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "document/values.h"

namespace linden {
namespace {

/// With the digits of a double, since that is how well it is known.
std::string reportedNumber(Wide number) {
    if (number == 0) return "0.0";
    const auto narrow = static_cast<double>(number);
    return std::isnormal(narrow) ? nlohmann::json(narrow).dump() : formatWide(number, 16);
}

std::string reportedPoint(const std::array<Wide, 3>& point) {
    return fmt::format("{}, {}, {}", reportedNumber(point[0]), reportedNumber(point[1]),
                       reportedNumber(point[2]));
}

std::array<std::pair<const char*, std::string>, 6> reportedAmounts(const Summary& summary) {
    const Counts& counts = summary.counts;
    return {{{"symbols", counts.symbols.get_str()},
             {"lines", counts.lines.get_str()},
             {"arcs", counts.arcs.get_str()},
             {"dots", counts.dots.get_str()},
             {"polygons", counts.polygons.get_str()},
             {"length", reportedNumber(summary.length)}}};
}

}  // namespace

std::string reportAsJson(const FigureReport& report) {
    const Summary& summary = report.summary;
    std::string json = fmt::format(R"({{"name": {}, "notation": "{}", "order": {}, "engine": "{}")",
                                   nlohmann::json(printableLine(report.name)).dump(),
                                   notationName(report.notation), report.order, engineName(summary.engine));
    for (const auto& [key, amount] : reportedAmounts(summary))
        json += fmt::format(R"(, "{}": {})", key, amount);
    json += summary.bounds ? fmt::format(R"(, "min": [{}], "max": [{}])", reportedPoint(summary.bounds->min),
                                         reportedPoint(summary.bounds->max))
                           : R"(, "min": null, "max": null)";
    return json + (summary.variants ? R"(, "variants": true)" : "") + "}\n";
}

std::string reportAsText(const FigureReport& report) {
    const Summary& summary = report.summary;
    std::string text;
    const auto addRow = [&](std::string_view key, const auto& value) {
        text += fmt::format("{:<10}{}\n", key, value);
    };
    const std::string reason = summary.variants               ? " (with variants)"
                               : summary.whyNotShared.empty() ? ""
                                                              : fmt::format(" ({})", summary.whyNotShared);
    addRow("name", printableLine(report.name));
    addRow("notation", notationName(report.notation));
    addRow("order", report.order);
    addRow("engine", std::string(engineName(summary.engine)) + reason);
    for (const auto& [key, amount] : reportedAmounts(summary)) addRow(key, amount);
    if (!summary.bounds) return text + "This order draws nothing.\n";
    addRow("min", reportedPoint(summary.bounds->min));
    addRow("max", reportedPoint(summary.bounds->max));
    return text;
}

std::string timingsAsJson(const Timings& timings) {
    return fmt::format(R"({{"parse_ms": {:.3f}, "expand_ms": {:.3f}, "turtle_ms": {:.3f}, "draw_ms": {:.3f}, )"
                       R"("encode_ms": {:.3f}}})",
                       timings.parse, timings.expand, timings.turtle, timings.draw, timings.encode);
}

}  // namespace linden
