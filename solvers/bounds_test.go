package solvers_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

func entryOf(t *testing.T, id string) solvers.Solver {
	t.Helper()
	s, err := solvers.Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A power of 0 stands for none.
func TestBoundsKeepTheSourceApart(t *testing.T) {
	for _, c := range []struct {
		id, variant, family, settings string
		source, ours                  float64
		explained                     bool
	}{
		{"clsp-multiple", "", "", "", 4, 4, true},
		{"clsp-multiple", "printed", "", "", 4, 4, false},
		{"clsp-capacity-set", "", "", "", 0, 0, true},
		{"clsp-capacity-set", "unpruned", "table4", "", 4, 4, false},
		{"clsp-capacity-set", "unpruned", "capacity-set", "sizes=3", 16, 6, true},
		{"fptas", "", "", "", 3, 3, true},
		{"fptas", "basic", "piecewise-concave", "", 5, 5, true},
		{"fptas", "two-pass", "piecewise-concave", "", 4, 4, true},
		{"fptas", "", "pseudo-linear", "", 2, 2, false},
		{"fptas", "basic", "pseudo-linear", "", 3, 3, false},
		{"fptas", "two-pass", "pseudo-linear", "", 4, 2.5, true},
		{"fptas", "", "energy-basic", "", 3, 3, true}, // which it does not take
		{"two-level-path", "", "", "", 5, 4, true},
		{"two-phase", "", "two-level-capacities", "", 0, 3, false},
		{"two-phase", "", "two-level-capacities", "costs=path", 0, 4, false},
		{"boxes-setup", "", "", "", 8, 0, false},
		{"boxes-setup", "", "serial-first-setups", "", 8, 6, true},
		{"energy-full", "unpruned", "", "", 6, 6, false},
	} {
		var in *model.Instance
		if c.family != "" {
			in = draw(t, c.family, c.settings)
		}
		got := entryOf(t, c.id).Bounds(c.variant, in)
		if got.Source.Exponents["periods"] != c.source || got.Ours.Exponents["periods"] != c.ours || (got.WhyBelow != "") != c.explained {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestBoundOfBoxesSetupFollowsTheLastLevel(t *testing.T) {
	for want, last := range map[string]model.Source{
		"O(N T^6)":             {BatchCost: []float64{1, 2, 3}},
		"O(N^2 T^6)":           {BatchCost: []float64{3, 2, 1}, Capacity: []int64{4, 6, 4}},
		"O(N^2 T^7)":           {BatchCost: []float64{1, 2, 3}, Capacity: []int64{4}},
		"O(N^2 T^6 + T^4 K^2)": {BatchCost: []float64{1, 2, 3}, Capacity: []int64{4, 6, 4}},
	} {
		last.BatchSize = []int64{2}
		in := &model.Instance{Kind: model.Serial, Demand: []int64{1, 3, 7}, Levels: []model.Source{{Setup: []float64{9}}, last}}
		if got := entryOf(t, "boxes-setup").Bounds("", in).Ours.Text; !strings.HasPrefix(got, want) {
			t.Errorf("%+v: got %s, want %s", last, got, want)
		}
	}
}

func TestLowerPowerThanTheSourceIsExplained(t *testing.T) {
	for _, s := range solvers.All() {
		instances := []*model.Instance{nil}
		for _, family := range s.Families {
			instances = append(instances, draw(t, family, ""))
		}
		for _, variant := range append([]string{""}, s.Variants...) {
			for _, in := range instances {
				b := s.Bounds(variant, in)
				ours, known := b.Ours.Exponents["periods"]
				if b.Ours.Text == "" || known && ours < b.Source.Exponents["periods"] && !strings.HasSuffix(b.WhyBelow, ".") {
					t.Errorf("%s %s: %+v", s.ID, variant, b)
				}
			}
		}
	}
}

func TestOwnSolverHasNoSourceBound(t *testing.T) {
	s := solvers.Solver{ID: "mine", Complexity: "O(T^2)", Exponents: map[string]float64{"periods": 2}}
	if b := s.Bounds("", draw(t, "table4", "")); b.Source.Text != "" || b.Ours.Text != s.Complexity || !maps.Equal(b.Ours.Exponents, s.Exponents) {
		t.Errorf("got %+v", b)
	}
}
