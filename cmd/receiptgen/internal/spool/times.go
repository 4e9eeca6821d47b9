package spool

import (
	"cmp"
	"os"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

const (
	beganFile    = "began"
	positionFile = "position"
	// unaskedFile holds the time from which a shop that has never answered is to be asked.
	unaskedFile = "unasked"
)

// Began returns when the spool was made.
func (s *Spool) Began() time.Time { return s.began }

// readTimes finds when the spool began. Version 1 did not note that, but wrote its VERSION then.
func (s *Spool) readTimes() {
	s.lastActive = modified(s.path(ledgerFile))
	s.began = cmp.Or(readTime(s.path(beganFile)), modified(s.path(versionFile)))
}

// Position is how far the shop's changes have been read.
type Position struct {
	Shops time.Time // on the shop's clock; zero where that is not known
	Ours  time.Time // no change after this has been read
	// IsRecovered is true where the file was spoilt, so that all since the spool began is read again.
	IsRecovered bool
}

// Position returns where to go on. At first that is when the spool was last in use, so that nothing sold since is missed.
func (s *Spool) Position() Position {
	path := s.path(positionFile)
	if shops := readTime(path); !shops.IsZero() {
		return Position{Shops: shops, Ours: modified(path)}
	}
	if _, err := os.Stat(path); err == nil {
		return Position{Ours: s.rememberedSince(), IsRecovered: true}
	}
	since := cmp.Or(readTime(s.path(unaskedFile)), s.lastActive)
	_ = writeTime(s.path(unaskedFile), since) // it counts only if the server also stops before the shop answers
	return Position{Ours: since}
}

// rememberedSince returns a time from which the ledger has every order that was printed.
func (s *Spool) rememberedSince() time.Time {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.printed.order) < s.limits.Remembered || len(s.jobs[Done]) == 0 {
		return s.began
	}
	return modified(s.orderFile(Done, s.jobs[Done][0]))
}

// SetPosition keeps a time on the shop's clock for the next start.
func (s *Spool) SetPosition(t time.Time) error {
	if err := writeTime(s.path(positionFile), t); err != nil {
		return err
	}
	return os.RemoveAll(s.path(unaskedFile))
}

// modified returns when a file was last written, or now where there is none.
func modified(path string) time.Time {
	if info, err := os.Stat(path); err == nil {
		return info.ModTime()
	}
	return time.Now()
}

// readTime returns the zero time where a file is missing or spoilt.
func readTime(path string) time.Time {
	text, _ := os.ReadFile(path)
	t, _ := time.Parse(time.RFC3339, strings.TrimSpace(string(text)))
	return t
}

func writeTime(path string, t time.Time) error {
	return atomicfile.WriteDurably(path, []byte(t.UTC().Format(time.RFC3339)+"\n"))
}
