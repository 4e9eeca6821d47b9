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
	"strings"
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

// Create starts a file that will replace path, with its mode and owner. A device,
// a pipe, or an open descriptor such as /dev/stdout, is written to and never replaced.
func Create(path string) (*File, error) {
	f := &File{name: path, finalPath: path}
	existing, err := os.Stat(path)
	if err == nil && (!existing.Mode().IsRegular() || isDescriptor(path)) {
		f.finalPath = ""
		f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		return f, f.explain(err)
	}
	var mode fs.FileMode = 0o666
	if target, err := filepath.EvalSymlinks(path); err == nil && existing != nil {
		f.finalPath = target
		mode = existing.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(f.finalPath), TempPrefix+rand.Text())
	f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && existing != nil {
		_ = f.file.Chown(OwnerOf(existing)) // where that is allowed
		_ = f.file.Chmod(mode)              // past the umask; some file systems have no modes
	}
	return f, f.explain(err)
}

// isDescriptor reports whether a path, or a link on the way from it, names a file that is open already.
func isDescriptor(path string) bool {
	const mostLinks = 8
	for range mostLinks {
		absolute, _ := filepath.Abs(path) // without it, there is no such name
		if strings.HasPrefix(absolute, "/dev/fd/") || strings.HasPrefix(absolute, "/dev/std") || strings.HasPrefix(absolute, "/proc/") {
			return true
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return false
}

// Appends reports whether the file is written to directly, and so replaces nothing.
func (f *File) Appends() bool { return f.finalPath == "" }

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
	if f.Appends() {
		return f.explain(f.file.Close())
	}
	if f.durable {
		err = SyncFile(f.file)
	}
	err = cmp.Or(err, f.file.Close())
	if err == nil {
		err = os.Rename(f.file.Name(), f.finalPath)
	}
	if err != nil {
		f.Abort()
	} else if f.durable {
		err = SyncDir(filepath.Dir(f.finalPath))
	}
	return f.explain(err)
}

// CommitAs is Commit under another name on the same disk, and leaves path as it was.
func (f *File) CommitAs(other string) error {
	f.finalPath = other
	return f.Commit()
}

// Abort leaves path as it was.
func (f *File) Abort() {
	_ = f.file.Close() // its content is not wanted
	if !f.Appends() {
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

// SyncDir waits until the names in a folder are on the disk.
func SyncDir(path string) error {
	if runtime.GOOS == "windows" { // it cannot open a folder for that
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	defer dir.Close()
	return SyncFile(dir)
}

// SyncFile waits until a file is on the disk. It is a variable so that a test can see when that is done.
var SyncFile = (*os.File).Sync
