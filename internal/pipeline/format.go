package pipeline

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/pipeline/listing"
	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
)

// JSON is the receipt data itself, which needs no template.
const JSON render.Format = "json"

// Format is an output format with its names outside the program.
type Format struct {
	Name      render.Format
	Extension string
	MediaType string
	Binary    bool // it is no use at a terminal
}

func formatOf(name render.Format, isBinary bool) Format {
	return Format{name, name.Extension(), name.MediaType(), isBinary}
}

// Formats lists every output.
var Formats = []Format{
	formatOf(render.Text, false), formatOf(render.HTML, false), formatOf(render.PDF, true), formatOf(render.PNG, true),
	formatOf(render.ESCPOS, true), formatOf(render.Star, true), formatOf(render.EPOS, true),
	{JSON, ".json", "application/json", false},
}

// FindFormat returns a format by name.
func FindFormat(name string) (Format, error) {
	var names []string
	for _, format := range Formats {
		if string(format.Name) == name {
			return format, nil
		}
		names = append(names, string(format.Name))
	}
	return Format{}, fmt.Errorf("no format %q%s", name, suggest.HintOrList(name, names))
}

// FileStem returns a name such as receipt-NUMBER, with nothing in it that could leave a folder.
func FileStem(kind, number string) string {
	const longest = 50 // characters, so that any file system takes the name
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, number))
	return strings.TrimRight(kind+"-"+strings.TrimLeft(string(safe[:min(len(safe), longest)]), "-"), "-")
}

// CodePages returns the code pages that a printer's job is written in, for a listing of it.
func CodePages(options render.Options) []codepage.Page {
	model, _ := profile.Choose(options.Profile, options.Format == render.Star) // rendering has checked both
	pages, _ := model.Pages(options.CodePages)
	return pages
}

// Listing returns the pipeline's output as text that people can read, where it is a printer's job.
func (p *Pipeline) Listing(output []byte) (text string, isJob bool, err error) {
	options := p.Options
	options.Format = p.Format().Name
	switch options.Format {
	case render.ESCPOS:
		text, err = listing.ESCPOS(output, CodePages(options))
	case render.Star:
		text, err = listing.Star(output, CodePages(options))
	case render.EPOS:
		text = listing.EPOS(output)
	default:
		return "", false, nil
	}
	return text, true, err
}
