package validate

import (
	"math"
	"slices"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
)

// edit changes a copy of the instance that it was made for.
type edit func(*model.Instance)

// shrink returns an instance that fails, and that no single edit makes smaller
// while it still fails. It gives up early when stop says so.
func shrink(in *model.Instance, fails func(*model.Instance) bool, stop func() bool) *model.Instance {
	tried := map[string]bool{content(in): true}
	attempt := func(change edit) bool {
		smaller := reshape.Clone(in)
		if change(smaller); smaller.Validate() != nil || tried[content(smaller)] {
			return false
		}
		if tried[content(smaller)] = true; stop() || !fails(smaller) {
			return false
		}
		in = smaller
		return true
	}
	// Each stage goes on from the edit that worked, and all are repeated until
	// none does: smaller numbers may free a period.
	for progress := true; progress && !stop(); {
		progress = false
		for _, stage := range []func(*model.Instance) []edit{fewerPeriods, fewerSources, smallerUnits, fewerFields, smallerFigures} {
			for i, edits := 0, stage(in); i < len(edits) && !stop(); i++ {
				if attempt(edits[i]) {
					progress, edits = true, stage(in)
					i--
				}
			}
		}
	}
	return in
}

// fewerPeriods drops runs of periods, long ones first. It also tries to keep
// their demand and their holding cost, in the period before.
func fewerPeriods(in *model.Instance) []edit {
	periods := in.Periods()
	var edits []edit
	for length := periods - 1; length > 0; length = min(length-1, (length+1)/2) {
		for end := periods; end >= length; end -= max(1, length/2) {
			first := end - length
			drop := func(in *model.Instance) { dropPeriods(in, first, end) }
			edits = append(edits, drop)
			if length == 1 && first > 0 {
				edits = append(edits, func(in *model.Instance) { mergeBack(in, first); drop(in) })
			}
		}
	}
	return edits
}

func mergeBack(in *model.Instance, t int) {
	for _, f := range presentFields(in) {
		if f.base() == "demand" || f.base() == "holding" {
			if figures := f.figures(); len(figures) > t {
				figures[t-1].set(figures[t-1].get() + figures[t].get())
			}
		}
	}
}

// fewerSources drops an item, a mode or a level, or its batches.
func fewerSources(in *model.Instance) []edit {
	var edits []edit
	for i := range in.Items {
		edits = append(edits, func(in *model.Instance) { in.Items = slices.Delete(in.Items, i, i+1) })
	}
	for i := range *sourcesOf(in) {
		edits = append(edits,
			func(in *model.Instance) { *sourcesOf(in) = slices.Delete(*sourcesOf(in), i, i+1) },
			func(in *model.Instance) {
				s := &(*sourcesOf(in))[i]
				s.BatchSize, s.BatchCost, s.PartialCurve, s.PartialCurveByPeriod = nil, nil, nil, nil
			})
	}
	return edits
}

// smallerUnits divides all quantities and fixed charges, all quantities or all
// costs, which keeps relations that no change of one figure would.
func smallerUnits(in *model.Instance) []edit {
	var divisor int64
	for _, f := range presentFields(in) {
		for _, x := range f.figures() {
			if f.isQuantity() {
				for rest := int64(x.get()); rest != 0; {
					divisor, rest = rest, divisor%rest
				}
			}
		}
	}
	var edits []edit
	for _, by := range []float64{float64(max(divisor, 1)), 1000, 10, 2} {
		quantities := func(in *model.Instance) { divideQuantities(in, by) }
		costs := func(in *model.Instance) { divide(in, by, field.isCost) }
		unscale := func(in *model.Instance) {
			quantities(in)
			divide(in, by, func(f field) bool { return f.isDecimal() && !f.isRate() })
		}
		edits = append(edits, unscale, quantities, costs)
	}
	return edits
}

// divide rounds up, so that nothing becomes 0, and never raises a figure.
func divide(in *model.Instance, by float64, chosen func(field) bool) {
	for _, f := range presentFields(in) {
		if chosen(f) {
			f.change(func(x float64) float64 { return min(x, math.Ceil(x/by)) })
		}
	}
}

func divideQuantities(in *model.Instance, by float64) {
	divide(in, by, field.isQuantity)
	for _, f := range presentFields(in) {
		for _, curve := range f.curves() {
			for i := 0; f.isRate() && i < len(curve); i++ {
				curve[i].From = int64(math.Ceil(float64(curve[i].From) / by))
			}
		}
	}
}

// fewerFields removes a field, makes it one number, or drops a curve's segment.
func fewerFields(in *model.Instance) []edit {
	var edits []edit
	for i, f := range presentFields(in) {
		add := func(change func(field)) {
			edits = append(edits, func(in *model.Instance) { change(presentFields(in)[i]) })
		}
		add(func(f field) { f.value.SetZero() })
		for t := range f.figures() {
			switch {
			case f.isCurve():
				add(func(f field) { f.cut(t, t+1) })
			case f.isSeries() && f.base() != "demand":
				add(func(f field) { f.value.Set(f.value.Slice(t, t+1)) })
			}
		}
	}
	return edits
}

// lowerings are the steps down from a figure, the boldest first.
var lowerings = []func(float64) float64{
	func(float64) float64 { return 0 },
	func(x float64) float64 { return min(x, 1) },
	func(x float64) float64 { return math.Floor(x / 2) },
	func(x float64) float64 { return math.Floor(x * 0.9) },
	func(x float64) float64 { return max(0, math.Ceil(x)-1) },
}

// smallerFigures lowers a whole field, and then each of its numbers.
func smallerFigures(in *model.Instance) []edit {
	var edits []edit
	for i, f := range presentFields(in) {
		for _, lower := range lowerings {
			edits = append(edits, func(in *model.Instance) { presentFields(in)[i].change(lower) })
		}
		for t := range f.figures() {
			for _, lower := range lowerings {
				edits = append(edits, func(in *model.Instance) {
					x := presentFields(in)[i].figures()[t]
					x.set(lower(x.get()))
				})
			}
		}
	}
	return edits
}
