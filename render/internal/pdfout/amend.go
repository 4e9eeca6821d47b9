package pdfout

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// The numbers that gofpdf gives its objects. The last two count from the end.
const (
	pagesObject     = 1
	resourcesObject = 2
	infoObject      = -2
	catalogObject   = -1
)

// pageObject returns the number of a page, counted from 0. Its content has the next.
func pageObject(page int) int { return 3 + 2*page }

// edit says what gofpdf cannot. In one object it replaces the text that starts
// with from and ends before the next upTo.
type edit struct {
	object           int
	from, upTo, with string
}

var errNotAsExpected = errors.New("gofpdf has written a file that cannot be completed")

// amend returns gofpdf's file after some edits, with its cross-reference table put right.
func amend(pdf []byte, edits []edit) ([]byte, error) {
	table, offsets := crossReferences(pdf)
	type splice struct {
		start, end int
		with       string
	}
	var splices []splice
	for _, e := range edits {
		object := offsets[(e.object+len(offsets))%len(offsets)]
		before, after, hasStart := bytes.Cut(pdf[object:table], []byte(e.from))
		length := bytes.Index(after, []byte(e.upTo))
		if !hasStart || length < 0 {
			return nil, errNotAsExpected
		}
		start := object + len(before)
		splices = append(splices, splice{start, start + len(e.from) + length, e.with})
	}
	slices.SortFunc(splices, func(a, b splice) int { return a.start - b.start })

	const roomForEdits = 256
	out := make([]byte, 0, len(pdf)+roomForEdits*len(edits))
	starts := make([]int, len(splices))
	growth := make([]int, len(splices)+1) // of the file, before each splice and after the last
	copied := 0
	for i, s := range splices {
		out = append(append(out, pdf[copied:s.start]...), s.with...)
		copied = s.end
		starts[i] = s.start
		growth[i+1] = len(out) - copied
	}
	out = append(out, pdf[copied:table]...)

	newTable := len(out)
	out = fmt.Appendf(out, "xref\n0 %d\n0000000000 65535 f \n", len(offsets))
	for _, offset := range offsets[1:] {
		earlier, _ := slices.BinarySearch(starts, offset)
		out = fmt.Appendf(out, "%010d 00000 n \n", offset+growth[earlier])
	}
	trailer := pdf[bytes.LastIndex(pdf, []byte("trailer\n")):bytes.LastIndex(pdf, []byte("startxref\n"))]
	return fmt.Appendf(out, "%sstartxref\n%d\n%%%%EOF\n", trailer, newTable), nil
}

// crossReferences returns where the table of gofpdf's file starts, and where each object does.
func crossReferences(pdf []byte) (table int, offsets []int) {
	const entry, digits = len("0000000000 65535 f \n"), 10
	table = bytes.LastIndex(pdf, []byte("\nxref\n")) + 1
	for line := range bytes.Lines(pdf[table:]) {
		if len(line) == entry {
			offset, _ := strconv.Atoi(string(line[:digits])) // they are gofpdf's own
			offsets = append(offsets, offset)
		}
	}
	return table, offsets
}
