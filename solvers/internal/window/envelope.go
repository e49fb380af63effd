package window

// A piecewise function is a list of lines over disjoint, ascending ranges of
// whole positions, and is infinite in the gaps.

// noise is the relative difference below which two costs are taken for one, so
// that rounding does not split a line into many.
const noise = 2e-15

func below(a, b float64) bool { return a < b-noise*b }

// push appends a line, as more of the last one if it continues that.
func push(f []line, l line) []line {
	if n := len(f); n > 0 && f[n-1].to+1 == l.from && f[n-1].rate == l.rate {
		last := &f[n-1]
		joined, other, there := line{last.from, l.to, l.rate, last.base}, l.base, l.from
		if l.rate < 0 {
			joined.base, other, there = l.base, last.base, last.to
		}
		if cost := joined.at(there); !below(cost, other) && !below(other, cost) {
			*last = joined
			return f
		}
	}
	return append(f, l)
}

// moved is a view of f as X ↦ f(X + shift) + charge.
type moved struct {
	lines  []line
	shift  int64
	charge float64
}

// next takes the first line that reaches position x, cut to start there or
// later. After the last it returns a line that starts beyond every position.
func (m *moved) next(x int64) line {
	for len(m.lines) > 0 {
		l := m.lines[0]
		m.lines = m.lines[1:]
		if l.to -= m.shift; l.to >= x {
			l.from -= m.shift
			l.base += m.charge
			return l.part(max(l.from, x), l.to)
		}
	}
	return line{from: far, to: far}
}

// envelope appends the least of two functions, from position x on. It takes at
// most three lines for each of theirs.
func envelope(out []line, f, g moved, x int64) []line {
	a, b := f.next(x), g.next(x)
	for {
		startA, startB := max(a.from, x), max(b.from, x)
		switch {
		case startA == far && startB == far:
			return out
		case startA < startB:
			x = min(a.to+1, startB)
			out = push(out, a.part(startA, x-1))
		case startB < startA:
			x = min(b.to+1, startA)
			out = push(out, b.part(startB, x-1))
		default:
			x = min(a.to, b.to) + 1
			out = pushLesser(out, &a, &b, startA, x-1)
		}
		if a.to < x {
			a = f.next(x)
		}
		if b.to < x {
			b = g.next(x)
		}
	}
}

// pushLesser appends the least of two lines over a range that both cover.
func pushLesser(out []line, a, b *line, from, to int64) []line {
	firstA, firstB, lastA, lastB := a.at(from), b.at(from), a.at(to), b.at(to)
	switch {
	case !below(firstB, firstA) && !below(lastB, lastA):
		return push(out, a.part(from, to))
	case !below(firstA, firstB) && !below(lastA, lastB):
		return push(out, b.part(from, to))
	case firstB < firstA:
		a, b = b, a
	}
	cross := crossing(from, to, firstA-firstB, lastA-lastB)
	return push(push(out, a.part(from, cross)), b.part(cross+1, to))
}

// crossing returns the last position before a linear function changes sign,
// given its values at from and to.
func crossing(from, to int64, first, last float64) int64 {
	return from + max(0, min(to-from-1, int64(first/(first-last)*float64(to-from))))
}

// corner is a position at which a function is least within one of its lines.
type corner struct {
	x    int64
	cost float64
}

// splitForUnits prepares the minimum over 0 ≤ j < count of f(X + j) + j·extra.
// Within one line of f it lies at an end of the window, or at the line's corner.
// So the lines go to those best met at the window's start and those best met at
// its end, and their corners to a third list.
func splitForUnits(f []line, r run, atStart, atEnd []line, corners []corner) ([]line, []line, []corner) {
	for _, l := range f {
		x := l.from
		switch {
		case l.from == l.to: // all corner
		case l.rate+r.extra >= 0:
			atStart = append(atStart, l)
		default:
			atEnd, x = append(atEnd, l), l.to
		}
		corners = append(corners, corner{x, l.at(x)})
	}
	return atStart, atEnd, corners
}

// slideCorners appends the least cost of reaching a corner within the window.
// The costs of all corners fall at the same rate, so a queue that keeps them
// ascending holds the best at its head. The queue reuses the list's memory.
func slideCorners(out []line, corners []corner, r run) []line {
	head, tail := 0, 0
	x := int64(-far) // the first position not yet written
	flush := func(until int64) {
		for ; head < tail && x < until; head++ {
			best := corners[head]
			to := min(best.x, until-1)
			if x <= to {
				out = push(out, line{x, to, -r.extra, best.cost + r.extra*float64(best.x-to)})
				x = to + 1
			}
			if to < best.x {
				return
			}
		}
	}
	for _, c := range corners {
		enters := c.x - r.count + 1
		flush(enters)
		x = enters
		for tail > head && !below(corners[tail-1].cost, c.cost+r.extra*float64(c.x-corners[tail-1].x)) {
			tail--
		}
		corners[tail] = c
		tail++
	}
	flush(far)
	return out
}
