package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/model/internal/field"
	"github.com/lotbench/lotbench/model/internal/limit"
)

// Validate returns the first fault in the instance's figures, naming the field
// and the period. An instance that passes may still be infeasible.
func (in *Instance) Validate() error {
	if !slices.Contains(Kinds(), in.Kind) {
		return fmt.Errorf("kind: %q is not %s", in.Kind, text.Or("%s", Kinds()))
	}
	return in.problem().validate(in)
}

// validateTop checks the horizon and the fields at the top of the instance.
func (in *Instance) validateTop() error {
	switch {
	case in.Periods() == 0:
		return errors.New("demand: needs at least one period")
	case in.Periods() > limit.Periods:
		return fmt.Errorf("demand: %d periods, above the limit of %d", in.Periods(), limit.Periods)
	}
	if err := in.validateFields(in); err != nil {
		return err
	}
	return in.validateTotal("demand", in.Demand)
}

func (in *Instance) validateTotal(name string, series Series[int64]) error {
	var total int64
	for t := 0; t < in.Periods() && len(series) > 0; t++ {
		total += series.At(t)
		if total > limit.Quantity {
			return fmt.Errorf("%s, period %d: total %s passes %g, the most that lotbench counts exactly; use a larger unit",
				name, t+1, name, float64(limit.Quantity))
		}
	}
	return nil
}

// validateCount checks the number of modes, levels or the like, which noun names.
func (in *Instance) validateCount(count, most int, noun string) error {
	switch {
	case count == 0:
		return fmt.Errorf("%ss: needs at least one %s", noun, noun)
	case count > most:
		return fmt.Errorf("%ss: %d of them, above the limit of %d", noun, count, most)
	case int64(count)*int64(in.Periods()) > limit.Cells:
		return fmt.Errorf("%ss: %d of them over %d periods, above the limit of %d orders in a plan", noun, count, in.Periods(), limit.Cells)
	}
	return nil
}

func (in *Instance) validateWithSources(sources []Source, noun string) error {
	if err := cmp.Or(in.validateTop(), in.validateCount(len(sources), limit.Sources, noun)); err != nil {
		return err
	}
	for i := range sources {
		if err := in.validateSource(&sources[i]); err != nil {
			return fmt.Errorf("%s %d: %w", noun, i+1, err)
		}
	}
	return nil
}

func (in *Instance) validateSource(s *Source) error {
	switch {
	case len(s.BatchSize) == 0 && len(s.BatchCost) > 0:
		return errors.New("batch_cost: needs batch_size")
	case len(s.BatchSize) == 0 && len(s.PartialCurve)+len(s.PartialCurveByPeriod) > 0:
		return errors.New("partial_curve: needs batch_size")
	case slices.Contains(s.OrderMultiple, 0):
		return fmt.Errorf("order_multiple, period %d: is 0, but must be at least 1; give 1 for any quantity", slices.Index(s.OrderMultiple, 0)+1)
	}
	return in.validateFields(s)
}

func (in *Instance) validateFields(record any) error {
	for _, f := range field.Of(record) {
		if f.Absent() {
			continue
		}
		if !f.In(string(in.Kind)) {
			return fmt.Errorf("%s: belongs here only in kind %s, and this instance is %s", f.Name, strings.Join(f.Kinds, " or "), in.Kind)
		}
		var err error
		switch value := f.Pointer.(type) {
		case *int64:
			err = validateNumber(f.Name, *value)
		case *[]int64:
			err = validateSeries(f.Name, *value, in.Periods())
		case *Series[int64]:
			err = validateSeries(f.Name, *value, in.Periods())
		case *Series[float64]:
			err = validateSeries(f.Name, *value, in.Periods())
		case *Curve:
			err = validateCurves(f.Name, *value, *f.ByPeriod.(*[]Curve), in.Periods())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func validateSeries[N int64 | float64](name string, series []N, periods int) error {
	if len(series) != 1 && len(series) != periods {
		return fmt.Errorf("%s: has %d entries, but demand has %d; give one number, or one for each period", name, len(series), periods)
	}
	for t, value := range series {
		if inRange(value) {
			continue
		}
		if len(series) == periods {
			name = fmt.Sprintf("%s, period %d", name, t+1)
		}
		return validateNumber(name, value)
	}
	return nil
}

// inRange is false for NaN too.
func inRange[N int64 | float64](value N) bool { return value >= 0 && value <= limit.Figure }

func validateNumber[N int64 | float64](place string, value N) error {
	switch {
	case inRange(value):
		return nil
	case value < 0:
		return fmt.Errorf("%s: %v is negative", place, value)
	case value > 0:
		return fmt.Errorf("%s: %v is too large; the limit is %g", place, value, limit.Figure)
	}
	return fmt.Errorf("%s: is not a number", place)
}

func validateCurves(name string, stationary Curve, byPeriod []Curve, periods int) error {
	switch {
	case len(byPeriod) == 0:
		return validateCurve(name, stationary)
	case len(stationary) > 0:
		return fmt.Errorf("%s: has both one curve for all periods and a curve for each", name)
	case len(byPeriod) != periods:
		return fmt.Errorf("%s: has %d curves, but demand has %d periods; give one curve, or one for each period", name, len(byPeriod), periods)
	}
	for t, curve := range byPeriod {
		place := fmt.Sprintf("%s, period %d", name, t+1)
		if len(curve) == 0 {
			return fmt.Errorf("%s: is empty; a curve starts with [0, rate]", place)
		}
		if err := validateCurve(place, curve); err != nil {
			return err
		}
	}
	return nil
}

func validateCurve(name string, curve Curve) error {
	if len(curve) > limit.Segments {
		return fmt.Errorf("%s: %d entries, above the limit of %d", name, len(curve), limit.Segments)
	}
	for i, segment := range curve {
		place := fmt.Sprintf("%s, entry %d", name, i+1)
		switch {
		case i == 0 && segment.From != 0:
			return fmt.Errorf("%s: starts at %d, but a curve must start at 0", place, segment.From)
		case i > 0 && segment.From <= curve[i-1].From:
			return fmt.Errorf("%s: starts at %d, which is not above the entry before it (%d)", place, segment.From, curve[i-1].From)
		}
		if err := validateNumber(place, segment.From); err != nil {
			return err
		}
		if err := validateNumber(place, segment.Rate); err != nil {
			return err
		}
	}
	return nil
}
