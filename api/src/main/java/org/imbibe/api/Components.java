package org.imbibe.api;

/**
 * Builds the objects that work on one mesh, by their {@link jakarta.inject.Inject} constructors. The plugins of a
 * scheme get one whenever the mesh is new. A {@link jakarta.inject.Provider} parameter puts off the building of what a
 * run may never need. Only the thread that drives the run may use either.
 */
public interface Components {
    /**
     * Returns a part of the model, or builds an object. A class marked {@link PerMesh} is built once.
     *
     * @param <T> the type
     * @param type a part of the model, or a class with an injectable constructor
     * @param arguments the first arguments of that constructor; the others are injected
     * @return the object
     */
    <T> T get(Class<T> type, Object... arguments);
}
