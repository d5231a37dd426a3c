#pragma once

#include "notation/cpfg/expressions.h"
#include "notation/cpfg/variables.h"

namespace linden::cpfg {

/// Reads what stands in `{ }`.
class BlockReader {
public:
    BlockReader(const Source& source, Variables& variables, ExpressionReader& expressions)
        : source_(source), variables_(variables), expressions_(expressions) {}

    Block take(Stretch& rest);
    /// All of `text` must be one block.
    Block read(Stretch text);
    /// The arrays and externals after `Define:`.
    void readDeclarations(Stretch text);

private:
    void takeStatement(Stretch& rest, Block& block);
    Statement takeBranch(Stretch& rest);
    Statement takeLoop(Stretch& rest, bool testsFirst);
    /// One that starts at `name`, and whose value nothing takes.
    void skipExpression(Stretch name, Stretch& rest);
    Expression takeCondition(Stretch& rest);
    void takeArray(Stretch& rest);
    double takeFixedNumber(Stretch& rest);
    void requireEnd(Stretch rest) const;

    const Source& source_;
    Variables& variables_;
    ExpressionReader& expressions_;
    int depth_ = 0;
};

}  // namespace linden::cpfg
