package window

import (
	"context"
	"math"
	"sort"

	"github.com/lotbench/lotbench/model"
)

// Pieces is the recursion on piecewise linear functions, in the manner of Chen,
// Hearn and Lee 1994, over undominated positions only. Its time follows the
// number of pieces, and not the size of the quantities.
func Pieces(ctx context.Context, in *model.Instance) (model.Result, error) {
	return solve(ctx, in, newPieces)
}

type pieces struct {
	arena[line]
	// Each list is read while the next is written, so they come in pairs.
	best, offered, split [2][]line
	corners              []corner
}

func newPieces(m *meter) algebra[[]line] { return &pieces{arena: arena[line]{meter: m}} }

func (p *pieces) point(x int64) []line { return []line{{from: x, to: x}} }

func (p *pieces) save(f []line) []line { return p.copyOut(f) }

// empty returns a scratch list for work on so many lines.
func (p *pieces) empty(buffer *[]line, lines int) []line {
	p.spend(80 + 30*float64(lines))
	return p.reserve(buffer, 3*lines)[:0]
}

func (p *pieces) stored(f []line) []line {
	out := p.take(len(f))
	copy(out, f)
	return out
}

// merge writes the least of two functions to the second of a pair of buffers,
// and swaps the two.
func (p *pieces) merge(pair *[2][]line, f, g moved, from int64) []line {
	out := envelope(p.empty(&pair[1], len(f.lines)+len(g.lines)), f, g, from)
	pair[0], pair[1] = pair[1], pair[0]
	return out
}

// reaching drops the lines that end before x.
func reaching(f []line, x int64) []line {
	return f[sort.Search(len(f), func(i int) bool { return f[i].to >= x }):]
}

func (p *pieces) at(f []line, x int64) float64 {
	if f = reaching(f, x); len(f) > 0 && f[0].from <= x {
		return f[0].at(x)
	}
	return math.Inf(1)
}

func (p *pieces) keep(f, costs []line, from, edge int64, price float64) []line {
	out := p.empty(&p.best[0], len(f)+len(costs))
	if from < edge && !math.IsInf(price, 1) {
		out = append(out, line{from, edge - 1, -price, p.at(f, edge) + p.at(costs, edge) + price})
	}
	for i := range f {
		for l, x := &f[i], f[i].from; x <= l.to; {
			for costs[0].to < x {
				costs = costs[1:]
			}
			sum := line{from: x, to: min(l.to, costs[0].to), rate: l.rate + costs[0].rate}
			if sum.rate < 0 {
				x = sum.to
			}
			sum.base = l.at(x) + costs[0].at(x)
			out, x = append(out, sum), sum.to+1
		}
	}
	return p.stored(out)
}

func (p *pieces) order(f []line, offers []offer, from int64) []line {
	best := f
	for i := range offers {
		o := &offers[i]
		offered := p.slideUnits(p.slideBatches(f, o.batches, from+o.first), o.units, from+o.first)
		best = p.merge(&p.best, moved{lines: best}, moved{offered, o.first, o.base}, from)
	}
	return p.stored(best)
}

// slideBatches is the least of f(X + j·step) + j·extra, by doubling the range of j.
func (p *pieces) slideBatches(f []line, r run, from int64) []line {
	count := min(r.count, (f[len(f)-1].to-from)/r.step+1)
	for done := int64(1); done < count; {
		more := min(done, count-done)
		f = p.merge(&p.offered, moved{lines: f}, moved{f, more * r.step, float64(more) * r.extra}, from)
		done += more
	}
	return f
}

// slideUnits is the least of f(X + j) + j·extra.
func (p *pieces) slideUnits(f []line, r run, from int64) []line {
	if r.count == 1 {
		return f
	}
	var atStart, atEnd []line
	atStart, atEnd, p.corners = splitForUnits(f, r, p.reserve(&p.split[0], len(f))[:0], p.reserve(&p.split[1], len(f))[:0], p.corners[:0])
	f = slideCorners(p.empty(&p.offered[0], len(f)), p.corners, r)
	if len(atStart) > 0 {
		f = p.merge(&p.offered, moved{lines: f}, moved{lines: atStart}, from)
	}
	if len(atEnd) > 0 {
		f = p.merge(&p.offered, moved{lines: f}, moved{atEnd, r.count - 1, float64(r.count-1) * r.extra}, from)
	}
	return f
}

func (p *pieces) lesser(f []line, charge float64, g []line) []line {
	return p.stored(p.merge(&p.best, moved{lines: g}, moved{lines: f, charge: charge}, 0))
}

func (p *pieces) prune(f []line, rules []rule, least, most int64) []line {
	for len(f) > 0 && f[len(f)-1].from > most {
		f = f[:len(f)-1]
	}
	if len(rules) == 0 {
		rules = []rule{{}} // no cost falls as an order grows
	}
	for _, r := range rules {
		f = undominated(p.empty(&p.best[1], len(f)), f, r, least, most)
		p.best[0], p.best[1] = p.best[1], p.best[0]
	}
	return p.stored(f)
}

// undominated appends f up to most, without the positions that a lower one, of
// at least least, dominates under a rule.
func undominated(out, f []line, r rule, least, most int64) []line {
	best := corner{least, math.Inf(1)}
	for i := range f {
		l := &f[i]
		from, to := max(l.from, least), min(l.to, most)
		if l.from < least {
			out = append(out, l.part(l.from, min(to, least-1)))
		}
		if from > to {
			continue
		}
		// total is the cost of a position plus the least paid to get there from best.
		total := func(x int64) float64 { return l.at(x) + r.rate*float64(x-best.x) }
		if math.IsInf(best.cost, 1) || below(total(from), best.cost) {
			best = corner{from, l.at(from)}
		}
		first, last, bar := total(from), total(to), best.cost+r.slack
		switch keepFirst, keepLast := from == best.x || below(first, bar), below(last, bar); {
		case keepFirst && (keepLast || from == to):
			out = push(out, l.part(from, to))
		case keepFirst && below(first, bar):
			out = push(out, l.part(from, crossing(from, to, first-bar, last-bar)))
		case keepFirst:
			out = push(out, l.part(from, from))
		case keepLast:
			out = push(out, l.part(crossing(from, to, first-bar, last-bar)+1, to))
		}
		if below(last, best.cost) {
			best = corner{to, l.at(to)}
		}
	}
	return out
}

// bestOrder tries, for each offer and line, the corners of the orders that reach
// the line: the cost is linear in units and batches, so one of them is best.
func (p *pieces) bestOrder(f []line, offers []offer, position int64) int64 {
	best, cheapest := int64(0), p.at(f, position)
	for i := range offers {
		o := &offers[i]
		start, step := position+o.first, o.batches.step
		for _, l := range reaching(f, start) {
			fewest := max(0, (l.from-start-o.units.count+step)/step)
			most := min(o.batches.count-1, (l.to-start)/step)
			if fewest >= o.batches.count {
				break
			}
			for _, batches := range [...]int64{fewest, fewest + 1, most - 1, most} {
				if batches < fewest || batches > most {
					continue
				}
				x := start + batches*step
				for _, units := range [...]int64{max(0, l.from-x), min(o.units.count-1, l.to-x)} {
					if total := o.cost(units, batches) + l.at(x+units); total < cheapest {
						best, cheapest = o.order(units, batches), total
					}
				}
			}
		}
	}
	return best
}
