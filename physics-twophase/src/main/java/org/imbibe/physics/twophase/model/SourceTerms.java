package org.imbibe.physics.twophase.model;

import java.util.Arrays;

/** A growing list of the places where fluid enters or leaves this process's cells other than through their faces. */
public final class SourceTerms {
    /** The wetting rate of a source term that takes the cell's own fractional flow. */
    public static final double RESIDENT = Double.NaN;

    private int count;
    private int[] cells = new int[16];
    private int[] accounts = new int[16];
    private double[] rates = new double[16];
    private double[] wettingRates = new double[16];
    private double[] conductances = new double[16];

    /**
     * Adds a source term.
     *
     * @param account an index into the {@link Accounts}
     * @param rate the total amount a second; positive injects
     * @param wettingRate the wetting part of that, or {@link #RESIDENT}
     */
    public void add(int cell, int account, double rate, double wettingRate) {
        add(cell, account, rate, wettingRate, 0);
    }

    /** Adds a source term whose rate falls by a conductance for each pascal that its cell's pressure rises. */
    public void add(int cell, int account, double rate, double wettingRate, double conductance) {
        if (count == cells.length) {
            conductances = Arrays.copyOf(conductances, 2 * count);
            cells = Arrays.copyOf(cells, 2 * count);
            accounts = Arrays.copyOf(accounts, 2 * count);
            rates = Arrays.copyOf(rates, 2 * count);
            wettingRates = Arrays.copyOf(wettingRates, 2 * count);
        }
        cells[count] = cell;
        accounts[count] = account;
        rates[count] = rate;
        conductances[count] = conductance;
        wettingRates[count++] = wettingRate;
    }

    /** Multiplies both rates of a source term. */
    public void scale(int term, double factor) {
        rates[term] *= factor;
        wettingRates[term] *= factor;
    }

    public int count() {
        return count;
    }

    public int cell(int term) {
        return cells[term];
    }

    public int account(int term) {
        return accounts[term];
    }

    public double rate(int term) {
        return rates[term];
    }

    public boolean resident(int term) {
        return Double.isNaN(wettingRates[term]);
    }

    public double wettingRate(int term) {
        return wettingRates[term];
    }

    public double conductance(int term) {
        return conductances[term];
    }
}
