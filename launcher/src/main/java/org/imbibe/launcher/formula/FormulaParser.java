package org.imbibe.launcher.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.InputException;
import org.imbibe.api.law.Rock;
import org.imbibe.launcher.text.Names;

/** Recursive descent, with one method for each level of precedence, from the loosest to the tightest. */
final class FormulaParser {
    /** The limits keep parsing, evaluation and second derivatives well within a thread's stack. */
    private static final int MAX_NESTING = 100;

    private static final int MAX_DEPTH = 500;

    private static final List<String> FUNCTIONS = List.of(
            "if", "abs", "min", "max", "floor", "mod", "sqrt", "exp", "log", "sin", "cos", "tan", "atan", "tanh");

    private final String text;
    private final List<String> variables;
    private final Map<String, ToDoubleFunction<Rock>> ofCell;
    private final Collection<String> others;
    private int position;
    private int nesting;

    FormulaParser(
            String text,
            List<String> variables,
            Map<String, ToDoubleFunction<Rock>> ofCell,
            Collection<String> others) {
        this.ofCell = ofCell;
        this.text = text;
        this.variables = variables;
        this.others = others;
    }

    Formula.Parsed parse() {
        FormulaNode root = disjunction();
        return new Formula.Parsed(
                new Formula(root),
                text.substring(0, position).strip(),
                text.substring(position).strip());
    }

    private FormulaNode disjunction() {
        FormulaNode left = conjunction();
        while (take("||")) {
            left = node(Operation.OR, left, conjunction());
        }
        return left;
    }

    private FormulaNode conjunction() {
        FormulaNode left = comparison();
        while (take("&&")) {
            left = node(Operation.AND, left, comparison());
        }
        return left;
    }

    private FormulaNode comparison() {
        FormulaNode left = sum();
        String relation = relation();
        if (relation.isEmpty()) {
            return left;
        }
        FormulaNode right = sum();
        if (!relation().isEmpty()) {
            throw new InputException("comparisons do not chain; write a < x && x < b");
        }
        return switch (relation) {
            case "<" -> node(Operation.LESS, left, right);
            case "<=" -> node(Operation.AT_MOST, left, right);
            case ">" -> node(Operation.LESS, right, left);
            case ">=" -> node(Operation.AT_MOST, right, left);
            case "==" -> node(Operation.EQUAL, left, right);
            default -> node(Operation.NOT, node(Operation.EQUAL, left, right));
        };
    }

    private String relation() {
        for (String relation : List.of("<=", ">=", "==", "!=", "<", ">")) {
            if (take(relation)) {
                return relation;
            }
        }
        if (take("=")) {
            throw new InputException("a single = is not a comparison; write ==, and one key on each line");
        }
        return "";
    }

    private FormulaNode sum() {
        FormulaNode left = product();
        while (true) {
            if (take("+")) {
                left = node(Operation.ADD, left, product());
            } else if (take("-")) {
                left = node(Operation.SUBTRACT, left, product());
            } else {
                return left;
            }
        }
    }

    private FormulaNode product() {
        FormulaNode left = signed();
        while (true) {
            if (take("*")) {
                left = node(Operation.MULTIPLY, left, signed());
            } else if (take("/")) {
                left = node(Operation.DIVIDE, left, signed());
            } else {
                return left;
            }
        }
    }

    private FormulaNode signed() {
        if (++nesting > MAX_NESTING) {
            throw new InputException("the formula is nested more than " + MAX_NESTING + " deep");
        }
        FormulaNode result;
        if (take("-")) {
            result = node(Operation.NEGATE, signed());
        } else if (take("!")) {
            result = node(Operation.NOT, signed());
        } else {
            result = take("+") ? signed() : power();
        }
        nesting--;
        return result;
    }

    private FormulaNode power() {
        FormulaNode base = atom();
        return take("^") || take("**") ? node(Operation.POWER, base, signed()) : base;
    }

    private FormulaNode atom() {
        if (take("(")) {
            FormulaNode inner = disjunction();
            close();
            return inner;
        }
        if (digit(position) || charAt(position) == '.' && digit(position + 1)) {
            return number();
        }
        if (Character.isLetter(charAt(position))) {
            return named();
        }
        throw expected("a number, a name or (");
    }

    private FormulaNode number() {
        int start = position;
        skipDigits();
        if (charAt(position) == '.') {
            position++;
            skipDigits();
        }
        if (Character.toLowerCase(charAt(position)) == 'e') {
            int first = position + (charAt(position + 1) == '-' || charAt(position + 1) == '+' ? 2 : 1);
            if (digit(first)) {
                position = first;
                skipDigits();
            }
        }
        return FormulaNode.constant(Double.parseDouble(text.substring(start, position)));
    }

    private FormulaNode named() {
        int start = position;
        while (Character.isLetterOrDigit(charAt(position)) || charAt(position) == '_') {
            position++;
        }
        String written = text.substring(start, position);
        String name = written.toLowerCase(Locale.ROOT);
        for (int i = 0; i < variables.size(); i++) {
            if (variables.get(i).equalsIgnoreCase(name)) {
                return FormulaNode.variable(i);
            }
        }
        if (name.equals("pi")) {
            return FormulaNode.constant(Math.PI);
        }
        if (FUNCTIONS.contains(name)) {
            return call(name);
        }
        if (ofCell.containsKey(name)) {
            return FormulaNode.reading(ofCell.get(name));
        }
        throw unknown(written);
    }

    private InputException unknown(String name) {
        if (take("(")) {
            return new InputException("there is no function '" + name + "'" + Names.choices(name, FUNCTIONS));
        }
        if (variables.isEmpty()) {
            return new InputException("expected a number, not '" + name + "'" + Names.suggestion(name, others));
        }
        List<String> known = new ArrayList<>(variables);
        known.addAll(ofCell.keySet());
        known.add("pi");
        known.addAll(others);
        return new InputException("unknown name '" + name + "'" + Names.choices(name, known));
    }

    private FormulaNode call(String name) {
        if (!take("(")) {
            throw expected("( after " + name);
        }
        List<FormulaNode> arguments = new ArrayList<>();
        do {
            arguments.add(disjunction());
        } while (take(","));
        close();
        Operation op = Operation.valueOf(name.toUpperCase(Locale.ROOT));
        int arity = op == Operation.IF ? 3 : op == Operation.MIN || op == Operation.MAX || op == Operation.MOD ? 2 : 1;
        if (arguments.size() != arity) {
            throw new InputException(name + " takes " + arity + (arity == 1 ? " argument" : " arguments") + ", not "
                    + arguments.size() + (arguments.size() > arity ? "; decimals take a point, not a comma" : ""));
        }
        return node(op, arguments.toArray(new FormulaNode[0]));
    }

    private void close() {
        if (!take(")")) {
            throw charAt(position) == ',' && digit(position + 1)
                    ? new InputException("decimals take a point, not a comma")
                    : expected(
                            Character.isLetter(charAt(position))
                                    ? "an operator or ) (a unit can only end the whole value)"
                                    : ")");
        }
    }

    private static FormulaNode node(Operation op, FormulaNode... operands) {
        FormulaNode node = FormulaNode.of(op, operands);
        if (node.depth > MAX_DEPTH) {
            throw new InputException("the formula chains more than " + MAX_DEPTH + " operations");
        }
        return node;
    }

    private InputException expected(String what) {
        String found =
                position < text.length() ? "at '" + Names.shorten(text.substring(position), 20) + "'" : "at the end";
        return new InputException("expected " + what + " " + found);
    }

    private boolean take(String token) {
        while (Character.isWhitespace(charAt(position))) {
            position++;
        }
        boolean found = text.startsWith(token, position);
        if (found) {
            position += token.length();
        }
        return found;
    }

    private void skipDigits() {
        while (digit(position)) {
            position++;
        }
    }

    private boolean digit(int index) {
        return charAt(index) >= '0' && charAt(index) <= '9';
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }
}
