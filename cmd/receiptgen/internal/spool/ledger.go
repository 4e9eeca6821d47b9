package spool

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

// ledger is a file with the id of each printed order on a line, oldest first.
type ledger struct {
	path  string
	keep  int
	file  *os.File
	order []int64
	known map[int64]bool
}

func openLedger(path string, keep int) (*ledger, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	l := &ledger{path: path, keep: keep}
	for line := range strings.Lines(string(data)) {
		// A line that a crash cut short could read as another order's id.
		digits, whole := strings.CutSuffix(line, "\n")
		if id, err := strconv.ParseInt(digits, 10, 64); err == nil && whole {
			l.order = append(l.order, id)
		}
	}
	return l, l.compact()
}

func (l *ledger) has(id int64) bool { return l.known[id] }

func (l *ledger) add(id int64) error {
	l.order = append(l.order, id)
	l.known[id] = true
	if l.file == nil || len(l.order) >= 2*l.keep {
		return l.compact()
	}
	_, err := l.file.Write(appendLine(nil, id))
	if err == nil {
		err = atomicfile.SyncFile(l.file)
	}
	if err != nil { // part of a line may be there, so the next add writes the file anew
		return errors.Join(err, l.close())
	}
	return nil
}

func appendLine(out []byte, id int64) []byte { return append(strconv.AppendInt(out, id, 10), '\n') }

// compact writes the file anew with the latest ids only.
func (l *ledger) compact() (err error) {
	l.order = slices.Clone(l.order[max(0, len(l.order)-l.keep):])
	l.known = map[int64]bool{}
	var data []byte
	for _, id := range l.order {
		data = appendLine(data, id)
		l.known[id] = true
	}
	if err := errors.Join(l.close(), atomicfile.WriteDurably(l.path, data)); err != nil {
		return err
	}
	l.file, err = os.OpenFile(l.path, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

func (l *ledger) close() error {
	file := l.file
	if l.file = nil; file == nil {
		return nil
	}
	return file.Close()
}
