package stats

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Observation is a positive figure Y at a positive size X. Those with one Seed
// may err alike, and those with different seeds are independent.
type Observation struct {
	X, Y float64
	Seed uint64
}

// Power is the exponent of a power law. Its 95% confidence interval reaches as
// far as Reach on either side.
type Power struct{ Exponent, Reach float64 }

// FitPower fits Y = a·X^exponent by least squares on the logarithms of all
// observations. It needs three sizes.
//
// The interval comes from the jackknife that leaves out one seed at a time, with
// one degree of freedom less than there are seeds. Where every seed has every
// size, that is Student's interval for the mean of the seeds' own slopes. With
// one seed, or seeds that all give the same slope, it comes from the residuals.
func FitPower(observations []Observation) (Power, bool) {
	var all sums
	bySeed, sizes := map[uint64]sums{}, map[float64]bool{}
	for _, o := range observations {
		// Measuring from the first observation keeps the sums small.
		one := sumsOf(math.Log(o.X/observations[0].X), math.Log(o.Y/observations[0].Y))
		all, bySeed[o.Seed], sizes[o.X] = all.plus(1, one), bySeed[o.Seed].plus(1, one), true
	}
	if len(sizes) < 3 {
		return Power{}, false
	}
	seeds := float64(len(bySeed))
	if seeds > 1 {
		variance, ok := jackknife(all, bySeed)
		if !ok {
			return Power{}, false
		}
		if variance > negligible {
			return Power{all.slope(), reach(variance, seeds-1)}, true
		}
	}
	// Seeds that repeat each other add no degrees of freedom.
	freedom := max(all.n/seeds, float64(len(sizes))) - 2
	return Power{all.slope(), reach(all.residuals()/freedom/all.spread(), freedom)}, true
}

// negligible is a sum of squares that only rounding gives.
const negligible = 1e-12

// jackknife returns the variance of the slope, unless that rests on one seed.
func jackknife(all sums, bySeed map[uint64]sums) (variance float64, ok bool) {
	seeds := float64(len(bySeed))
	for _, seed := range slices.Sorted(maps.Keys(bySeed)) {
		others := all.plus(-1, bySeed[seed])
		if others.spread() < negligible {
			return 0, false
		}
		shift := others.slope() - all.slope()
		variance += shift * shift
	}
	return variance * (seeds - 1) / seeds, true
}

func reach(variance, freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975) * math.Sqrt(variance)
}

// sums are what least squares needs to know of some points.
type sums struct{ n, x, y, xx, xy, yy float64 }

func sumsOf(x, y float64) sums { return sums{1, x, y, x * x, x * y, y * y} }

func (s sums) plus(sign float64, o sums) sums {
	return sums{s.n + sign*o.n, s.x + sign*o.x, s.y + sign*o.y, s.xx + sign*o.xx, s.xy + sign*o.xy, s.yy + sign*o.yy}
}

func (s sums) spread() float64 { return s.xx - s.x*s.x/s.n }

func (s sums) slope() float64 { return (s.xy - s.x*s.y/s.n) / s.spread() }

func (s sums) residuals() float64 {
	return max(0, s.yy-s.y*s.y/s.n-s.slope()*s.slope()*s.spread())
}
