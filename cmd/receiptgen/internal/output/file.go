package output

import (
	"context"
	"path/filepath"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

// ToFile is ToStream into a file that appears when the run is over.
func (run *Run) ToFile(ctx context.Context, path string, mayIndent bool) (Sink, error) {
	exists, err := run.Guard.Check(path)
	if err != nil {
		return nil, err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	stream, err := run.ToStream(ctx, file, mayIndent && filepath.Ext(path) == ".json")
	if err != nil {
		file.Abort()
		return nil, err
	}
	return &fileSink{Sink: stream, file: file, path: path, replaces: exists && !file.Appends()}, nil
}

type fileSink struct {
	Sink
	file     *atomicfile.File
	path     string
	replaces bool
}

func (s *fileSink) Finish(keep bool) (string, error) {
	_, err := s.Sink.Finish(keep)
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
