package org.imbibe.launcher.formula;

/** The rules of differentiation. At a kink or a jump, the derivative is that of the branch that gives the value. */
final class Derivatives {
    private Derivatives() {}

    static Node of(Node f, int variable) {
        if ((f.variables & 1 << variable) == 0) {
            return Node.ZERO;
        }
        if (f.op == Op.VARIABLE) {
            return Node.ONE;
        }
        Node u = f.a;
        Node v = f.b;
        Node du = of(u, variable);
        return switch (f.op) {
            case ADD -> plus(du, of(v, variable));
            case SUBTRACT -> minus(du, of(v, variable));
            case MULTIPLY -> plus(times(du, v), times(u, of(v, variable)));
            case DIVIDE -> over(minus(du, times(f, of(v, variable))), v);
            case POWER ->
                plus(
                        times(times(v, Node.of(Op.POWER, u, minus(v, Node.ONE))), du),
                        times(times(f, Node.of(Op.LOG, u)), of(v, variable)));
            case SQUARE -> times(times(Node.constant(2), u), du);
            case NEGATE -> minus(Node.ZERO, du);
            case IF -> Node.of(Op.IF, u, of(v, variable), of(f.c, variable));
            case ABS -> Node.of(Op.IF, Node.of(Op.LESS, u, Node.ZERO), minus(Node.ZERO, du), du);
            case MIN -> Node.of(Op.IF, Node.of(Op.AT_MOST, u, v), du, of(v, variable));
            case MAX -> Node.of(Op.IF, Node.of(Op.AT_MOST, v, u), du, of(v, variable));
            case MOD -> minus(du, times(Node.of(Op.FLOOR, over(u, v)), of(v, variable)));
            case SQRT -> over(du, times(Node.constant(2), f));
            case EXP -> times(f, du);
            case LOG -> over(du, u);
            case SIN -> times(Node.of(Op.COS, u), du);
            case COS -> minus(Node.ZERO, times(Node.of(Op.SIN, u), du));
            case TAN -> times(plus(Node.ONE, Node.of(Op.SQUARE, f)), du);
            case ATAN -> over(du, plus(Node.ONE, Node.of(Op.SQUARE, u)));
            case TANH -> times(minus(Node.ONE, Node.of(Op.SQUARE, f)), du);
            case CONSTANT, VARIABLE, LESS, AT_MOST, EQUAL, AND, OR, NOT, FLOOR -> Node.ZERO;
        };
    }

    private static Node plus(Node u, Node v) {
        return u.is(0) ? v : v.is(0) ? u : Node.of(Op.ADD, u, v);
    }

    private static Node minus(Node u, Node v) {
        return v.is(0) ? u : u.is(0) ? Node.of(Op.NEGATE, v) : Node.of(Op.SUBTRACT, u, v);
    }

    private static Node times(Node u, Node v) {
        if (u.is(0) || v.is(0)) {
            return Node.ZERO;
        }
        return u.is(1) ? v : v.is(1) ? u : Node.of(Op.MULTIPLY, u, v);
    }

    private static Node over(Node u, Node v) {
        return u.is(0) ? u : Node.of(Op.DIVIDE, u, v);
    }
}
