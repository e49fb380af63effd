package window

import (
	"math"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// run is a choice among count amounts 0, step, 2·step, …, each costing extra
// more than the one before.
type run struct {
	count, step int64
	extra       float64
}

// offer is a set of orders on which the cost is linear in two choices: the
// order first, plus a number of single units, plus a number of full batches.
// The cost of an order is the least over the offers that hold it.
type offer struct {
	first          int64
	base           float64
	units, batches run
}

func (o *offer) order(units, batches int64) int64 { return o.first + units + batches*o.batches.step }

func (o *offer) cost(units, batches int64) float64 {
	return o.base + float64(units)*o.units.extra + float64(batches)*o.batches.extra
}

// line is a cost of base + rate·|x - anchor| for x in from to to, where anchor
// is the end at which it is least: from, or to when the rate is negative.
// Anchoring there keeps every evaluation a sum of non-negative terms.
type line struct {
	from, to   int64
	rate, base float64
}

func (l *line) at(x int64) float64 {
	if l.rate < 0 {
		return l.base - l.rate*float64(l.to-x)
	}
	return l.base + l.rate*float64(x-l.from)
}

// part is the line over a part of its range.
func (l *line) part(from, to int64) line {
	if l.rate < 0 {
		return line{from, to, l.rate, l.at(to)}
	}
	return line{from, to, l.rate, l.at(from)}
}

// far is beyond every position, and small enough to add to one.
const far = math.MaxInt64 / 4

// curveLines appends fixed + rate·x + curve(x), for x from 1 to most.
func curveLines(lines []line, fixed, rate float64, curve model.Curve, most int64) []line {
	if len(curve) == 0 && most > 0 {
		return append(lines, line{1, most, rate, fixed + rate})
	}
	for i, segment := range curve {
		from, to := segment.From+1, most
		if i+1 < len(curve) {
			to = min(most, curve[i+1].From)
		}
		if from <= to {
			lines = append(lines, line{from, to, rate + segment.Rate, fixed + rate*float64(from) + dp.CurveCost(curve, from)})
		}
	}
	return lines
}

// stockLines appends the cost of ending period t at each position, ascending.
func stockLines(lines []line, in *model.Instance, t int, zero int64) []line {
	if in.AllowsBacklog() {
		var buffer [4]line
		short := curveLines(buffer[:0], in.BacklogFixed.At(t), in.Backlog.At(t), in.BacklogCurve, far)
		for i := len(short) - 1; i >= 0; i-- {
			lines = append(lines, line{zero - short[i].to, zero - short[i].from, -short[i].rate, short[i].base})
		}
	}
	if fixed := in.HoldingFixed.At(t); fixed == 0 && len(in.HoldingCurve) == 0 {
		return append(lines, line{zero, zero + far, in.Holding.At(t), 0})
	}
	lines = append(lines, line{from: zero, to: zero})
	held := len(lines)
	lines = curveLines(lines, in.HoldingFixed.At(t), in.Holding.At(t), in.HoldingCurve, far)
	for i := held; i < len(lines); i++ {
		lines[i].from += zero
		lines[i].to += zero
	}
	return lines
}

// listOffers appends offers for every order of 1 to most units from a source.
func listOffers(offers []offer, s *model.Source, t int, most int64) []offer {
	var priceBuffer, loadBuffer [4]line
	size, fee := s.BatchSize.At(t), s.BatchCost.At(t)
	prices := curveLines(priceBuffer[:0], s.Setup.At(t), s.Unit.At(t), s.UnitCurve, s.Limit(t, most))
	if fee == 0 || size == 1 {
		for _, price := range prices {
			offers = append(offers, offer{
				first: price.from, base: price.base + fee*float64(price.from),
				units: run{price.to - price.from + 1, 1, price.rate + fee}, batches: run{1, 1, 0},
			})
		}
		return offers
	}
	// The last batch holds 1 to size units, at the full fee or by the curve.
	loads := append(loadBuffer[:0], line{1, size, 0, fee})
	if len(s.PartialCurve) > 0 {
		loads = curveLines(loads, 0, 0, s.PartialCurve, size-1)
	}
	for _, price := range prices {
		for _, load := range loads {
			if load.base <= fee {
				offers = batchOffers(offers, price, load, size, fee)
			}
		}
	}
	return offers
}

// batchOffers covers the orders j·size + r within the range of a price, with r
// in the range of a load. Only the least and the greatest j cut that range short.
func batchOffers(offers []offer, price, load line, size int64, fee float64) []offer {
	add := func(full, count int64) {
		from, to := max(load.from, price.from-full*size), min(load.to, price.to-full*size)
		if count > 0 && from <= to {
			offers = append(offers, offer{
				first:   full*size + from,
				base:    price.at(full*size+from) + fee*float64(full) + load.at(from),
				units:   run{to - from + 1, 1, price.rate + load.rate},
				batches: run{count, size, fee + price.rate*float64(size)},
			})
		}
	}
	least, greatest := (price.from-1)/size, (price.to-1)/size
	if least*size+load.from < price.from {
		add(least, 1)
		least++
	}
	if least <= greatest && greatest*size+load.to > price.to {
		add(greatest, 1)
		greatest--
	}
	add(least, greatest-least+1)
	return offers
}
