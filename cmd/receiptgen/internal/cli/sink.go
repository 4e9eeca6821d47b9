package cli

import (
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/render/printer"
)

// sink is where the receipts of a run go.
type sink interface {
	// prepare renders one receipt. It runs on many cores at once.
	prepare(r *result) error
	// put takes the receipts in input order. An error stops the run; one in r.Err fails that order only.
	put(r *result) error
	// finish keeps or drops an unfinished file, and says what was written.
	finish(keep bool) (where string, err error)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != "" && os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir()
}

func (a *app) newSink(run *run, f *renderFlags, target *printer.Printer, progress *progress) (sink, error) {
	isOneFile := len(run.inputs) == 0 || len(run.inputs) == 1 && !isFolder(run.inputs[0])
	switch format := run.pipeline.Format(); {
	case f.name != "" && (target != nil || f.output != "" && !isFolder(f.output)):
		return nil, usagef("--name names the files of a folder, so it goes with -o DIR/ or with no output")
	case target != nil:
		return newPrinterSink(run, target, progress)
	case isFolder(f.output) || f.output == "" && (format.Binary || f.name != ""):
		return newFolderSink(run, f.output, f.name)
	case f.output == "-" && format.Binary && isTerminal(a.stdout):
		return nil, usagef("%s is not written to a terminal; name a file with -o, or pipe it on", format.Name)
	case f.output == "" || f.output == "-":
		a.writesStdout = true
		return newStreamSink(run, a.stdout, isOneFile)
	}
	return newFileSink(run, f.output, isOneFile)
}

func indentJSON(line []byte) []byte { return append(jsontree.Indent(line), '\n') }

// streamSink writes all receipts as one document, or as JSON a line each.
type streamSink struct {
	*run
	w         io.Writer
	document  *pipeline.Document // nil for JSON
	mayIndent bool
}

func newStreamSink(run *run, w io.Writer, mayIndent bool) (s *streamSink, err error) {
	s = &streamSink{run: run, w: w, mayIndent: mayIndent}
	if run.pipeline.Options.Format != pipeline.JSON {
		s.document, err = run.pipeline.NewDocument(run.ctx, w)
	}
	return s, err
}

func (s *streamSink) prepare(r *result) (err error) {
	if s.document == nil {
		r.Receipt, err = s.pipeline.Render(s.ctx, r.Data)
		return err
	}
	r.parts, err = s.document.Prepare(r.Data)
	return err
}

func (s *streamSink) put(r *result) error {
	if s.document != nil {
		warnings, err := s.document.Append(r.parts)
		r.Warnings = slices.Concat(r.Data.Warnings, warnings)
		return err
	}
	if s.mayIndent && r.Alone() && !r.Listed {
		r.Output = indentJSON(r.Output)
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
	file     *atomicfile.File
	path     string
	replaces bool
}

func newFileSink(run *run, path string, isOneFile bool) (sink, error) {
	exists, err := run.checkOutput(path)
	if err != nil {
		return nil, err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	stream, err := newStreamSink(run, file, isOneFile && filepath.Ext(path) == ".json")
	if err != nil {
		file.Abort()
		return nil, err
	}
	return &fileSink{streamSink: stream, file: file, path: path, replaces: exists && !file.Appends()}, nil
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
	if s.replaces {
		return "wrote " + s.path + replacing(1), nil
	}
	return "wrote " + s.path, nil
}

func replacing(files int) string {
	if files == 0 {
		return ""
	}
	return " (replaced " + plural(files, "file") + ")"
}
