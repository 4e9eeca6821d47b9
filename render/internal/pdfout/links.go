package pdfout

import (
	"fmt"
	"net/url"
	"strings"

	"golang.org/x/net/idna"

	"github.com/receiptgen/receiptgen/render/internal/page"
)

// anchorsOf registers the places that links can lead to on pages that are about to be added. The first of a name counts.
func (d *Document) anchorsOf(pages []page.Page) map[string]int {
	anchors := map[string]int{}
	for i := range pages {
		for _, anchor := range pages[i].Anchors {
			if _, isTaken := anchors[anchor.Name]; !isTaken {
				anchors[anchor.Name] = d.pdf.AddLink()
				d.pdf.SetLink(anchors[anchor.Name], anchor.Y, d.pdf.PageCount()+i+1)
			}
		}
	}
	return anchors
}

// link leaves out one that names an anchor which is not there.
func (d *Document) link(l page.Link, anchors map[string]int) {
	name, isWithin := strings.CutPrefix(l.Address, "#")
	if !isWithin {
		d.pdf.LinkString(l.X, l.Y, l.Width, l.Height, inASCII(l.Address))
	} else if target, isThere := anchors[name]; isThere {
		d.pdf.Link(l.X, l.Y, l.Width, l.Height, target)
	}
}

// inASCII returns an address as a PDF must have it (ISO 32000, 12.6.4.7): its host in Punycode, and the rest in percent-encoding.
func inASCII(address string) string {
	if parsed, err := url.Parse(address); err == nil {
		if host, err := idna.Punycode.ToASCII(strings.ToLower(parsed.Hostname())); err == nil && !strings.EqualFold(host, parsed.Hostname()) {
			address = strings.Replace(address, parsed.Hostname(), host, 1)
		}
	}
	var out strings.Builder
	for _, b := range []byte(address) {
		if b > ' ' && b <= '~' {
			out.WriteByte(b)
		} else {
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	return out.String()
}
