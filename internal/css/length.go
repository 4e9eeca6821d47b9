package css

import (
	"cmp"
	"math"
	"slices"
)

// Length is so many pixels, and a share of something that only layout knows.
type Length struct {
	Pixels, Percent float64
	HasPercent      bool
	bounds          *bounds // where min(), max() or clamp() compares a percentage
}

// bounds are in pixels. The least wins.
type bounds struct{ least, most float64 }

// Of returns the length in pixels, where 100% is base.
func (l Length) Of(base float64) float64 {
	pixels := l.Pixels + l.Percent*base/100
	if l.bounds != nil {
		pixels = max(l.bounds.least, min(pixels, l.bounds.most))
	}
	return Bounded(pixels)
}

// Units gives the pixels in a unit that depends on the font or the page, or 0 for none that it knows.
// Where it knows px, all absolute units are scaled by that.
type Units func(unit string) float64

func (units Units) pixelsIn(unit string) float64 {
	size := absoluteSize(unit)
	switch {
	case units == nil:
		return size
	case size == 0:
		return units(unit)
	}
	return size * cmp.Or(units("px"), 1)
}

func absoluteSize(unit string) float64 {
	const inch = 96.0
	switch unit {
	case "px":
		return 1
	case "pt":
		return inch / 72
	case "pc":
		return inch / 6
	case "in":
		return inch
	case "cm":
		return inch / 2.54
	case "mm":
		return inch / 25.4
	case "q":
		return inch / 101.6
	}
	return 0
}

// Length reads a length, a percentage, or a calculation that gives one.
func (units Units) Length(v *Value) (Length, bool) {
	q, ok := units.quantity(v)
	return q.Length, ok && (!q.isNumber || q.Pixels == 0)
}

// Number reads a number, or a calculation that gives one.
func Number(v *Value) (float64, bool) {
	q, ok := Units(nil).quantity(v)
	return q.Pixels, ok && q.isNumber
}

// Degrees reads an angle.
func Degrees(v *Value) (float64, bool) {
	factor := map[string]float64{"deg": 1, "turn": 360, "rad": 180 / math.Pi, "grad": 0.9}[v.Text]
	return v.Number * factor, v.Kind == Dimension && (factor != 0 || v.Number == 0)
}

// quantity is a term of a calculation.
type quantity struct {
	Length
	isNumber bool
}

func (q quantity) times(factor float64) quantity {
	q.Pixels = Bounded(q.Pixels * factor)
	q.Percent = Bounded(q.Percent * factor)
	return q
}

func (units Units) quantity(v *Value) (q quantity, ok bool) {
	switch {
	case v.IsNumber():
		return quantity{Length{Pixels: v.Number}, true}, true
	case v.Keyword() == "infinity":
		return quantity{Length{Pixels: Bounded(math.Inf(1))}, true}, true
	case v.Kind == Dimension && v.Text == "%":
		return quantity{Length: Length{Percent: v.Number, HasPercent: true}}, true
	case v.Kind == Dimension:
		size := units.pixelsIn(v.Text)
		return quantity{Length: Length{Pixels: Bounded(v.Number * size)}}, size != 0
	case v.IsBlock("(") || v.Kind == Function && v.Text == "calc":
		return units.sum(v.Values)
	case v.Kind == Function:
		return units.comparison(v)
	}
	return q, false
}

func (units Units) sum(values []Value) (quantity, bool) {
	const mostTerms = 100
	if len(values)%2 == 0 || len(values) > 2*mostTerms {
		return quantity{}, false
	}
	for i := len(values) - 2; i > 0; i -= 2 {
		if !values[i].IsSign("+") && !values[i].IsSign("-") {
			continue
		}
		left, isLeft := units.sum(values[:i])
		right, isRight := units.product(values[i+1:])
		if values[i].Text == "-" {
			right = right.times(-1)
		}
		total := Length{Pixels: left.Pixels + right.Pixels, Percent: left.Percent + right.Percent, HasPercent: left.HasPercent || right.HasPercent}
		canAdd := left.isNumber == right.isNumber && left.bounds == nil && right.bounds == nil
		return quantity{total, left.isNumber}, isLeft && isRight && canAdd
	}
	return units.product(values)
}

func (units Units) product(values []Value) (quantity, bool) {
	result, ok := units.quantity(&values[0])
	for i := 1; ok && i < len(values); i += 2 {
		var factor quantity
		switch factor, ok = units.quantity(&values[i+1]); {
		case result.bounds != nil || factor.bounds != nil:
			ok = false
		case values[i].IsSign("*") && result.isNumber:
			result = factor.times(result.Pixels)
		case values[i].IsSign("*") && factor.isNumber:
			result = result.times(factor.Pixels)
		case values[i].IsSign("/") && factor.isNumber:
			result = result.times(1 / factor.Pixels)
		default:
			ok = false
		}
	}
	return result, ok
}

// comparison reads min(), max() and clamp(). One argument may have a percentage; in clamp(), the middle one.
func (units Units) comparison(function *Value) (result quantity, ok bool) {
	arguments := Split(function.Values, ",")
	terms := make([]quantity, len(arguments))
	for i, argument := range arguments {
		if terms[i], ok = units.sum(argument); !ok || terms[i].bounds != nil {
			return result, false
		}
	}
	compared := max(0, slices.IndexFunc(terms, func(q quantity) bool { return q.HasPercent }))
	if function.Text == "clamp" {
		compared = 1
	}
	within := bounds{math.Inf(-1), math.Inf(1)}
	for i, term := range terms {
		switch {
		case i == compared:
			result = term
		case term.HasPercent:
			return result, false
		case function.Text == "min", function.Text == "clamp" && i > compared:
			within.most = min(within.most, term.Pixels)
		default:
			within.least = max(within.least, term.Pixels)
		}
	}
	result.bounds = &within
	if !result.HasPercent {
		result.Length = Length{Pixels: result.Of(0)}
	}
	return result, function.Text == "min" || function.Text == "max" || (function.Text == "clamp" && len(terms) == 3)
}
