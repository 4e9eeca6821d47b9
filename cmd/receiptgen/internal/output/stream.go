package output

import (
	"context"
	"io"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/render"
)

// ToStream writes all receipts as one document, or as JSON a line each. With
// mayIndent, the JSON of an order that is alone in its file is indented.
func (run *Run) ToStream(ctx context.Context, w io.Writer, mayIndent bool) (Sink, error) {
	if run.Renderer.Format() == render.JSON {
		return &jsonSink{Run: run, w: w, mayIndent: mayIndent}, nil
	}
	document, err := run.Renderer.NewDocument(ctx, w)
	return &documentSink{document}, err
}

type documentSink struct{ document *receiptgen.Document }

func (s *documentSink) Prepare(_ context.Context, r *Result) (err error) {
	r.part, err = s.document.Prepare(r.Receipt)
	return err
}

func (s *documentSink) Put(_ context.Context, r *Result) (err error) {
	r.Warnings, err = s.document.Append(r.part)
	return err
}

func (s *documentSink) Finish(result Ending) (string, error) {
	if result == Nothing {
		return "", nil
	}
	return "", s.document.Close()
}

type jsonSink struct {
	*Run
	w         io.Writer
	mayIndent bool
}

func (s *jsonSink) Prepare(ctx context.Context, r *Result) error { return s.renderAlone(ctx, r) }

func (s *jsonSink) Put(_ context.Context, r *Result) error {
	if s.mayIndent && r.Alone() && !r.Listed {
		r.output = indentJSON(r.output)
	}
	_, err := s.w.Write(r.output)
	return err
}

func (*jsonSink) Finish(Ending) (string, error) { return "", nil }
