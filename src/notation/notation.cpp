#include "notation/notation.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "base/spelling.h"
#include "base/text.h"
#include "notation/cpfg/cpfg.h"
#include "notation/formula.h"
#include "notation/fractint/entries.h"
#include "notation/fractint/fractint.h"
#include "notation/houdini/houdini.h"
#include "notation/jennings.h"
#include "notation/paste/paste.h"
#include "notation/script/script.h"
#include "notation/slips.h"
#include "notation/textbook/textbook.h"

namespace linden {
namespace {

constexpr std::array notations = {Notation::fractint, Notation::jennings, Notation::textbook, Notation::script,
                                  Notation::formula,  Notation::houdini,  Notation::cpfg};

struct NotationReader {
    std::string_view name;
    void (*read)(Text&, GrammarBuilder&);
};

/// In the order of Notation.
constexpr std::array<NotationReader, notations.size()> readers = {{{"fractint", readFractint},
                                                                   {"jennings", readJennings},
                                                                   {"textbook", readTextbook},
                                                                   {"script", readScript},
                                                                   {"formula", readFormula},
                                                                   {"houdini", readHoudini},
                                                                   {"cpfg", readCpfg}}};

std::string nearestNames(std::span<const Entry> entries, const std::string& wanted) {
    std::vector<std::pair<std::size_t, std::string_view>> ranked;
    for (const Entry& entry : entries) {
        const std::string name = lowerCase(entry.name);
        if (!name.empty())
            ranked.emplace_back(name.find(wanted) != std::string::npos ? 1 : editDistance(name, wanted),
                                entry.name);
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    ranked.resize(std::min<std::size_t>(ranked.size(), 3));
    std::string names;
    for (const auto& [distance, name] : ranked)
        names += fmt::format("{}{}", names.empty() ? "; nearest: " : ", ", name);
    return names;
}

std::shared_ptr<const Grammar> readEntry(std::string_view text, Notation notation, ReadOptions options,
                                         Reading& reading) {
    if (text.size() > limits::fileBytes)
        throw Error(fmt::format("the text is longer than the limit of {}", describeBytes(limits::fileBytes)));
    const Entry entry = listEntries(text, notation).front();
    const Text written(text.substr(entry.begin, entry.end - entry.begin),
                       options.firstLine + entry.firstLine - 1, entry.begin);
    if (trim(written.all()).empty())
        written.fail(written.all(), "there is no L-system here: the text is empty");
    auto [source, findings] = peel(written, notation);
    if (const std::optional<Diagnostic>& error = findings.error)
        throw Error(error->message, error->place, error->cures);
    reading.diagnostics = findings.warnings;
    if (findings.seed && !options.overrides.seed) options.overrides.seed = findings.seed->value;

    GrammarBuilder builder(source, findings.form, options, reading);
    builder.grammar.name = entry.name;
    readers[static_cast<std::size_t>(notation)].read(source, builder);
    if (findings.order && !builder.grammar.orderGiven)
        builder.setOrder(static_cast<double>(findings.order->value), source.all());
    // In cpfg a word is many modules, so most rules that look idle are not.
    if (notation != Notation::cpfg) warnOfSlips(builder);
    return builder.finish();
}

/// The notation that the text looks like, or else the most lenient, if the text draws in it.
std::optional<Notation> betterNotation(std::string_view text, Notation failed, const ReadOptions& options) {
    if (text.size() > limits::codeCharacters) return std::nullopt;
    const Notation detected = detectNotation(text);
    const bool hasLenientKin =
        failed == Notation::jennings || failed == Notation::script || failed == Notation::cpfg;
    if (detected == failed && !hasLenientKin) return std::nullopt;
    const Notation other = detected == failed ? Notation::textbook : detected;
    try {
        Reading ignored;
        return readEntry(text, other, options, ignored)->draws ? std::optional(other) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace

std::span<const Notation> allNotations() {
    return notations;
}

std::string_view notationName(Notation notation) {
    return readers[static_cast<std::size_t>(notation)].name;
}

std::optional<Notation> notationNamed(std::string_view name) {
    for (const Notation notation : notations) {
        if (notationName(notation) == lowerCase(name)) return notation;
    }
    return std::nullopt;
}

std::vector<Entry> listEntries(std::string_view text, Notation notation) {
    std::vector<Entry> entries;
    if (notation == Notation::fractint) entries = listFractintEntries(text);
    if (entries.empty()) entries.push_back({"", 0, text.size()});
    return entries;
}

const Entry& findEntry(std::span<const Entry> entries, std::string_view name) {
    if (name.empty() && !entries.empty()) return entries.front();
    const std::string wanted = lowerCase(name);
    // Fractint cuts names to this length, and its parameter files use the cut names.
    constexpr std::size_t cutLength = 18;
    for (const std::size_t length : {std::string::npos, cutLength}) {
        for (const Entry& entry : entries) {
            if (lowerCase(entry.name).substr(0, length) == wanted) return entry;
        }
    }
    throw Error(fmt::format("there is no system named '{}'{}", name, nearestNames(entries, wanted)));
}

Reading readSystem(std::string_view text, Notation notation, const ReadOptions& options) {
    Reading reading;
    try {
        reading.grammar = readEntry(text, notation, options, reading);
    } catch (const Error& error) {
        Diagnostic& diagnostic = reading.diagnostics.emplace_back(error.diagnostic());
        if (const std::optional<Notation> other = betterNotation(text, notation, options)) {
            const std::string name(notationName(*other));
            diagnostic.cures.push_back({"Read it as " + name, {}, name});
        }
    }
    return reading;
}

const Entry& firstReadableEntry(std::string_view text, std::span<const Entry> entries, Notation notation,
                                const ReadOptions& options) {
    if (entries.size() == 1) return entries.front();
    const auto found = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
        return readSystem(text.substr(entry.begin, entry.end - entry.begin), notation, options).grammar !=
               nullptr;
    });
    return found == entries.end() ? entries.front() : *found;
}

}  // namespace linden
