package fonts

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"

	"github.com/receiptgen/receiptgen/render/internal/fontfile"
)

// The caches of this file are guarded by shared.
var (
	loaded = map[fontscan.Location]loadResult{}
	ranked = map[preference][]*fontscan.Footprint{}
)

type loadResult struct {
	font *loadedFont
	err  error
}

// fontFor returns the first font that draws a cluster: the face, an embedded one, one of
// the user's, or one of the system's. Failing that, its first character will do.
func (s *Shaper) fontFor(cluster []rune, key shapeKey) *loadedFont {
	face := key.face
	for _, embedded := range []*Face{face, key.fallback()} {
		if !embedded.Has(cluster[0]) && !isInvisible(cluster[0]) {
			continue
		}
		if f := embedded.forShaping(); f == nil {
			s.warnOfDamage(embedded)
		} else if f.draws(cluster) {
			return f
		}
	}
	for _, file := range s.Files {
		f, err := load(fontscan.Location{File: file})
		if err != nil {
			s.Warn(fmt.Sprintf("the font %s cannot be used: %v", file, err))
		} else if f.draws(cluster) {
			return f
		}
	}
	if !s.NoSystem {
		if f := systemFontFor(cluster, preference{face.bold, cjkVariant(s.Language)}); f != nil {
			return f
		}
	}
	if len(cluster) > 1 {
		return s.fontFor(cluster[:1], key)
	}
	return nil
}

func (s *Shaper) warnOfDamage(face *Face) {
	s.Warn(fmt.Sprintf("the font %s is damaged, so some text is missing or in another font; get its file anew", face.Name))
}

func systemFontFor(cluster []rune, want preference) *loadedFont {
	if isCJK(cluster[0]) && notoCJK(want).draws(cluster) {
		return notoCJK(want)
	}
	for _, footprint := range systemFonts(want) {
		if !footprint.Runes.Contains(cluster[0]) {
			continue
		}
		if f, _ := load(footprint.Location); f.draws(cluster) {
			return f
		}
	}
	return nil
}

// load parses a font file once.
func load(location fontscan.Location) (*loadedFont, error) {
	result, ok := loaded[location]
	if !ok {
		result.font, result.err = parse(location, nil)
		loaded[location] = result
	}
	return result.font, result.err
}

// forShaping returns nil for a face that the shaper cannot read.
func (f *Face) forShaping() *loadedFont {
	if f.shaping == nil {
		f.shaping = new(loadResult)
		f.shaping.font, f.shaping.err = parse(fontscan.Location{}, f.TTF)
	}
	return f.shaping.font
}

func parse(location fontscan.Location, data []byte) (_ *loadedFont, err error) {
	defer fontfile.Guard(&err)
	var source opentype.Resource = bytes.NewReader(data)
	if data == nil {
		file, err := os.Open(location.File)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
	}
	loaders, err := opentype.NewLoaders(source)
	if err != nil || int(location.Index) >= len(loaders) {
		return nil, errors.New("it is not a TrueType or OpenType font")
	}
	parsed, err := font.NewFont(loaders[location.Index])
	if err != nil {
		return nil, err
	}
	return &loadedFont{Face: font.NewFace(parsed), outlines: map[font.GID]*Outline{}}, nil
}

type preference struct {
	bold bool
	cjk  string // the end of the family name of the right Noto CJK font
}

func cjkVariant(language string) string {
	switch language = strings.ToLower(language); {
	case strings.HasPrefix(language, "ja"):
		return "cjkjp"
	case strings.HasPrefix(language, "ko"):
		return "cjkkr"
	case slices.Contains([]string{"zh-tw", "zh-hk", "zh-hant"}, language):
		return "cjktc"
	}
	return "cjksc"
}

var scanSystem = sync.OnceValue(func() []fontscan.Footprint {
	cache, err := os.UserCacheDir()
	if err == nil {
		err = os.MkdirAll(cache, 0o755)
	}
	if err != nil { // a service may have no home
		if cache, err = os.MkdirTemp("", "receiptgen-fonts"); err != nil {
			return nil
		}
		defer os.RemoveAll(cache)
	}
	footprints, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), cache) // with none, the warning names a package
	return footprints
})

// systemFonts returns the installed fonts, best first and in the same order on every run.
func systemFonts(want preference) []*fontscan.Footprint {
	fonts, ok := ranked[want]
	if !ok {
		all := scanSystem()
		for i := range all {
			fonts = append(fonts, &all[i])
		}
		slices.SortFunc(fonts, func(a, b *fontscan.Footprint) int {
			return cmp.Or(cmp.Compare(want.distance(a), want.distance(b)), cmp.Compare(len(a.Family), len(b.Family)),
				cmp.Compare(a.Location.File, b.Location.File), cmp.Compare(a.Location.Index, b.Location.Index))
		})
		ranked[want] = fonts
	}
	return fonts
}

// distance prefers Noto Sans, upright, at the right weight.
func (want preference) distance(f *fontscan.Footprint) float64 {
	weight := font.WeightNormal
	if want.bold {
		weight = font.WeightBold
	}
	distance := math.Abs(float64(f.Aspect.Weight - weight))
	for _, isWorse := range []bool{
		f.Aspect.Style != font.StyleNormal, f.Aspect.Stretch != font.StretchNormal, !strings.HasPrefix(f.Family, "notosans"),
		strings.Contains(f.Family, "cjk") && !strings.HasSuffix(f.Family, want.cjk),
	} {
		if isWorse {
			distance += 1000
		}
	}
	return distance
}
