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
	var walk func(prefix string, kind model.Kind, record reflect.Value)
	walk = func(prefix string, kind model.Kind, record reflect.Value) {
		for declared, value := range record.Fields() {
			tag, suffix := declared.Tag, ""
			if twin, found := record.Type().FieldByName(tag.Get("for")); found {
				tag, suffix = twin.Tag, byPeriod
			}
			words := strings.Split(tag.Get("lot"), ",")
			switch {
			case declared.Anonymous:
				walk(prefix, model.Single, value)
			case value.Kind() == reflect.String, len(words) > 1 && !slices.Contains(words[1:], string(kind)):
			case value.Type() == reflect.TypeFor[[]model.Source](), value.Type() == reflect.TypeFor[[]model.Item]():
				for j := range value.Len() {
					walk(prefix+words[0]+".", kind, value.Index(j))
				}
			default:
				fields = append(fields, field{prefix + words[0] + suffix, value})
			}
		}
	}
	walk("", in.Kind, reflect.ValueOf(in).Elem())
	return fields
}

// byPeriod ends the name of a field that has a curve for each period.
const byPeriod = " by period"

// base is the field's name in a file.
func (f field) base() string {
	return strings.TrimSuffix(f.name[strings.LastIndexByte(f.name, '.')+1:], byPeriod)
}

func presentFields(in *model.Instance) []field {
	return slices.DeleteFunc(fieldsOf(in), func(f field) bool { return !f.present() })
}

func (f field) present() bool { return f.value.Kind() != reflect.Slice || f.value.Len() > 0 }

func (f field) isCurve() bool { return f.value.Type() == reflect.TypeFor[model.Curve]() }

func (f field) isCurves() bool { return f.value.Type() == reflect.TypeFor[[]model.Curve]() }

// curves lists the curves of a field of either type.
func (f field) curves() []model.Curve {
	if curve, ok := f.value.Interface().(model.Curve); ok {
		return []model.Curve{curve}
	}
	curves, _ := f.value.Interface().([]model.Curve)
	return curves
}

// isSeries is true of the fields that have one number, or one for each period.
func (f field) isSeries() bool {
	return f.value.Kind() == reflect.Slice && !f.isCurve() && !f.isCurves()
}

// isDecimal is true of costs, of energy figures, and of the times of items and their capacity.
func (f field) isDecimal() bool {
	return f.isCurve() || f.isCurves() || f.value.Type() == reflect.TypeFor[model.Series[float64]]()
}

func (f field) isCost() bool {
	return f.isDecimal() && !strings.Contains(f.name, "energy") && !strings.HasSuffix(f.name, "_time") && f.name != "capacity"
}

func (f field) isQuantity() bool {
	return !f.isDecimal() && f.name != "machines" && f.base() != "lead_time"
}

// isRate is true of the figures that count per unit of product.
func (f field) isRate() bool {
	return (f.isCurve() || f.isCurves()) && f.base() != "startup_curve" ||
		slices.Contains([]string{"unit", "holding", "backlog", "unit_energy", "unit_time"}, f.base())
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
	var figures []figure
	for _, curve := range f.curves() {
		for i := range curve {
			figures = append(figures, figure{reflect.ValueOf(&curve[i].Rate).Elem()})
		}
	}
	for i := 0; f.isSeries() && i < f.value.Len(); i++ {
		figures = append(figures, figure{f.value.Index(i)})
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

// isLong reports whether a horizon is beyond a quick MILP, and the slower algorithms.
func isLong(in *model.Instance) bool { return in.Periods() > 20 }

// volume is the most units that one product handles.
func volume(in *model.Instance) int64 {
	var most int64
	for _, product := range productsOf(in) {
		total := product.InitialStock
		for t, demand := range product.Demand {
			total += demand + product.Receipts.At(t)
		}
		most = max(most, total)
	}
	return most
}

// dropPeriods removes the periods from first up to end.
func dropPeriods(in *model.Instance, first, end int) {
	periods := in.Periods()
	for _, f := range presentFields(in) {
		if (f.isSeries() || f.isCurves()) && f.value.Len() == periods {
			f.cut(first, end)
		}
	}
}
