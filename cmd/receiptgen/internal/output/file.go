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
	file, err := run.create(path)
	if err != nil {
		return nil, err
	}
	stream, err := run.ToStream(ctx, file, mayIndent && filepath.Ext(path) == ".json")
	if err != nil {
		file.Abort()
		return nil, err
	}
	return &fileSink{stream, file}, nil
}

// WriteFile writes a finished result as ToFile would, and says where.
func (run *Run) WriteFile(path string, content []byte, result Ending) (where string, err error) {
	file, err := run.create(path)
	if err != nil {
		return "", err
	}
	_, err = file.Write(content)
	return file.finish(result, err)
}

type fileSink struct {
	Sink
	file *guardedFile
}

func (s *fileSink) Finish(result Ending) (string, error) {
	_, err := s.Sink.Finish(result)
	return s.file.finish(result, err)
}

// guardedFile is an output under way that the guard has allowed.
type guardedFile struct {
	*atomicfile.File
	guard    *Guard
	path     string
	replaces bool
}

func (run *Run) create(path string) (*guardedFile, error) {
	exists, err := run.Guard.Check(path)
	if err != nil {
		return nil, err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	return &guardedFile{File: file, guard: run.Guard, path: path, replaces: exists && !file.Appends()}, nil
}

// finish keeps the file, unless writing it has failed.
func (f *guardedFile) finish(result Ending, err error) (string, error) {
	if err != nil || result == Nothing {
		f.Abort()
		return "", err
	}
	if result == Part && f.replaces {
		return f.writeBeside()
	}
	if err := f.Commit(); err != nil {
		return "", err
	}
	if f.replaces {
		return "wrote " + f.path + replacing(1), nil
	}
	return "wrote " + f.path, nil
}

// writeBeside keeps a whole file from being replaced by a part.
func (f *guardedFile) writeBeside() (string, error) {
	extension := filepath.Ext(f.path)
	partial := strings.TrimSuffix(f.path, extension) + ".partial" + extension
	if _, err := f.guard.Check(partial); err != nil {
		f.Abort()
		return "", err
	}
	if err := f.CommitAs(partial); err != nil {
		return "", err
	}
	return fmt.Sprintf("%s is left as it was; wrote the others to %s", f.path, partial), nil
}
