package lab.letrelperm;

import org.imbibe.api.*;
import org.imbibe.api.law.*;

@Plugin(name = "let", description = "LET curves, the same for both phases.")
public final class LetRelperm implements RelativePermeability {
    @Parameter(value = "Shapes the foot of the curve.", min = 1)
    private double l = 2.5;

    @Parameter(value = "Moves the steep part towards the top.", above = 0)
    private double e = 2;

    @Parameter(value = "Shapes the top of the curve.", min = 1)
    private double t = 1.5;

    @Override
    public double wetting(double se, Rock rock) {
        return Math.pow(se, l) / (Math.pow(se, l) + e * Math.pow(1 - se, t));
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return wetting(1 - se, rock);
    }
}
