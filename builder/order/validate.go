package order

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync"

	"github.com/go-playground/validator/v10"
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/paper"
	"github.com/receiptgen/receiptgen/internal/suggest"
)

// textRules are checks whose own error is the best message.
var textRules = map[string]func(string) error{
	"zone":         func(name string) error { _, err := locale.Zone(name); return err },
	"time_format":  func(format string) error { _, err := locale.TimePattern(format); return err },
	"label":        locale.CheckLabelKey,
	"checked_iban": checkIBAN,
	"colour":       colour.Check,
	"length":       checkLength,
	"page":         paper.CheckPage,
	"https":        checkHTTPS,
}

var rules = sync.OnceValue(func() *validator.Validate {
	v := validator.New()
	v.RegisterTagNameFunc(func(field reflect.StructField) string { return field.Tag.Get("json") })
	v.RegisterCustomTypeFunc(func(field reflect.Value) any {
		switch amount := field.Interface().(decimal.Decimal); {
		case exact.Absent(amount):
			return ""
		case amount.IsNegative():
			return amount.String()
		}
		return "0" // no rule asks for more, and writing each amount out is slow
	}, decimal.Decimal{})
	v.RegisterAlias("not_negative", "startsnotwith=-")
	v.RegisterAlias("line_limit", fmt.Sprintf("max=%d", limit.OrderLines))
	for tag, check := range textRules {
		// Registering fails only for an empty tag.
		_ = v.RegisterValidation(tag, func(field validator.FieldLevel) bool { return check(field.Field().String()) == nil })
	}
	skipUnruled(v, reflect.TypeFor[Bundle]())
	return v
})

// skipUnruled keeps the validator away from the fields that have no rule, in them or on them, since it would
// copy each. It reports whether the type has any rule.
func skipUnruled(v *validator.Validate, t reflect.Type) (hasRule bool) {
	if t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		return skipUnruled(v, t.Elem())
	}
	if t.Kind() != reflect.Struct {
		return false
	}
	skipped := map[string]string{}
	for field := range t.Fields() {
		if field.IsExported() && (skipUnruled(v, field.Type) || field.Tag.Get("validate") != "") {
			hasRule = true
		} else {
			skipped[field.Name] = "-"
		}
	}
	v.RegisterStructValidationMapRules(skipped, reflect.Zero(t).Interface())
	return hasRule
}

// validate returns the first broken rule of a record, at its JSON path.
func validate[T any](record *T) error {
	err := rules().Struct(record)
	faults, ok := errors.AsType[validator.ValidationErrors](err)
	if !ok {
		return err
	}
	_, path, _ := strings.Cut(faults[0].Namespace(), ".")
	return jsontree.At(path, explain(faults[0]))
}

func explain(fault validator.FieldError) error {
	if fault.Tag() == "line_limit" {
		return fmt.Errorf("%d entries are over the limit of %d lines in one order", reflect.ValueOf(fault.Value()).Len(), limit.OrderLines)
	}
	value := fmt.Sprint(fault.Value())
	if check, ok := textRules[fault.Tag()]; ok {
		return check(value)
	}
	switch fault.Tag() {
	case "numeric":
		return fmt.Errorf("%.60q is not a number", value)
	case "required", "required_with":
		return errors.New("is missing")
	case "not_negative", "min":
		return fmt.Errorf("%q must not be negative", value)
	case "oneof":
		return fmt.Errorf("%q is not allowed%s", value, suggest.HintOrList(value, strings.Fields(fault.Param())))
	case "max":
		return fmt.Errorf("%.60q is over the limit of %s", value, fault.Param())
	case "unique":
		return fmt.Errorf("%.80s names one twice", value)
	case "alphanum":
		return fmt.Errorf("%.60q is not a currency code such as USD", value)
	}
	return fmt.Errorf("%.60q breaks the rule %q", value, fault.Tag())
}

func checkHTTPS(address string) error {
	if !strings.HasPrefix(address, "https://") {
		return fmt.Errorf("%.60q does not start with https://; mail shows only a picture that is on the web", address)
	}
	return nil
}

func checkLength(text string) error {
	_, err := paper.Millimetres(text)
	return err
}
