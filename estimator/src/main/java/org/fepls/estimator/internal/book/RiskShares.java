package org.fepls.estimator.internal.book;

import java.util.List;

/**
 * Tells how much of a book's risk a holding makes: the covariance of its profit with the book's, over 15 minutes, with
 * recent days counting most. The holdings' covariances add up to the book's variance.
 */
public final class RiskShares {
    private static final int POINTS_PER_STEP = 3;
    private static final double DAILY_DECAY = 0.94;

    private RiskShares() {}

    /** Takes the five-minute paths of a holding and of its book on the same days, oldest first. */
    public static double covariance(List<double[]> holding, List<double[]> book) {
        double covariance = 0;
        for (int day = 0; day < book.size(); day++) {
            covariance = DAILY_DECAY * covariance + sumOfProducts(holding.get(day), book.get(day));
        }
        return covariance;
    }

    private static double sumOfProducts(double[] left, double[] right) {
        double sum = 0;
        double leftBefore = 0;
        double rightBefore = 0;
        for (int point = (left.length - 1) % POINTS_PER_STEP; point < left.length; point += POINTS_PER_STEP) {
            sum += (left[point] - leftBefore) * (right[point] - rightBefore);
            leftBefore = left[point];
            rightBefore = right[point];
        }
        return sum;
    }
}
