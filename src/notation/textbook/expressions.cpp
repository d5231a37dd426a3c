#include "notation/textbook/expressions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/limits.h"
#include "base/spelling.h"
#include "base/unicode.h"

namespace linden {
namespace {

struct BinaryOperator {
    Stretch spelling;
    Operation operation;
    int precedence;
};

/// An operator comes before any other that is its start. `^` binds tighter than a sign, so it is not here.
constexpr BinaryOperator binaryOperators[] = {
    {U"||", Operation::logicalOr, 1},
    {U"|", Operation::logicalOr, 1},
    {U"&&", Operation::logicalAnd, 2},
    {U"&", Operation::logicalAnd, 2},
    {U"==", Operation::equal, 3},
    {U"=", Operation::equal, 3},
    {U"!=", Operation::unequal, 3},
    {U"≠", Operation::unequal, 3},
    {U"<=", Operation::lessOrEqual, 4},
    {U"≤", Operation::lessOrEqual, 4},
    {U">=", Operation::greaterOrEqual, 4},
    {U"≥", Operation::greaterOrEqual, 4},
    {U"<", Operation::less, 4},
    {U">", Operation::greater, 4},
    {U"+", Operation::add, 5},
    {U"-", Operation::subtract, 5},
    {U"*", Operation::multiply, 6},
    {U"×", Operation::multiply, 6},
    {U"·", Operation::multiply, 6},
    {U"/", Operation::divide, 6},
    {U"%", Operation::remainder, 6},
};

constexpr std::pair<Stretch, Operation> functionNames[] = {
    {U"sqrt", Operation::sqrt},   {U"floor", Operation::floor}, {U"ceil", Operation::ceil},
    {U"trunc", Operation::trunc}, {U"abs", Operation::abs},     {U"fabs", Operation::abs},
    {U"sign", Operation::sign},   {U"exp", Operation::exp},     {U"log", Operation::log},
    {U"sin", Operation::sin},     {U"cos", Operation::cos},     {U"tan", Operation::tan},
    {U"asin", Operation::asin},   {U"acos", Operation::acos},   {U"atan", Operation::atan},
    {U"ran", Operation::random},  {U"min", Operation::min},     {U"max", Operation::max},
    {U"pow", Operation::power},   {U"atan2", Operation::atan2},
};

}  // namespace

ExpressionReader::ExpressionReader(const Text& text, GrammarBuilder& builder, std::span<const Define> defines)
    : text_(text), builder_(builder) {
    for (const Define& define : defines) {
        if (defines_.contains(define.name))
            builder.warn(define.name,
                         fmt::format("this replaces the earlier #define of {}", quote(define.name)));
        defines_[define.name] = define.value;
        builder.overrideOf(toUtf8(define.name));
    }
}

ExpressionReader::Expansion::Expansion(ExpressionReader& reader, Stretch name) : reader_(reader), name_(name) {
    const Text& text = reader.text_;
    if (reader.expanding_.contains(name))
        text.fail(name, fmt::format("{} is defined in terms of itself", quote(name)));
    if (reader.expanding_.size() >= limits::expressionDepth) {
        text.fail(name, fmt::format("#defines are nested past the limit of {}", limits::expressionDepth));
    }
    reader.expanded_ += reader.defines_.at(name).size() + 1;
    if (reader.expanded_ > limits::variableExpansion) {
        text.fail(name,
                  fmt::format("#defines expand past the limit of {} characters", limits::variableExpansion));
    }
    reader.expanding_.insert(name);
}

std::optional<Stretch> ExpressionReader::definitionOf(Stretch name) const {
    const auto found = defines_.find(name);
    return found == defines_.end() ? std::nullopt : std::optional(found->second);
}

Expression ExpressionReader::takeExpression(Stretch& rest, std::span<const Stretch> formals) {
    formals_ = formals;
    const Stretch start = rest;
    Expression expression = takeOperators(rest, 0);
    if (!std::isfinite(expression.constantValue().value_or(0))) {
        text_.fail(start, fmt::format("{} is infinite or undefined", quote(upTo(start, rest))));
    }
    return expression;
}

Expression ExpressionReader::read(Stretch text, std::span<const Stretch> formals) {
    Expression expression = takeExpression(text, formals);
    if (!trim(text).empty()) text_.fail(text, fmt::format("expected an operator before {}", quote(text)));
    return expression;
}

double ExpressionReader::readConstant(Stretch text, std::string_view setting) {
    if (trim(text).empty()) text_.fail(text, fmt::format("{} needs a number", setting));
    if (const std::vector<Stretch> parts = splitOutsideParentheses(text, ','); parts.size() > 1) {
        std::vector<Cure> cures;
        if (parts.size() == 2 && !parts[1].empty() && isDigit(parts[1].front()))
            cures.push_back({"Write a point", {text_.replacing(text.substr(parts[0].size(), 1), ".")}});
        text_.fail(text,
                   fmt::format("{} needs one number, with a point for decimals, not {}", setting, quote(text)),
                   cures);
    }
    const std::optional<double> value = read(text, {}).constantValue();
    if (!value) text_.fail(text, fmt::format("{} cannot be random", setting));
    return *value;
}

Expression ExpressionReader::takeOperators(Stretch& rest, int lowestPrecedence) {
    Expression left = takeUnary(rest);
    while (true) {
        skipSpaces(rest);
        const auto* found =
            std::find_if(std::begin(binaryOperators), std::end(binaryOperators),
                         [&](const BinaryOperator& entry) { return rest.starts_with(entry.spelling); });
        if (found == std::end(binaryOperators) || found->precedence < lowestPrecedence) return left;
        rest.remove_prefix(found->spelling.size());
        const Expression right = takeOperators(rest, found->precedence + 1);
        left = Expression::binary(found->operation, std::move(left), right);
    }
}

Expression ExpressionReader::takeUnary(Stretch& rest) {
    // All recursion passes through here. An error ends the reading, so it need not undo the count.
    if (++depth_ > limits::expressionDepth) {
        text_.fail(rest,
                   fmt::format("this expression is nested past the limit of {}", limits::expressionDepth));
    }
    const auto parse = [&] {
        if (take(rest, U"-")) return Expression::unary(Operation::negate, takeUnary(rest));
        if (take(rest, U"!")) return Expression::unary(Operation::logicalNot, takeUnary(rest));
        if (take(rest, U"+")) return takeUnary(rest);
        Expression base = takeOperand(rest);
        take(rest, U"°");
        if (!take(rest, U"^") && !take(rest, U"**")) return base;
        const Expression exponent = takeUnary(rest);
        return Expression::binary(Operation::power, std::move(base), exponent);
    };
    Expression expression = parse();
    --depth_;
    return expression;
}

Expression ExpressionReader::takeOperand(Stretch& rest) {
    if (take(rest, U"(")) {
        Expression inner = takeOperators(rest, 0);
        closeParenthesis(rest);
        return inner;
    }
    if (const std::optional<double> number = takeUnsigned(rest)) return Expression::constant(*number);
    const Stretch name = takeName(rest);
    if (name.empty()) {
        if (const auto refused = refused_.find(rest.substr(0, 1)); refused != refused_.end())
            text_.fail(rest, refused->second);
        text_.fail(rest, rest.empty() ? "this expression ends too soon"
                                      : fmt::format("expected a number or a name before {}", quote(rest)));
    }
    return take(rest, U"(") ? takeCall(name, rest) : valueOf(name);
}

void ExpressionReader::closeParenthesis(Stretch& rest) const {
    if (take(rest, U")")) return;
    if (!rest.empty()) text_.fail(rest, fmt::format("expected , or ) before {}", quote(rest)));
    text_.fail(rest, "a ( is never closed", {{"Close this bracket", {text_.replacing(rest, ")")}}});
}

Expression ExpressionReader::takeCall(Stretch name, Stretch& rest) {
    const auto* found = std::find_if(std::begin(functionNames), std::end(functionNames),
                                     [&](const auto& entry) { return isKeyword(name, entry.first); });
    if (found == std::end(functionNames) && !functions_.contains(name)) {
        std::vector<Stretch> known;
        for (const auto& [function, operation] : functionNames) known.push_back(function);
        refuseName(name, fmt::format("there is no function named {}", quote(name)), known);
    }
    const Operation operation = functions_.contains(name) ? functions_.at(name) : found->second;
    Expression result = takeOperators(rest, 0);
    if (operation == Operation::random) {
        result = Expression::random(std::move(result), randomDraws_++);
    } else if (operation < Operation::add) {
        result = Expression::unary(operation, std::move(result));
    } else {
        if (!take(rest, U",")) text_.fail(name, fmt::format("{} needs two arguments", quote(name)));
        do {
            const Expression next = takeOperators(rest, 0);
            result = Expression::binary(operation, std::move(result), next);
        } while ((operation == Operation::min || operation == Operation::max) && take(rest, U","));
    }
    closeParenthesis(rest);
    return result;
}

Expression ExpressionReader::valueOf(Stretch name) {
    const auto formal = std::find(formals_.begin(), formals_.end(), name);
    if (formal != formals_.end()) return Expression::parameter(static_cast<int>(formal - formals_.begin()));
    if (const auto provided = provided_.find(name); provided != provided_.end()) return provided->second;
    if (const std::optional<double> given = builder_.overrideOf(toUtf8(name)))
        return Expression::constant(*given);
    if (const std::optional<Stretch> definition = definitionOf(name)) {
        const Expansion expansion(*this, name);
        // A constant that uses another must not be captured by a parameter of the same name.
        std::vector<Stretch> visible(formals_.begin(), formals_.end());
        for (Stretch& parameter : visible) {
            if (defines_.contains(parameter)) parameter = {};
        }
        const std::span<const Stretch> outer = formals_;
        Expression value = read(*definition, visible);
        formals_ = outer;
        return value;
    }
    if (name == U"pi" || name == U"π") return Expression::constant(std::numbers::pi);
    std::vector<Stretch> known(formals_.begin(), formals_.end());
    for (const auto& [defined, value] : defines_) known.push_back(defined);
    refuseName(name,
               fmt::format("{} is neither a parameter nor a {}", quote(name),
                           refused_.empty() ? "#define" : "variable"),
               known);
}

void ExpressionReader::refuseName(Stretch name, const std::string& message,
                                  std::span<const Stretch> known) const {
    if (const auto refused = refused_.find(name); refused != refused_.end()) text_.fail(name, refused->second);
    std::vector<std::string> spellings;
    for (const Stretch spelling : known) spellings.push_back(toUtf8(spelling));
    const std::optional<std::string> nearest = nearestSpelling(toUtf8(name), spellings);
    if (!nearest) text_.fail(name, message);
    text_.fail(name, fmt::format("{}; did you mean '{}'?", message, *nearest),
               {{fmt::format("Write '{}'", *nearest), {text_.replacing(name, *nearest)}}});
}

}  // namespace linden
