#pragma once

#include <optional>
#include <vector>

#include "grammar/grammar.h"

namespace linden {

/// Gives each call of a sub-system its own variables, while a serial pass goes through a word.
class CallStack {
public:
    /// `steps` if the pass is a step of the derivation, around which the sub-systems' blocks run.
    CallStack(const Grammar& grammar, Memory& memory, Machine& machine, bool steps);

    /// For a module of the word that the pass does not copy.
    void drop(Symbol symbol);
    /// For each module that the pass writes. `isOld` if it is a copy of the word's own.
    void write(Symbol symbol, bool isOld);
    /// Leaves the calls of the new word in the memory.
    void finish();

    std::size_t bytes() const { return bytes_; }

private:
    struct Open {
        const SystemProgram* system;
        std::size_t call;
        bool stepped;
    };

    void leave();
    /// Between a call's variables and those that expressions read.
    void exchange(const Open& open);

    const Grammar& grammar_;
    Memory& memory_;
    Machine& machine_;
    bool steps_;
    std::size_t nextOld_ = 0;
    std::vector<CallFrame> written_;
    std::vector<Open> open_;
    std::size_t bytes_ = 0;
};

}  // namespace linden
