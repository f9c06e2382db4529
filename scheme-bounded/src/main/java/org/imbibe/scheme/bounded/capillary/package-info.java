/** Implicit transport of the cell means by the total flow, buoyancy and capillarity. Throughout, γ is
 * λ_w λ_n / (λ_w + λ_n), the mobility with which the phases pass each other, and f_n is λ_n / (λ_w + λ_n). */
package org.imbibe.scheme.bounded.capillary;
