#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "base/buffer.h"

namespace linden {

/// An index into `Grammar::symbols`. One name with two numbers of parameters is two symbols.
using Symbol = std::uint16_t;

struct Module {
    Symbol symbol = 0;
    std::span<const double> parameters;
};

struct Memory;

/// A string of modules. Their parameters lie end to end; each symbol's arity says how many are its own.
struct Word {
    Buffer<Symbol> symbols;
    Buffer<double> parameters;
    /// What a program that keeps state has come to. If null, what it started with.
    std::shared_ptr<const Memory> memory;

    void append(Module module) {
        symbols.push_back(module.symbol);
        parameters.insert(parameters.end(), module.parameters.begin(), module.parameters.end());
    }
    std::size_t bytes() const { return symbols.size() * sizeof(Symbol) + parameters.size() * sizeof(double); }

    bool operator==(const Word&) const = default;
};

}  // namespace linden
