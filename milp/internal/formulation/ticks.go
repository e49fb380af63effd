package formulation

import (
	"math"
	"math/big"
	"slices"
	"strconv"
)

const (
	// capacityMargin is the share by which the checker lets a load pass a capacity,
	// and a little more, so that no program cuts off a plan that it accepts.
	capacityMargin = 4e-15
	// mostTicks keeps one tick well above what an engine's tolerance lets through.
	mostTicks = 1e6
)

// inTicks counts times, not all 0, and a capacity in a tick: the largest unit of
// which every time is a whole multiple. The capacity is rounded down. A load that
// does not fit is then a whole tick too large, which no tolerance forgives.
//
// Where the tick is too fine, whole is false, and the figures are only scaled to
// a capacity of about 1000.
func inTicks(times []float64, capacity float64) (ticks []float64, limit float64, whole bool) {
	tick := new(big.Rat)
	for _, time := range times {
		exact, _ := new(big.Rat).SetString(strconv.FormatFloat(time, 'e', -1, 64)) // a valid time is finite
		tick = commonDivisor(tick, exact)
	}
	size, _ := tick.Float64()
	if largest := max(capacity, slices.Max(times)); largest > mostTicks*size {
		shift := 10 - math.Ilogb(largest)
		for _, time := range times {
			ticks = append(ticks, math.Ldexp(time, shift))
		}
		return ticks, math.Ldexp(capacity, shift), false
	}
	for _, time := range times {
		ticks = append(ticks, math.Round(time/size))
	}
	return ticks, math.Floor(capacity * (1 + capacityMargin) / size), true
}

func commonDivisor(a, b *big.Rat) *big.Rat {
	first, second := new(big.Int).Mul(a.Num(), b.Denom()), new(big.Int).Mul(b.Num(), a.Denom())
	return new(big.Rat).SetFrac(first.GCD(nil, nil, first, second), new(big.Int).Mul(a.Denom(), b.Denom()))
}
