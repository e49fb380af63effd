// Package stats holds the statistics of a report. docs/reports.md says how each
// is used.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Quantile interpolates between the two values nearest to the share p of a
// sample that is not empty. A share of 0.5 gives the usual median.
func Quantile(values []float64, p float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	whole, part := math.Modf(p * float64(len(sorted)-1))
	low := sorted[int(whole)]
	if part == 0 {
		return low
	}
	return low + part*(sorted[int(whole)+1]-low)
}

// ShiftedGeometricMean returns the geometric mean of the values plus shift,
// less shift. The shift keeps tiny values from deciding the result.
func ShiftedGeometricMean(values []float64, shift float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log1p(value / shift)
	}
	return shift * math.Expm1(sum/float64(len(values)))
}

// Power is the exponent of a power law, with its 95% confidence interval.
type Power struct{ Exponent, Low, High float64 }

// FitPower fits y = a·x^exponent to positive values by least squares on their
// logarithms. It needs three points, and two values of x.
func FitPower(x, y []float64) (Power, bool) {
	if len(x) < 3 || slices.Min(x) == slices.Max(x) {
		return Power{}, false
	}
	logX, logY := make([]float64, len(x)), make([]float64, len(x))
	for i := range x {
		logX[i], logY[i] = math.Log(x[i]), math.Log(y[i])
	}
	intercept, slope := stat.LinearRegression(logX, logY, nil, false)
	residuals := 0.0
	for i := range x {
		miss := logY[i] - intercept - slope*logX[i]
		residuals += miss * miss
	}
	n := float64(len(x))
	standardError := math.Sqrt(residuals / (n - 2) / ((n - 1) * stat.Variance(logX, nil)))
	reach := distuv.StudentsT{Sigma: 1, Nu: n - 2}.Quantile(0.975) * standardError
	return Power{slope, slope - reach, slope + reach}, true
}

// Step says that a share of a sample is at most a value.
type Step struct{ Value, Share float64 }

// Cumulative returns the distribution of values, as shares of total. It leaves
// out steps of less than half a percent, but never the first or the last.
func Cumulative(values []float64, total int) []Step {
	sorted := slices.Sorted(slices.Values(values))
	var steps []Step
	for i, value := range sorted {
		share, last := float64(i+1)/float64(total), i == len(sorted)-1
		if last || sorted[i+1] > value && (steps == nil || share-steps[len(steps)-1].Share >= 0.005) {
			steps = append(steps, Step{value, share})
		}
	}
	return steps
}
