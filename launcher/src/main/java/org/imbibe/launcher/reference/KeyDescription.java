package org.imbibe.launcher.reference;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.launcher.binding.Declaration;
import org.imbibe.launcher.binding.Literals;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.Provider;
import org.imbibe.launcher.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * One key, in words.
 *
 * @param takes the kind of value, its SI unit and its range
 * @param fallback the default as a case would write it, or else {@link #REQUIRED} or nothing
 */
record KeyDescription(String name, String takes, String fallback, String meaning) {
    static final String REQUIRED = "required";

    /** Lists the keys of an object that has its initial values. */
    static List<KeyDescription> of(Object owner, String prefix) {
        List<KeyDescription> keys = new ArrayList<>();
        for (Declaration declaration : Declaration.of(owner.getClass())) {
            String name = prefix.isEmpty() || declaration.key().isEmpty()
                    ? prefix + declaration.key()
                    : prefix + "." + declaration.key();
            Object initial = declaration.get(owner);
            switch (declaration.kind()) {
                case GROUP -> keys.addAll(of(initial != null ? initial : Provider.construct(declaration.type()), name));
                case GROUPS -> keys.addAll(members(declaration, name, prefix, keys));
                default ->
                    keys.add(new KeyDescription(
                            name,
                            takes(declaration),
                            fallback(declaration, initial),
                            declaration.parameter().value()));
            }
        }
        return keys;
    }

    /** Keys that a member inherits are named once, and not described again. */
    private static List<KeyDescription> members(
            Declaration declaration, String name, String prefix, List<KeyDescription> outer) {
        String member = name + ".NAME";
        List<KeyDescription> keys = new ArrayList<>();
        List<String> inherited = new ArrayList<>();
        for (KeyDescription key : of(Provider.construct(declaration.type()), member)) {
            String relative = key.name().substring(Math.min(key.name().length(), member.length() + 1));
            String source = prefix.isEmpty() ? relative : prefix + "." + relative;
            if (declaration.parameter().inherits()
                    && outer.stream().anyMatch(other -> other.name().equals(source))) {
                inherited.add(relative);
            } else {
                keys.add(key);
            }
        }
        if (!inherited.isEmpty()) {
            keys.add(new KeyDescription(
                    member + ".KEY",
                    "as KEY",
                    "",
                    "Overrides KEY there, which is one of " + String.join(", ", inherited)
                            + ", or a key under one of them."));
        }
        return keys;
    }

    private static String fallback(Declaration declaration, @Nullable Object initial) {
        if (!declaration.parameter().plugin().isEmpty()) {
            return declaration.parameter().plugin();
        }
        return declaration.required(initial) ? REQUIRED : Literals.write(initial, declaration);
    }

    private static String takes(Declaration declaration) {
        Quantity quantity = declaration.parameter().unit();
        String unit = quantity == Quantity.INHERITED
                ? " in the field's unit"
                : quantity == Quantity.NUMBER ? "" : " in " + quantity.symbol();
        String range = declaration.range().describe();
        String unset = declaration.parameter().unset();
        Class<?> type = declaration.type();
        if (type == Unit.class) {
            return quantity == Quantity.INHERITED
                    ? "unit"
                    : "unit of " + Declaration.word(quantity).replace('-', ' ');
        }
        return kind(declaration)
                + unit
                + (range.isEmpty() ? "" : ", " + range)
                + (unset.isEmpty() ? "" : ", or " + unset);
    }

    private static String kind(Declaration declaration) {
        Class<?> type = declaration.type();
        List<String> variables = List.of(declaration.parameter().variables());
        if (declaration.kind() == Declaration.Kind.FIELD) {
            return variables.contains("x") ? "field" : "formula of " + String.join(", ", variables);
        } else if (declaration.kind() != Declaration.Kind.VALUE) {
            return Catalog.slot(type).key() + (declaration.kind() == Declaration.Kind.SLOTS ? " plugins" : " plugin");
        } else if (type.isEnum()) {
            return String.join(" or ", declaration.words());
        }
        return switch (Names.lower(type.getSimpleName())) {
            case "double" -> "number";
            case "double[]" -> "numbers";
            case "int[]" -> "whole numbers";
            case "boolean" -> "true or false";
            case "lawformula" -> "formula of s, se, the rock and the flow";
            case "string" -> "text";
            case "datafile" -> "path";
            default -> "whole number";
        };
    }
}
