// Package overlay lays one set of settings over another.
package overlay

import (
	"maps"
	"reflect"
)

// Struct returns base with each field that over sets.
func Struct[T any](base, over T) T {
	target, source := reflect.ValueOf(&base).Elem(), reflect.ValueOf(over)
	for i := range source.NumField() {
		if !source.Field(i).IsZero() {
			target.Field(i).Set(source.Field(i))
		}
	}
	return base
}

// Map returns the entries of both, and changes neither.
func Map(base, over map[string]string) map[string]string {
	if len(over) == 0 {
		return base
	}
	both := make(map[string]string, len(base)+len(over))
	maps.Copy(both, base)
	maps.Copy(both, over)
	return both
}
