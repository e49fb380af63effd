package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

func series(seed uint64, ys ...float64) []Observation {
	var all []Observation
	for i, y := range ys {
		all = append(all, Observation{X: math.Exp2(float64(i)), Y: y, Seed: seed})
	}
	return all
}

// The logarithms are (0, 0), (1, 1), (2, 3) and (3, 4): a slope of 1.4, squared
// residuals of 0.2, a standard error of sqrt(0.1 / 5), and t = 4.30265.
func TestOneSeedAndItsCopiesGiveOneInterval(t *testing.T) {
	var observations []Observation
	for seed := range uint64(3) {
		observations = append(observations, series(seed, 1, 2, 8, 16)...)
		power, _ := FitPower(observations)
		near(t, "the exponent", power.Exponent, 1.4)
		near(t, "the reach", power.Reach, 0.60849)
	}
}

// The seeds' slopes are 1, 2 and 3: a standard error of 1/√3, and t = 4.30265.
func TestSeedsGiveTheInterval(t *testing.T) {
	observations := append(series(1, 5, 10, 20), series(2, 1, 4, 16)...)
	power, _ := FitPower(append(observations, series(3, 1, 8, 64)...))
	near(t, "the exponent", power.Exponent, 2)
	near(t, "the reach", power.Reach, 4.30265/math.Sqrt(3))
}

func TestTooLittleGivesNoFit(t *testing.T) {
	for name, observations := range map[string][]Observation{
		"nothing":                  nil,
		"two sizes":                append(series(1, 1, 2), series(2, 1, 3)...),
		"one seed holds the sizes": append(series(1, 1, 2, 4), series(2, 1)...),
	} {
		if power, ok := FitPower(observations); ok {
			t.Errorf("%s gave %v", name, power)
		}
	}
}

// Each seed has a slope of its own, so an interval that took the runs for
// independent would cover the true mean far less often.
func TestTheIntervalCoversTheTruth(t *testing.T) {
	const trials, truth = 2000, 3.0
	random, covered := rand.New(rand.NewPCG(1, 2)), 0
	for range trials {
		var observations []Observation
		for seed := range uint64(4) {
			slope := truth + 0.2*random.NormFloat64()
			for x := 0.25; x <= 4; x *= 2 {
				observations = append(observations, Observation{x, math.Pow(x, slope) * math.Exp(0.05*random.NormFloat64()), seed})
			}
		}
		if power, _ := FitPower(observations); math.Abs(power.Exponent-truth) <= power.Reach {
			covered++
		}
	}
	if share := float64(covered) / trials; share < 0.93 || share > 0.97 {
		t.Errorf("the 95%% interval covered the truth in %.1f%% of the trials", 100*share)
	}
}
