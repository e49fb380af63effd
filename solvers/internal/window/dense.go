package window

import (
	"context"
	"math"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
)

// Dense is the recursion with one array entry for each position, counted in the
// largest unit that divides the quantities. A period takes O(M·W) time for a
// window of W positions, whatever the capacities and batch sizes.
func Dense(ctx context.Context, in *model.Instance) (model.Result, error) {
	coarse, unit := reshape.Coarsen(in)
	result, err := solve(ctx, coarse, newArrays)
	if err == nil && unit > 1 {
		result.Plan = reshape.ScalePlan(result.Plan, unit, 1)
	}
	return result, err
}

// array is a function that is costs[i] at position from + i.
type array struct {
	from  int64
	costs []float64
}

func (f array) to() int64 { return f.from + int64(len(f.costs)) - 1 }

type arrays struct {
	arena[float64]
	shifted, row []float64
}

func newArrays(m *meter) algebra[array] { return &arrays{arena: arena[float64]{meter: m}} }

func (a *arrays) point(x int64) array { return array{x, []float64{0}} }

func (a *arrays) save(f array) array { return array{f.from, a.copyOut(f.costs)} }

func (a *arrays) at(f array, x int64) float64 {
	if x < f.from || x > f.to() {
		return math.Inf(1)
	}
	return f.costs[x-f.from]
}

func (a *arrays) keep(f array, costs []line, from, edge int64, price float64) array {
	below := int(edge - from)
	a.spend(150 + 1.5*float64(below+len(f.costs)))
	out := a.take(below + len(f.costs))
	for _, cost := range costs {
		first, last := max(cost.from, edge), min(cost.to, f.to())
		if first > last {
			continue
		}
		old, sum := f.costs[first-edge:last-edge+1], out[first-from:last-from+1]
		distance := float64(first - cost.from)
		if cost.rate < 0 {
			distance = float64(first - cost.to)
		}
		for i, known := range old {
			sum[i] = known + (cost.base + cost.rate*distance)
			distance++
		}
	}
	for i, anchor := 0, out[below]; i < below; i++ {
		out[i] = anchor + price*float64(below-i)
	}
	return array{from, out}
}

func (a *arrays) order(f array, offers []offer, _ int64) array {
	out := a.take(len(f.costs))
	copy(out, f.costs)
	for i := range offers {
		o := &offers[i]
		if o.first >= int64(len(out)) {
			continue
		}
		a.spend(150 + 5*float64(len(out)))
		shifted := a.reserve(&a.shifted, len(out)-int(o.first))
		copy(shifted, f.costs[o.first:])
		slideUnits(shifted, o.units)
		if step := o.batches.step; o.batches.count > 1 && step < int64(len(shifted)) {
			a.spend(5 * float64(len(shifted)))
			slideBatches(shifted, o.batches, a.reserve(&a.row, int(step)))
		}
		lower(out, shifted, o.base)
	}
	return array{f.from, out}
}

// lesser takes functions that start at the same position.
func (a *arrays) lesser(f array, charge float64, g array) array {
	out := a.take(max(len(f.costs), len(g.costs)))
	a.spend(2 * float64(len(out)))
	for i := copy(out, g.costs); i < len(out); i++ {
		out[i] = math.Inf(1)
	}
	lower(out, f.costs, charge)
	return array{f.from, out}
}

// prune only cuts the top of the window: a hole inside it would save nothing.
func (a *arrays) prune(f array, rules []rule, least, most int64) array {
	costs := f.costs[:min(most, f.to())-f.from+1]
	start := int(least - f.from)
	for _, r := range rules {
		if start >= len(costs)-1 {
			break
		}
		a.spend(30 + 2*float64(len(costs)-start))
		best, cheapest, offset := start, costs[start], 0.0
		for i, cost := range costs[start:] {
			if total := cost + r.rate*offset; total < cheapest {
				best, cheapest = start+i, total
			}
			offset++
		}
		top := len(costs) - 1
		for top > best && costs[top]+r.rate*float64(top-best) >= costs[best]+r.slack {
			top--
		}
		costs = costs[:top+1]
	}
	return array{f.from, costs}
}

func (a *arrays) bestOrder(f array, offers []offer, position int64) int64 {
	costs := f.costs[position-f.from:]
	best, cheapest := int64(0), costs[0]
	for i := range offers {
		o := &offers[i]
		for batches := int64(0); batches < o.batches.count && o.order(0, batches) < int64(len(costs)); batches++ {
			first := o.order(0, batches)
			for units, after := range costs[first:min(int64(len(costs)), first+o.units.count)] {
				if total := after + o.cost(int64(units), batches); total < cheapest {
					best, cheapest = first+int64(units), total
				}
			}
		}
	}
	return best
}
