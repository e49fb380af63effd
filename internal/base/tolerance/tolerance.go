// Package tolerance says when two costs count as different.
package tolerance

import "math"

const (
	relative = 1e-6
	absolute = 1e-9
)

// Exceeds reports whether a is above b by more than rounding can explain.
// Infinity exceeds every finite cost.
func Exceeds(a, b float64) bool {
	return a-b > relative*min(math.Abs(a), math.Abs(b))+absolute
}

// Same reports whether two costs agree. NaN agrees with nothing.
func Same(a, b float64) bool {
	return !math.IsNaN(a-b) && !Exceeds(a, b) && !Exceeds(b, a)
}
