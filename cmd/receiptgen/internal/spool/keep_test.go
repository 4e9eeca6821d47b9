package spool

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// listed returns each job of a spool as its order, kind and state.
func listed(dir string) string {
	var jobs []string
	for _, entry := range must.Get(List(dir)) {
		jobs = append(jobs, fmt.Sprint(entry.OrderID, entry.Kind, " ", entry.State))
	}
	return strings.Join(jobs, ", ")
}

func put(t *testing.T, s *Spool, id int64, state State) Job {
	t.Helper()
	must.Do(s.Add(id, []byte("order")))
	job := s.find(id, Queued)[0]
	must.Get(s.Finish(job, state, ""))
	return job
}

// The fixture was made by 0.2.0.
func TestASpoolOfVersion2Opens(t *testing.T) {
	dir := t.TempDir()
	must.Do(os.CopyFS(dir, os.DirFS("testdata/version-2")))
	s := open(t, dir, DefaultLimits)
	if got := listed(dir); got != "1 done, 2 failed, 1.copy queue" || !s.Knows(1) || s.Position().Shops.Hour() != 1 || s.Began().Year() != 2026 {
		t.Errorf("it holds %s, from %v", got, s.Position())
	}
}

func TestWhatNeedsALookIsNeverRemovedUnseen(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, Limits{Queued: 9, Kept: 1, Remembered: 99})
	for i, state := range []State{Done, Done, Dropped, Dropped, Unconfirmed, Unconfirmed, Failed, Failed} {
		put(t, s, int64(i+1), state)
	}
	put(t, s, 8, Failed) // a later try takes the place of the earlier
	put(t, s, 7, Queued)
	if got := listed(dir); got != "2 done, 4 dropped, 7 failed, 8 failed, 5 unconfirmed, 6 unconfirmed, 7 queue" {
		t.Errorf("it holds %s", got)
	}
}

func TestEachCommandOnEachState(t *testing.T) {
	for command, want := range map[[2]string]string{
		{"retry", "failed"}: "7.retry queue", {"retry", "unconfirmed"}: "7.retry queue", {"retry", "dropped"}: "7.retry queue",
		{"retry", "queue"}: "in the queue already", {"retry", "done"}: "is not set aside", {"reprint", "done"}: "7 done, 7.copy queue",
		{"reprint", "failed"}: "not among the last", {"drop", "queue"}: "7 dropped", {"drop", "sending"}: "is being printed",
		{"drop", "done"}: "is not queued", {"shred", "done"}: "no action",
		{"confirm", "unconfirmed"}: "7 done", {"confirm", "failed"}: "is not unconfirmed",
	} {
		dir := t.TempDir()
		s := open(t, dir, DefaultLimits)
		put(t, s, 7, State(command[1]))
		err := s.changeEach(Action(command[0]), []int64{7})
		if got := listed(dir); got != want && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v gives %s, %v; want %s", command, got, err, want)
		}
	}
}

func TestACopyThatFailsIsRetriedAsACopy(t *testing.T) {
	for _, keepsOriginal := range []bool{true, false} {
		dir := t.TempDir()
		s := open(t, dir, DefaultLimits)
		original := put(t, s, 7, Done)
		must.Do(s.Do(Request{Action: ReprintJob, OrderID: 7}))
		must.Get(s.Finish(s.find(7, Queued)[0], Failed, ""))
		if !keepsOriginal {
			must.Do(s.remove(original))
		}
		must.Do(s.Do(Request{Action: RetryJob, OrderID: 7}))
		if got := listed(dir); !strings.HasSuffix(got, "7.copy queue") {
			t.Errorf("it holds %s", got)
		}
	}
}

func TestManyOrdersAreChangedThroughTheServerInOneGo(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	put(t, s, 1, Failed)
	put(t, s, 3, Failed)
	go s.AnswerRequests(t.Context())
	if err := Change(dir, DropJob, 1, 2, 3); !strings.Contains(fmt.Sprint(err), "order 2 is not") || listed(dir) != "1 dropped, 3 dropped" {
		t.Errorf("got %v, and it holds %s", err, listed(dir))
	}
}

func TestADroppedJobGoesNoFurther(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	put(t, s, 7, Queued)
	job, work := s.Next(t.Context())
	must.Do(s.Replace(job, []byte("fuller")))
	must.Do(s.Do(Request{Action: DropJob, OrderID: 7}))
	must.Get(s.Finish(job, Done, ""))
	if work.Err() == nil || !errors.Is(s.Begin(job), errWithdrawn) || s.Replace(job, nil) == nil || listed(dir) != "7 dropped" {
		t.Errorf("it holds %s", listed(dir))
	}
}

func TestThePosition(t *testing.T) {
	dir, long := t.TempDir(), time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	must.Do(writeTime(filepath.Join(dir, beganFile), long))
	must.Do(writeTime(filepath.Join(dir, unaskedFile), long.Add(time.Hour)))
	s := open(t, dir, Limits{Queued: 9, Kept: 9, Remembered: 2})
	if got := s.Position(); got != (Position{Ours: long.Add(time.Hour)}) {
		t.Errorf("before the shop has answered it is %+v", got)
	}
	must.Do(s.SetPosition(long))
	if got := s.Position(); !got.Shops.Equal(long) || got.Ours.Before(time.Now().Add(-time.Hour)) {
		t.Errorf("it is %+v", got)
	}
	for id, spoilt := range []string{"", "2026-12-2"} {
		must.Do(os.WriteFile(filepath.Join(dir, positionFile), []byte(spoilt), 0o600))
		put(t, s, int64(id+1), Done)
		isLedgerWhole := id == 0
		if got := s.Position(); !got.IsRecovered || got.Ours.Equal(long) != isLedgerWhole {
			t.Errorf("from %q it is %+v", spoilt, got)
		}
	}
}

func TestNotesOutliveTheServer(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	began := s.Began()
	must.Do(errors.Join(s.NoteAllWaiting([]int64{1, 2}), s.NoteWaiting(2, 3), s.SetPrinterNote([]byte("note")), s.Close()))
	must.Do(os.Chtimes(filepath.Join(dir, versionFile), time.Time{}, began.Add(time.Hour)))
	s = open(t, dir, DefaultLimits)
	waiting := string(must.Get(os.ReadFile(filepath.Join(dir, waitingFile))))
	if !s.HasAllWaiting() || !s.WasWaiting(3) || waiting != "1\n2\n3\n" || string(s.PrinterNote()) != "note" || s.Began().After(began) {
		t.Errorf("it began at %v, and these wait: %q", s.Began(), waiting)
	}
}

func TestAFolderThatIsNoSpoolIsLeftAlone(t *testing.T) {
	dir := t.TempDir()
	must.Do(os.WriteFile(filepath.Join(dir, ledgerFile), []byte("mine"), 0o600))
	_, openErr := Open(dir, DefaultLimits)
	_, listErr := List(dir)
	if !strings.Contains(fmt.Sprint(openErr), "would be replaced") || !strings.Contains(fmt.Sprint(listErr), "no spool there") {
		t.Errorf("got %v and %v", openErr, listErr)
	}
}

func TestOpeningClearsOnlyUnfinishedFiles(t *testing.T) {
	dir := t.TempDir()
	must.Do(os.CopyFS(dir, fstest.MapFS{
		versionFile: {Data: []byte(version1)}, "queue/" + atomicfile.TempPrefix + "1": {}, "queue/notes": {},
		"queue/000000000001-7.json": {}, "queue/000000000002-7.json": {},
	}))
	if got := listed(dir); got != "7 queue, 7 queue" {
		t.Errorf("before it is opened it holds %s", got)
	}
	open(t, dir, DefaultLimits)
	left := must.Get(fs.Glob(os.DirFS(dir), "queue/*"))
	if found, _ := folder(dir).version(); found != version || !slices.Equal(left, []string{"queue/000000000001-7.json", "queue/notes"}) {
		t.Errorf("it is a %s with %q", found, left)
	}
}
