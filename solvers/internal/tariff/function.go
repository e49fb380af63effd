package tariff

import (
	"math"
	"sort"
)

// piece is a line that holds from a position up to, but not at, the next piece's.
type piece struct {
	from         amount
	value, slope float64 // the value is at from, and +Inf where nothing is allowed
}

func (p piece) at(x amount) float64 { return p.value + p.slope*x.minus(p.from).float() }

// function is a piecewise linear cost of the position. It is +Inf before its first
// piece, and its last piece has no end.
type function []piece

// noise is the relative difference below which two costs count as one, so that
// rounding does not split a line into pieces. It is some fifty units in the last place.
const noise = 1e-14

func below(a, b float64) bool { return a < b-noise*math.Abs(a) }

// find returns the index of the piece that holds at x, or -1.
func (f function) find(x amount) int {
	return sort.Search(len(f), func(i int) bool { return x.less(f[i].from) }) - 1
}

func (f function) at(x amount) float64 {
	if i := f.find(x); i >= 0 {
		return f[i].at(x)
	}
	return math.Inf(1)
}

// end returns where piece i ends, for i from -1.
func (f function) end(i int) amount {
	if i+1 < len(f) {
		return f[i+1].from
	}
	return beyond
}

// with appends a piece, unless it only continues the last one.
func (f function) with(p piece) function {
	if len(f) > 0 && f[len(f)-1].from == p.from {
		f = f[:len(f)-1]
	}
	if len(f) > 0 && f[len(f)-1].slope == p.slope {
		if continued := f[len(f)-1].at(p.from); !below(continued, p.value) && !below(p.value, continued) {
			return f
		}
	}
	return append(f, p)
}

// lowest writes to out the lower envelope of a and of b raised by a charge, for
// the positions from first to last.
func lowest(out, a, b function, charge float64, first, last amount) function {
	out = out[:0]
	i, j := a.find(first), b.find(first)
	for x := first; !last.less(x); {
		end := lesser(a.end(i), b.end(j))
		p, q := piece{x, math.Inf(1), 0}, piece{x, math.Inf(1), 0}
		if i >= 0 {
			p.value, p.slope = a[i].at(x), a[i].slope
		}
		if j >= 0 {
			q.value, q.slope = b[j].at(x)+charge, b[j].slope
		}
		if below(q.value, p.value) || q.slope < p.slope && !below(p.value, q.value) {
			p, q = q, p
		}
		if !math.IsInf(p.value, 1) {
			out = out.with(p)
		}
		if q.slope < p.slope && !math.IsInf(q.value, 1) {
			out = out.crossing(p, q, lesser(end, last))
		}
		x = end
		if a.end(i) == x {
			i++
		}
		if b.end(j) == x {
			j++
		}
	}
	return out
}

// crossing appends the steeper line q from where it falls below p, if that is
// before end. Both lines start at one position.
func (f function) crossing(p, q piece, end amount) function {
	if !below(q.at(end), p.at(end)) {
		return f
	}
	x := p.from.plus(fromFloat(max(0, (q.value-p.value)/(p.slope-q.slope))))
	if !x.less(end) {
		return f
	}
	return f.with(piece{x, q.at(x), q.slope})
}

// resold returns a new function: f plus the cost of holding the stock above a
// floor, where stock may also be given back at a price. A position from which it
// pays to give back is dominated, and lies on a piece of slope -price. So does
// every position above the ceiling, up to which f is known.
func (f function) resold(floor, ceiling amount, holding, price float64) function {
	out := make(function, 0, len(f)+1)
	var back piece // giving back all down to the best position so far
	for i, p := range f {
		p.value += holding * p.from.minus(floor).float()
		p.slope += holding
		gains := p.slope < -price
		switch {
		case i == 0 || below(p.value, back.at(p.from)):
			back = piece{p.from, p.value, -price}
			if !gains {
				p = back
			}
			out = out.with(p)
		case gains && !below(back.at(p.from), p.value):
			out = out.with(p)
		default:
			back = piece{p.from, back.at(p.from), -price}
			out = out.with(back)
			if gains {
				out = out.crossing(back, p, lesser(f.end(i), ceiling))
			}
		}
		end := lesser(f.end(i), ceiling)
		back = piece{end, out[len(out)-1].at(end), -price}
	}
	if len(out) == 0 {
		return out
	}
	return out.with(back)
}
