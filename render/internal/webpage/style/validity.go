package style

import (
	_ "embed"
	"image/color"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
)

// A browser drops a declaration that is no CSS (CSS Syntax 3, §2.2), so leaving it out changes nothing.
// These functions err towards saying that it is CSS.

//go:embed chromium.txt
var chromiumTable string

// vocabularies has, for each property, its line of the table with a space at each end.
var vocabularies = sync.OnceValue(func() map[string]vocabulary {
	all := map[string]vocabulary{}
	for line := range strings.Lines(chromiumTable) {
		name, words, _ := strings.Cut(strings.TrimSpace(line), " ")
		all[name] = vocabulary(" " + words + " ")
	}
	return all
})

type vocabulary string

func (v vocabulary) has(word string) bool { return strings.Contains(string(v), " "+word+" ") }

// isDropped reports whether Chromium surely drops a declaration.
func isDropped(property string, values []css.Value) bool {
	words, isProperty := vocabularies()[property]
	switch {
	case strings.HasPrefix(property, "--"):
		return false
	case !isProperty || len(values) == 0:
		return true
	case words.has("<any>") || css.UsesVariables(values) || isAmong("inherit initial unset revert revert-layer", css.Keyword(values)):
		return false
	case hasTooMany(property, values):
		return true
	}
	return slices.ContainsFunc(values, func(v css.Value) bool { return !words.admits(&v) })
}

// hasTooMany knows the lists that people make too long, or part by commas.
func hasTooMany(property string, values []css.Value) bool {
	const sides = 4
	isComma := func(v css.Value) bool { return v.IsSign(",") }
	switch {
	case isAmong("margin padding border-width border-style border-color", property):
		return len(values) > sides || slices.ContainsFunc(values, isComma)
	case strings.HasPrefix(property, "margin-") || strings.HasPrefix(property, "padding-"):
		return len(values) > 1 && !strings.HasSuffix(property, "inline") && !strings.HasSuffix(property, "block")
	}
	return len(values) > 1 && isAmong("width height color background-color font-size font-weight line-height text-align float position", property)
}

const units = "% px pt pc in cm mm q em rem ex rex ch rch cap rcap ic ric lh rlh fr deg rad grad turn s ms dpi dpcm dppx x " +
	"vw vh vi vb vmin vmax svw svh lvw lvh dvw dvh svi svb lvi lvb dvi dvb svmin svmax lvmin lvmax dvmin dvmax cqw cqh cqi cqb cqmin cqmax"

func (v vocabulary) admits(value *css.Value) bool {
	switch value.Kind {
	case css.Name:
		return v.admitsName(value)
	case css.Hash:
		_, isColour := css.Colour(value, color.NRGBA{})
		return isColour && v.has("<color>")
	case css.String:
		return v.has("<string>")
	case css.URL:
		return v.has("<function>")
	case css.Function:
		return vocabularies()["()"].has(value.Text) || strings.HasPrefix(value.Text, "-webkit-")
	case css.Dimension:
		if value.IsNumber() {
			return v.has("<number>") || value.Number == 0 && v.has("<dimension>")
		}
		return v.has("<dimension>") && isAmong(units, value.Text)
	case css.Block: // the names of a grid's lines
		return v.has("<name>")
	}
	return v.has(value.Text)
}

// systemColours are those of CSS Color 4, §6.2, and its deprecated ones.
const systemColours = "accentcolor accentcolortext activetext buttonborder buttonface buttontext canvas field fieldtext graytext highlight " +
	"highlighttext linktext mark marktext selecteditem selecteditemtext visitedtext window windowframe background menu menutext infobackground infotext " +
	"activeborder activecaption appworkspace buttonhighlight buttonshadow captiontext inactiveborder inactivecaption inactivecaptiontext " +
	"scrollbar threeddarkshadow threedface threedhighlight threedlightshadow threedshadow"

func (v vocabulary) admitsName(value *css.Value) bool {
	name := value.Keyword()
	_, isColour := css.Colour(value, color.NRGBA{})
	isColour = isColour || isAmong(systemColours, name)
	return v.has("<name>") || v.has(name) || strings.HasPrefix(name, "-webkit-") || isColour && v.has("<color>")
}

// isSupported answers the condition of an @supports rule as Chromium would (CSS Conditional 3, §6).
func isSupported(condition []css.Value) bool {
	switch {
	case len(condition) == 0:
		return false
	case condition[0].Keyword() == "not":
		return !isSupported(condition[1:])
	case len(condition) > 1 && condition[1].IsSign(":"):
		return !isDropped(condition[0].Keyword(), condition[2:])
	case len(condition) > 1 && condition[1].Keyword() == "and":
		return isSupported(condition[:1]) && isSupported(condition[2:])
	case len(condition) > 1 && condition[1].Keyword() == "or":
		return isSupported(condition[:1]) || isSupported(condition[2:])
	case condition[0].Kind == css.Function && condition[0].Text == "selector":
		_, ok := css.Selectors(condition[0].Values)
		return ok
	}
	return isSupported(condition[0].Values)
}
