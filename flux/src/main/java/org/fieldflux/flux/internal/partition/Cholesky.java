package org.fieldflux.flux.internal.partition;

import org.jspecify.annotations.Nullable;

/** Solves with a symmetric, positive definite matrix. The zeros that lead its rows cost no time. */
final class Cholesky {

    private final double[][] lower;

    private Cholesky(double[][] lower) {
        this.lower = lower;
    }

    /** Overwrites the lower triangle, and reads nothing else. Null if the matrix is not positive definite. */
    static @Nullable Cholesky of(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            double[] row = matrix[i];
            int first = 0;
            while (first < i && row[first] == 0) {
                first++;
            }
            for (int j = first; j <= i; j++) {
                double rest = row[j] - dot(row, matrix[j], first, j);
                row[j] = j < i ? rest / matrix[j][j] : Math.sqrt(rest);
            }
            if (!(row[i] > 0 && Double.isFinite(row[i]))) {
                return null;
            }
        }
        return new Cholesky(matrix);
    }

    /** The sum of a[i] b[i] over these indices. */
    static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The vector that the matrix turns into this one. */
    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - dot(lower[i], x, 0, i)) / lower[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            substitute(x, i);
        }
        return x;
    }

    private void substitute(double[] x, int i) {
        x[i] /= lower[i][i];
        for (int k = 0; k < i; k++) {
            x[k] -= lower[i][k] * x[i];
        }
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += 2 * Math.log(lower[i][i]);
        }
        return sum;
    }
}
