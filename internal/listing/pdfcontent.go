package listing

import (
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"
)

// pdfPage is what a page's content draws. It is read with the few operators that we write.
type pdfPage struct {
	file *pdfFile
	size string // width and height

	text   strings.Builder  // the listing
	shapes hash.Hash        // of all that the listing does not show
	svg    *strings.Builder // nil where no picture is wanted

	state  pdfState
	saved  []pdfState
	path   string
	origin []string // the text matrix
	actual string   // what the invisible text under way stands for
}

type pdfState struct {
	fill, stroke, lineWidth, dash string
	transform, opacity            string
	dashPhase                     string
	hasRoundEnds                  bool
	font                          *pdfFont
	size, textMode                string
}

var pdfToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\((?:\\.|[^\\)])*\)|<<|>>|<[0-9a-f]*>|[\[\]]|[^\s()<>\[\]]+`)
})

func (p *pdfPage) read(content []byte) {
	p.state = pdfState{fill: "#000000", stroke: "#000000", lineWidth: "1", font: &pdfFont{}}
	p.runAll(content)
}

func (p *pdfPage) runAll(content []byte) {
	var operands []string
	for _, token := range pdfToken().FindAllString(string(content), -1) {
		if first := token[0] | ' '; first < 'a' || first > 'z' {
			operands = append(operands, token)
			continue
		}
		p.run(token, operands)
		operands = nil
	}
}

// operandCounts guards against a file that is not ours.
var operandCounts = map[string]int{"rg": 3, "RG": 3, "w": 1, "d": 3, "re": 4, "Tf": 2, "Tr": 1, "Td": 2, "Tm": 6, "Tj": 1, "Do": 1}

func (p *pdfPage) run(operator string, operands []string) {
	if len(operands) < operandCounts[operator] {
		return
	}
	all := strings.Join(operands, " ")
	switch operator {
	case "q":
		p.saved = append(p.saved, p.state)
	case "Q":
		if last := len(p.saved) - 1; last >= 0 {
			p.state = p.saved[last]
			p.saved = p.saved[:last]
		}
	case "cm":
		p.state.transform += "matrix(" + all + ")"
	case "rg":
		p.state.fill = hexColour(operands)
	case "RG":
		p.state.stroke = hexColour(operands)
	case "w":
		p.state.lineWidth = all
	case "d":
		p.state.dash = strings.Join(operands[1:len(operands)-2], " ")
		p.state.dashPhase = operands[len(operands)-1]
	case "J":
		p.state.hasRoundEnds = all == "1"
	case "m", "l", "c":
		p.path += strings.ToUpper(operator) + all
	case "re":
		p.path += fmt.Sprintf("M%s %sh%sv%sH%[1]sz", operands[0], operands[1], operands[2], operands[3])
	case "f", "f*", "S", "b":
		p.paint(operator)
	case "n", "gs": // a clip and an opacity, of which the picture shows only the latter
		fmt.Fprint(p.shapes, p.path)
		p.path = ""
		if operator == "gs" {
			p.state.opacity = find(`/ca ([\d.]+)`, p.file.dictionaries[p.file.resource(all)])
			fmt.Fprint(p.shapes, p.state.opacity)
		}
	case "Do":
		p.object(p.file.resource(operands[0]))
	default:
		p.runText(operator, operands)
	}
}

func hexColour(operands []string) string {
	hex := "#"
	for _, operand := range operands {
		share, _ := strconv.ParseFloat(operand, 64)
		hex += fmt.Sprintf("%02x", int(share*0xff+0.5))
	}
	return hex
}

func (p *pdfPage) paint(operator string) {
	fill, stroke := p.state.fill, p.state.stroke
	switch operator {
	case "f", "f*":
		stroke = "none"
	case "S":
		fill = "none"
	}
	shape := fmt.Sprintf(`<path transform=%q d=%q fill=%q stroke=%q stroke-width=%q stroke-dasharray=%q/>`,
		p.state.transform, p.path, fill, stroke, p.state.lineWidth, p.state.dash)
	rule, ends := "nonzero", "butt"
	if operator == "f*" {
		rule = "evenodd"
		fmt.Fprint(p.shapes, rule)
	}
	if p.state.hasRoundEnds {
		ends = "round"
	}
	fmt.Fprint(p.shapes, cmp.Or(p.brokenLine(operator), shape))
	if p.svg != nil {
		fmt.Fprintf(p.svg, `<g opacity=%q fill-rule=%q stroke-linecap=%q stroke-dashoffset=%q>%s</g>`,
			cmp.Or(p.state.opacity, "1"), rule, ends, cmp.Or(p.state.dashPhase, "0"), shape)
	}
	p.path = ""
}

// object draws a picture, or a group that is see-through as a whole.
func (p *pdfPage) object(number string) {
	if !strings.Contains(p.file.dictionaries[number], "/Subtype /Form") {
		p.picture(number)
		return
	}
	content, _ := p.file.inflated(number) // a damaged one changes the digest
	delete(p.file.streams, number)        // ours are drawn once, and another's may hold itself
	outside := p.state
	p.state.opacity = ""
	fmt.Fprint(p.shapes, "group")
	if p.svg != nil {
		fmt.Fprintf(p.svg, `<g opacity=%q>`, cmp.Or(outside.opacity, "1"))
		defer p.svg.WriteString("</g>")
	}
	p.runAll(content)
	p.state = outside
}

func (p *pdfPage) picture(number string) {
	pixels, _ := p.file.inflated(number) // a damaged one changes the digest
	fmt.Fprintf(p.shapes, "%s %x", p.state.transform, sha256.Sum256(pixels))
	if p.svg != nil {
		fmt.Fprintf(p.svg, `<image transform="%smatrix(1 0 0 -1 0 1)" width="1" height="1" preserveAspectRatio="none" href="data:image/png;base64,%s"/>`,
			p.state.transform, base64.StdEncoding.EncodeToString(p.file.picture(number)))
	}
}

func (p *pdfPage) runText(operator string, operands []string) {
	switch operator {
	case "Tf":
		p.state.font = p.file.font(operands[0])
		p.state.size = operands[1]
	case "Tr":
		p.state.textMode = operands[0]
	case "Td":
		p.origin = append([]string{"1", "0", "0", "1"}, operands...)
	case "Tm":
		p.origin = operands
	case "BDC":
		p.actual = decodeUTF16(find(`<feff(\w*)>`, strings.Join(operands, " ")))
	case "TJ": // strings, with the kerning between them
		var codes []byte
		for _, operand := range operands {
			if strings.HasPrefix(operand, "(") {
				codes = append(codes, unescape(operand)...)
			}
		}
		fmt.Fprint(p.shapes, operands)
		if len(p.origin) == 6 {
			p.show(codes)
		}
	case "Tj":
		if len(p.origin) == 6 {
			p.show(unescape(operands[0]))
		}
	}
}

// show lists invisible text by what it stands for, however it is encoded.
func (p *pdfPage) show(codes []byte) {
	const invisible = "3"
	fontName, text := "outlines", p.actual
	p.actual = ""
	if p.state.textMode != invisible {
		fontName = p.state.font.name
		for _, code := range codes {
			text += string(p.state.font.character(code))
		}
		fmt.Fprint(p.shapes, p.state.fill, p.state.textMode, p.origin[:4])
		p.drawText(codes)
	}
	if text != "" {
		fmt.Fprintf(&p.text, "%7s %8s  %-18s %5s  %s\n", p.origin[4], p.origin[5], fontName, p.state.size, text)
	}
}

func (p *pdfPage) drawText(codes []byte) {
	if p.svg == nil || p.state.font.face == nil || p.state.font.face() == nil {
		return
	}
	face := p.state.font.face()
	units := float64(face.Upem())
	size, _ := strconv.ParseFloat(p.state.size, 64)
	fmt.Fprintf(p.svg, `<path transform="%smatrix(%s)scale(%g)" fill=%q opacity=%q d="`,
		p.state.transform, strings.Join(p.origin, " "), size/units, p.state.fill, cmp.Or(p.state.opacity, "1"))
	x := 0.0
	for _, code := range codes {
		glyph, _ := face.NominalGlyph(p.state.font.character(code))
		outline, _ := face.GlyphDataOutline(glyph)
		for _, segment := range outline.Segments {
			p.svg.WriteByte("MLQC"[segment.Op])
			for _, point := range segment.ArgsSlice() {
				fmt.Fprintf(p.svg, "%.0f %.0f ", x+float64(point.X), point.Y)
			}
		}
		x += p.state.font.width(code) * units / 1000
	}
	p.svg.WriteString(`"/>`)
}

func unescape(literal string) (codes []byte) {
	for i := 1; i < len(literal)-1; i++ {
		if literal[i] == '\\' {
			i++
		}
		codes = append(codes, literal[i])
	}
	return codes
}

func decodeUTF16(digits string) string {
	data, _ := hex.DecodeString(digits) // what is not hex is left out
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = binary.BigEndian.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}
