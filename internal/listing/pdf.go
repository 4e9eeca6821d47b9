// Package listing decodes our binary outputs into text that people can read
// and diff, and into pictures that a browser shows. It shares no code with the
// writers, so it also checks them.
package listing

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
)

// PDF returns the text of one of our PDFs with its place, font and size, and a
// digest of all else that is drawn, and then the e-invoice that it carries. Metadata and compression do not count.
func PDF(pdf []byte) (string, error) {
	file, err := readPDF(pdf)
	if err != nil {
		return "", err
	}
	pages, err := file.pages(false)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	for i, page := range pages {
		fmt.Fprintf(&out, "page %d, %s\n%s", i+1, page.size, &page.text)
		fmt.Fprintf(&out, "digest with lines, colours, links and pictures: %.8x\n", page.shapes.Sum(nil))
	}
	invoice, err := file.attachment()
	return out.String() + string(invoice), err
}

// PDFPictures returns each page of one of our PDFs as an SVG.
func PDFPictures(pdf []byte) (pictures [][]byte, err error) {
	file, err := readPDF(pdf)
	if err != nil {
		return nil, err
	}
	pages, err := file.pages(true)
	for _, page := range pages {
		width, height, _ := strings.Cut(page.size, " ")
		pictures = append(pictures, fmt.Appendf(nil,
			`<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 0 %[1]s %[2]s" style="background:#fff">`+
				`<g transform="matrix(1 0 0 -1 0 %[2]s)">%s</g></svg>`, width, height, page.svg))
	}
	return pictures, err
}

func (f *pdfFile) pages(withPictures bool) (pages []*pdfPage, err error) {
	root := f.dictionaries["1"]
	for _, kid := range regexp.MustCompile(`(\d+) 0 R`).FindAllStringSubmatch(find(`/Kids \[(.*?)\]`, root), -1) {
		dictionary := f.dictionaries[kid[1]]
		content, err := f.inflated(find(`/Contents (\d+)`, dictionary))
		if err != nil {
			return nil, err
		}
		page := &pdfPage{file: f, size: find(`/MediaBox \[0 0 ([\d. ]*)\]`, dictionary+root), shapes: sha256.New()}
		if withPictures {
			page.svg = new(strings.Builder)
		}
		fmt.Fprint(page.shapes, find(`/Annots (.*)`, dictionary))
		page.read(content)
		pages = append(pages, page)
	}
	return pages, nil
}
