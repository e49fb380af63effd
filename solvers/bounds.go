package solvers

import (
	"cmp"

	"github.com/lotbench/lotbench/model"
)

// Bound is a bound on running time.
type Bound struct {
	// Text is the bound as it is written, and empty if there is none.
	Text string
	// Exponents gives the power of each size in it, keyed "periods", "levels",
	// "modes" or "machines". It is nil if the bound is no power of these.
	Exponents map[string]float64
}

// Bounds keeps what a solver's source states apart from what its code achieves.
type Bounds struct {
	// Source is the bound that the source states. It is empty if that states none,
	// or if the solver is lotbench's own.
	Source Bound
	// Ours is the worst case of the code.
	Ours Bound
	// Class names the instances for which the two hold. It is empty if they hold
	// for all that the solver takes.
	Class string
	// WhyBelow says in one sentence why the work stays below Source. It is empty
	// if there are instances on which it does not.
	WhyBelow string
}

// Bounds returns the bounds on the time of a variant, which is the default if
// empty. They are for the narrowest class that holds a valid instance, or for all
// instances if that is nil or the solver does not take it. For a solver of your
// own, Ours is its Complexity and Exponents.
func (s Solver) Bounds(variant string, in *model.Instance) Bounds {
	if s.bounds == nil {
		return Bounds{Ours: Bound{s.Complexity, s.Exponents}}
	}
	if len(s.Variants) > 0 {
		variant = cmp.Or(variant, s.Variants[0])
	}
	if in == nil || s.Applies(in) != nil {
		return s.bounds(variant, nil)
	}
	return s.bounds(variant, s.reduced(in))
}

// boundsFunc takes a variant by its name, and nil or an instance as the algorithm sees it.
type boundsFunc func(variant string, in *model.Instance) Bounds

// always is for bounds that are the same for every variant and instance.
func always(bounds Bounds) boundsFunc {
	return func(string, *model.Instance) Bounds { return bounds }
}

// asStated is for code whose worst case is the source's.
func asStated(bound Bound) boundsFunc { return always(Bounds{Source: bound, Ours: bound}) }

// inPeriods is a bound with a power of T.
func inPeriods(text string, power float64) Bound {
	return Bound{text, map[string]float64{"periods": power}}
}

// and adds the power of another size to a new bound.
func (b Bound) and(size string, power float64) Bound {
	b.Exponents[size] = power
	return b
}
