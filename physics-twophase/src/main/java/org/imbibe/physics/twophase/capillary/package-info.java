/**
 * Capillarity for the bounded scheme: implicit transport of the cell means, and the capillary part of the total flow.
 *
 * <p>The wetting flux is f u + γ K (∇p_c + (ρ_w − ρ_n) g), with γ = λ_w λ_n / (λ_w + λ_n).
 */
package org.imbibe.physics.twophase.capillary;
