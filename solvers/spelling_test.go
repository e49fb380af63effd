package solvers_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/lotbench/lotbench/internal/derive/feature"
	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/internal/testkit/cases"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// A respelling changes an instance in place, and returns what that adds to its optimum.
var respellings = map[string]func(*model.Instance) float64{
	"lists": func(in *model.Instance) float64 {
		expand(in, in.Periods())
		for _, s := range sourcesOf(in) {
			expand(s, in.Periods())
		}
		return 0
	},
	"modes reversed": func(in *model.Instance) float64 {
		slices.Reverse(in.Modes)
		return 0
	},
	"stationary unit cost": func(in *model.Instance) float64 {
		if in.Kind == model.Items || feature.Of(in)&feature.Planning != 0 {
			return 0 // the units that an optimal plan orders are not a constant
		}
		rates := []*model.Series[float64]{&in.Unit}
		if in.Kind != model.Energy {
			rates = nil
			for _, s := range sourcesOf(in) {
				rates = append(rates, &s.Unit)
			}
		}
		for _, rate := range rates {
			raised := make([]float64, max(1, len(*rate)))
			for t := range raised {
				raised[t] = rate.At(t) + 2
			}
			*rate = raised
		}
		units := -in.InitialStock
		for _, demand := range in.Demand {
			units += demand
		}
		return 2 * float64(max(0, units)) * float64(max(1, len(in.Levels)))
	},
	"setup as one batch": func(in *model.Instance) float64 {
		for _, s := range sourcesOf(in) {
			if len(s.Capacity) > 0 && len(s.BatchSize) == 0 {
				s.BatchSize, s.BatchCost, s.Setup = s.Capacity, s.Setup, nil
			}
		}
		return 0
	},
	"zeros and idle limits": func(in *model.Instance) float64 {
		for _, s := range sourcesOf(in) {
			if s.Setup == nil {
				s.Setup = []float64{0}
			}
			if s.Capacity == nil {
				s.Capacity = []int64{1e12}
			}
		}
		if in.Kind == model.Single && in.MaxStock == nil && in.HoldingFixed == nil {
			in.MaxStock, in.HoldingFixed = []int64{1e12}, []float64{0}
		}
		return 0
	},
}

func sourcesOf(in *model.Instance) (all []*model.Source) {
	for _, sources := range [][]model.Source{in.Modes, in.Levels} {
		for i := range sources {
			all = append(all, &sources[i])
		}
	}
	return all
}

func expand(record any, periods int) {
	for _, value := range reflect.ValueOf(record).Elem().Fields() {
		switch series := value.Addr().Interface().(type) {
		case *model.Series[float64]:
			*series = slices.Repeat(*series, periods/max(1, len(*series)))
		case *model.Series[int64]:
			*series = slices.Repeat(*series, periods/max(1, len(*series)))
		}
	}
}

// Whether a solver applies depends on values, not on how they are spelled.
func TestCasesInOtherSpellings(t *testing.T) {
	catalogue, all := solvers.All(), cases.All(t)
	for name, respell := range respellings {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, c := range all {
				if c.Instance.Periods() > 20 {
					continue
				}
				in, optimum := reshape.Clone(c.Instance), c.Optimum
				if extra := respell(in); optimum != nil {
					optimum = new(*optimum + extra)
				}
				for _, s := range catalogue {
					if slices.Contains(c.Solvers, s.ID) && !isMILP(s) {
						demandTruth(t, s, in, optimum)
					}
				}
			}
		})
	}
}
