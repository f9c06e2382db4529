package org.imbibe.launcher.binding;

import org.imbibe.api.GivenKeys;
import org.imbibe.api.Notes;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.NoteLog;

/** What one plugin sees of the case: keys relative to its own, which are turned into whole ones here. */
record PluginContext(CaseKeys keys, Scope scope, NoteLog log) implements Notes, GivenKeys {
    @Override
    public void add(String key, String message) {
        String whole = scope.child(key).written(keys);
        log.add(whole + ": " + message, keys.describe(whole, message));
    }

    @Override
    public boolean has(String key) {
        return keys.chooses(scope.child(key).written(keys));
    }
}
