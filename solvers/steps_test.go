package solvers_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

func stepsOf(t *testing.T, id, variant string, in *model.Instance) int64 {
	t.Helper()
	result := solveWith(t, id, in, solvers.Options{Variant: variant})
	if result.Steps == nil || *result.Steps <= 0 {
		t.Fatalf("%s %s counts no steps on %s (status %s)", id, variant, in.Name, result.Status)
	}
	return *result.Steps
}

func TestEveryDynamicProgramCountsTheSameStepsTwice(t *testing.T) {
	for _, s := range solvers.All() {
		// A heuristic with no source's bound need not be a dynamic program.
		if isMILP(s) || s.ID == "auto" || !s.Exact() && s.Bounds("", nil).Source.Text == "" {
			continue
		}
		t.Run(s.ID, func(t *testing.T) {
			in := draw(t, s.Families[0], "periods=8")
			for _, variant := range append([]string{""}, s.Variants...) {
				if first, second := stepsOf(t, s.ID, variant, in), stepsOf(t, s.ID, variant, in); first != second {
					t.Errorf("%s: %d steps, then %d", variant, first, second)
				}
			}
		})
	}
}

// Section 6 of Akbalik and Rapine 2012 says so of its time.
func TestPrintedStepsDependOnTheHorizonAlone(t *testing.T) {
	free := draw(t, "table4", "periods=18")
	free.Holding, free.Modes[0].Setup = nil, nil
	idle := draw(t, "table4", "periods=18")
	clear(idle.Demand)
	multiples := []*model.Instance{
		free, idle,
		draw(t, "table4", "periods=18 batch_size=1"),
		draw(t, "table4", "periods=18 batch_size=25 capacity=50"),
		draw(t, "table4", "periods=18 capacity=1000000 scale=1000"),
		draw(t, "capacity-multiple", "periods=18 demand=lumpy setup_ratio=100"),
		draw(t, "capacity-multiple", "periods=18 mean=1000000 tightness=0.9"),
	}
	for id, instances := range map[string][]*model.Instance{
		"clsp-multiple": multiples,
		"clsp-general":  append([]*model.Instance{draw(t, "table4", "periods=18 batch_size=7"), draw(t, "capacity-any", "periods=18")}, multiples...),
	} {
		want := stepsOf(t, id, "printed", draw(t, "table4", "periods=18"))
		for _, in := range instances {
			if got := stepsOf(t, id, "printed", in); got != want {
				t.Errorf("%s takes %d steps on %s, and %d on Table 4", id, got, in.Name, want)
			}
		}
	}
}

// On each of these families, doubling the horizon shows nearly the power of our bound.
func TestStepsComeNearOurBound(t *testing.T) {
	// At such small sizes lower powers still count, and so do logarithms and chance.
	const below, above = 0.2, 0.25 // as shares of the power
	for _, c := range []struct {
		id, variant, family, settings string
		periods                       int
	}{
		{"clsp-multiple", "printed", "table4", "", 40},
		{"clsp-general", "printed", "table4", "capacity=190", 20},
		{"clsp-multiple", "unpruned", "capacity-multiple", "mean=1000000 tightness=0.5", 40},
		{"clsp-general", "unpruned", "capacity-any", "mean=1000000 tightness=0.5", 20},
		{"clsp-capacity-set", "unpruned", "capacity-set", "mean=1000000 tightness=0.5 batches=100", 20},
		{"wagner-whitin", "", "uncapacitated", "", 100},
		{"wagelmans", "", "uncapacitated", "", 1000},
		{"sandwich", "", "many-modes", "", 1000},
		{"primal-dual", "", "batch-stationary", "size_order=increasing setup_ratio=10000", 100},
		{"batch-pseudo", "", "batch-setups", "mean=1000 batch_size=666 size_order=increasing", 50},
		{"batch-divisible", "", "batch-divisible", "mean=100000000 batch_size=50000000 size_order=increasing", 50},
		{"batch-stationary", "", "batch-stationary", "mean=2000 size_order=increasing", 50},
		{"batch-greedy", "", "batch-no-setup", "", 1000},
		{"batch-constant", "", "batch-constant", "mean=40000 batch_size=50000", 40},
		{"two-modes", "", "two-modes", "mean=25000000 batch_size=40000000 batch_ratio=2", 12},
		{"threshold", "", "pseudo-linear", "", 500},
		{"fptas", "", "pseudo-linear", "mean=1000000", 20},
		{"fptas", "basic", "pseudo-linear", "mean=1000000", 20},
		{"zangwill", "", "serial-uncapacitated", "", 20},
		{"serial-sandwich", "", "level-batches", "", 20},
		{"serial-capacity-sandwich", "", "level-capacities", "", 20},
		{"two-level-path", "", "two-level-path", "tightness=0.6", 20},
		{"two-level-echelon", "", "two-level-echelon", "", 40},
		{"two-phase", "", "two-level-capacities", "mean=100000", 40},
		{"boxes", "", "serial-equal-batches", "", 40},
		{"boxes-limited", "", "serial-limited-batches", "", 40},
		{"boxes-setup", "", "serial-first-setups", "", 10},
		{"energy-full", "unpruned", "energy-full", "mean=1000000 tightness=0.3", 6},
	} {
		short := draw(t, c.family, fmt.Sprintf("periods=%d %s", c.periods, c.settings))
		long := draw(t, c.family, fmt.Sprintf("periods=%d %s", 2*c.periods, c.settings))
		seen := math.Log2(float64(stepsOf(t, c.id, c.variant, long)) / float64(stepsOf(t, c.id, c.variant, short)))
		if power := entryOf(t, c.id).Bounds(c.variant, long).Ours.Exponents["periods"]; seen < (1-below)*power || seen > (1+above)*power {
			t.Errorf("%s %s on %s: the steps grow as T^%.2f, and the bound as T^%v", c.id, c.variant, c.family, seen, power)
		}
	}
}

func TestUnprunedEnergyKeepsMoreStates(t *testing.T) {
	in := draw(t, "energy-rising", "periods=12 mean=1000 machines=4 tightness=0.5 energy_tightness=0.5")
	for _, id := range []string{"energy-basic", "energy-full"} {
		if pruned, unpruned := stepsOf(t, id, "pruned", in), stepsOf(t, id, "unpruned", in); unpruned <= pruned {
			t.Errorf("%s takes %d steps pruned and %d unpruned", id, pruned, unpruned)
		}
	}
}
