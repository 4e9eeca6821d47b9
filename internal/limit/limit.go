// Package limit holds every bound on input and templates, so that the manual
// and the code that refuses have one source.
package limit

import (
	"time"
)

// Bounds on one order.
const (
	OrderBytes   = 32 << 20
	OrderLines   = 10_000
	OrderValues  = 4_000_000
	OrderRecords = 500_000 // lists and objects
	ListEntries  = 250_000
	Nesting      = 64
	NumberLength = 40
	Exponent     = 30
)

// Bounds on one run of a template.
const (
	TemplateBytes  = 1 << 20
	OutputBytes    = 64 << 20
	TemplateMemory = 128 << 20
	TemplateTime   = 10 * time.Second
	IncludeDepth   = 32
	Elements       = 1_000_000
	LayoutText     = 4 << 20 // bytes, in which a line break counts LineBreakCost
	LineBreakCost  = 32
)

// Bounds on a picture, read or drawn.
const (
	ImagePixels  = 16_000_000
	RasterPixels = 256_000_000
)

// Bounds on one page of an HTML template that we lay out ourselves.
const (
	HTMLDepth     = 200
	HTMLBoxes     = 500_000
	HTMLSelectors = 10_000
	HTMLColumns   = 1000      // of a table
	HTMLCells     = 2_000_000 // of a table or a grid, with those that are empty or spanned
	HTMLPages     = 5000
	HTMLTime      = 30 * time.Second
)
