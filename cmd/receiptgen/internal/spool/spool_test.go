package spool

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func open(t *testing.T, dir string, limits Limits) *Spool {
	t.Helper()
	s := must.Get(Open(dir, limits))
	t.Cleanup(func() { _ = s.Close() })
	return s
}

// The fixture is a spool of format 1 after a crash: order 11 is printed but
// still queued, and the ledger's last line is cut short.
func TestASpoolOfVersion1Opens(t *testing.T) {
	dir := t.TempDir()
	must.Do(os.CopyFS(dir, os.DirFS("testdata/version-1")))
	s := open(t, dir, DefaultLimits)
	for id, want := range map[int64]bool{10: false, 11: false, 12: false, 1: true} {
		if got := must.Get(s.Add(id, []byte("new"))); got != want {
			t.Errorf("order %d added: %v, want %v", id, got, want)
		}
	}
	for _, want := range []string{`{"id":12}`, `{"id":9}`, "new"} {
		job, _ := s.Next(t.Context())
		if got := strings.TrimSpace(string(must.Get(s.Read(job)))); got != want {
			t.Errorf("the next job is %s, want %s", got, want)
		}
		must.Do(s.Done(job))
	}
	if queued, failed := s.Depth(); queued != 0 || failed != 1 {
		t.Errorf("%d queued and %d set aside", queued, failed)
	}
}

func TestItDoesNotGrowWithoutEnd(t *testing.T) {
	dir, limits := t.TempDir(), Limits{Queued: 2, Failed: 2, Remembered: 3}
	s := open(t, dir, limits)
	for id := int64(1); id <= 20; id++ {
		must.Get(s.Add(id, nil))
		if job, _ := s.Next(t.Context()); id%2 == 0 {
			must.Do(s.Done(job))
		} else {
			must.Get(s.SetAside(job, errors.New("why")))
		}
	}
	must.Do(s.Close())
	s = open(t, dir, limits)
	if ledger, failed := must.Get(os.ReadFile(filepath.Join(dir, "printed"))), must.Get(os.ReadDir(filepath.Join(dir, failedDir))); string(ledger) != "16\n18\n20\n" || len(failed) != 4 {
		t.Errorf("the ledger is %q, and %d files are set aside", ledger, len(failed))
	}
	if must.Get(s.Add(20, nil)) || !must.Get(s.Add(19, nil)) || !must.Get(s.Add(21, nil)) {
		t.Error("a printed order was queued again, or one that was set aside was not")
	}
	if _, err := s.Add(22, nil); !errors.Is(err, ErrFull) {
		t.Errorf("a full queue gives %v", err)
	}
}

func TestItRefusesASecondUserAndALaterFormat(t *testing.T) {
	dir := t.TempDir()
	open(t, dir, DefaultLimits)
	if _, err := Open(dir, DefaultLimits); err == nil || !strings.Contains(err.Error(), "another receiptgen") {
		t.Errorf("a second user gets %v", err)
	}
	must.Do(os.WriteFile(filepath.Join(dir, versionFile), []byte("receiptgen spool 2\n"), 0o600))
	if _, err := Open(dir, DefaultLimits); err == nil || !strings.Contains(err.Error(), "use a newer one") {
		t.Errorf("a later format gives %v", err)
	}
}
