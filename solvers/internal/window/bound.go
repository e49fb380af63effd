package window

import "math"

// bound drops the positions through which no plan is as cheap as a known one.
type bound struct {
	// heads[t] is at most the cost of the periods up to t, by the position after them.
	heads  [][]line
	cutoff cutoff
}

// cutoff passes a total that is at most limit, and within beam of the lowest.
type cutoff struct{ limit, beam float64 }

func (c cutoff) given(lowest float64) float64 { return min(c.limit, lowest+c.beam) }

// head is nil where the bound is not applied.
func (b *bound) head(t int) []line {
	if b == nil || t >= len(b.heads) {
		return nil
	}
	return b.heads[t]
}

// The bound is sought only where it can repay its own pass. The first two
// figures come from the steps of the families free-stock, capacity-backlog and
// planning. Tests lower them.
var (
	wideWindow  = 4.0 // in supplies of one period, which the beam's window holds at least
	costlyAhead = 2e7 // in steps still to come, at the rate of the latest period
)

const (
	// beamShare is the width of the beam, as a share of an order's fixed cost.
	beamShare = 0.05
	// boundNoise is far above the rounding in a sum of costs, and too small to widen a window.
	boundNoise = 1e-9
)

// deservesBound judges by period t, which was just made, and by the window before it.
func (s *search[F]) deservesBound(t int, w window) bool {
	if t == 0 || s.periodSteps()*float64(t) < costlyAhead {
		return false
	}
	// The supply is a mean, since a closed period says nothing of the others.
	const sample = 8
	recent := s.periods[t:min(t+sample, len(s.periods))]
	var supply float64
	for i := range recent {
		supply += float64(recent[i].supply)
	}
	return float64(w.size()) >= wideWindow*supply/float64(len(recent))
}

// findBound returns a bound for the periods before the given one. Its limit is
// the cost of a quick pass that keeps only the most promising positions. The
// bound drops nothing if that pass finds no plan, or if the heads do not fit.
func (s *search[F]) findBound(before int) *bound {
	heads := s.heads()
	if heads == nil {
		return &bound{}
	}
	scout := &search[F]{relaxation: s.relaxation, algebra: s.newAlgebra(s.meter), meter: s.meter}
	scout.bound = &bound{heads, cutoff{math.Inf(1), beamShare * averageOf(s.Instance).fixed}}
	cost := math.Inf(1)
	s.aside(func() { cost = scout.costOnly() })
	if math.IsInf(cost, 1) {
		return &bound{}
	}
	return &bound{heads[:before], cutoff{cost * (1 + boundNoise), math.Inf(1)}}
}

// costOnly is a backward pass that keeps no values.
func (s *search[F]) costOnly() float64 {
	v, saved := s.final(), s.saved
	for t := s.Periods() - 1; t >= 0 && !s.windowOf(v).empty(); t-- {
		v = s.step(t, v)
		if s.block > smallestBlock {
			s.saved = saved
			v = s.each(v, s.save)
			s.startBlock()
		}
	}
	return s.initial(v)
}
