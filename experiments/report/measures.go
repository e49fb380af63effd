package report

import (
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/internal/show/chart"
	"github.com/lotbench/lotbench/model"
)

// measure is a figure that a run may have.
type measure struct {
	name, title, meaning string
	of                   func(*run) *float64
	format               func(float64) string
	axis                 chart.Axis
	atLimit              effect
}

// effect is what a limit does to a figure.
type effect int

const (
	unmoved effect = iota
	lowered
	changed
)

func lookupMeasure(name string) (measure, bool) {
	share := chart.Axis{Include: []float64{0}, Format: percentTick}
	for _, m := range []measure{
		{"seconds", "Time", "", secondsOf, duration, chart.Axis{Log: true, Format: duration}, lowered},
		{"steps", "Steps", "Steps are elementary operations, which do not depend on the machine.", stepsOf, threeDigits, chart.Axis{Log: true, Format: inWords}, lowered},
		{"gap", "Proven gap", "The gap is (cost − bound) / cost.", func(r *run) *float64 { return r.Gap }, percent, share, changed},
		{"excess", "Cost above the optimum", "Only instances with a proven optimum count.", excessOf, percent, share, changed},
		{
			"ratio", "Proven ratio", "The ratio is cost / bound.", ratioOf,
			func(v float64) string { return fmt.Sprintf("%.3f", v) }, chart.Axis{Include: []float64{1}}, changed,
		},
		{"relaxation_gap", "Relaxation gap", "The gap is (optimum − linear relaxation) / optimum, on instances with a proven optimum.", relaxationGapOf, percent, share, unmoved},
		{"cost", "Cost", "", func(r *run) *float64 { return r.Cost }, func(v float64) string { return significant(v, 8) }, chart.Axis{Format: amount}, changed},
		{"nodes", "Branch-and-bound nodes", "", nodesOf, amount, chart.Axis{Include: []float64{0}, Format: amount}, lowered},
		{"peak_mb", "Peak memory (MB)", "", peakOf, threeDigits, chart.Axis{Log: true, Format: amount}, lowered},
	} {
		if m.name == name {
			m.axis.Label = m.title
			return m, true
		}
	}
	return measure{}, false
}

// measureNamed returns one of the measures that lookupMeasure knows.
func measureNamed(name string) measure {
	m, _ := lookupMeasure(name)
	return m
}

// isWork marks the measures that a bound on running time speaks of.
func (m measure) isWork() bool { return m.name == "seconds" || m.name == "steps" }

// measures returns what the study asks to see, without any measure that a later
// lotbench named. The first is what the experiment is about.
func (e *experiment) measures() []measure {
	var all []measure
	for _, name := range e.Measures {
		if m, known := lookupMeasure(name); known {
			all = append(all, m)
		}
	}
	if all == nil {
		return []measure{measureNamed("seconds")}
	}
	return all
}

func (e *experiment) studiesWork() bool { return slices.ContainsFunc(e.measures(), measure.isWork) }

// value returns nil for a run that lacks the figure or cannot be believed.
func (m measure) value(r *run) *float64 {
	if !r.hasPlan() && !r.limited() {
		return nil
	}
	return m.of(r)
}

func secondsOf(r *run) *float64 {
	if !r.timed() {
		return nil
	}
	return new(r.seconds())
}

func stepsOf(r *run) *float64 {
	if r.Steps == nil || *r.Steps <= 0 {
		return nil
	}
	return new(float64(*r.Steps))
}

func excessOf(r *run) *float64 {
	switch best := r.instance.proven; {
	case best == nil || !r.hasPlan():
		return nil
	case !tolerance.Exceeds(*r.Cost, *best.Cost):
		return new(0.0)
	case *best.Cost == 0:
		return nil
	default:
		return new(*r.Cost / *best.Cost - 1)
	}
}

// ratioOf gives 1 for an approximation that happened to prove its plan optimal.
func ratioOf(r *run) *float64 {
	if r.Ratio == nil && r.Status == model.Optimal && !r.solver.Exact {
		return new(1.0)
	}
	return r.Ratio
}

func relaxationGapOf(r *run) *float64 {
	switch best := r.instance.proven; {
	case best == nil || r.Relaxation == nil:
		return nil
	case !tolerance.Exceeds(*best.Cost, max(*r.Relaxation, 0)):
		return new(0.0)
	default:
		return new(1 - *r.Relaxation / *best.Cost)
	}
}

func nodesOf(r *run) *float64 {
	if r.Nodes == nil {
		return nil
	}
	return new(float64(*r.Nodes))
}

func peakOf(r *run) *float64 {
	if r.PeakMB <= 0 {
		return nil
	}
	return &r.PeakMB
}

// values returns the figure of each run that has it.
func (m measure) values(runs []*run) []float64 {
	var values []float64
	for _, r := range runs {
		if value := m.value(r); value != nil {
			values = append(values, *value)
		}
	}
	return values
}
