package model

// Curve is a piecewise linear cost. Its segments start at 0 and ascend.
//
// Beside each Curve field of an Instance or a Source stands one whose name ends
// in ByPeriod, with a curve for each period. At most one of the two is set, and
// the method whose name ends in At reads whichever it is.
type Curve []Segment

// Segment charges Rate for each unit above From, until the next segment.
type Segment struct {
	From int64
	Rate float64
}

func curveAt(t int, stationary Curve, byPeriod []Curve) Curve {
	if len(byPeriod) > 0 {
		return byPeriod[t]
	}
	return stationary
}

// UnitCurveAt returns the unit_curve of period t.
func (s *Source) UnitCurveAt(t int) Curve {
	return curveAt(t, s.UnitCurve, s.UnitCurveByPeriod)
}

// PartialCurveAt returns the partial_curve of period t.
func (s *Source) PartialCurveAt(t int) Curve {
	return curveAt(t, s.PartialCurve, s.PartialCurveByPeriod)
}

// PriceBreaksAt returns the price_breaks of period t.
func (s *Source) PriceBreaksAt(t int) Curve {
	return curveAt(t, s.PriceBreaks, s.PriceBreaksByPeriod)
}

// HoldingCurveAt returns the holding_curve of period t.
func (in *Instance) HoldingCurveAt(t int) Curve {
	return curveAt(t, in.HoldingCurve, in.HoldingCurveByPeriod)
}

// BacklogCurveAt returns the backlog_curve of period t.
func (in *Instance) BacklogCurveAt(t int) Curve {
	return curveAt(t, in.BacklogCurve, in.BacklogCurveByPeriod)
}

// StartupCurveAt returns the startup_curve of period t.
func (in *Instance) StartupCurveAt(t int) Curve {
	return curveAt(t, in.StartupCurve, in.StartupCurveByPeriod)
}

// price is unexported on purpose: solvers evaluate curves with their own code.
func (c Curve) price(quantity int64) float64 {
	var cost float64
	for i := len(c) - 1; i >= 0; i-- {
		if quantity > c[i].From {
			cost += c[i].Rate * float64(quantity-c[i].From)
			quantity = c[i].From
		}
	}
	return cost
}

// rateFor reads the curve as price breaks: it returns the rate of every unit of an order.
func (c Curve) rateFor(quantity int64) float64 {
	for i := len(c) - 1; i >= 0; i-- {
		if quantity >= c[i].From {
			return c[i].Rate
		}
	}
	return 0
}
