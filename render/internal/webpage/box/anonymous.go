package box

import (
	"cmp"
	"slices"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Anonymous boxes: CSS 2.2, §9.2.1.1 and §17.2.1.

// filled gives a box its children. An inline box is split around the blocks in it.
func (b *Builder) filled(parent *Box, children []*Box) (boxes []*Box) {
	if parent.Kind != Inline {
		b.adopt(parent, children)
		b.afterWord = false
		return []*Box{parent}
	}
	part := parent
	boxes = append(boxes, part)
	for _, child := range b.withTables(parent, children) {
		if !child.isBlockInFlow() {
			part.Children = append(part.Children, child)
			continue
		}
		child.Link = cmp.Or(child.Link, parent.Link)
		part = b.boxFor(parent.Style, false)
		part.Link = parent.Link
		boxes = append(boxes, child, part)
	}
	return boxes
}

// adopt wraps in anonymous boxes those children that cannot stand in the parent as they are.
func (b *Builder) adopt(parent *Box, children []*Box) {
	isNot := func(kind Kind) func(*Box) bool { return func(child *Box) bool { return child.Kind != kind } }
	switch parent.Kind {
	case Table:
		b.adoptInTable(parent, children)
	case RowGroup:
		parent.Children = b.wrapped(parent, children, isNot(Row), "table-row")
	case Row:
		parent.Children = b.wrapped(parent, children, isNot(Cell), "table-cell")
	case column:
		parent.Children = slices.DeleteFunc(children, isNot(column))
	case Flex, Grid:
		parent.Children = b.wrapped(parent, children, func(child *Box) bool { return child.IsInline }, "block")
		slices.SortStableFunc(parent.Children, func(a, b *Box) int { return a.Order - b.Order })
	default:
		parent.Children = b.withTables(parent, children)
		parent.HasLines = !slices.ContainsFunc(parent.Children, (*Box).isBlockInFlow) && hasInline(parent.Children)
		if !parent.HasLines {
			parent.Children = b.wrapped(parent, parent.Children, func(child *Box) bool { return !child.isBlockInFlow() }, "block")
		}
	}
}

func hasInline(boxes []*Box) bool {
	return slices.ContainsFunc(boxes, func(b *Box) bool { return b.IsInline && !b.isBlank() })
}

// wrapped puts each run of children that are misfits into one anonymous box. White space alone gets none.
func (b *Builder) wrapped(parent *Box, children []*Box, isMisfit func(*Box) bool, display string) (fitting []*Box) {
	for len(children) > 0 {
		end := slices.IndexFunc(children, func(child *Box) bool { return !isMisfit(child) })
		switch end {
		case 0:
			fitting = append(fitting, children[0])
			children = children[1:]
			continue
		case -1:
			end = len(children)
		}
		run := children[:end:end]
		children = children[end:]
		if !hasInline(run) && (display == "block" || !slices.ContainsFunc(run, func(child *Box) bool { return !child.IsInline })) {
			fitting = append(fitting, slices.DeleteFunc(run, (*Box).isBlank)...)
			continue
		}
		wrapper := b.boxFor(b.Cascade.Anonymous(parent.Style, display), false)
		b.adopt(wrapper, run)
		fitting = append(fitting, wrapper)
	}
	return fitting
}

// withTables makes a table around parts of one that stand alone.
func (b *Builder) withTables(parent *Box, children []*Box) []*Box {
	isPart := func(child *Box) bool { return child.Kind > Table || child.isCaption() }
	if !slices.ContainsFunc(children, isPart) {
		return children
	}
	var kept []*Box
	for i, child := range children {
		isBetweenParts := i > 0 && i+1 < len(children) && isPart(children[i-1]) && isPart(children[i+1])
		if !isBetweenParts || !child.isBlank() {
			kept = append(kept, child)
		}
	}
	return b.wrapped(parent, kept, isPart, "table")
}

func (b *Box) isCaption() bool { return b.Kind == Block && b.Display == "table-caption" }

// adoptInTable also puts the first header at the top, and the first footer at the bottom.
func (b *Builder) adoptInTable(table *Box, children []*Box) {
	isLoose := func(child *Box) bool { return child.Kind != RowGroup && child.Kind != column && !child.isCaption() }
	var header, body, footer []*Box
	for _, child := range b.wrapped(table, children, isLoose, "table-row-group") {
		switch {
		case child.Kind == column:
			table.addColumns(child)
		case child.Display == "table-header-group" && header == nil:
			header = []*Box{child}
		case child.Display == "table-footer-group" && footer == nil:
			footer = []*Box{child}
		default:
			body = append(body, child)
		}
	}
	table.Children = slices.Concat(header, body, footer)
}

func (b *Box) addColumns(group *Box) {
	for _, child := range group.Children {
		b.addColumns(child)
	}
	if len(group.Children) == 0 && len(b.Columns) < limit.HTMLColumns {
		b.Columns = append(b.Columns, slices.Repeat([]*style.Style{group.Style}, group.ColumnSpan)...)
	}
}
