#pragma once

#include <algorithm>

#include "derive/derive.h"
#include "notation/syntax.h"
#include "turtle/walk.h"

namespace linden {

inline bool liesWithin(TextRange range, std::string_view text) {
    return range.begin <= range.end && range.end <= text.size();
}

/// Every symbol has its source, and every source and cure lies within the text.
inline bool pointsIntoText(const Reading& reading, std::string_view text) {
    std::vector<TextRange> ranges;
    for (const Diagnostic& diagnostic : reading.diagnostics) {
        for (const Cure& cure : diagnostic.cures) {
            for (const TextEdit& edit : cure.edits) ranges.push_back({edit.begin, edit.end});
        }
    }
    if (const Grammar* grammar = reading.grammar.get()) {
        if (grammar->axiomSources.size() != grammar->axiom.symbols.size()) return false;
        ranges.insert(ranges.end(), grammar->axiomSources.begin(), grammar->axiomSources.end());
        for (const Rule* rule : everyRuleOf(*grammar)) {
            if (rule->successor.sources.size() != rule->successor.symbols.size()) return false;
            ranges.insert(ranges.end(), rule->successor.sources.begin(), rule->successor.sources.end());
            ranges.push_back(rule->source);
        }
    }
    return std::all_of(ranges.begin(), ranges.end(), [&](TextRange range) { return liesWithin(range, text); });
}

/// Whether it gives a small drawing, or an error that says why not.
inline bool survivesDrawing(const Reading& reading) {
    const bool failed = !reading.diagnostics.empty() && reading.diagnostics.back().severity == Severity::error;
    if (!reading.grammar) return failed;
    try {
        Job job({.threads = 1, .memory = 1 << 16});
        const Grammar& grammar = *reading.grammar;
        walk(
            grammar, interpret(grammar, derive(grammar, 3, job), job), [](const Shape&) {}, job);
    } catch (const Error& error) {
        return *error.what() != 0;
    }
    return !failed;
}

/// Does to a text all that the editor does, through to a small drawing. Returns whether every promise held:
/// a grammar or an error, and an outline that lies in order within the text.
inline bool survivesEditing(std::string_view text, Notation notation, const ReadOptions& options = {}) {
    std::size_t reached = 0;
    for (const Highlight& run : highlight(text, notation)) {
        if (run.begin < reached || run.end <= run.begin || run.end > text.size()) return false;
        reached = run.end;
    }
    for (const Knob& knob : findKnobs(text, notation)) {
        if (knob.begin >= knob.end || knob.end > text.size() || !(knob.low < knob.high)) return false;
    }
    const Reading reading = readSystem(text, notation, options);
    if (!pointsIntoText(reading, text)) return false;
    return survivesDrawing(reading);
}

}  // namespace linden
