#include "notation/cpfg/expressions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <utility>
#include "base/limits.h"
#include "notation/cpfg/variables.h"

namespace linden::cpfg {
namespace {

struct Operator {
    Stretch spelling;
    Operation operation;
    int precedence;
};

/// An operator comes before any other that is its start. All group leftward, and a sign binds tighter than any.
constexpr Operator operators[] = {
    {U"||", Operation::logicalOr, 1},      {U"&&", Operation::logicalAnd, 2},
    {U"==", Operation::equal, 3},          {U"!=", Operation::unequal, 3},
    {U"<>", Operation::unequal, 3},        {U"<=", Operation::lessOrEqual, 4},
    {U">=", Operation::greaterOrEqual, 4}, {U"<", Operation::less, 4},
    {U">", Operation::greater, 4},         {U"+", Operation::add, 5},
    {U"-", Operation::subtract, 5},        {U"*", Operation::multiply, 6},
    {U"/", Operation::lenientDivide, 6},   {U"%", Operation::remainder, 6},
    {U"^", Operation::power, 7},
};

struct Builtin {
    Stretch name;
    Operation operation;
    /// cpfg lacks it, but files that Linden 1.0 read may have it.
    bool foreign = false;
};

constexpr Builtin builtins[] = {
    {U"sin", Operation::sin},           {U"cos", Operation::cos},
    {U"tan", Operation::tan},           {U"asin", Operation::asin},
    {U"acos", Operation::acos},         {U"atan", Operation::atan},
    {U"exp", Operation::exp},           {U"log", Operation::log},
    {U"sqrt", Operation::sqrt},         {U"fabs", Operation::abs},
    {U"floor", Operation::floor},       {U"ceil", Operation::ceil},
    {U"trunc", Operation::round},       {U"sign", Operation::sign},
    {U"ran", Operation::random},        {U"bran", Operation::beta},
    {U"biran", Operation::binomial},    {U"func", Operation::function},
    {U"curvex", Operation::curveX},     {U"curvey", Operation::curveY},
    {U"curvez", Operation::curveZ},     {U"curvegal", Operation::curveLength},
    {U"abs", Operation::abs, true},     {U"min", Operation::min, true},
    {U"max", Operation::max, true},     {U"pow", Operation::power, true},
    {U"atan2", Operation::atan2, true},
};

Expression total(Expression value) {
    return Expression::unary(Operation::orZero, std::move(value));
}

/// Toward zero.
Expression whole(Expression value) {
    return Expression::unary(Operation::trunc, std::move(value));
}

}  // namespace

Expression ExpressionReader::read(Stretch text) {
    Expression expression = take(text);
    if (!trim(text).empty()) source_.fail(text, fmt::format("expected an operator before {}", quote(text)));
    return expression;
}

void ExpressionReader::expect(Stretch& rest, Stretch sign) const {
    if (linden::take(rest, sign)) return;
    source_.fail(rest, rest.empty() ? fmt::format("expected {} here", quote(sign))
                                    : fmt::format("expected {} before {}", quote(sign), quote(rest)));
}

void ExpressionReader::descend(Stretch rest) {
    // An error ends the reading, so it need not undo the count.
    if (++depth_ > limits::expressionDepth)
        source_.fail(rest,
                     fmt::format("this expression is nested past the limit of {}", limits::expressionDepth));
}

Expression ExpressionReader::take(Stretch& rest) {
    Expression value = takeOperators(rest, 0);
    if (!linden::take(rest, U"?")) return value;
    descend(rest);
    std::vector operands{std::move(value), take(rest)};
    expect(rest, U":");
    operands.push_back(take(rest));
    --depth_;
    return Expression::call(Operation::select, std::move(operands));
}

Expression ExpressionReader::takeAlone(Stretch& rest) {
    const std::uint32_t outer = std::exchange(draws_, 0);
    Expression value = take(rest);
    draws_ = outer;
    return value;
}

Expression ExpressionReader::takeOperators(Stretch& rest, int lowestPrecedence) {
    Expression left = takeUnary(rest);
    while (true) {
        skipSpaces(rest);
        const auto* found = std::ranges::find_if(
            operators, [&](const Operator& one) { return rest.starts_with(one.spelling); });
        if (found == std::end(operators) || found->precedence < lowestPrecedence) return left;
        const Stretch sign = takeFront(rest, found->spelling.size());
        const Expression right = takeOperators(rest, found->precedence + 1);
        left = combine(found->operation, std::move(left), right, sign);
    }
}

Expression ExpressionReader::combine(Operation operation, Expression left, const Expression& right,
                                     Stretch where) const {
    if (operation == Operation::remainder)
        return total(Expression::binary(operation, whole(std::move(left)), whole(right)));
    if (operation == Operation::power) return total(Expression::binary(operation, std::move(left), right));
    if (operation == Operation::lenientDivide && right.constantValue() == 0.0)
        source_.warn(where, "this divides by zero, which cpfg takes for 1");
    return Expression::binary(operation, std::move(left), right);
}

Expression ExpressionReader::takeUnary(Stretch& rest) {
    descend(rest);
    const auto parse = [&] {
        if (linden::take(rest, U"-")) return Expression::unary(Operation::negate, takeUnary(rest));
        if (linden::take(rest, U"!")) return Expression::unary(Operation::logicalNot, takeUnary(rest));
        return linden::take(rest, U"+") ? takeUnary(rest) : takeOperand(rest);
    };
    Expression expression = parse();
    --depth_;
    return expression;
}

Expression ExpressionReader::takeOperand(Stretch& rest) {
    if (linden::take(rest, U"(")) {
        Expression inner = take(rest);
        expect(rest, U")");
        return inner;
    }
    const Stretch start = rest;
    if (const std::optional<double> number = takeUnsigned(rest)) {
        if (!std::isfinite(*number)) source_.fail(start, "this number is too large");
        return Expression::constant(*number);
    }
    if (rest.starts_with('"')) {
        skipString(rest);
        return Expression::constant(0);
    }
    const Stretch name = takeName(rest);
    if (name.empty()) {
        source_.fail(rest, rest.empty() ? "this expression ends too soon"
                                        : fmt::format("expected a number or a name before {}", quote(rest)));
    }
    if (linden::take(rest, U"(")) return takeCall(name, rest);
    const std::vector<Expression> subscripts = takeSubscripts(rest);
    return variables_ != nullptr ? variables_->read(name, subscripts) : Expression::constant(0);
}

std::vector<Expression> ExpressionReader::takeSubscripts(Stretch& rest) {
    std::vector<Expression> subscripts;
    while (linden::take(rest, U"[")) {
        do {
            subscripts.push_back(take(rest));
        } while (linden::take(rest, U","));
        expect(rest, U"]");
    }
    return subscripts;
}

bool ExpressionReader::skipIdleCall(Stretch name, Stretch& rest) const {
    const auto isAny = [&](std::initializer_list<Stretch> names) {
        return std::ranges::any_of(names, [&](Stretch known) { return isKeyword(name, known); });
    };
    if (isAny({U"fopen", U"fclose", U"fflush", U"fprintf", U"fscanf", U"fscan"})) {
        source_.warn(name,
                     fmt::format("{} is left out: a model reads and writes no files of its own", quote(name)));
    } else if (isAny({U"vvxmin", U"vvxmax", U"vvymin", U"vvymax", U"vvzmin", U"vvzmax", U"getderivationlength",
                      U"setderivationlength"})) {
        source_.warn(name, fmt::format("{} is left out, and gives 0", quote(name)));
    } else if (!isAny({U"printf", U"display"})) {
        return false;
    }
    if (!takeArguments(rest)) source_.fail(name, fmt::format("the ( after {} is never closed", quote(name)));
    return true;
}

Expression ExpressionReader::takeCall(Stretch name, Stretch& rest) {
    if (skipIdleCall(name, rest)) return Expression::constant(0);
    const bool isNormal = isKeyword(name, U"nran");
    const auto* found =
        std::ranges::find_if(builtins, [&](const Builtin& one) { return isKeyword(name, one.name); });
    if (found == std::end(builtins) && !isNormal)
        source_.fail(name, fmt::format("there is no function named {}", quote(name)));
    std::vector<Expression> arguments;
    do {
        arguments.push_back(take(rest));
    } while (linden::take(rest, U","));
    expect(rest, U")");

    const Operation operation = isNormal ? Operation::add : found->operation;
    if (operation == Operation::atan && arguments.size() == 2) arguments.erase(arguments.begin());
    if (std::ssize(arguments) != operandsOf(operation))
        source_.fail(name, fmt::format("{} takes {}", quote(name),
                                       operandsOf(operation) == 1 ? "one argument" : "two arguments"));
    if (isNormal) return drawNormal(std::move(arguments));
    if (found->foreign) source_.warn(name, fmt::format("cpfg itself has no function {}", quote(name)));
    if (operation == Operation::random) return Expression::random(std::move(arguments[0]), draws_++);
    if (operation == Operation::curveLength || operation >= Operation::function) {
        if (variables_ != nullptr) variables_->checkCurve(name, operation, arguments[0]);
        return Expression::call(operation, std::move(arguments), draws_++);
    }
    return total(arguments.size() == 1 ? Expression::unary(operation, std::move(arguments[0]))
                                       : Expression::binary(operation, std::move(arguments[0]), arguments[1]));
}

/// Box and Muller's transform, of a mean and a deviation.
Expression ExpressionReader::drawNormal(std::vector<Expression> arguments) {
    using enum Operation;
    const auto number = Expression::constant;
    const Expression uniform = Expression::binary(subtract, number(1), Expression::random(number(1), draws_++));
    Expression radius =
        Expression::unary(sqrt, Expression::binary(multiply, Expression::unary(log, uniform), number(-2)));
    const Expression standard = Expression::binary(
        multiply, std::move(radius), Expression::unary(cos, Expression::random(number(360), draws_++)));
    return Expression::binary(add, Expression::binary(multiply, std::move(arguments[1]), standard),
                              arguments[0]);
}

double readConstant(const Source& source, Stretch text, std::string_view setting) {
    if (trim(text).empty()) source.fail(text, fmt::format("{} needs a number", setting));
    const std::optional<double> value = ExpressionReader(source, nullptr).read(text).constantValue();
    if (!value || !std::isfinite(*value))
        source.fail(text, fmt::format("{} needs a fixed number, not {}", setting, quote(text)));
    return *value;
}

}  // namespace linden::cpfg
