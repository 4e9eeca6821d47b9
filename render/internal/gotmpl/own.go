package gotmpl

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"text/template"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/schema"
)

// CheckFunctions returns an error for a caller's function that no template could call.
func CheckFunctions(own template.FuncMap) (err error) {
	for name := range own {
		if strings.HasPrefix(name, "_") {
			return fmt.Errorf("the template function %q: a name must not start with an underscore", name)
		}
	}
	defer func() { // text/template has no other way to say so
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a template function cannot be used: %v", cause)
		}
	}()
	template.New("").Funcs(own)
	return nil
}

var (
	anyType     = reflect.TypeFor[any]()
	decimalType = reflect.TypeFor[decimal.Decimal]()
)

// withPlainArguments lets a caller's function take and return amounts as
// decimal.Decimal, since it cannot name the type that templates have them in.
func withPlainArguments(function any) any {
	inner := reflect.ValueOf(function)
	in, out := slices.Collect(inner.Type().Ins()), slices.Collect(inner.Type().Outs())
	outerIn := slices.Clone(in)
	for i, t := range in {
		if t == decimalType || t.Kind() == reflect.String {
			outerIn[i] = anyType
		}
	}
	outerOut := append([]reflect.Type{anyType}, out[1:]...)
	call := inner.Call
	if inner.Type().IsVariadic() {
		call = inner.CallSlice
	}
	outer := reflect.FuncOf(outerIn, outerOut, inner.Type().IsVariadic())
	return reflect.MakeFunc(outer, func(arguments []reflect.Value) []reflect.Value {
		for i := range arguments {
			arguments[i] = plainArgument(arguments[i], in[i])
		}
		results := call(arguments)
		result := results[0].Interface()
		if amount, ok := result.(decimal.Decimal); ok {
			result = schema.NumberOf(amount)
		}
		results[0] = reflect.ValueOf(&result).Elem()
		return results
	}).Interface()
}

func plainArgument(argument reflect.Value, wanted reflect.Type) reflect.Value {
	_, isNumber := argument.Interface().(schema.Number)
	switch {
	case wanted.Kind() == reflect.String:
		return reflect.ValueOf(text(argument.Interface())).Convert(wanted)
	case wanted == decimalType || wanted == anyType && isNumber:
		amount, err := toDecimal(argument.Interface())
		if err != nil {
			panic(err) // text/template turns it into the run's error
		}
		return reflect.ValueOf(amount)
	}
	return argument
}
