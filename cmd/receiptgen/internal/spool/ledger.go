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

// ledger is a file with the id of an order on each line, oldest first.
type ledger struct {
	path  string
	keep  int
	file  *os.File
	order []int64
	known map[int64]bool
}

// openLedger writes nothing, so that it works on a full disk.
func openLedger(path string, keep int) (*ledger, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	l := &ledger{path: path, keep: keep, known: map[int64]bool{}}
	for line := range strings.Lines(string(data)) {
		// A line that a crash cut short could read as another order's id.
		digits, whole := strings.CutSuffix(line, "\n")
		if id, err := strconv.ParseInt(digits, 10, 64); err == nil && whole {
			l.order = append(l.order, id)
			l.known[id] = true
		}
	}
	return l, nil
}

func (l *ledger) has(id int64) bool { return l.known[id] }

// add passes over the ids that the ledger has. The first that it takes writes the file anew.
func (l *ledger) add(ids ...int64) error {
	var lines []byte
	for _, id := range ids {
		if !l.known[id] {
			l.order = append(l.order, id)
			l.known[id] = true
			lines = appendLine(lines, id)
		}
	}
	if lines == nil {
		return nil
	}
	if l.file == nil || len(l.order) >= 2*l.keep {
		return l.compact()
	}
	_, err := l.file.Write(lines)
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
	l.file = nil
	if file == nil {
		return nil
	}
	return file.Close()
}
