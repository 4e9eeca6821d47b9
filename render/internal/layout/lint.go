package layout

import "strings"

// Masked stands for each byte of a template's own syntax in the text given to Lint.
const Masked = "\x00"

// Lint checks the markup of a template that has not been run, so it sees every
// branch. It leaves the pairing of tags to Parse, since branches may share it.
// It also takes finished markup.
func Lint(markup string, columns int) (problems []*Problem) {
	report := func(problem *Problem) { problems = append(problems, problem) }
	var rows []openRow
	tableRows := -1 // only the first row of a table sets its widths
	s := &scanner{source: markup}
	for {
		t, fatal := s.next()
		switch {
		case fatal != nil:
			if !strings.Contains(markup[fatal.Offset:min(len(markup), s.at+2)], Masked) {
				report(fatal)
			}
			continue
		case t.kind == endOfInput:
			return problems
		case t.kind == openToken:
			isComputed := strings.Contains(markup[t.offset:s.at], Masked)
			vet(&t, report)
			if len(rows) > 0 && t.text == "col" {
				rows[len(rows)-1].add(&t, isComputed)
			}
			if t.text == "row" && !t.empty {
				rows = append(rows, openRow{offset: t.offset, gap: t.number("gap", 0), varies: tableRows > 0})
			}
			if t.text == "table" || t.text == "row" && tableRows >= 0 {
				tableRows++
			}
		case t.kind == closeToken && t.text == "table":
			tableRows = -1
		case len(rows) == 0:
		case t.kind == closeToken && t.text == "row":
			if problem := rows[len(rows)-1].check(columns); problem != nil {
				report(problem)
			}
			rows = rows[:len(rows)-1]
		case t.kind == closeToken && t.text == "col":
			rows[len(rows)-1].inCell = false
		case !rows[len(rows)-1].inCell && strings.Contains(t.text, Masked):
			rows[len(rows)-1].varies = true
		}
	}
}

// DefaultColumns returns the number of characters on a line of a paper size.
func DefaultColumns(paper string) int {
	switch paper {
	case "58mm":
		return 32
	case "a4", "letter":
		return 80
	}
	return 48
}

// DeclaredColumns returns the width that markup is written for.
func DeclaredColumns(markup string) int {
	for s := (&scanner{source: markup}); ; {
		switch t, fatal := s.next(); {
		case fatal != nil || t.kind == endOfInput:
			return DefaultColumns("")
		case t.kind == openToken:
			vet(&t, func(*Problem) {})
			return t.number("paper-width", DefaultColumns(t.get("paper")))
		}
	}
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
	r.inCell, r.varies = !col.empty, r.varies || isComputed
	switch cell := col.cell(); cell.Sizing {
	case Characters:
		r.characters += cell.Width
	case Percent:
		r.percent += cell.Width
	default:
		r.characters++
	}
}

func (r *openRow) check(columns int) *Problem {
	gaps := r.gap * max(0, r.cells-1)
	if width := r.characters + gaps + r.percent*(columns-gaps)/100; width > columns && !r.varies {
		return problemAt(r.offset, "the row is %d characters wide, and the paper %d", width, columns)
	}
	return nil
}
