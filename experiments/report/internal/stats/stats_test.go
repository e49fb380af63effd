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
