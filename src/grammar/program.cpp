#include "grammar/program.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "base/hash.h"
#include "base/limits.h"
#include "base/text.h"

namespace linden {
namespace {

/// Of running it with one turn of each loop.
std::size_t costOf(const Statement& statement) {
    std::size_t cost = statement.value.cost() + statement.target.cost();
    for (const Block* block : {&statement.body, &statement.otherwise}) {
        for (const Statement& inner : *block) cost += costOf(inner);
    }
    return cost;
}

}  // namespace

bool isRandom(const Block& block) {
    return std::ranges::any_of(block, [](const Statement& statement) {
        return statement.value.isRandom() || statement.target.isRandom() || isRandom(statement.body) ||
               isRandom(statement.otherwise);
    });
}

Machine::Machine(const ModelProgram& program, Memory& memory, const Job* job)
    : program_(program),
      job_(job),
      memory_(&memory),
      scalars_(memory.variables.scalars.data()),
      scope_{scalars_, memory.variables.cells.data(), &program.curves} {}

Machine::Machine(const ModelProgram& program, const Memory& memory, const Job& job)
    : program_(program),
      job_(&job),
      ownScalars_(program.systems.empty() ? std::vector<double>() : memory.variables.scalars),
      scalars_(ownScalars_.data()),
      scope_{scalars_, memory.variables.cells.data(), &program.curves} {}

std::uint64_t Machine::nextChance() {
    return hashOf(memory_->generator++);
}

void Machine::run(const Block& block, double* parameters, std::uint64_t& chance) {
    work_ = 0;
    runNested(block, parameters, chance);
}

void Machine::run(const Block& block) {
    if (block.empty()) return;
    std::uint64_t chance = nextChance();
    run(block, nullptr, chance);
}

void Machine::runNested(const Block& block, double* parameters, std::uint64_t& chance) {
    const auto valueOf = [&](const Expression& expression) {
        chance = scramble(chance);
        return expression.evaluate(parameters, chance, &scope_);
    };
    for (const Statement& statement : block) {
        const auto index = static_cast<std::size_t>(valueOf(statement.target));
        if (statement.kind == Statement::Kind::doLoop) runNested(statement.body, parameters, chance);
        double value = valueOf(statement.value);
        switch (statement.kind) {
            case Statement::Kind::setParameter: parameters[index] = value; break;
            case Statement::Kind::setVariable: scalars_[index] = value; break;
            case Statement::Kind::setCell: memory_->variables.cells[index] = value; break;
            case Statement::Kind::branch:
                runNested(value != 0 ? statement.body : statement.otherwise, parameters, chance);
                break;
            case Statement::Kind::whileLoop:
            case Statement::Kind::doLoop:
                for (const std::size_t cost = costOf(statement); value != 0; value = valueOf(statement.value)) {
                    countTurn(statement, cost);
                    runNested(statement.body, parameters, chance);
                }
                break;
            case Statement::Kind::reseed:
                memory_->generator = hashOf(program_.salt, std::bit_cast<std::uint64_t>(value + 0.0));
                chance = nextChance();
                break;
            // With 1, cpfg only draws the string and carries on.
            case Statement::Kind::stop: memory_->stopped |= value != 1;
        }
    }
}

void Machine::countTurn(const Statement& loop, std::size_t cost) {
    if (job_ != nullptr) job_->throwIfCancelled();
    // Turns alone would let a long body hold up the reader, which cannot be cancelled.
    work_ += cost;
    if (work_ <= limits::loopOperations) return;
    throw Error(fmt::format("this loop is still running after the limit of {} operations",
                            groupDigits(limits::loopOperations)),
                loop.place);
}

}  // namespace linden
