package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// Item is one product of an Items instance: a Single instance with one mode and
// no facility to switch on, and what its orders use of the shared capacity.
type Item struct {
	Instance
	SetupTime Series[float64] `lot:"setup_time"`
	UnitTime  Series[float64] `lot:"unit_time"` // 1 when absent
}

// TimePerUnit returns the capacity that one unit ordered in period t uses.
func (item *Item) TimePerUnit(t int) float64 {
	if len(item.UnitTime) == 0 {
		return 1
	}
	return item.UnitTime.At(t)
}

// items is several products, which may share a capacity.
type items struct{}

// inItem says which item an error is about.
func (in *Instance) inItem(i int, err error) error {
	if name := in.Items[i].Name; name != "" {
		return fmt.Errorf("item %d (%q): %w", i+1, name, err)
	}
	return fmt.Errorf("item %d: %w", i+1, err)
}

func (items) validate(in *Instance) error {
	if err := in.validateCount(len(in.Items), limit.Items, "item"); err != nil {
		return err
	}
	for i := range in.Items {
		if err := in.Items[i].validateAmong(in.Items[0].Periods()); err != nil {
			return in.inItem(i, err)
		}
	}
	return in.validateTop()
}

func (item *Item) validateAmong(periods int) error {
	switch {
	case item.Kind != Single:
		return fmt.Errorf("kind: an item is of kind single, not %q", item.Kind)
	case item.Periods() != periods:
		return fmt.Errorf("demand: has %d periods, but that of item 1 has %d", item.Periods(), periods)
	case len(item.Modes) != 1:
		return fmt.Errorf("modes: an item has exactly one mode, not %d", len(item.Modes))
	case item.HasMachines():
		return errors.New("an item has no startup or reservation; use its mode's setup, and setup_time")
	}
	return cmp.Or(item.Validate(), item.validateFields(item))
}

func (items) rows(in *Instance) (orders, stocks int) { return len(in.Items), len(in.Items) }

func (items) hasMachines(*Instance) bool { return false }

// loadSlack forgives the rounding of decimals: 0.1 + 0.2 fits a capacity of 0.3.
const loadSlack = 1e-15

func (items) step(l *ledger, in *Instance, plan *Plan) func(int) error {
	steps := make([]func(int) error, len(in.Items))
	for i := range in.Items {
		steps[i] = l.stockPoint(&in.Items[i].Instance, &Plan{Orders: plan.Orders[i : i+1]}, l.Stock[i])
	}
	l.byItem = make([]sum, len(in.Items))
	return func(t int) error {
		var load sum
		for i := range in.Items {
			l.item = i
			if err := steps[i](t); err != nil {
				return in.inItem(i, err)
			}
			if item, order := &in.Items[i], plan.Orders[i][t]; order > 0 {
				load.add(item.SetupTime.At(t))
				load.add(item.TimePerUnit(t) * order)
			}
		}
		l.Load = append(l.Load, dropNoise(load.value()))
		if len(in.Capacity) > 0 && load.value() > in.Capacity.At(t)*(1+loadSlack) {
			return fmt.Errorf("the orders use %v, above capacity %v", l.Load[t], in.Capacity.At(t))
		}
		return nil
	}
}

// feasible tries each item alone, and then whether the capacity up to each period
// holds what must be ordered by then, with one setup for each item.
func (items) feasible(in *Instance) error {
	needed := make([]float64, in.Periods())
	for i := range in.Items {
		if err := in.Items[i].Feasible(); err != nil {
			return in.inItem(i, err)
		}
		in.Items[i].addLeastLoad(needed)
	}
	const rounding = 1e-9 // of these plain sums, with room to spare
	var capacity float64
	for t := 0; t < in.Periods() && len(in.Capacity) > 0; t++ {
		capacity += in.Capacity.At(t)
		if needed[t] > capacity*(1+rounding) {
			return unserved(t, "the orders needed by then use at least %.12g, and the capacity up to then is %.12g", needed[t], capacity)
		}
	}
	return nil
}

// addLeastLoad adds to each entry a load that the item's orders up to that period must reach.
func (item *Item) addLeastLoad(needed []float64) {
	perUnit, setup := math.Inf(1), 0.0
	if len(item.SetupTime) > 0 {
		setup = slices.Min(item.SetupTime)
	}
	net, required := -item.InitialStock, int64(0)
	for t, demand := range item.Demand {
		perUnit = min(perUnit, item.TimePerUnit(t))
		net += demand - item.Receipts.At(t)
		required = max(required, net+item.leastStock(t))
		if required > 0 {
			needed[t] += setup + perUnit*float64(required)
		}
	}
}
