package org.imbibe.launcher.binding;

import java.util.List;
import org.imbibe.api.Configurable;
import org.imbibe.api.Domain;
import org.imbibe.api.InputException;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.plugins.Provider;
import org.jspecify.annotations.Nullable;

/** Readies objects whose parameters are known. Whatever one throws becomes an {@link InputException} with a whole key. */
record Preparation(CaseKeys keys, Wiring wiring, NoteLog notes) {
    /** Injects into an object and prepares it. Returns false if it needs the domain, and no mesh is prepared. */
    boolean prepare(Object target, Scope scope) {
        try {
            if (!wiring.inject(target, new PluginContext(keys, scope, notes))) {
                return false;
            }
            if (target instanceof Configurable configurable) {
                configurable.prepare();
            }
            if (target instanceof Domain.Source source) {
                wiring.prepared(source);
            }
            return true;
        } catch (InputException e) {
            throw new InputException(scope.child(e.key().orElse("")).written(keys), String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError e) {
            StackTraceElement[] trace = e.getStackTrace();
            throw new InputException(
                    scope.key(),
                    target.getClass().getName() + " of " + Provider.origin(target.getClass()) + " threw " + e
                            + (trace.length > 0 ? " in " + trace[0] : ""));
        }
    }

    /** Makes an object of a law anew, with the values of one cell. */
    Object member(Class<?> type, List<Declaration> declarations, List<@Nullable Object> values, Scope scope) {
        Object member = Provider.construct(type);
        for (int i = 0; i < values.size(); i++) {
            declarations.get(i).set(member, values.get(i));
        }
        prepare(member, scope);
        return member;
    }
}
