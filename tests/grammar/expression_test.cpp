#include "grammar/expression.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "base/error.h"
#include "base/limits.h"

namespace linden {
namespace {

const Expression first = Expression::parameter(0);
const Expression second = Expression::parameter(1);

}  // namespace

TEST(Expression, FoldsConstants) {
    const Expression root = Expression::unary(Operation::sqrt, Expression::constant(9));
    EXPECT_EQ(Expression::binary(Operation::add, root, Expression::constant(1)).constantValue(), 4);
    EXPECT_FALSE(Expression::binary(Operation::add, root, first).constantValue());
}

TEST(Expression, KeepsOperandsInOrder) {
    const Expression difference = Expression::binary(Operation::subtract, first, second);
    const Expression square = Expression::binary(Operation::multiply, second, second);
    EXPECT_EQ(Expression::binary(Operation::divide, difference, square).evaluate(std::array{10.0, 2.0}.data()),
              2);
}

TEST(Expression, ComparisonsDoNotHideUndefinedNumbers) {
    const Expression test =
        Expression::binary(Operation::less, Expression::binary(Operation::divide, first, second), first);
    const std::array byZero = {1.0, 0.0};
    EXPECT_TRUE(std::isnan(test.evaluate(byZero.data())));
    EXPECT_EQ(Expression::binary(Operation::logicalAnd, second, test).evaluate(byZero.data()), 0);
    EXPECT_EQ(Expression::binary(Operation::logicalOr, first, test).evaluate(byZero.data()), 1);
}

TEST(Expression, RandomDrawsFollowChanceAndSalt) {
    const Expression draw = Expression::random(Expression::constant(5), 0);
    EXPECT_TRUE(draw.isRandom());
    EXPECT_EQ(draw.evaluate(nullptr, 7), draw.evaluate(nullptr, 7));
    EXPECT_NE(draw.evaluate(nullptr, 7), draw.evaluate(nullptr, 8));
    EXPECT_NE(draw.evaluate(nullptr, 7), Expression::random(Expression::constant(5), 1).evaluate(nullptr, 7));
}

TEST(Expression, WorksUpToTheDepthLimit) {
    Expression sum = Expression::binary(Operation::add, first, first);
    for (int depth = 0; depth < limits::expressionDepth; ++depth)
        sum = Expression::binary(Operation::add, first, sum);
    EXPECT_EQ(sum.evaluate(std::array{1.0}.data()), limits::expressionDepth + 2);
    EXPECT_THROW(Expression::binary(Operation::add, first, sum), Error);
}

}  // namespace linden
