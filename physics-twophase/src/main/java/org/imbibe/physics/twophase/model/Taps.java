package org.imbibe.physics.twophase.model;

import java.util.Arrays;

/** A growing list of the places where fluid enters or leaves this process's cells other than through their faces. */
public final class Taps {
    /** The wetting rate of a tap that takes the cell's own fractional flow. */
    public static final double RESIDENT = Double.NaN;

    private int count;
    private int[] cells = new int[16];
    private int[] accounts = new int[16];
    private double[] rates = new double[16];
    private double[] wettingRates = new double[16];

    /**
     * Adds a tap.
     *
     * @param account an index into {@link Problem#accounts}, or the {@link Problem#boundaryAccount}
     * @param rate the total amount a second; positive injects
     * @param wettingRate the wetting part of that, or {@link #RESIDENT}
     */
    public void add(int cell, int account, double rate, double wettingRate) {
        if (count == cells.length) {
            cells = Arrays.copyOf(cells, 2 * count);
            accounts = Arrays.copyOf(accounts, 2 * count);
            rates = Arrays.copyOf(rates, 2 * count);
            wettingRates = Arrays.copyOf(wettingRates, 2 * count);
        }
        cells[count] = cell;
        accounts[count] = account;
        rates[count] = rate;
        wettingRates[count++] = wettingRate;
    }

    /** Multiplies both rates of a tap. */
    public void scale(int tap, double factor) {
        rates[tap] *= factor;
        wettingRates[tap] *= factor;
    }

    public int count() {
        return count;
    }

    public int cell(int tap) {
        return cells[tap];
    }

    public int account(int tap) {
        return accounts[tap];
    }

    public double rate(int tap) {
        return rates[tap];
    }

    public boolean resident(int tap) {
        return Double.isNaN(wettingRates[tap]);
    }

    public double wettingRate(int tap) {
        return wettingRates[tap];
    }
}
