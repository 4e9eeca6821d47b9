package fonts

import (
	"fmt"
	"hash/crc32"
	"os"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font/sfnt"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/render/internal/fontfile"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Family is the faces that a document is set in. Bold and Italic may be nil.
type Family struct{ Regular, Bold, Italic *Face }

// Cut is a face with what must be imitated because the family lacks it.
type Cut struct {
	*Face
	Slanted, Emboldened bool
}

// Slant is how far imitated italics lean, and Emboldening how much ink imitated bold adds, against the type size.
const (
	Slant       = 0.2
	Emboldening = 0.03
)

// EmbeddedFamily returns our proportional or monospaced family.
func EmbeddedFamily(sans bool) Family {
	return Family{Regular: Embedded(sans, false), Bold: Embedded(sans, true)}
}

// For returns the face for a style.
func (f *Family) For(style layout.Style) Cut {
	switch {
	case style.Bold && f.Bold != nil:
		return Cut{Face: f.Bold, Slanted: style.Italic}
	case style.Italic && f.Italic != nil:
		return Cut{Face: f.Italic, Emboldened: style.Bold}
	}
	return Cut{Face: f.Regular, Slanted: style.Italic, Emboldened: style.Bold}
}

// LoadFamily reads a theme's font files. Only regular is needed, and a variable one gives the bold too.
func LoadFamily(regular, bold, italic string) (family Family, err error) {
	if family.Regular, err = loadFace(regular, RegularWeight); err != nil {
		return family, err
	}
	if bold == "" && family.Regular.Weight != 0 {
		bold = regular
	}
	if family.Bold, err = loadFace(bold, BoldWeight); err != nil {
		return family, err
	}
	if bold == regular && family.Bold.Weight != 0 && family.Bold.Weight < SemiBold { // its axis ends before that
		family.Bold = nil
	}
	family.Italic, err = loadFace(italic, RegularWeight)
	return family, err
}

// fileVersion tells a file from what was saved under its name before.
type fileVersion struct {
	path     string
	size     int64
	modified time.Time
	weight   int
}

var themeFaces = cache.New[fileVersion, *Face](16)

func loadFace(path string, weight int) (*Face, error) {
	if path == "" {
		return nil, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	return themeFaces.Get(fileVersion{path, info.Size(), info.ModTime(), weight}, func() (*Face, error) {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		face, err := Parse(data, weight)
		if err != nil {
			return nil, fmt.Errorf("%s is %w", path, err)
		}
		return face, nil
	})
}

// Parse reads a font file that is meant for a weight.
func Parse(data []byte, weight int) (*Face, error) {
	data, reached, err := fontfile.Static(data, weight)
	if err != nil {
		return nil, err
	}
	face := &Face{TTF: data, bold: weight >= SemiBold, Weight: reached}
	collection, err := sfnt.ParseCollection(data)
	if err == nil {
		face.parsed, err = collection.Font(0)
	}
	if err != nil {
		return nil, fontfile.ErrFormat
	}
	name, _ := face.parsed.Name(nil, sfnt.NameIDPostScript) // the checksum names one that has none
	name = strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-') {
			return r
		}
		return -1
	}, name)
	face.Name = fmt.Sprintf("%.60s-%08x", name, crc32.ChecksumIEEE(data))
	return face, nil
}

// The weights that are taken from a variable font, and the least that counts as bold.
const (
	RegularWeight = 400
	SemiBold      = 600
	BoldWeight    = 700
)
