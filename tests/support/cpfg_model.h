#pragma once

#include "base/files.h"
#include "notation/notation.h"

namespace linden {

/// A small model with one side file of each kind.
inline const std::filesystem::path modelFolder = LINDEN_FIXTURES "/cpfg-model";

/// Carries that model's files, with `view` in place of its view file, and then `others`.
inline ReadOptions withView(const std::string& view, FileContents others = {}) {
    others.emplace("look.v", view);
    for (const auto& entry : std::filesystem::directory_iterator(modelFolder))
        others.emplace(entry.path().filename(), readFile(entry.path()));
    return {.sideFiles = {.view = "look.v", .carried = std::move(others)}};
}

/// `lines` come before the axiom, and `rules` after it.
inline std::string modelOf(const std::string& lines, const std::string& axiom, const std::string& rules = "") {
    return "Lsystem: 1\n" + lines + "\nAxiom: " + axiom + "\n" + rules + "\nendlsystem\n";
}

}  // namespace linden
