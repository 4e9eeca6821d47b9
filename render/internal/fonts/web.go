package fonts

import (
	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font/sfnt"

	"github.com/receiptgen/receiptgen/internal/cache"
)

// WebFamily is an embedded family for HTML templates. Liberation has the widths of Arial, Times and Courier.
type WebFamily string

// The families.
const (
	Sans       WebFamily = "LiberationSans"
	Serif      WebFamily = "LiberationSerif"
	Mono       WebFamily = "LiberationMono"
	DejaVu     WebFamily = "DejaVuSans"
	DejaVuMono WebFamily = "DejaVuSansMono"
)

// files returns the regular, the bold, the italic and the bold italic, as far as the family has them.
func (f WebFamily) files() [4][]byte {
	switch f {
	case Sans:
		return [4][]byte{liberationsansregular.TTF, liberationsansbold.TTF, liberationsansitalic.TTF, liberationsansbolditalic.TTF}
	case Serif:
		return [4][]byte{liberationserifregular.TTF, liberationserifbold.TTF, liberationserifitalic.TTF, liberationserifbolditalic.TTF}
	case Mono:
		return [4][]byte{liberationmonoregular.TTF, liberationmonobold.TTF, liberationmonoitalic.TTF, liberationmonobolditalic.TTF}
	}
	return [4][]byte{dejavusans.TTF, dejavusansbold.TTF}
}

var webFaces = cache.New[string, *Face](16)

// Cut returns one of the family's faces, which is read only now.
func (f WebFamily) Cut(bold, italic bool) Cut {
	if f == DejaVuMono {
		return Cut{Face: Embedded(false, bold), Slanted: italic}
	}
	i := 0
	if bold {
		i++
	}
	if italic && f != DejaVu {
		i += 2
	}
	name := string(f) + [...]string{"", "-Bold", "-Italic", "-BoldItalic"}[i]
	face, _ := webFaces.Get(name, func() (*Face, error) { // embedded, and covered by the tests
		parsed, err := sfnt.Parse(f.files()[i])
		return &Face{Name: name, TTF: f.files()[i], bold: bold, isEmbedded: true, parsed: parsed}, err
	})
	return Cut{Face: face, Slanted: italic && f == DejaVu}
}
