package org.imbibe.api.engine;

/** The installed implementations of internal interfaces, which a case does not select. */
public interface Services {
    /** Returns a new instance of the implementation. */
    <T> T get(Class<T> service);
}
