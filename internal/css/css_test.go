package css

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestRulesAndDeclarations(t *testing.T) {
	rules := Rules(Parse(`<!-- @import "a;b"; /* } */ p{Color:RED ! important;;bad;--X:1;b{c:d}content:"\41 \""} --> @media x{`))
	declarations, nested := Declarations(rules[1].Block)
	got := fmt.Sprintln(len(rules), rules[0].Prelude[0].Text, rules[2].At, declarations[0].String(), declarations[0].IsImportant,
		declarations[1].Property, declarations[2].Values[0].Text, len(nested), declarations[0].Offset)
	if want := "3 a;b media color: RED true --X A\" 1 30\n"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestSelectors(t *testing.T) {
	// <r lang=en-GB><a id=1 class="x y"><c id=2/></a>text<b id=3 href/><a id=4 href=a.pdf/></r>
	top, root := new(Element), &Element{Name: "r", Attributes: []Attribute{{"id", "0"}, {"lang", "en-GB"}}}
	first := &Element{Name: "a", Attributes: []Attribute{{"id", "1"}, {"class", "x y"}}}
	top.Append(root)
	root.Append(first)
	first.Append(&Element{Name: "c", Attributes: []Attribute{{"id", "2"}}})
	root.Append(&Element{Text: "text"})
	root.Append(&Element{Name: "b", Attributes: []Attribute{{"id", "3"}, {"href", ""}}})
	root.Append(&Element{Name: "a", Attributes: []Attribute{{"id", "4"}, {"href", "a.pdf"}}})
	for text, want := range map[string]string{
		"*": "01234", "A": "14", "a.y.x": "1", ".x.z": "", "r c": "2", "r > c": "", "r>a>c": "2", "a + a": "", "a~a": "4", "a+b+a": "4", "b a": "",
		":root": "0", ":empty": "234", "r > :first-child": "1", "r :last-child": "24", "r :only-child": "2", "r > :only-of-type": "3",
		"r > :nth-child(odd)": "14", "r > :nth-child(-n + 2)": "13", "r > :nth-last-child(2)": "3", "a:nth-of-type(2)": "4", "a:last-of-type": "4",
		"r :not(a, c)": "3", ":is(b, .x)": "13", "a:hover": "", "b:not(:disabled)": "3", ":-moz-focusring": "!", ":link": "4", "c:lang(en)": "2", ":dir(rtl)": "",
		":-ms-fullscreen": "!", "r > :nth-child(3)": "4", "r > :nth-child(n+2)": "34", "r > :nth-child(+n+3)": "4", "r > :nth-child(2n+0)": "3",
		"r > :nth-child(2n - 2)": "3", ":child": "!", ":of-type": "!", "[href^='' i]": "", "[x='']": "", "[href='']": "3", "[href|='']": "3", "[x='' i]": "", "[href=b i]": "", ":not(:odd)": "!", "a:1": "!",
		strings.Repeat("a ", 300): "?", "a:has(c)": "?", ":is(:has(c))": "?", "a::first-letter": "?", ":nth-child(1 of a)": "?",
		":is(:odd, b)": "3", ":is(:odd)": "", "a::-webkit-x": "", "a::backdrop": "", "a::odd": "!", ":enabled": "", "a:'hover'": "!",
		"[href]": "34", "[href$='.pdf']": "4", "[href^=b]": "", "[class~=y]": "1", "[lang|=en]": "0", "[href='A.PDF' i]": "4", "[href*=p]": "4",
		"[]": "!", "[1]": "!", "[a b]": "!", "[a=b c]": "!", "[a%=b]": "!", ":is": "!", ":nth-child": "!", "a::(": "!", ":only-odd": "!", `a">"c`: "!", "a >": "!", "> a": "!", ".": "!", ":odd": "!", "[a=]": "!", ":nth-child(x)": "!", "a,": "!",
	} {
		selectors, ok := Selectors(Parse(text))
		got := map[bool]string{false: "!"}[ok]
		if ok && selectors[0].IsUnknown {
			got = "?"
		}
		for e := range root.All() {
			if ok && e.Name != "" && selectors[0].Matches(e) && slices.Contains(slices.Collect(e.Keys()), selectors[0].Key) {
				got += e.Get("id")
			}
		}
		if got != want {
			t.Errorf("%s matches %q, want %q", text, got, want)
		}
	}
}

func TestSpecificityRises(t *testing.T) {
	last := -1
	for _, text := range []string{":where(#a)", "a", "a::before", "[a]", "a:first-child", ".a:not(.b, c)", "#a"} {
		selectors, _ := Selectors(Parse(text))
		if selectors[0].Specificity <= last {
			t.Errorf("%s has %d", text, selectors[0].Specificity)
		}
		last = selectors[0].Specificity
	}
}

func TestLengths(t *testing.T) {
	for text, want := range map[string]float64{
		"0": 0, "1in": 96, "12pt": 16, "25.4MM": 96, "50%": 100, "calc(100% - 2*(3px + 4px)/7 - 1px)": 197, "clamp(1px,9px,4px)": 4, "min(2px,3px)": 2,
		"calc(10% + 1px)": 21, "min(calc(10% + 1px),30px)": 21, "min(calc(1px + 10%),30px)": 21, "calc(2 / 1px)": -1, "calc(1px , 2)": -1, "calc(2 , 1px)": -1,
		"calc(1zz * 2 * 1px)": -1, "calc(min(1px,2px) + 1px)": 2, "foo(1px,2px,3px)": -1, "min": -1, "'%'": -1, "calc(" + strings.Repeat("1px + ", 200) + "1px)": -1,
		"1e999px": 1 << 24, "5": -1, "1zz": -1, "calc(1px + 1)": -1, "calc(1px*1px)": -1, "calc()": -1,
		"max(1%,3px)": 3, "min(30px,10%,40px)": 20, "clamp(5px,50%,calc(9px*2))": 18, "clamp(9px,1%,4px)": 9, "min()": -1, "mod(1px,2px)": -1,
		"calc(1px + min(1%,2px))": -1, "calc(1zz + 1px)": -1, "calc(1px + 1zz)": -1, "calc(1px/1px)": -1, "calc(min(1%,2px)*2)": -1, "a": -1, "[1px]": -1, "min(1%,2%)": -1, "clamp(1%,2px,3px)": -1, "clamp(1px,2px)": -1, "calc(min(1%,2px) + 1px)": -1, "calc(2*min(1%,2px))": -1, "max(min(1%,2px),1px)": -1,
	} {
		length, ok := Units(nil).Length(&Parse(text)[0])
		if got := map[bool]float64{true: length.Of(200), false: -1}[ok]; math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %g", text, got)
		}
	}
}

func TestColours(t *testing.T) {
	for text, want := range map[string]string{
		"CanvasText": "{0 0 0 255}", "#f80": "{255 136 0 255}", "#FF880080": "{255 136 0 128}", "Teal": "{0 128 128 255}", "currentColor": "{9 0 0 0}", "transparent": "{0 0 0 0}",
		"rgb(300 50% 0/.5)": "{255 128 0 128}", "hsl(-240,100%,25%)": "{0 128 0 255}", "#f808": "{255 136 0 136}", "#gggggg": "", "rgb(a,b,c)": "", "hsl(.5turn 100% 50%)": "{0 255 255 255}", "windowText": "{0 0 0 255}", "#ff": "", "lab(1 1 1)": "", "oklch(62.8% .2577 29.23)": "{255 0 0 255}", "oklab(.5 none 0)": "{99 99 99 255}", "oklch(.452 78.3% 264.05deg/.5)": "{0 0 255 128}",
		"color-mix(in oklab,red 20%,transparent)": "{255 0 0 51}", "color-mix(in oklab,red 20%,blue)": "", "color-mix(in oklab,red,transparent)": "",
		"color-mix(in oklab,odd 1%,transparent)": "", "color-mix(in oklab,red 1,transparent)": "", "color-mix(a)": "", "rgb(calc(1 + 1) 0 0)": "{2 0 0 255}", "rgb(1,2)": "", "blurple": "",
	} {
		colour, ok := Colour(&Parse(text)[0], color.NRGBA{R: 9})
		if got := map[bool]string{true: fmt.Sprint(colour)}[ok]; got != want {
			t.Errorf("%s is %s", text, got)
		}
	}
}

func TestVariablesThatDoubleAreRefused(t *testing.T) {
	variables := map[string][]Value{"--0": Parse("a")}
	for i := range 30 {
		variables[fmt.Sprint("--", i+1)] = Parse(fmt.Sprintf("var(--%d) var(--%[1]d)", i))
	}
	few, _ := Substitute(Parse("var(--2) var(--x, b)"), variables)
	if _, ok := Substitute(Parse("var(--30)"), variables); ok || len(few) != 5 {
		t.Errorf("got %v and %d values", ok, len(few))
	}
}

func TestSourceKeepsOnlyTheSpacesBetweenValues(t *testing.T) {
	if got := Source(Parse(" a/**/,b \n c(d  e) ")); got != "a,b c(d  e)" {
		t.Errorf("got %q", got)
	}
}

func TestEscapes(t *testing.T) {
	for text, want := range map[string]string{
		`"\41 b"`: "Ab", `"\000041b"`: "Ab", `a\:b`: "a:b", "'a\\\nb'": "ab", `url( "a b" )`: "a b", `url()`: "", `"a`: "a", `"a\`: "a", `a\:b\:c`: "a:b:c", `#\31 0`: "10",
	} {
		if got := Parse(text)[0].Text; got != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
}

func TestWhatIsADeclaration(t *testing.T) {
	for text, want := range map[string]string{
		`a;b c;1:d;"e":f;g:h`: "g: h", `a:";";b:!`: `a: ";" b: !`, `a:b important`: "a: b important", `a:b!c`: "a: b!c", `a:`: "a: ", `a`: "",
	} {
		declarations, _ := Declarations(Parse(text))
		var all []string
		for _, d := range declarations {
			all = append(all, d.String())
		}
		if got := strings.Join(all, " "); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
	if rules := Rules(Parse("a;b{c:d}")); len(rules) != 1 {
		t.Errorf("a semicolon ends a style rule: %v", rules)
	}
}

func TestVariables(t *testing.T) {
	variables := map[string][]Value{"--a": Parse("1"), "--b": Parse("var(--a) 2"), "--self": Parse("var(--self)")}
	for text, want := range map[string]string{
		"var(--b)": "1 2", "var(--x,3)": "3", "var(--x,)": "", "var(--x)": "!", "var()": "!", "var(--self)": "!", "f(var(--x))": "!", "var": "var", "f(a)var(--a)": "f(a)1",
	} {
		values, ok := Substitute(Parse(text), variables)
		got := Source(values)
		if !ok {
			got = "!"
		}
		if uses := UsesVariables(Parse(text)); got != want || uses == (text == "var") {
			t.Errorf("%s gives %q and uses variables: %v", text, got, uses)
		}
	}
}

func TestAngles(t *testing.T) {
	for text, want := range map[string]string{"0": "0 true", "100grad": "90 true", "5": "0 false", "5px": "0 false", "deg": "0 false"} {
		if got := fmt.Sprint(Degrees(&Parse(text)[0])); got != want {
			t.Errorf("%s is %s", text, got)
		}
	}
}

func TestWhatKindAValueIs(t *testing.T) {
	values := Parse(`Ab "ab" 1 "" ( ) "("`)
	got := fmt.Sprintln(Keyword(values[:1]), Keyword(values[1:2]) == "", Keyword(values) == "",
		values[2].IsNumber(), values[3].IsNumber(), values[4].IsBlock("("), values[5].IsBlock("("), Bounded(math.NaN()), UsesVariables(Parse("f(a)")))
	if want := "ab true true true false true false 0 false\n"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]bool{"2": true, "calc(1 + 2)": true, "2px": false, "calc(1 + a)": false, "calc(1 + 1px)": false} {
		if _, isNumber := Number(&Parse(text)[0]); isNumber != want {
			t.Errorf("%s is a number: %v", text, isNumber)
		}
	}
}

func TestNestingHasAnEnd(t *testing.T) {
	depth := 0
	for values := Parse(strings.Repeat("(", 1000)); len(values) > 0; values = values[0].Values {
		depth++
	}
	if depth > 40 {
		t.Errorf("it goes %d deep", depth)
	}
}

func TestColoursBetweenStops(t *testing.T) {
	stops := []Stop{{At: 0.25, Colour: color.NRGBA{R: 200, A: 255}}, {At: 0.75, Colour: color.NRGBA{R: 100, A: 255}}}
	for share, want := range map[float64]uint8{0: 200, 0.5: 150, 1: 100} {
		if got := ColourAt(stops, share).R; got != want {
			t.Errorf("at %g it is %d", share, got)
		}
	}
}

func TestAnElementHasEachKeyOnce(t *testing.T) {
	top, e := new(Element), &Element{Name: "a", Attributes: []Attribute{{"class", "x x y"}}}
	top.Append(e)
	keys := slices.Collect(e.Keys())
	if len(slices.Compact(slices.Clone(keys))) != len(keys) {
		t.Errorf("got %v", keys)
	}
	for range e.Keys() {
		break // the iterator panics if it goes on
	}
}

func TestWhatASelectorNeeds(t *testing.T) {
	for text, want := range map[string]string{
		"a.b > #c[D=e]": "[a .b #c [d] false", ":is(.a) :is(.b, .c):not(.d)": "[.a] false", ":where(a:hover)": "[a] true", ":not(:hover)": "[] false", ":hover:is(a)": "[a] true",
	} {
		selectors, _ := Selectors(Parse(text))
		if got := fmt.Sprint(selectors[0].Needs, selectors[0].NeverMatches); got != want {
			t.Errorf("%s needs %s", text, got)
		}
	}
}

func TestControlsAndTheStar(t *testing.T) {
	top, button := new(Element), &Element{Name: "button", Attributes: []Attribute{{"disabled", ""}}}
	top.Append(button)
	for text, want := range map[string]string{
		":disabled": "true false false", ":enabled": "false false false", "*": "true true false", "*:disabled": "true false false", "button": "true false false",
		":has(a):is(b)": "false false true",
	} {
		selectors, _ := Selectors(Parse(text))
		if s := &selectors[0]; fmt.Sprint(s.Matches(button), s.IsUniversal, s.IsUnknown) != want {
			t.Errorf("%s: got %v %v %v", text, s.Matches(button), s.IsUniversal, s.IsUnknown)
		}
	}
}
