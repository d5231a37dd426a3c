#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/error.h"
#include "base/job.h"
#include "grammar/curves.h"
#include "grammar/expression.h"

namespace linden {

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
    enum class Kind : std::uint8_t {
        setParameter,
        setVariable,
        setCell,
        branch,
        whileLoop,
        doLoop,
        reseed,
        stop
    };

    Kind kind = Kind::setVariable;
    Place place;
    /// What it sets, or its condition.
    Expression value = Expression::constant(0);
    /// The index of what it sets.
    Expression target = Expression::constant(0);
    Block body;
    Block otherwise;
};

/// Whether any of its expressions is.
bool isRandom(const Block& block);

struct Values {
    std::vector<double> scalars;
    /// The elements of all arrays, end to end.
    std::vector<double> cells;
};

/// One call of a sub-system.
struct CallFrame {
    /// Those of its system only.
    Values own;
    bool started = false;
};

/// All that a program remembers from step to step.
struct Memory {
    /// The first scalar is the number of the present step.
    Values variables{{0}};
    /// In the order of the word. They are kept only if sub-systems have variables.
    std::vector<CallFrame> calls;
    std::uint64_t generator = 0;
    /// No further step changes anything.
    bool stopped = false;
};

/// The statements that run around the steps of one system, and where its variables lie.
struct SystemProgram {
    Block start;
    Block startEach;
    Block endEach;
    Block end;
    std::size_t firstScalar = 0;
    std::size_t firstCell = 0;
    /// What they hold before `start`.
    Values initial;
};

/// The variables and statements of a cpfg model. Other notations leave it empty.
struct ModelProgram {
    /// The main system first, whose `start` has been run.
    std::vector<SystemProgram> systems;
    /// As the axiom has it.
    Memory memory;
    Curves curves;
    /// Mixed into every seed that a statement gives, so that the user can still choose another specimen.
    std::uint64_t salt = 0;
    /// A step depends on more than the word before it, or changes more than that word.
    bool keepsState = false;
    bool callsKeepState = false;
    bool hasQueries = false;
};

/// Runs statements. For one thread.
class Machine {
public:
    /// Statements may change all of the memory. `job` may be null.
    Machine(const ModelProgram& program, Memory& memory, const Job* job);
    /// Statements change only scalars, and this has its own copy of them.
    Machine(const ModelProgram& program, const Memory& memory, const Job& job);
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;

    const Scope* scope() const { return &scope_; }
    /// For the rules and blocks that draw in turn from the memory's generator.
    std::uint64_t nextChance();

    /// `chance` moves on with each statement. Throws Error for a loop past the limit, or Cancelled.
    void run(const Block& block, double* parameters, std::uint64_t& chance);
    /// For a block outside any rule.
    void run(const Block& block);

private:
    void runNested(const Block& block, double* parameters, std::uint64_t& chance);
    void countTurn(const Statement& loop, std::size_t cost);

    const ModelProgram& program_;
    const Job* job_;
    Memory* memory_ = nullptr;
    std::vector<double> ownScalars_;
    double* scalars_;
    Scope scope_;
    std::size_t work_ = 0;
};

}  // namespace linden
