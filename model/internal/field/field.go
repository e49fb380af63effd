// Package field lists the fields of instances and sources by their names in
// files, so that validation, readers and writers share one list: the `lot`
// struct tags, each a name followed by the kinds that have the field. A `for` tag
// marks the curves by period that go with the struct field that it names.
package field

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Field is one field of a struct.
type Field struct {
	Name     string
	Kinds    []string // empty for every kind
	Pointer  any      // to the field, for a type switch
	ByPeriod any      // to the curves by period, for a curve
}

// tag is a field without its record.
type tag struct {
	name            string
	kinds           []string
	index, byPeriod []int
}

var tags sync.Map // []tag by the record's type

func tagsOf(record reflect.Type) []tag {
	if known, ok := tags.Load(record); ok {
		return known.([]tag)
	}
	var all []tag
	twins := map[string][]int{}
	for _, f := range reflect.VisibleFields(record) {
		twins[f.Tag.Get("for")] = f.Index
	}
	for _, f := range reflect.VisibleFields(record) {
		if text, ok := f.Tag.Lookup("lot"); ok {
			parts := strings.Split(text, ",")
			all = append(all, tag{parts[0], parts[1:], f.Index, twins[f.Name]})
		}
	}
	tags.Store(record, all)
	return all
}

// Of lists the fields of the struct that record points to, with those of a
// struct that it embeds.
func Of(record any) []Field {
	value := reflect.ValueOf(record).Elem()
	all := tagsOf(value.Type())
	fields := make([]Field, len(all))
	for i, t := range all {
		fields[i] = Field{Name: t.name, Kinds: t.kinds, Pointer: value.FieldByIndex(t.index).Addr().Interface()}
		if t.byPeriod != nil {
			fields[i].ByPeriod = value.FieldByIndex(t.byPeriod).Addr().Interface()
		}
	}
	return fields
}

// In reports whether instances of the kind have the field.
func (f Field) In(kind string) bool {
	return len(f.Kinds) == 0 || slices.Contains(f.Kinds, kind)
}

// Absent reports whether the field is zero or empty.
func (f Field) Absent() bool { return absent(f.Pointer) && (f.ByPeriod == nil || absent(f.ByPeriod)) }

func absent(pointer any) bool {
	value := reflect.ValueOf(pointer).Elem()
	return value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
}

// CopyFrom gives the field the value of another of its type.
func (f Field) CopyFrom(other Field) {
	reflect.ValueOf(f.Pointer).Elem().Set(reflect.ValueOf(other.Pointer).Elem())
	if f.ByPeriod != nil {
		reflect.ValueOf(f.ByPeriod).Elem().Set(reflect.ValueOf(other.ByPeriod).Elem())
	}
}
