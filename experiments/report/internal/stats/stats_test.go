package stats

import (
	"math"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-4) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestMeans(t *testing.T) {
	near(t, "the median", Quantile([]float64{9, 1, 4, 2}, 0.5), 3)
	near(t, "the 90th percentile", Quantile([]float64{0, 10}, 0.9), 9)
	near(t, "the largest", Quantile([]float64{0, 10}, 1), 10)
	near(t, "the shifted mean", ShiftedGeometricMean([]float64{0, 30}, 10), 10)
}

// The logarithms are (0, 0), (1, 1), (2, 3) and (3, 4): a slope of 1.4, squared
// residuals of 0.2, a standard error of sqrt(0.1 / 5), and t = 4.30265.
func TestFitPower(t *testing.T) {
	power, ok := FitPower([]float64{1, 2, 4, 8}, []float64{1, 2, 8, 16})
	near(t, "the exponent", power.Exponent, 1.4)
	near(t, "the low end", power.Low, 1.4-0.60849)
	near(t, "the high end", power.High, 1.4+0.60849)
	_, two := FitPower([]float64{1, 2}, []float64{1, 2})
	_, upright := FitPower([]float64{2, 2, 2}, []float64{1, 2, 3})
	if !ok || two || upright {
		t.Errorf("fitted four points: %v, two: %v, one x: %v", ok, two, upright)
	}
}

func TestCumulative(t *testing.T) {
	if got, want := Cumulative([]float64{2, 1, 1}, 4), []Step{{1, 0.5}, {2, 0.75}}; !slices.Equal(got, want) {
		t.Errorf("steps %v, want %v", got, want)
	}
	many := make([]float64, 10000)
	for i := range many {
		many[i] = float64(i)
	}
	if steps := Cumulative(many, len(many)); len(steps) > 202 || steps[len(steps)-1] != (Step{9999, 1}) {
		t.Errorf("%d steps that end at %v", len(steps), steps[len(steps)-1])
	}
}
