package cli

import (
	"cmp"
	"context"
	"fmt"
	"hash/maphash"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

// sink is where the receipts of a run go.
type sink interface {
	// prepare renders one receipt. It runs on many cores at once.
	prepare(r *result) error
	// put takes the receipts in input order.
	put(r *result) error
	// finish keeps or drops an unfinished file, and says what was written.
	finish(keep bool) (where string, err error)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != "" && os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir()
}

func (a *app) newSink(ctx context.Context, p *pipeline.Pipeline, output string, target *printer.Printer, inputs []string) (sink, error) {
	isOneFile := len(inputs) == 0 || len(inputs) == 1 && !isFolder(inputs[0])
	switch format := p.Format(); {
	case target != nil:
		return &printerSink{whole: whole{p}, ctx: ctx, printer: target}, nil
	case output == "" && format.Binary:
		return &folderSink{whole: whole{p}, namedAfterInput: true}, nil
	case output == "-" && format.Binary && isTerminal(a.stdout):
		return nil, usagef("%s is not written to a terminal; name a file with -o, or pipe it on", format.Name)
	case output == "" || output == "-":
		a.writesStdout = true
		return newStreamSink(p, a.stdout, isOneFile)
	case isFolder(output):
		return &folderSink{whole: whole{p}, dir: output}, nil
	}
	existing, _ := os.Stat(output) // a new file is none of the inputs
	for _, path := range inputs {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, existing) {
			return nil, usagef("%s is an input, and would be overwritten", output)
		}
	}
	file, err := atomicfile.Create(output)
	if err != nil {
		return nil, err
	}
	stream, err := newStreamSink(p, file, isOneFile && filepath.Ext(output) == ".json")
	if err != nil {
		file.Abort()
		return nil, err
	}
	return &fileSink{streamSink: stream, file: file, path: output}, nil
}

// whole renders each receipt as a file of its own.
type whole struct{ pipeline *pipeline.Pipeline }

func (w whole) prepare(r *result) (err error) {
	r.Receipt, err = w.pipeline.Render(r.Receipt.Data)
	return err
}

func indentJSON(r *result) { r.Output = append(jsontree.Indent(r.Output), '\n') }

// streamSink writes all receipts as one document, or as JSON a line each.
type streamSink struct {
	whole
	w         io.Writer
	document  *render.Document // nil for JSON
	mayIndent bool
}

func newStreamSink(p *pipeline.Pipeline, w io.Writer, mayIndent bool) (s *streamSink, err error) {
	s = &streamSink{whole: whole{p}, w: w, mayIndent: mayIndent}
	if p.Options.Format != pipeline.JSON {
		s.document, err = p.NewDocument(w)
	}
	return s, err
}

func (s *streamSink) prepare(r *result) (err error) {
	if s.document == nil {
		return s.whole.prepare(r)
	}
	r.part, err = s.document.Prepare(r.Receipt.Data)
	return err
}

func (s *streamSink) put(r *result) error {
	if s.document != nil {
		err := s.document.Append(r.part)
		r.Warnings = slices.Concat(r.Receipt.Data.Warnings, r.part.Warnings)
		return err
	}
	if s.mayIndent && r.Alone() && !r.Listed {
		indentJSON(r)
	}
	_, err := s.w.Write(r.Output)
	return err
}

func (s *streamSink) finish(keep bool) (string, error) {
	if s.document == nil || !keep {
		return "", nil
	}
	return "", s.document.Close()
}

// fileSink is a streamSink into a file that appears when the run is over.
type fileSink struct {
	*streamSink
	file *atomicfile.File
	path string
}

func (s *fileSink) finish(keep bool) (string, error) {
	_, err := s.streamSink.finish(keep)
	if err != nil || !keep {
		s.file.Abort()
		return "", err
	}
	if err := s.file.Commit(); err != nil {
		return "", err
	}
	return "wrote " + s.path, nil
}

// folderSink writes a file for each receipt.
type folderSink struct {
	whole
	dir             string
	namedAfterInput bool
	// uses counts each name by its hash, which keeps a million of them small.
	uses  map[uint64]uint32
	seed  maphash.Seed
	last  string
	count int
}

func (s *folderSink) put(r *result) error {
	if s.uses == nil {
		s.uses, s.seed = map[uint64]uint32{}, maphash.MakeSeed()
		if err := os.MkdirAll(cmp.Or(s.dir, "."), 0o777); err != nil {
			return err
		}
	}
	stem, extension := pipeline.FileStem(r.Receipt.Data.Order.Number), s.pipeline.Format().Extension
	if base := filepath.Base(r.File); s.namedAfterInput && r.Alone() && r.File != input.Stdin && filepath.Ext(base) != extension {
		stem = strings.TrimSuffix(base, filepath.Ext(base))
	}
	if s.pipeline.Options.Format == pipeline.JSON {
		indentJSON(r)
	}
	path := filepath.Join(s.dir, s.unique(stem)+extension)
	if err := atomicfile.Write(path, r.Output); err != nil {
		return err
	}
	s.last, s.count = path, s.count+1
	return nil
}

// unique numbers a name that the run has used. Letter case does not count, as on many file systems.
func (s *folderSink) unique(stem string) string {
	key := func(name string) uint64 { return maphash.String(s.seed, strings.ToLower(name)) }
	name := stem
	for s.uses[key(name)] > 0 {
		s.uses[key(stem)]++
		name = fmt.Sprintf("%s-%d", stem, s.uses[key(stem)])
	}
	s.uses[key(name)] = 1
	return name
}

func (s *folderSink) finish(bool) (string, error) {
	switch s.count {
	case 0:
		return "", nil
	case 1:
		return "wrote " + s.last, nil
	}
	return "wrote them to " + cmp.Or(s.dir, "the current folder"), nil
}

type printerSink struct {
	whole
	ctx     context.Context
	printer *printer.Printer
	sent    bool
}

func (s *printerSink) put(r *result) error {
	confirmed, err := s.printer.Send(s.ctx, r.Output)
	if err != nil {
		return r.Explain(fmt.Errorf("%w; it is not sent again, and nor is any order after it", err))
	}
	if s.sent = true; !confirmed {
		r.Warnings = append(r.Warnings, printer.Unconfirmed)
	}
	return nil
}

func (s *printerSink) finish(bool) (string, error) {
	if !s.sent {
		return "", nil
	}
	return "sent to the printer", nil
}
