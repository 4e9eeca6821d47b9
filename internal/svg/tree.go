package svg

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// readTree returns the <svg> element. Names are in lower case, and an editor's own elements keep their prefix.
func readTree(text string) (*css.Element, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Strict = false
	decoder.Entity = entitiesOf(text)
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil } // it has been decoded
	open := []*css.Element{{}}
	for count := 0; ; count++ {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil, errors.New("it has no whole <svg> element")
		}
		if err != nil {
			return nil, err
		}
		if count > 4*mostElements || len(open) > deepest {
			return nil, errTooComplex
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			e := elementOf(token)
			parent.Append(e)
			open = append(open, e)
		case xml.CharData:
			parent.Append(&css.Element{Text: string(token)})
		case xml.EndElement:
			if len(open) == 2 && parent.Name == "svg" {
				return parent, nil
			}
			open = open[:max(1, len(open)-1)]
		}
	}
}

func elementOf(tag xml.StartElement) *css.Element {
	e := &css.Element{Name: strings.ToLower(tag.Name.Local)}
	if tag.Name.Space != "" && tag.Name.Space != "svg" {
		e.Name = tag.Name.Space + ":" + e.Name
	}
	for _, attribute := range tag.Attr {
		if attribute.Name.Space == "" || attribute.Name.Local == "href" {
			e.Attributes = append(e.Attributes, css.Attribute{Name: strings.ToLower(attribute.Name.Local), Value: strings.TrimSpace(attribute.Value)})
		}
	}
	return e
}

// entitiesOf reads the short entities that Illustrator declares, unless they would swell the text.
func entitiesOf(text string) map[string]string {
	const mostUses = 20_000
	entities := map[string]string{}
	if !strings.Contains(text, "<!ENTITY") || strings.Count(text, "&") > mostUses {
		return entities
	}
	for _, match := range regexp.MustCompile(`<!ENTITY\s+(\S+)\s+"([^"]{0,500})"`).FindAllStringSubmatch(text, -1) {
		entities[match[1]] = match[2]
	}
	return entities
}

// length reads an attribute, where 100% is base.
func length(e *css.Element, name string, base float64, otherwise string) float64 {
	return pixels(css.Parse(cmp.Or(e.Get(name), otherwise)), base)
}

func pixels(values []css.Value, base float64) float64 {
	if len(values) == 0 {
		return 0
	}
	if number, ok := css.Number(&values[0]); ok {
		return number
	}
	found, _ := css.Units(fontUnits).Length(&values[0]) // what is no length is none
	return found.Of(base)
}

func fontUnits(unit string) float64 { return map[string]float64{"em": 16, "rem": 16, "ex": 8}[unit] }

// rectOf reads x, y, width and height, with their defaults.
func rectOf(e *css.Element, viewport shape.Point, start, size string) shape.Rect {
	return shape.Rect{
		X: length(e, "x", viewport.X, start), Y: length(e, "y", viewport.Y, start),
		Width: length(e, "width", viewport.X, size), Height: length(e, "height", viewport.Y, size),
	}
}

func viewBox(e *css.Element) (shape.Rect, bool) {
	n := numbers(e.Get("viewbox"))
	if len(n) != 4 {
		return shape.Rect{}, false
	}
	return shape.Rect{X: n[0], Y: n[1], Width: n[2], Height: n[3]}, n[2] > 0 && n[3] > 0
}

// fit returns the transform that sets a box into an area, as the element's preserveAspectRatio says.
func fit(e *css.Element, box, area shape.Rect) shape.Matrix {
	how := e.Get("preserveaspectratio")
	across, down := area.Width/box.Width, area.Height/box.Height
	switch {
	case strings.Contains(how, "none"):
	case strings.Contains(how, "slice"):
		across, down = max(across, down), max(across, down)
	default:
		across, down = min(across, down), min(across, down)
	}
	share := func(axis string) float64 {
		switch {
		case strings.Contains(how, axis+"Min"):
			return 0
		case strings.Contains(how, axis+"Max"):
			return 1
		}
		return 0.5
	}
	corner := shape.Translation(area.X+share("x")*(area.Width-box.Width*across), area.Y+share("Y")*(area.Height-box.Height*down))
	return corner.After(shape.Scaling(across, down)).After(shape.Translation(-box.X, -box.Y))
}

// unitSquare returns the transform from objectBoundingBox units.
func unitSquare(box shape.Rect) shape.Matrix {
	return shape.Translation(box.X, box.Y).After(shape.Scaling(box.Width, box.Height))
}

// transformOf reads a transform attribute.
func transformOf(text string) shape.Matrix {
	m := shape.Identity
	for part := range strings.SplitSeq(text, ")") {
		name, arguments, _ := strings.Cut(part, "(")
		m = m.After(transform(strings.Trim(name, " ,\t\r\n"), numbers(arguments)))
	}
	return m
}

func transform(name string, given []float64) shape.Matrix {
	var n [6]float64
	copy(n[:], given)
	switch {
	case name == "matrix" && len(given) == 6:
		return n
	case name == "translate":
		return shape.Translation(n[0], n[1])
	case name == "scale" && len(given) == 1:
		return shape.Scaling(n[0], n[0])
	case name == "scale":
		return shape.Scaling(n[0], n[1])
	case name == "rotate":
		return shape.Rotation(n[0]).About(shape.Point{X: n[1], Y: n[2]})
	case name == "skewX":
		return shape.Skew(n[0], 0)
	case name == "skewY":
		return shape.Skew(0, n[0])
	}
	return shape.Identity
}
