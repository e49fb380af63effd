// Package reshape derives instances from instances.
package reshape

import (
	"reflect"

	"github.com/lotbench/lotbench/model"
)

// Clone returns a copy that shares no memory with in.
func Clone(in *model.Instance) *model.Instance {
	clone := *in
	detach(reflect.ValueOf(&clone).Elem())
	return &clone
}

// detach replaces every slice under value by a copy.
func detach(value reflect.Value) {
	switch {
	case value.Kind() == reflect.Struct:
		for i := range value.NumField() {
			detach(value.Field(i))
		}
	case value.Kind() == reflect.Slice && !value.IsNil():
		clone := reflect.MakeSlice(value.Type(), value.Len(), value.Len())
		reflect.Copy(clone, value)
		value.Set(clone)
		if value.Type().Elem().Kind() == reflect.Struct {
			for i := range value.Len() {
				detach(value.Index(i))
			}
		}
	}
}

// Scale returns the instance in units factor times smaller: every quantity and
// every fixed charge is multiplied by factor, and rates per unit stay. A plan
// multiplied by factor then costs factor times as much. Quantities that pass
// the model's limit make the result invalid; they never wrap around.
func Scale(original *model.Instance, factor int64) *model.Instance {
	in := Clone(original)
	const tooLarge = 1 << 62
	grow := func(quantity *int64) {
		if *quantity > tooLarge/factor {
			*quantity = tooLarge
		} else {
			*quantity *= factor
		}
	}
	quantities := [][]int64{in.Demand, in.MaxStock, in.MaxBacklog}
	charges := [][]float64{
		in.HoldingFixed, in.BacklogFixed, in.Startup, in.Reservation,
		in.Setup, in.Running, in.EnergyLimit, in.StartupEnergy, in.RunningEnergy,
	}
	curves := []model.Curve{in.HoldingCurve, in.BacklogCurve}
	for _, sources := range [][]model.Source{in.Modes, in.Levels} {
		for _, s := range sources {
			quantities = append(quantities, s.BatchSize, s.Capacity)
			charges = append(charges, s.Setup, s.BatchCost)
			curves = append(curves, s.UnitCurve, s.PartialCurve)
		}
	}
	grow(&in.InitialStock)
	grow(&in.MachineCapacity)
	for _, series := range quantities {
		for t := range series {
			grow(&series[t])
		}
	}
	for _, series := range charges {
		for t := range series {
			series[t] *= float64(factor)
		}
	}
	for _, curve := range curves {
		for i := range curve {
			grow(&curve[i].From)
		}
	}
	for i := range in.StartupCurve {
		in.StartupCurve[i].Rate *= float64(factor)
	}
	return in
}
