package output

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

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
	return &fileSink{Sink: stream, guard: run.Guard, file: file, path: path, replaces: exists && !file.Appends()}, nil
}

type fileSink struct {
	Sink
	guard    *Guard
	file     *atomicfile.File
	path     string
	replaces bool
}

func (s *fileSink) Finish(result Ending) (string, error) {
	_, err := s.Sink.Finish(result)
	if err != nil || result == Nothing {
		s.file.Abort()
		return "", err
	}
	if result == Part && s.replaces {
		return s.writeBeside()
	}
	if err := s.file.Commit(); err != nil {
		return "", err
	}
	if s.replaces {
		return "wrote " + s.path + replacing(1), nil
	}
	return "wrote " + s.path, nil
}

// writeBeside keeps a whole file from being replaced by a part.
func (s *fileSink) writeBeside() (string, error) {
	extension := filepath.Ext(s.path)
	partial := strings.TrimSuffix(s.path, extension) + ".partial" + extension
	if _, err := s.guard.Check(partial); err != nil {
		s.file.Abort()
		return "", err
	}
	if err := s.file.CommitAs(partial); err != nil {
		return "", err
	}
	return fmt.Sprintf("%s is left as it was; wrote the others to %s", s.path, partial), nil
}
