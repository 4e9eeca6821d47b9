package spool

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestNextWaitsForAnOrderAndEndsTheWorkBefore(t *testing.T) {
	s := open(t, t.TempDir(), DefaultLimits)
	soon, stop := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer stop()
	if job, work := s.Next(soon); work != nil {
		t.Fatalf("an empty queue gives %v", job)
	}
	put(t, s, 1, Queued)
	_, first := s.Next(t.Context())
	if _, second := s.Next(t.Context()); first.Err() == nil || second.Err() != nil {
		t.Errorf("the earlier work ends with %v, and the later with %v", first.Err(), second.Err())
	}
}

func TestAnOrderIsKnownWhileItIsSentAndNotOnceItHasFailed(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	job := put(t, s, 1, Queued)
	must.Do(s.Begin(job))
	if !s.Knows(1) {
		t.Error("an order that is being sent could be queued again")
	}
	must.Get(s.Finish(job, Queued, "")) // the printer was off
	must.Do(s.Begin(job))
	must.Get(s.Finish(job, Failed, "refused"))
	if s.Knows(1) || len(s.active) != 0 {
		t.Errorf("an order that never printed cannot come again; active are %v", s.active)
	}
}

func TestAJobThatGoesBackToTheQueueSurvivesARestart(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	put(t, s, 1, Failed)
	job := put(t, s, 1, Queued)
	must.Do(s.Begin(job))
	must.Get(s.Finish(job, Queued, ""))
	must.Do(s.Close())
	open(t, dir, DefaultLimits)
	if got := listed(dir); got != "1 failed, 1 queue" {
		t.Errorf("it holds %s", got)
	}
}

func TestACopyThatPrintsLeavesAFailedOneForALook(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	put(t, s, 1, Done)
	for _, state := range []State{Failed, Done} {
		must.Do(s.Do(Request{Action: ReprintJob, OrderID: 1}))
		must.Get(s.Finish(s.find(1, Queued)[0], state, ""))
	}
	if got := len(s.find(1, Failed)); got != 1 {
		t.Errorf("it holds %s", listed(dir))
	}
}

func TestOnlyTheJobThatCrashedTwiceIsSetAside(t *testing.T) {
	for name, c := range map[string]struct {
		crash func(s *Spool, first, second Job)
		want  string
	}{
		"two jobs, once each": {func(s *Spool, first, second Job) {
			dieRendering(s, first)
			dieRendering(s, second)
		}, "1 queue, 2 queue"},
		"one that has printed since": {func(s *Spool, first, _ Job) {
			dieRendering(s, first)
			dieRendering(s, first)
			must.Get(s.Finish(first, Done, ""))
		}, "1 done, 2 queue"},
	} {
		dir := t.TempDir()
		s := open(t, dir, DefaultLimits)
		c.crash(s, put(t, s, 1, Queued), put(t, s, 2, Queued))
		must.Do(s.Close())
		open(t, dir, DefaultLimits)
		if got := listed(dir); got != c.want {
			t.Errorf("%s: it holds %s", name, got)
		}
	}
}

func TestASpoolThatCannotBeOpenedSaysWhyAndIsNotLeftLocked(t *testing.T) {
	dir := t.TempDir()
	must.Do(open(t, dir, DefaultLimits).Close())
	obstacle := filepath.Join(dir, string(requestsDir))
	must.Do(os.Remove(obstacle))
	must.Do(os.WriteFile(obstacle, nil, 0o600))
	if err := Change(dir, DropJob, 1); !strings.Contains(fmt.Sprint(err), "mkdir") {
		t.Errorf("got %v", err)
	}
	must.Do(os.Remove(obstacle))
	open(t, dir, DefaultLimits)
}

func TestAFullLedgerWithNoJobKeptIsReadFromTheBeginning(t *testing.T) {
	s := open(t, t.TempDir(), Limits{Queued: 9, Remembered: 1})
	put(t, s, 1, Done)
	if got := s.rememberedSince(); !got.Equal(s.Began()) {
		t.Errorf("got %v", got)
	}
}
