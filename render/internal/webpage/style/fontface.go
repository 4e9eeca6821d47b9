package style

import "github.com/receiptgen/receiptgen/internal/css"

// FontFace is an @font-face rule.
type FontFace struct {
	Family             string
	Lightest, Heaviest int
	Italic             bool
	Offset             int      // in the sheet's text
	Addresses          []string // of which the first that can be read counts
}

func fontFaceOf(r *css.Rule) FontFace {
	face := FontFace{Offset: r.Offset, Lightest: 400, Heaviest: 400}
	declarations, _ := css.Declarations(r.Block)
	for _, d := range declarations {
		switch d.Property {
		case "font-family":
			face.Family, _ = family(nil, d.Values)
		case "font-style":
			face.Italic = css.Keyword(d.Values) != "normal"
		case "font-weight":
			if weights, ok := pair(single(weight))(&context{parent: defaults()}, d.Values); ok {
				face.Lightest, face.Heaviest = min(weights[0], weights[1]), max(weights[0], weights[1])
			}
		case "src":
			face.Addresses = nil
			for _, v := range d.Values {
				if v.Kind == css.URL {
					face.Addresses = append(face.Addresses, v.Text)
				}
			}
		}
	}
	return face
}
