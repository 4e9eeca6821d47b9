package golden

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"strings"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/listing"
)

//go:embed report.html.tmpl
var reportSource string

// reportMark starts every report, so that a later run knows what it may replace.
const reportMark = "<!DOCTYPE html>\n<meta name=\"generator\" content=\"receiptgen golden\">"

// versions are a result as it was expected and as it came out. Either is nil where there is none.
type versions struct{ expected, actual []byte }

// entry is a failure as the report shows it.
type entry struct {
	Failure
	Pages []pagePair
	Diff  []diffLine
}

// pagePair is one page, expected and actual.
type pagePair struct{ Expected, Actual shown }

// shown is a page in one of three forms, or empty.
type shown struct {
	Picture    template.URL
	HTML, Text string
}

type diffLine struct{ Class, Text string }

// WriteHTML saves a page that needs no other file, and shows each failure as
// expected, as actual, and as their overlay. It replaces only an earlier report.
func (r *Report) WriteHTML(path string) error {
	if earlier, err := os.ReadFile(path); err == nil && len(earlier) > 0 && !isReport(path) {
		return fmt.Errorf("%s is not a report, and would be overwritten", path)
	}
	page := struct {
		*Report
		Entries []entry
	}{Report: r}
	for _, failure := range r.Failures {
		page.Entries = append(page.Entries, newEntry(failure, r.versions[failure.Path]))
	}
	out := bytes.NewBufferString(reportMark)
	if err := template.Must(template.New("report").Parse(reportSource)).Execute(out, page); err != nil {
		return err
	}
	return atomicfile.Write(path, out.Bytes())
}

func newEntry(failure Failure, v versions) entry {
	e := entry{Failure: failure}
	var changes string
	e.Problem, changes, _ = strings.Cut(failure.Problem, ":\n")
	for line := range strings.Lines(changes) {
		e.Diff = append(e.Diff, diffLine{map[byte]string{'+': "added", '-': "removed"}[line[0]], line})
	}
	expected, actual := pages(failure.Path, v.expected), pages(failure.Path, v.actual)
	e.Pages = make([]pagePair, max(len(expected), len(actual)))
	for i, page := range expected {
		e.Pages[i].Expected = page
	}
	for i, page := range actual {
		e.Pages[i].Actual = page
	}
	return e
}

// pages returns nothing for JSON, whose diff says all.
func pages(path string, content []byte) (all []shown) {
	picture := func(mediaType string, data []byte) shown {
		return shown{Picture: template.URL("data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data))} //nolint:gosec // it holds only base64
	}
	switch extension := filepath.Ext(path); {
	case content == nil || extension == ".json":
		return nil
	case extension == ".png":
		return []shown{picture("image/png", content)}
	case extension == ".html":
		return []shown{{HTML: string(content)}}
	case extension != ".pdf":
		return []shown{{Text: string(content)}}
	}
	drawings, _ := listing.PDFPictures(content) // the problem says that it cannot be read
	for _, drawing := range drawings {
		all = append(all, picture("image/svg+xml", drawing))
	}
	return all
}
