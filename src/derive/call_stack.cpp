#include "derive/call_stack.h"

#include <algorithm>

namespace linden {

CallStack::CallStack(const Grammar& grammar, Memory& memory, Machine& machine, bool steps)
    : grammar_(grammar), memory_(memory), machine_(machine), steps_(steps) {}

void CallStack::drop(Symbol symbol) {
    if (grammar_.symbols[symbol].command.model == ModelAction::call) ++nextOld_;
}

void CallStack::write(Symbol symbol, bool isOld) {
    if (!grammar_.program.callsKeepState) return;
    const Command& command = grammar_.symbols[symbol].command;
    if (command.model == ModelAction::endCall && !open_.empty()) leave();
    if (command.model != ModelAction::call) return;
    const SystemProgram& system = grammar_.program.systems[command.index];
    // The axiom's calls have no variables yet.
    const bool isKept = isOld && nextOld_ < memory_.calls.size();
    written_.push_back(isKept ? std::move(memory_.calls[nextOld_++]) : CallFrame{system.initial});
    bytes_ +=
        sizeof(CallFrame) + sizeof(double) * (system.initial.scalars.size() + system.initial.cells.size());
    exchange(open_.emplace_back(Open{&system, written_.size() - 1, steps_ && isOld}));
    if (!open_.back().stepped) return;
    if (!std::exchange(written_.back().started, true)) machine_.run(system.start);
    machine_.run(system.startEach);
}

void CallStack::finish() {
    while (!open_.empty()) leave();
    memory_.calls = std::move(written_);
}

void CallStack::leave() {
    if (open_.back().stepped) machine_.run(open_.back().system->endEach);
    exchange(open_.back());
    open_.pop_back();
}

void CallStack::exchange(const Open& open) {
    auto& [scalars, cells] = written_[open.call].own;
    std::swap_ranges(scalars.begin(), scalars.end(),
                     memory_.variables.scalars.data() + open.system->firstScalar);
    std::swap_ranges(cells.begin(), cells.end(), memory_.variables.cells.data() + open.system->firstCell);
}

}  // namespace linden
