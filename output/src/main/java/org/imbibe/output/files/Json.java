package org.imbibe.output.files;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Base64;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, strings, numbers and arrays as JSON that can also stand inside an HTML script element. Bytes
 * become Base64, and a number that is not finite becomes {@code null}.
 */
public final class Json {
    private Json() {}

    /** Text that this class wrote earlier. */
    public record Raw(String json) {}

    /** Writes a value on one line. */
    public static String compact(Object value) {
        StringBuilder out = new StringBuilder();
        append(out, value, null);
        return out.toString();
    }

    /** Writes a value with each member of an object on a line of its own. */
    public static String indented(Object value) {
        StringBuilder out = new StringBuilder();
        append(out, value, "\n");
        return out.append('\n').toString();
    }

    private static void append(StringBuilder out, Object value, @Nullable String newline) {
        if (value instanceof Map<?, ?> members) {
            appendObject(out, members, newline);
        } else if (value instanceof Collection<?> items) {
            String separator = "";
            out.append('[');
            for (Object item : items) {
                append(out.append(separator), item, null);
                separator = ",";
            }
            out.append(']');
        } else if (value instanceof double[] numbers) {
            out.append('[');
            for (int i = 0; i < numbers.length; i++) {
                out.append(i == 0 ? "" : ",").append(number(numbers[i]));
            }
            out.append(']');
        } else if (value instanceof byte[] bytes) {
            out.append('"').append(Base64.getEncoder().encodeToString(bytes)).append('"');
        } else if (value instanceof Double || value instanceof Float) {
            out.append(number(((Number) value).doubleValue()));
        } else if (value instanceof Number || value instanceof Boolean) {
            out.append(value);
        } else if (value instanceof Raw raw) {
            out.append(inert(raw.json()));
        } else {
            char[] quoted = JsonStringEncoder.getInstance().quoteAsString(value.toString());
            out.append('"').append(inert(new String(quoted))).append('"');
        }
    }

    private static void appendObject(StringBuilder out, Map<?, ?> members, @Nullable String newline) {
        String inner = newline == null ? null : newline + "  ";
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> member : members.entrySet()) {
            append(out.append(separator).append(inner == null ? "" : inner), member.getKey(), null);
            append(out.append(inner == null ? ":" : ": "), member.getValue(), inner);
            separator = ",";
        }
        out.append(newline == null || members.isEmpty() ? "" : newline).append('}');
    }

    private static String number(double value) {
        return Double.isFinite(value) ? OutputText.number(value) : "null";
    }

    private static String inert(String json) {
        return json.replace("<", "\\u003c");
    }
}
