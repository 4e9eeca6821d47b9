// Package output takes the receipts of a run to where they go: a stream, a file,
// a folder or a printer. It never overwrites a file that the run reads.
package output

import (
	"bytes"
	"context"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// Run is one use of the main command.
type Run struct {
	Renderer receiptgen.Renderer
	// TemplateNames has the name or the path of each of the renderer's Templates.
	TemplateNames []string
	Guard         *Guard
}

// Result is one order on its way out.
type Result struct {
	orderfile.Document
	Receipt  *receipt.Data
	Warnings []string
	Skipped  Skip

	// Each kind of Sink prepares one of these.
	output []byte
	part   *receiptgen.Part
	files  []file
}

// Sink is where the receipts of a run go.
type Sink interface {
	// Prepare renders one receipt. It runs on many cores at once.
	Prepare(ctx context.Context, r *Result) error
	// Put takes the receipts in input order. An error stops the run; one in r.Err fails that order only.
	Put(ctx context.Context, r *Result) error
	// Finish keeps or drops an unfinished file, and says what was written.
	Finish(result Ending) (where string, err error)
}

// Ending says how much of what was asked for a run has made.
type Ending uint8

// The endings.
const (
	Nothing Ending = iota // or it was interrupted
	Part                  // some orders failed
	Whole
)

// renderAlone gives a result an output of its own.
func (run *Run) renderAlone(ctx context.Context, r *Result) (err error) {
	var out bytes.Buffer
	r.Warnings, err = run.Renderer.RenderData(ctx, &out, r.Receipt)
	r.output = out.Bytes()
	return err
}

// IsBinary reports whether a format is of no use at a terminal.
func IsBinary(format render.Format) bool {
	return format != render.Text && format != render.HTML && format != render.JSON
}

func indentJSON(line []byte) []byte { return append(jsontree.Indent(line), '\n') }

func replacing(files int) string {
	if files == 0 {
		return ""
	}
	return " (replaced " + plaintext.Plural(files, "file") + ")"
}
