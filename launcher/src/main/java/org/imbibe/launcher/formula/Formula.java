package org.imbibe.launcher.formula;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.law.Rock;

/** A field that an expression gives. */
public final class Formula implements Field {
    private final FormulaNode root;

    Formula(FormulaNode root) {
        this.root = root;
    }

    /**
     * Reads the longest expression at the start of a text.
     *
     * @param variables the names of the arguments of {@link #at}
     * @param others further words that could have stood in place of the formula, for the message on a misspelling
     * @throws InputException if no expression stands there
     */
    public static Parsed parse(String text, List<String> variables, Collection<String> others) {
        return parse(text, variables, Map.of(), others);
    }

    /** Reads an expression that may also read a cell, through the given names. */
    public static Parsed parse(
            String text,
            List<String> variables,
            Map<String, ToDoubleFunction<Rock>> ofCell,
            Collection<String> others) {
        return new FormulaParser(text, variables, ofCell, others).parse();
    }

    /**
     * An expression and what follows it.
     *
     * @param source the text of the expression
     * @param rest the text after it, such as a unit
     */
    public record Parsed(Formula formula, String source, String rest) {}

    /** Returns this formula times a factor: a {@link Field.Constant} if it has no variable. */
    public Field times(double factor) {
        return field(scaled(factor).root);
    }

    /** Returns this formula times a factor. */
    public Formula scaled(double factor) {
        return factor == 1 ? this : new Formula(FormulaNode.of(Operation.MULTIPLY, root, FormulaNode.constant(factor)));
    }

    /** Returns whether it has no variable and reads nothing. */
    public boolean isConstant() {
        return root.op == Operation.CONSTANT;
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return root.at(x, y, z, t, null);
    }

    /** Evaluates a formula of at most three variables in a cell. */
    public double at(double x, double y, double z, Rock rock) {
        return root.at(x, y, z, 0, rock);
    }

    Formula partial(int variable) {
        return new Formula(Derivatives.of(root, variable));
    }

    @Override
    public boolean dependsOn(int variable) {
        return (root.variables & 1 << variable) != 0;
    }

    @Override
    public Optional<Field> derivative(int variable) {
        return Optional.of(field(Derivatives.of(root, variable)));
    }

    /** Returns the constants with which the time itself is compared, as in {@code if(t < 100, 1, 0)}. */
    @Override
    public double[] jumps() {
        DoubleStream.Builder times = DoubleStream.builder();
        collectJumps(root, times);
        return times.build().sorted().distinct().toArray();
    }

    @Override
    public boolean stepwise() {
        return stepwise(root);
    }

    private static boolean stepwise(FormulaNode node) {
        if ((node.variables & 1 << TIME) == 0) {
            return true;
        }
        if (node.op == Operation.VARIABLE) {
            return false;
        }
        boolean compares = node.op == Operation.LESS || node.op == Operation.AT_MOST;
        return compares
                        && (node.a.op == Operation.VARIABLE && node.b.op == Operation.CONSTANT
                                || node.b.op == Operation.VARIABLE && node.a.op == Operation.CONSTANT)
                || Stream.of(node.a, node.b, node.c)
                        .filter(operand -> operand.depth < node.depth)
                        .allMatch(Formula::stepwise);
    }

    private static void collectJumps(FormulaNode node, DoubleStream.Builder times) {
        if ((node.variables & 1 << TIME) == 0 || node.op == Operation.VARIABLE) {
            return;
        }
        if (node.op == Operation.LESS || node.op == Operation.AT_MOST) {
            if (node.a.op == Operation.VARIABLE && node.b.op == Operation.CONSTANT) {
                times.add(node.b.value);
            } else if (node.b.op == Operation.VARIABLE && node.a.op == Operation.CONSTANT) {
                times.add(node.a.value);
            }
        }
        for (FormulaNode operand : List.of(node.a, node.b, node.c)) {
            if (operand.depth < node.depth) {
                collectJumps(operand, times);
            }
        }
    }

    private static Field field(FormulaNode node) {
        return node.op == Operation.CONSTANT ? Field.constant(node.value) : new Formula(node);
    }
}
