package validate

import (
	"reflect"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/model"
)

// field is one field of an instance or of one of its sources.
type field struct {
	name  string // such as "holding" or "modes.setup"
	value reflect.Value
}

// fieldsOf lists the fields with figures that the instance's kind has, present or not.
func fieldsOf(in *model.Instance) []field {
	var fields []field
	var walk func(prefix string, record reflect.Value)
	walk = func(prefix string, record reflect.Value) {
		for i := range record.NumField() {
			tag, value := strings.Split(record.Type().Field(i).Tag.Get("lot"), ","), record.Field(i)
			switch {
			case tag[0] == "", value.Kind() == reflect.String, len(tag) > 1 && !slices.Contains(tag[1:], string(in.Kind)):
			case value.Type() == reflect.TypeFor[[]model.Source]():
				for j := range value.Len() {
					walk(tag[0]+".", value.Index(j))
				}
			default:
				fields = append(fields, field{prefix + tag[0], value})
			}
		}
	}
	walk("", reflect.ValueOf(in).Elem())
	return fields
}

func presentFields(in *model.Instance) []field {
	return slices.DeleteFunc(fieldsOf(in), func(f field) bool { return !f.present() })
}

func (f field) present() bool { return f.value.Kind() != reflect.Slice || f.value.Len() > 0 }

func (f field) isCurve() bool { return f.value.Type() == reflect.TypeFor[model.Curve]() }

// isSeries is true of the fields that have one entry, or one for each period.
func (f field) isSeries() bool { return f.value.Kind() == reflect.Slice && !f.isCurve() }

// isDecimal is true of costs and of energy figures.
func (f field) isDecimal() bool {
	return f.isCurve() || f.value.Type() == reflect.TypeFor[model.Series[float64]]()
}

func (f field) isCost() bool { return f.isDecimal() && !strings.Contains(f.name, "energy") }

func (f field) isQuantity() bool { return !f.isDecimal() && f.name != "machines" }

// isRate is true of the figures that count per unit of product.
func (f field) isRate() bool {
	name := f.name[strings.IndexByte(f.name, '.')+1:]
	return f.isCurve() && name != "startup_curve" || slices.Contains([]string{"unit", "holding", "backlog", "unit_energy"}, name)
}

// figure is one number of an instance. Quantities are exact in a float64.
type figure struct{ reflect.Value }

func (f figure) get() float64 {
	if f.CanInt() {
		return float64(f.Int())
	}
	return f.Float()
}

func (f figure) set(x float64) {
	if f.CanInt() {
		f.SetInt(int64(x))
	} else {
		f.SetFloat(x)
	}
}

// figures lists a field's numbers; for a curve, its rates.
func (f field) figures() []figure {
	if f.value.Kind() != reflect.Slice {
		return []figure{{f.value}}
	}
	figures := make([]figure, f.value.Len())
	for i := range figures {
		if figures[i].Value = f.value.Index(i); f.isCurve() {
			figures[i].Value = figures[i].FieldByName("Rate")
		}
	}
	return figures
}

// change replaces each of a field's numbers.
func (f field) change(to func(float64) float64) {
	for _, x := range f.figures() {
		x.set(to(x.get()))
	}
}

// cut removes the entries from first up to end.
func (f field) cut(first, end int) {
	f.value.Set(reflect.AppendSlice(f.value.Slice(0, first), f.value.Slice(end, f.value.Len())))
}

// spellOut gives a series of one entry an entry for each period.
func (f field) spellOut(periods int) {
	for f.isSeries() && f.present() && f.value.Len() < periods {
		f.value.Set(reflect.Append(f.value, f.value.Index(0)))
	}
}

// isLarge reports whether an instance is beyond a quick pseudo-polynomial solver.
func isLarge(in *model.Instance) bool { return volume(in) > 3000 }

func volume(in *model.Instance) int64 {
	total := in.InitialStock
	for _, demand := range in.Demand {
		total += demand
	}
	return total
}
