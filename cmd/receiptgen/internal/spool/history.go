package spool

import (
	"os"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
)

// Record is a job with what its order says.
type Record struct {
	Job
	State State
	Order shop.Change
}

// records returns the jobs of an order's id in some states, oldest first. One id can stand for several
// sales: of one order that was paid again, or of two orders in a shop that was restored from a backup.
func (s *Spool) records(orderID int64, in ...State) (records []Record) {
	for _, job := range s.find(orderID, in...) {
		records = append(records, s.record(job))
	}
	return records
}

func (s *Spool) record(job Job) Record {
	state := s.stateOf(job)
	body, _ := os.ReadFile(s.orderFile(state, job)) // what cannot be read says nothing
	order, _ := shop.ChangeIn(body)
	return Record{job, state, order}
}

// Originals returns the jobs of an order's id that are no copies and have not failed, oldest first.
func (s *Spool) Originals(orderID int64) []Record {
	s.mu.Lock()
	defer s.mu.Unlock()
	records := s.records(orderID, Done, Dropped, Unconfirmed, Sending, Queued)
	return slices.DeleteFunc(records, func(r Record) bool { return r.Kind == Copy })
}

// KeptSince returns a time from which every job is still kept, and whether any has made room for later ones.
func (s *Spool) KeptSince() (since time.Time, isPruned bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	since = s.lastActive // a spool of version 1 kept none
	if done := s.jobs[Done]; len(done) > 0 {
		since = modified(s.orderFile(Done, done[0]))
		isPruned = len(done) >= s.limits.Kept
	}
	if dropped := s.jobs[Dropped]; len(dropped) > 0 && len(dropped) >= s.limits.Kept {
		since = slices.MaxFunc([]time.Time{since, modified(s.orderFile(Dropped, dropped[0]))}, time.Time.Compare)
		isPruned = true
	}
	return since, isPruned
}

// NoteReopened remembers that a job's order has been seen unpaid since.
func (s *Spool) NoteReopened(job Job) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.reopened.add(job.Sequence)
}

// WasReopened reports whether NoteReopened has been called for a job.
func (s *Spool) WasReopened(job Job) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.reopened.has(job.Sequence)
}
