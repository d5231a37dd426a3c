#pragma once

#include <gmock/gmock.h>

#include <stdexcept>

#include "derive/derive.h"
#include "notation/notation.h"

namespace linden {

/// Reads a text in the notation that it is detected as, and throws its error if it has one.
inline std::shared_ptr<const Grammar> grammarOf(std::string_view text, const ReadOptions& options = {}) {
    const Reading reading = readSystem(text, detectNotation(text), options);
    if (!reading.grammar) throw std::runtime_error(describe(reading.diagnostics.back(), "text"));
    return reading.grammar;
}

/// As `expand` prints it.
inline std::string stringOf(std::string_view text, int order, const ReadOptions& options = {}) {
    Job job;
    std::string string;
    writeString(*grammarOf(text, options), order, job, [&](std::string_view piece) { string += piece; });
    return string;
}

/// One line for each diagnostic, such as `:2:5: error: cause`.
inline std::string messagesOf(std::string_view text, std::optional<Notation> notation = {},
                              const ReadOptions& options = {}) {
    std::string messages;
    for (const Diagnostic& diagnostic :
         readSystem(text, notation.value_or(detectNotation(text)), options).diagnostics) {
        messages += describe(diagnostic, "") + "\n";
    }
    return messages;
}

inline std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    for (std::size_t count = 0; count < times; ++count) all += text;
    return all;
}

inline double shareOf(std::string_view string, char symbol) {
    return static_cast<double>(std::count(string.begin(), string.end(), symbol)) /
           static_cast<double>(string.size());
}

/// What a call throws, as `messagesOf` words it; empty if it throws nothing.
template <typename Call>
std::string failureOf(Call call) {
    try {
        call();
    } catch (const Error& error) {
        return describe(error.diagnostic(), "");
    }
    return "";
}

}  // namespace linden
