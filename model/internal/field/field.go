// Package field lists the fields of instances and sources by their names in
// files, so that validation, readers and writers share one list: the `lot`
// struct tags, each a name followed by the kinds that have the field.
package field

import (
	"reflect"
	"slices"
	"strings"
)

// Field is one field of a struct.
type Field struct {
	Name    string
	Kinds   []string // empty for every kind
	Pointer any      // to the field, for a type switch
}

// Of lists the fields of the struct that record points to.
func Of(record any) []Field {
	value := reflect.ValueOf(record).Elem()
	fields := make([]Field, value.NumField())
	for i := range fields {
		tag := strings.Split(value.Type().Field(i).Tag.Get("lot"), ",")
		fields[i] = Field{Name: tag[0], Kinds: tag[1:], Pointer: value.Field(i).Addr().Interface()}
	}
	return fields
}

// In reports whether instances of the kind have the field.
func (f Field) In(kind string) bool {
	return len(f.Kinds) == 0 || slices.Contains(f.Kinds, kind)
}

// Absent reports whether the field is zero or empty.
func (f Field) Absent() bool {
	value := reflect.ValueOf(f.Pointer).Elem()
	return value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
}

// CopyFrom gives the field the value of another of its type.
func (f Field) CopyFrom(other Field) {
	reflect.ValueOf(f.Pointer).Elem().Set(reflect.ValueOf(other.Pointer).Elem())
}
