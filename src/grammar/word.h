#pragma once

#include <cstdint>
#include <span>

#include "base/buffer.h"

namespace linden {

/// An index into `Grammar::symbols`. One name with two numbers of parameters is two symbols.
using Symbol = std::uint16_t;

struct Module {
    Symbol symbol = 0;
    std::span<const double> parameters;
};

/// A string of modules. Their parameters lie end to end; each symbol's arity says how many are its own.
struct Word {
    Buffer<Symbol> symbols;
    Buffer<double> parameters;

    void append(Module module) {
        symbols.push_back(module.symbol);
        parameters.insert(parameters.end(), module.parameters.begin(), module.parameters.end());
    }
    std::size_t bytes() const { return symbols.size() * sizeof(Symbol) + parameters.size() * sizeof(double); }

    bool operator==(const Word&) const = default;
};

}  // namespace linden
