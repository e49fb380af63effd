package format

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/internal/field"
)

// WriteInstance writes a valid instance as JSON, one field to a line. Equal
// instances give equal bytes.
func WriteInstance(w io.Writer, in *model.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	out := fmt.Appendf(nil, "{\n  \"version\": %d,\n  ", instanceVersion)
	out = appendFields(out, in, layouts[in.Kind].required, ",\n  ")
	_, err := w.Write(append(out, "\n}\n"...))
	return err
}

// appendFields leaves out absent fields, but for those named in always.
func appendFields(out []byte, record any, always []string, separator string) []byte {
	_, isItem := record.(*model.Item)
	fields := slices.DeleteFunc(field.Of(record), func(f field.Field) bool {
		return f.Absent() && !slices.Contains(always, f.Name) || isItem && f.Name == "kind"
	})
	return appendJoined(out, fields, separator, func(out []byte, f field.Field) []byte {
		out = fmt.Appendf(out, "%q: ", f.Name)
		if curves, ok := f.ByPeriod.(*[]model.Curve); ok && len(*curves) > 0 {
			return appendList(out, *curves, appendCurve)
		}
		if modes, ok := f.Pointer.(*[]model.Source); ok && isItem {
			return appendList(out, *modes, appendRecord)
		}
		return appendValue(out, f.Pointer)
	})
}

func appendValue(out []byte, pointer any) []byte {
	switch value := pointer.(type) {
	case *[]int64:
		return appendList(out, *value, appendNumber)
	case *model.Series[int64]:
		return appendSeries(out, *value)
	case *model.Series[float64]:
		return appendSeries(out, *value)
	case *model.Curve:
		return appendCurve(out, *value)
	case *[]model.Source:
		return appendRecords(out, *value)
	case *[]model.Item:
		return appendRecords(out, *value)
	}
	scalar, _ := json.Marshal(pointer) // text or an integer, which cannot fail
	return append(out, scalar...)
}

// appendRecords writes sources or items, one to a line.
func appendRecords[R any](out []byte, records []R) []byte {
	return append(appendJoined(append(out, "[\n    "...), records, ",\n    ", appendRecord), "\n  ]"...)
}

func appendRecord[R any](out []byte, record R) []byte {
	return append(appendFields(append(out, '{'), &record, nil, ", "), '}')
}

func appendCurve(out []byte, curve model.Curve) []byte {
	return appendList(out, curve, func(out []byte, s model.Segment) []byte {
		return appendList(out, []float64{float64(s.From), s.Rate}, appendNumber)
	})
}

func appendSeries[N int64 | float64](out []byte, series []N) []byte {
	if len(series) == 1 {
		return appendNumber(out, series[0])
	}
	return appendList(out, series, appendNumber)
}

func appendNumber[N int64 | float64](out []byte, number N) []byte {
	return strconv.AppendFloat(out, float64(number), 'f', -1, 64)
}

func appendList[E any](out []byte, entries []E, add func([]byte, E) []byte) []byte {
	return append(appendJoined(append(out, '['), entries, ", ", add), ']')
}

func appendJoined[E any](out []byte, entries []E, separator string, add func([]byte, E) []byte) []byte {
	for i, entry := range entries {
		if i > 0 {
			out = append(out, separator...)
		}
		out = add(out, entry)
	}
	return out
}
