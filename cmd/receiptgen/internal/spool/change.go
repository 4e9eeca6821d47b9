package spool

import (
	"errors"
	"fmt"
	"os"
	"slices"
)

// Action is what a person can do with an order in the spool.
type Action string

// The actions.
const (
	RetryJob   Action = "retry"
	ReprintJob Action = "reprint"
	ConfirmJob Action = "confirm"
	DropJob    Action = "drop"
)

// Request is an action that a person asks for.
type Request struct {
	Action  Action
	OrderID int64
	// Sequence, if set, is the one job of the order that is meant.
	Sequence int64
	// Seen, if set, is what NextSequence was when the person looked. It makes a repeated request do nothing.
	Seen int64
}

// ErrDoneAlready is for a request that another has overtaken.
var ErrDoneAlready = errors.New("that has been done already")

// NextSequence returns what the next job will get.
func (s *Spool) NextSequence() int64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.sequence + 1
}

// Do carries a request out.
func (s *Spool) Do(request Request) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.isOvertaken(request) {
		return ErrDoneAlready
	}
	switch request.Action {
	case RetryJob:
		return s.retry(request)
	case ReprintJob:
		return s.reprint(request)
	case ConfirmJob:
		return s.confirm(request)
	case DropJob:
		return s.drop(request)
	}
	return fmt.Errorf("no action %.20q", request.Action)
}

// AddByHand queues an order that a person has asked for, or the TestPage. The kind is Retry or Copy.
func (s *Spool) AddByHand(request Request, kind Kind, body []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.isOvertaken(request) || s.active[request.OrderID] > 0 {
		return ErrDoneAlready
	}
	return s.enqueue(request.OrderID, kind, body)
}

// isOvertaken reports whether what a request asks for has been seen to since the person looked.
func (s *Spool) isOvertaken(request Request) bool {
	switch {
	case request.Seen == 0:
		return false
	case request.Action == ConfirmJob || request.Action == DropJob:
		return len(s.meant(request, Unconfirmed, Failed)) == 0
	case request.Action == RetryJob && len(s.meant(request, Unconfirmed, Failed)) == 0:
		return true
	}
	return slices.ContainsFunc(s.find(request.OrderID, states...), func(job Job) bool {
		return job.Kind != First && (job.Sequence >= request.Seen || s.stateOf(job).IsWaiting())
	})
}

// find returns an order's jobs in some states, oldest first.
func (s *Spool) find(orderID int64, in ...State) (jobs []Job) {
	for _, state := range in {
		for _, job := range s.jobs[state] {
			if job.OrderID == orderID {
				jobs = append(jobs, job)
			}
		}
	}
	slices.SortFunc(jobs, bySequence)
	return jobs
}

// meant returns the jobs in some states that a request is about, oldest first.
func (s *Spool) meant(request Request, in ...State) []Job {
	return slices.DeleteFunc(s.find(request.OrderID, in...), func(job Job) bool {
		return request.Sequence != 0 && job.Sequence != request.Sequence
	})
}

// retry takes the place of each earlier try of the same sale.
func (s *Spool) retry(request Request) error {
	id := request.OrderID
	jobs := s.meant(request, Failed, Unconfirmed, Dropped)
	switch {
	case s.active[id] > 0:
		return fmt.Errorf("order %d is in the queue already", id)
	case len(jobs) == 0:
		return fmt.Errorf("order %d is not set aside, unconfirmed or dropped; reprint gives a copy of one that has printed", id)
	}
	latest := s.record(jobs[len(jobs)-1])
	isSameSale := func(other Record) bool { return other.Order.IsSameSale(latest.Order) }
	kind := Retry
	if latest.Kind == Copy || slices.ContainsFunc(s.records(id, Done), isSameSale) { // the original exists
		kind = Copy
	}
	tries := s.records(id, Failed, Unconfirmed, Dropped)
	err := s.queueAgain(latest.Job, kind)
	for _, try := range tries {
		if err == nil && isSameSale(try) {
			err = s.remove(try.Job)
		}
	}
	return err
}

func (s *Spool) reprint(request Request) error {
	jobs := s.meant(request, Done, Unconfirmed)
	if len(jobs) == 0 {
		return fmt.Errorf("order %d is not among the last %d that were printed or are unconfirmed", request.OrderID, s.limits.Kept)
	}
	return s.queueAgain(jobs[len(jobs)-1], Copy)
}

func (s *Spool) queueAgain(job Job, kind Kind) error {
	body, err := os.ReadFile(s.orderFile(s.stateOf(job), job))
	if err != nil {
		return fmt.Errorf("order %d: its file cannot be read: %w", job.OrderID, err)
	}
	return s.enqueue(job.OrderID, kind, body)
}

// confirm counts what is unconfirmed as printed.
func (s *Spool) confirm(request Request) (err error) {
	jobs := s.meant(request, Unconfirmed)
	if len(jobs) == 0 {
		return fmt.Errorf("order %d is not unconfirmed", request.OrderID)
	}
	for _, job := range jobs {
		err = errors.Join(err, s.move(job, Done, ""))
	}
	return err
}

// drop keeps the order's file, and later changes to the order do not print it.
func (s *Spool) drop(request Request) (err error) {
	jobs := s.meant(request, Queued, Failed, Unconfirmed)
	if len(s.meant(request, Sending)) > 0 {
		return fmt.Errorf("order %d is being printed", request.OrderID)
	}
	if len(jobs) == 0 {
		return fmt.Errorf("order %d is not queued, set aside or unconfirmed", request.OrderID)
	}
	for _, job := range jobs {
		err = errors.Join(err, s.move(job, Dropped, ""))
		if job == s.current {
			s.withdraw()
		}
	}
	return err
}

// StateOf returns "" for a job that the spool does not have.
func (s *Spool) StateOf(job Job) State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.stateOf(job)
}
