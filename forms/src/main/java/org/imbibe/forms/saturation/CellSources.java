package org.imbibe.forms.saturation;

import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.SourceTerms;

/**
 * The wells and sources of each of this process's cells, for each bulk volume and second. Manufactured sources are left
 * out.
 *
 * @param wetting what is prescribed of the wetting phase
 * @param resident the total rate of the source terms that take what the cell holds
 */
public record CellSources(double[] wetting, double[] resident) {
    public static CellSources of(Mesh mesh, Accounts accounts, SourceTerms terms) {
        double[] volumes = mesh.volumes();
        CellSources rates = new CellSources(new double[mesh.cells()], new double[mesh.cells()]);
        for (int term = 0; term < terms.count(); term++) {
            int cell = terms.cell(term);
            if (terms.resident(term)) {
                rates.resident[cell] += terms.rate(term) / volumes[cell];
            } else if (terms.account(term) != accounts.boundary()) {
                rates.wetting[cell] += terms.wettingRate(term) / volumes[cell];
            }
        }
        return rates;
    }
}
