package org.imbibe.launcher.formula;

/** The rules of differentiation. At a kink or a jump, the derivative is that of the branch that gives the value. */
final class Derivatives {
    private Derivatives() {}

    static FormulaNode of(FormulaNode f, int variable) {
        if ((f.variables & 1 << variable) == 0) {
            return FormulaNode.ZERO;
        }
        if (f.op == Operation.VARIABLE) {
            return FormulaNode.ONE;
        }
        FormulaNode u = f.a;
        FormulaNode v = f.b;
        FormulaNode du = of(u, variable);
        return switch (f.op) {
            case ADD -> plus(du, of(v, variable));
            case SUBTRACT -> minus(du, of(v, variable));
            case MULTIPLY -> plus(times(du, v), times(u, of(v, variable)));
            case DIVIDE -> over(minus(du, times(f, of(v, variable))), v);
            case POWER ->
                plus(
                        times(times(v, FormulaNode.of(Operation.POWER, u, minus(v, FormulaNode.ONE))), du),
                        times(times(f, FormulaNode.of(Operation.LOG, u)), of(v, variable)));
            case SQUARE -> times(times(FormulaNode.constant(2), u), du);
            case NEGATE -> minus(FormulaNode.ZERO, du);
            case IF -> FormulaNode.of(Operation.IF, u, of(v, variable), of(f.c, variable));
            case ABS ->
                FormulaNode.of(
                        Operation.IF,
                        FormulaNode.of(Operation.LESS, u, FormulaNode.ZERO),
                        minus(FormulaNode.ZERO, du),
                        du);
            case MIN -> FormulaNode.of(Operation.IF, FormulaNode.of(Operation.AT_MOST, u, v), du, of(v, variable));
            case MAX -> FormulaNode.of(Operation.IF, FormulaNode.of(Operation.AT_MOST, v, u), du, of(v, variable));
            case MOD -> minus(du, times(FormulaNode.of(Operation.FLOOR, over(u, v)), of(v, variable)));
            case SQRT -> over(du, times(FormulaNode.constant(2), f));
            case EXP -> times(f, du);
            case LOG -> over(du, u);
            case SIN -> times(FormulaNode.of(Operation.COS, u), du);
            case COS -> minus(FormulaNode.ZERO, times(FormulaNode.of(Operation.SIN, u), du));
            case TAN -> times(plus(FormulaNode.ONE, FormulaNode.of(Operation.SQUARE, f)), du);
            case ATAN -> over(du, plus(FormulaNode.ONE, FormulaNode.of(Operation.SQUARE, u)));
            case TANH -> times(minus(FormulaNode.ONE, FormulaNode.of(Operation.SQUARE, f)), du);
            case CONSTANT, VARIABLE, LESS, AT_MOST, EQUAL, AND, OR, NOT, FLOOR -> FormulaNode.ZERO;
        };
    }

    private static FormulaNode plus(FormulaNode u, FormulaNode v) {
        return u.is(0) ? v : v.is(0) ? u : FormulaNode.of(Operation.ADD, u, v);
    }

    private static FormulaNode minus(FormulaNode u, FormulaNode v) {
        return v.is(0) ? u : u.is(0) ? FormulaNode.of(Operation.NEGATE, v) : FormulaNode.of(Operation.SUBTRACT, u, v);
    }

    private static FormulaNode times(FormulaNode u, FormulaNode v) {
        if (u.is(0) || v.is(0)) {
            return FormulaNode.ZERO;
        }
        return u.is(1) ? v : v.is(1) ? u : FormulaNode.of(Operation.MULTIPLY, u, v);
    }

    private static FormulaNode over(FormulaNode u, FormulaNode v) {
        return u.is(0) ? u : FormulaNode.of(Operation.DIVIDE, u, v);
    }
}
