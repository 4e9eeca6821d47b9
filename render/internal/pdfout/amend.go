package pdfout

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// The numbers that gofpdf gives its objects. The file's header counts as one.
const (
	headerObject    = 0
	pagesObject     = 1
	resourcesObject = 2
)

// pageObject returns the number of a page, counted from 0. Its content has the next.
func pageObject(page int) int { return 3 + 2*page }

// file is what gofpdf has written, taken apart so that it can be given what gofpdf cannot say.
type file struct {
	objects       [][]byte // by number, each from "1 0 obj" to "endobj"
	order         []int    // the numbers as they follow each other
	info, catalog int
	id            string // in hexadecimal; empty for a file without one
	err           error
}

var errNotAsExpected = errors.New("gofpdf has written a file that cannot be completed")

// takeApart goes by the cross-reference table.
func takeApart(pdf []byte) *file {
	const entry, digits = len("0000000000 65535 f \n"), 10
	table := bytes.LastIndex(pdf, []byte("\nxref\n")) + 1
	f := &file{}
	var offsets []int
	for line := range bytes.Lines(pdf[table:]) {
		if len(line) == entry {
			offset, _ := strconv.Atoi(string(line[:digits])) // they are gofpdf's own
			f.order = append(f.order, len(offsets))
			offsets = append(offsets, offset)
		}
	}
	slices.SortFunc(f.order, func(a, b int) int { return offsets[a] - offsets[b] })
	f.objects = make([][]byte, len(offsets))
	end := table
	for _, number := range slices.Backward(f.order) {
		f.objects[number] = pdf[offsets[number]:end]
		end = offsets[number]
	}
	f.catalog = len(offsets) - 1
	f.info = f.catalog - 1
	return f
}

// replace changes, in one object, the text that starts with from and ends before the next upTo.
func (f *file) replace(object int, from, upTo, with string) {
	before, after, hasStart := bytes.Cut(f.objects[object], []byte(from))
	length := bytes.Index(after, []byte(upTo))
	if !hasStart || length < 0 {
		f.err = errNotAsExpected
		return
	}
	f.objects[object] = slices.Concat(before, []byte(with), after[length:])
}

// add appends an object, and returns the reference to it.
func (f *file) add(body string) string {
	number := len(f.objects)
	f.objects = append(f.objects, fmt.Appendf(nil, "%d 0 obj\n%s\nendobj\n", number, body))
	f.order = append(f.order, number)
	return strconv.Itoa(number) + " 0 R"
}

// addStream takes the entries of its dictionary, without the length.
func (f *file) addStream(entries string, content []byte) string {
	return f.add(fmt.Sprintf("<<%s /Length %d>>\nstream\n%s\nendstream", entries, len(content), content))
}

// bytes puts the file together, with a new cross-reference table.
func (f *file) bytes() ([]byte, error) {
	const roomForEntry, roomForTrailer = 20, 256
	offsets := make([]int, len(f.objects))
	table := 0
	for _, number := range f.order {
		offsets[number] = table
		table += len(f.objects[number])
	}
	out := make([]byte, 0, table+roomForEntry*len(offsets)+roomForTrailer)
	for _, number := range f.order {
		out = append(out, f.objects[number]...)
	}
	out = fmt.Appendf(out, "xref\n0 %d\n0000000000 65535 f \n", len(offsets))
	for _, offset := range offsets[1:] {
		out = fmt.Appendf(out, "%010d 00000 n \n", offset)
	}
	out = fmt.Appendf(out, "trailer\n<<\n/Size %d\n/Root %d 0 R\n/Info %d 0 R\n", len(offsets), f.catalog, f.info)
	if f.id != "" {
		out = fmt.Appendf(out, "/ID [<%s> <%[1]s>]\n", f.id)
	}
	return fmt.Appendf(out, ">>\nstartxref\n%d\n%%%%EOF\n", table), f.err
}
