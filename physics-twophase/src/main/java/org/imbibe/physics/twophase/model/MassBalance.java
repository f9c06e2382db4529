package org.imbibe.physics.twophase.model;

import org.imbibe.api.parallel.Communicator;

/** The amounts that entered and left this process's cells during a step, by account. */
public final class MassBalance {
    /** The columns of an account. */
    public static final int WETTING_IN = 0;

    public static final int WETTING_OUT = 1;
    public static final int NONWETTING_IN = 2;
    public static final int NONWETTING_OUT = 3;
    public static final int COLUMNS = 4;

    private final double[] amounts;

    public MassBalance(Accounts accounts) {
        amounts = new double[COLUMNS * accounts.boundary(accounts.boundaries().size())];
    }

    /** Books what crossed one face or source term. Positive amounts entered the rock. */
    public void book(int account, double wetting, double nonwetting) {
        amounts[COLUMNS * account + (wetting > 0 ? WETTING_IN : WETTING_OUT)] += Math.abs(wetting);
        amounts[COLUMNS * account + (nonwetting > 0 ? NONWETTING_IN : NONWETTING_OUT)] += Math.abs(nonwetting);
    }

    /** Returns the columns of each account in turn, summed over all processes. */
    public double[] totals(Communicator communicator) {
        double[] totals = amounts.clone();
        communicator.sum(totals);
        return totals;
    }
}
