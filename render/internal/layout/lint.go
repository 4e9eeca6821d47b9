package layout

import (
	"cmp"
	"iter"
	"strings"
)

// Masked stands for each byte of a template's own syntax in the text given to Lint.
const Masked = "\x00"

type linter struct {
	scanner
	report  Reporter
	columns int
	rows    []openRow
	// tableRows counts the rows of the open table, of which only the first sets its widths. It is -1 outside one.
	tableRows int
}

// Lint checks the markup of a template that has not been run, so it sees every
// branch. It leaves the pairing of tags to Parse, since branches may share it.
// It also takes finished markup.
func Lint(markup string, columns int, report Reporter) {
	l := &linter{scanner: scanner{source: markup}, report: report, columns: columns, tableRows: -1}
	for t := l.next(); t.kind != endOfInput; t = l.next() {
		switch t.kind {
		case badToken:
			if !strings.Contains(markup[t.offset:min(len(markup), l.at+2)], Masked) {
				report(t.offset, "%s", t.text)
			}
		case openToken:
			l.open(&t)
		default:
			l.within(&t)
		}
	}
}

func (l *linter) open(t *token) {
	isComputed := strings.Contains(l.source[t.offset:l.at], Masked)
	vet(t, l.report)
	if len(l.rows) > 0 && t.text == "col" {
		l.rows[len(l.rows)-1].add(t, isComputed)
	}
	if t.text == "row" && !t.empty {
		l.rows = append(l.rows, openRow{offset: t.offset, gap: t.number("gap", 0), varies: l.tableRows > 0})
	}
	if t.text == "table" || t.text == "row" && l.tableRows >= 0 {
		l.tableRows++
	}
}

// within follows text and closing tags.
func (l *linter) within(t *token) {
	if t.kind == closeToken && t.text == "table" {
		l.tableRows = -1
	}
	if len(l.rows) == 0 {
		return
	}
	switch row := &l.rows[len(l.rows)-1]; {
	case t.kind == closeToken && t.text == "row":
		if width := row.width(l.columns); width > l.columns && !row.varies {
			l.report(row.offset, "the row is %d characters wide, and the paper %d", width, l.columns)
		}
		l.rows = l.rows[:len(l.rows)-1]
	case t.kind == closeToken && t.text == "col":
		row.inCell = false
	case !row.inCell && strings.Contains(t.text, Masked):
		row.varies = true
	}
}

// DeclaredColumns returns the width that markup is written for, or 0 where it has no root.
func DeclaredColumns(markup string) int {
	s := &scanner{source: markup}
	for t := s.next(); t.kind != endOfInput && t.kind != badToken; t = s.next() {
		if t.kind == openToken && t.text == "receipt" {
			vet(&t, func(int, string, ...any) {})
			return t.number("paper-width", cmp.Or(t.paper(), Roll80).Columns())
		}
	}
	return 0
}

type openRow struct {
	offset, gap         int
	cells               int
	characters, percent int
	inCell              bool
	varies              bool // the template chooses its cells
}

func (r *openRow) add(col *token, isComputed bool) {
	r.cells++
	r.inCell = !col.empty
	r.varies = r.varies || isComputed
	switch cell := col.cell(); cell.Sizing {
	case Characters:
		r.characters += cell.Width
	case Percent:
		r.percent += cell.Width
	default:
		r.characters++
	}
}

func (r *openRow) width(columns int) int {
	gaps := r.gap * max(0, r.cells-1)
	return r.characters + gaps + r.percent*(columns-gaps)/100
}

// Tag is an opening tag of markup.
type Tag struct {
	Offset     int
	Name       string
	Attributes map[string]string
}

// Tags yields those of a template that has not been run.
func Tags(markup string) iter.Seq[Tag] {
	return func(yield func(Tag) bool) {
		s := &scanner{source: markup}
		for t := s.next(); t.kind != endOfInput; t = s.next() {
			tag := Tag{t.offset, t.text, map[string]string{}}
			for _, a := range t.attributes {
				tag.Attributes[a.name] = a.value
			}
			if t.kind == openToken && !yield(tag) {
				return
			}
		}
	}
}
