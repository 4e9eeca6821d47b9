package spool

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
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
	for id, want := range map[int64]bool{10: true, 11: true, 12: true, 1: false} {
		if got := s.Knows(id); got != want {
			t.Errorf("order %d is known: %v, want %v", id, got, want)
		}
	}
	must.Do(s.Add(1, []byte("new")))
	for _, want := range []string{`{"id":12}`, `{"id":9}`, "new"} {
		job, _ := s.Next(t.Context())
		if got := strings.TrimSpace(string(must.Get(s.Read(job)))); got != want {
			t.Errorf("the next job is %s, want %s", got, want)
		}
		must.Get(s.Finish(job, Done, ""))
	}
	if counts := s.Counts(); counts[Queued] != 0 || counts[Failed] != 1 {
		t.Errorf("the counts are %v", counts)
	}
}

func TestItDoesNotGrowWithoutEnd(t *testing.T) {
	dir, limits := t.TempDir(), Limits{Queued: 2, Kept: 2, Remembered: 3}
	s := open(t, dir, limits)
	for id := int64(1); id <= 20; id++ {
		must.Do(s.Add(id, nil))
		if job, _ := s.Next(t.Context()); id%2 == 0 {
			must.Get(s.Finish(job, Done, ""))
		} else {
			must.Get(s.Finish(job, Failed, "why"))
		}
	}
	must.Do(s.Close())
	s = open(t, dir, limits)
	if ledger, failed := must.Get(os.ReadFile(filepath.Join(dir, "printed"))), must.Get(os.ReadDir(filepath.Join(dir, string(Failed)))); string(ledger) != "14\n16\n18\n20\n" || len(failed) != 2*10 {
		t.Errorf("the ledger is %q, and %d files are set aside", ledger, len(failed))
	}
	if !s.Knows(20) || s.Knows(19) {
		t.Error("a printed order could be queued again, or one that was set aside could not")
	}
	must.Do(errors.Join(s.Add(19, nil), s.Add(21, nil)))
	if err := s.Add(22, nil); !errors.Is(err, ErrFull) {
		t.Errorf("a full queue gives %v", err)
	}
}

func TestItRefusesASecondUserAndALaterFormat(t *testing.T) {
	dir := t.TempDir()
	open(t, dir, DefaultLimits)
	if _, err := Open(dir, DefaultLimits); err == nil || !strings.Contains(err.Error(), "another receiptgen") {
		t.Errorf("a second user gets %v", err)
	}
	must.Do(os.WriteFile(filepath.Join(dir, versionFile), []byte("receiptgen spool 3\n"), 0o600))
	if _, err := Open(dir, DefaultLimits); err == nil || !strings.Contains(err.Error(), "use a newer one") {
		t.Errorf("a later format gives %v", err)
	}
}

// describe returns each job as "ORDER state".
func describe(dir string) string {
	var jobs []string
	for _, entry := range must.Get(List(dir)) {
		jobs = append(jobs, fmt.Sprintf("%d %s%s", entry.OrderID, entry.State, entry.Kind))
	}
	slices.Sort(jobs)
	return strings.Join(jobs, ", ")
}

func TestWhatACrashLeaves(t *testing.T) {
	for name, c := range map[string]struct {
		before func(*Spool, Job)
		runs   int
		want   string
	}{
		"waiting":              {func(*Spool, Job) {}, 2, "7 queue"},
		"while sending":        {func(s *Spool, job Job) { must.Do(s.Begin(job)) }, 1, "7 unconfirmed"},
		"once while rendering": {func(s *Spool, job Job) { dieRendering(s, job) }, 1, "7 queue"},
		"twice while that":     {func(s *Spool, job Job) { dieRendering(s, job) }, 2, "7 failed"},
		"with a failed ledger": {func(s *Spool, job Job) {
			must.Do(s.Begin(job))
			must.Do(s.printed.add(1))
			must.Do(s.printed.file.Close())
			if _, err := s.Finish(job, Done, ""); err == nil || !s.Knows(7) {
				t.Errorf("a failed ledger gives %v, or lets the order in again", err)
			}
		}, 1, "7 done"},
	} {
		dir := t.TempDir()
		for range c.runs {
			s := open(t, dir, DefaultLimits)
			if !s.Knows(7) {
				must.Do(s.Add(7, nil))
			}
			job, _ := s.Next(t.Context())
			c.before(s, job)
			_ = s.Close() // the ledger may be closed already
		}
		s := open(t, dir, DefaultLimits)
		if got := describe(dir); got != c.want || s.Knows(7) == (c.want == "7 failed") {
			t.Errorf("%s: the spool holds %q, want %q; it knows the order: %v", name, got, c.want, s.Knows(7))
		}
	}
}

// dieRendering leaves the note that a rendering has begun, as a crash does.
func dieRendering(s *Spool, job Job) {
	done := s.Rendering(job)
	note := must.Get(os.ReadFile(s.path(renderingFile)))
	done()
	must.Do(os.WriteFile(s.path(renderingFile), note, 0o600))
}

func TestCommandsWorkWithAndWithoutAServer(t *testing.T) {
	for _, isRunning := range []bool{false, true} {
		dir := t.TempDir()
		s := open(t, dir, DefaultLimits)
		for i, state := range []State{Done, Unconfirmed, Failed, Queued} {
			must.Do(s.Add(int64(i+1), nil))
			job, _ := s.Next(t.Context())
			must.Get(s.Finish(job, state, "why"))
		}
		if isRunning {
			go s.AnswerRequests(t.Context())
		} else {
			must.Do(s.Close())
		}
		must.Do(errors.Join(Change(dir, ReprintJob, 1), Change(dir, RetryJob, 2), Change(dir, DropJob, 4)))
		if got, want := describe(dir), "1 done, 1 queue.copy, 2 queue.retry, 3 failed, 4 dropped"; got != want {
			t.Errorf("running: %v; the spool holds %q, want %q", isRunning, got, want)
		}
		if err := Change(dir, RetryJob, 99); err == nil || !strings.Contains(err.Error(), "99") {
			t.Errorf("an unknown order gives %v", err)
		}
	}
}

func TestAnOrderIsOnTheDiskBeforeItIsAcknowledged(t *testing.T) {
	s := open(t, t.TempDir(), DefaultLimits)
	var synced []string
	atomicfile.SyncFile = func(file *os.File) error {
		name, _, _ := strings.Cut(must.Get(filepath.Rel(s.path("."), file.Name())), atomicfile.TempPrefix)
		synced = append(synced, filepath.ToSlash(name))
		return nil
	}
	defer func() { atomicfile.SyncFile = (*os.File).Sync }()
	expect := func(step string, want ...string) {
		for _, name := range want {
			if !slices.Contains(synced, name) {
				t.Errorf("%s waits for %q, and not for %q", step, synced, name)
			}
		}
		synced = nil
	}
	must.Do(s.Add(7, []byte("{}")))
	expect("Add", "queue/", "queue") // the file under its temporary name, and then its folder
	job, _ := s.Next(t.Context())
	must.Do(s.Begin(job))
	expect("Begin", "sending")
	must.Get(s.Finish(job, Done, ""))
	expect("the first Finish", "", ".") // the ledger, written anew
	must.Do(s.Add(8, []byte("{}")))
	job, _ = s.Next(t.Context())
	must.Get(s.Finish(job, Done, ""))
	expect("Finish", "printed")
}

func TestOnlyAnUnconfirmedOrFailedJobNeedsALook(t *testing.T) {
	for _, state := range states {
		if want := slices.Contains([]State{Unconfirmed, Failed}, state); state.NeedsLook() != want {
			t.Errorf("%s: got %v", state, !want)
		}
	}
}

func TestAStrangersFileInTheQueueIsNoJob(t *testing.T) {
	dir := t.TempDir()
	must.Do(open(t, dir, DefaultLimits).Add(1, []byte("{}")))
	must.Do(os.WriteFile(filepath.Join(dir, string(Queued), "notes.json"), []byte("{}"), 0o600))
	if jobs := must.Get(folder(dir).jobs(Queued)); len(jobs) != 1 {
		t.Errorf("got the jobs %v", jobs)
	}
}
