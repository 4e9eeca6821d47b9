// Package atomicfile writes files that appear whole or not at all.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// TempPrefix starts the name of a file that is not finished.
const TempPrefix = ".receiptgen-"

// File is a file under way. Either Commit or Abort must end it.
type File struct {
	durable   bool // Commit waits until the file would survive a power cut
	file      *os.File
	name      string // as given
	finalPath string // empty for a device or a pipe, which is written directly
}

// Create starts a file that will replace path.
func Create(path string) (*File, error) {
	f := &File{name: path, finalPath: path}
	var mode fs.FileMode = 0o666
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		f.finalPath = ""
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
		return f, f.explain(err)
	default:
		mode = info.Mode().Perm()
		if target, err := filepath.EvalSymlinks(path); err == nil {
			f.finalPath = target
		}
	}
	f.file, err = os.OpenFile(filepath.Join(filepath.Dir(f.finalPath), TempPrefix+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return f, f.explain(err)
}

// explain names the file that was asked for, not the temporary one.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("%s: cannot be written: %w", f.name, err)
}

func (f *File) Write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, f.explain(err)
}

// Commit puts the file in place, or removes it if that fails.
func (f *File) Commit() (err error) {
	if f.finalPath == "" {
		return f.explain(f.file.Close())
	}
	if f.durable {
		err = f.file.Sync()
	}
	if err = cmp.Or(err, f.file.Close()); err == nil {
		err = os.Rename(f.file.Name(), f.finalPath)
	}
	if err != nil {
		f.Abort()
	} else if f.durable {
		err = syncDir(filepath.Dir(f.finalPath))
	}
	return f.explain(err)
}

// Abort leaves path as it was.
func (f *File) Abort() {
	_ = f.file.Close() // its content is not wanted
	if f.finalPath != "" {
		_ = os.Remove(f.file.Name()) // nothing more can be done
	}
}

// Write replaces a file in one step.
func Write(path string, data []byte) error { return write(path, data, false) }

// WriteDurably is Write, and waits for the disk.
func WriteDurably(path string, data []byte) error { return write(path, data, true) }

func write(path string, data []byte, durable bool) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	f.durable = durable
	if _, err := f.Write(data); err != nil {
		f.Abort()
		return err
	}
	return f.Commit()
}

// syncDir waits until the names in a folder are on the disk.
func syncDir(path string) error {
	if runtime.GOOS == "windows" { // it cannot open a folder for that
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	defer dir.Close()
	return dir.Sync()
}
