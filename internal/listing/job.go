package listing

import (
	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/profile"
)

// Printer is what a job was written for, in the words of render.Options.
type Printer struct{ Format, Profile, CodePages string }

// Pages returns the code pages that the printer's jobs are written in.
func (p Printer) Pages() []codepage.Page {
	model, _ := profile.Choose(p.Profile, p.Format == "star") // rendering has checked both
	pages, _ := model.Pages(p.CodePages)
	return pages
}

// List returns an output as text that people can read, where it is a printer's job.
func (p Printer) List(output []byte) (text string, isJob bool, err error) {
	switch p.Format {
	case "escpos":
		text, err = ESCPOS(output, p.Pages())
	case "star":
		text, err = Star(output, p.Pages())
	case "epos":
		text = EPOS(output)
	default:
		return "", false, nil
	}
	return text, true, err
}
