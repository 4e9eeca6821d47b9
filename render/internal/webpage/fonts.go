package webpage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/datauri"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/fontfile"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

func (r *run) themeSources() (sources []typeface.Source) {
	if r.Theme == nil {
		return nil
	}
	add := func(face *fonts.Face, weight int, isItalic bool) {
		if face != nil {
			load := func(int) *fonts.Face { return face }
			sources = append(sources, typeface.Source{Family: strings.ToLower(r.ThemeName), Lightest: weight, Heaviest: weight, Italic: isItalic, Load: load})
		}
	}
	add(r.Theme.Regular, fonts.RegularWeight, false)
	add(r.Theme.Bold, fonts.BoldWeight, false)
	add(r.Theme.Italic, fonts.RegularWeight, true)
	return sources
}

// sourceOf reads a font only once some text asks for it. The template's own files are data: URIs by now.
func (r *run) sourceOf(face style.FontFace) typeface.Source {
	return typeface.Source{Family: face.Family, Lightest: face.Lightest, Heaviest: face.Heaviest, Italic: face.Italic, Load: func(weight int) *fonts.Face {
		if isOnTheWeb(face) { // which Check has named
			return nil
		}
		reason := "its @font-face names no font file beside the template, and nothing is fetched"
		for _, address := range face.Addresses {
			if !strings.HasPrefix(address, "data:") || strings.HasSuffix(address, ",") {
				continue
			}
			loaded, err := r.engine.font(address, weight)
			if err == nil {
				return loaded
			}
			reason = "its file is " + fontfile.ErrFormat.Error()
		}
		r.Shaper.Warn(fmt.Sprintf("the font %.60q is left out: %s", face.Family, reason))
		return nil
	}}
}

func isOnTheWeb(face style.FontFace) bool {
	return face.Addresses != nil && !slices.ContainsFunc(face.Addresses, func(address string) bool { return !picture.IsAddress(address) })
}

func (e *Engine) font(address string, weight int) (*fonts.Face, error) {
	return e.fonts.Get(fontSource{address, weight}, func() (*fonts.Face, error) {
		data, err := datauri.Content(address)
		if err != nil {
			return nil, err
		}
		return fonts.Parse(data, weight)
	})
}
